package org.pinchoff.data;

import org.apache.commons.math3.complex.Complex;

/**
 * RMS power waves at 50 Ω, from and to peak phasors: {@code a = (V + Z0·I)/√(8·Z0)}, {@code b = (V − Z0·I)/√(8·Z0)}.
 * So {@code |a|²} is in watts.
 */
public final class PowerWaves {
    public static final double REFERENCE_OHM = 50;

    private static final double SCALE = Math.sqrt(8 * REFERENCE_OHM);

    private PowerWaves() {}

    public static Complex incident(Complex voltage, Complex current) {
        return voltage.add(current.multiply(REFERENCE_OHM)).divide(SCALE);
    }

    public static Complex reflected(Complex voltage, Complex current) {
        return voltage.subtract(current.multiply(REFERENCE_OHM)).divide(SCALE);
    }

    public static Complex voltage(Complex incident, Complex reflected) {
        return incident.add(reflected).multiply(SCALE / 2);
    }

    public static Complex current(Complex incident, Complex reflected) {
        return incident.subtract(reflected).multiply(SCALE / (2 * REFERENCE_OHM));
    }

    /** The impedance in ohms that has this reflection coefficient. */
    public static Complex impedance(Complex gamma) {
        return Complex.ONE.add(gamma).divide(Complex.ONE.subtract(gamma)).multiply(REFERENCE_OHM);
    }

    /** NaN for a power below zero. */
    public static double dbm(double watts) {
        return 10 * Math.log10(watts) + 30;
    }

    public static double watts(double dbm) {
        return Math.pow(10, (dbm - 30) / 10);
    }
}
