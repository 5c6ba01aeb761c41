package org.pinchoff.bench.circuit;

import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.math.ComplexMatrix;

/**
 * What the shell and the bench impose on the intrinsic device at one frequency: for each port, a sum of {@code {V1, V2,
 * I1, I2}} that must equal that port's source. Unlike an impedance, this holds for a short and an open too.
 */
final class Termination {
    /** The source that sends a wave of 1 √W: {@code √(8·50 Ω)}. */
    static final double VOLTS_PER_WAVE = 20;

    /** A bias supply. */
    static final Complex SHORT = new Complex(-1);

    private final double[][] real = new double[Circuit.PORTS][4];
    private final double[][] imaginary = new double[Circuit.PORTS][4];

    /**
     * {@code (1 − Γ)·V + 50 Ω·(1 + Γ)·I = source} at the outer plane, which is {@code a − Γ·b} in volts. For a short the
     * source is twice the voltage.
     */
    Termination(ComplexMatrix outward, Complex... gammas) {
        for (int port = 0; port < Circuit.PORTS; port++) {
            Complex ofVoltage = Complex.ONE.subtract(gammas[port]);
            Complex ofCurrent = Complex.ONE.add(gammas[port]).multiply(PowerWaves.REFERENCE_OHM);
            for (int k = 0; k < 4; k++) {
                Complex factor =
                        ofVoltage.multiply(outward.get(port, k)).add(ofCurrent.multiply(outward.get(2 + port, k)));
                real[port][k] = factor.getReal();
                imaginary[port][k] = factor.getImaginary();
            }
        }
    }

    /** The factors of {@code {V1, V2, I1, I2}} in a port's sum. */
    double[] real(int port) {
        return real[port];
    }

    double[] imaginary(int port) {
        return imaginary[port];
    }
}
