package org.pinchoff.bench;

import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Phasors;

/**
 * A matching network at one frequency, with the source or load that lies behind it.
 *
 * @param s with port 1 outwards and port 2 at the device
 * @param outside the reflection coefficient Γ at port 1
 */
record Match(ComplexMatrix s, Complex outside) {
    static final ComplexMatrix THRU = ComplexMatrix.square(Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO);

    /** What the device sees: {@code Γ' = S22 + S12·S21·Γ/(1 − S11·Γ)}. */
    Complex seen() {
        return s.get(1, 1).add(s.get(0, 1).multiply(transmission()).multiply(outside));
    }

    /** From the source's available power to that at the device: {@code |S21/(1 − S11·Γ)|²·(1 − |Γ|²)/(1 − |Γ'|²)}. */
    double availableGainDb() {
        return 10 * Math.log10(Phasors.norm(transmission()) * (1 - Phasors.norm(outside)) / (1 - Phasors.norm(seen())));
    }

    /** The wave that a source behind the network must send, for the device to have these waves. */
    Complex sourceWave(Complex incident, Complex reflected) {
        return incident.subtract(seen().multiply(reflected)).divide(transmission());
    }

    /**
     * {@code {V, I}} at port 1, from the source's wave bs and the device's wave bd: {@code b = (S11·bs + S12·bd)/(1 −
     * S11·Γ)} and {@code a = bs + Γ·b}. Unlike a chain matrix, this holds for a trap that passes nothing.
     */
    Complex[] outerPhasors(Complex sourceWave, Complex fromDevice) {
        Complex b = s.get(0, 0)
                .multiply(sourceWave)
                .add(s.get(0, 1).multiply(fromDevice))
                .divide(loop());
        Complex a = sourceWave.add(outside.multiply(b));
        return new Complex[] {PowerWaves.voltage(a, b), PowerWaves.current(a, b)};
    }

    private Complex transmission() {
        return s.get(1, 0).divide(loop());
    }

    private Complex loop() {
        return Complex.ONE.subtract(s.get(0, 0).multiply(outside));
    }
}
