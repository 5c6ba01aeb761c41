package org.pinchoff.data;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Phasors;
import org.pinchoff.math.Vectors;

/** One steady state of a two-port: its peak voltage and current phasors at DC and each harmonic. Immutable. */
public final class WavePoint {
    private static final int PER_HARMONIC = 8;

    private final double frequencyHz;
    private final double temperatureC;

    /** For each harmonic from 0, the real and imaginary parts of V1, V2, I1 and I2. */
    private final double[] parts;

    /**
     * Takes a function that gives {@code {V1, V2, I1, I2}} for each harmonic from 0 (DC, where they are real) to {@code
     * harmonics}. Currents flow into the device.
     */
    public WavePoint(double frequencyHz, double temperatureC, int harmonics, IntFunction<Complex[]> phasors) {
        this.frequencyHz = frequencyHz;
        this.temperatureC = temperatureC;
        parts = new double[PER_HARMONIC * (harmonics + 1)];
        for (int harmonic = 0; harmonic <= harmonics; harmonic++) {
            Complex[] values = phasors.apply(harmonic);
            for (int k = 0; k < 4; k++) {
                parts[PER_HARMONIC * harmonic + 2 * k] = values[k].getReal();
                parts[PER_HARMONIC * harmonic + 2 * k + 1] = harmonic == 0 ? 0 : values[k].getImaginary();
            }
        }
    }

    private WavePoint(double frequencyHz, double temperatureC, double[] parts) {
        this.frequencyHz = frequencyHz;
        this.temperatureC = temperatureC;
        this.parts = parts;
    }

    public double frequencyHz() {
        return frequencyHz;
    }

    public Conditions conditions() {
        return new Conditions(frequencyHz, temperatureC, parts[0], parts[2]);
    }

    /** The highest harmonic. */
    public int harmonics() {
        return parts.length / PER_HARMONIC - 1;
    }

    /** Whether no value is missing. */
    public boolean isComplete() {
        return Double.isFinite(frequencyHz + temperatureC)
                && Arrays.stream(parts).allMatch(Double::isFinite);
    }

    /** {@code {V1, V2, I1, I2}} at a harmonic. */
    public Complex[] phasors(int harmonic) {
        return new Complex[] {voltage(1, harmonic), voltage(2, harmonic), current(1, harmonic), current(2, harmonic)};
    }

    public Complex voltage(int port, int harmonic) {
        return phasor(harmonic, port - 1);
    }

    public Complex current(int port, int harmonic) {
        return phasor(harmonic, port + 1);
    }

    /** The wave a, towards the device: see {@link PowerWaves}. */
    public Complex incident(int port, int harmonic) {
        return PowerWaves.incident(voltage(port, harmonic), current(port, harmonic));
    }

    /** The wave b, from the device. */
    public Complex reflected(int port, int harmonic) {
        return PowerWaves.reflected(voltage(port, harmonic), current(port, harmonic));
    }

    /** {@code Γ = a21/b21}. */
    public Complex load() {
        return incident(2, 1).divide(reflected(2, 1));
    }

    /** {@code |a11|²} in dBm: the available power of a 50 Ω source. */
    public double driveDbm() {
        return PowerWaves.dbm(Phasors.norm(incident(1, 1)));
    }

    public double outputWatts() {
        return -wattsInto(2);
    }

    /** The fundamental power that the input takes. */
    public double inputWatts() {
        return wattsInto(1);
    }

    /** The DC power into port 2. */
    public double supplyWatts() {
        return parts[2] * parts[6];
    }

    public double outputDbm() {
        return PowerWaves.dbm(outputWatts());
    }

    public double drainEfficiencyPct() {
        return 100 * outputWatts() / supplyWatts();
    }

    public double powerAddedEfficiencyPct() {
        return 100 * (outputWatts() - inputWatts()) / supplyWatts();
    }

    public Complex inputImpedance() {
        return voltage(1, 1).divide(current(1, 1));
    }

    /** This state with each harmonic's {@code {V1, V2, I1, I2}} multiplied by that harmonic's matrix. */
    public WavePoint transformed(IntFunction<ComplexMatrix> matrixOfHarmonic) {
        double[] result = new double[parts.length];
        for (int harmonic = 0; harmonic <= harmonics(); harmonic++) {
            matrixOfHarmonic.apply(harmonic).apply(parts, result, PER_HARMONIC * harmonic);
        }
        for (int k = 1; k < PER_HARMONIC; k += 2) {
            result[k] = 0;
        }
        return new WavePoint(frequencyHz, temperatureC, result);
    }

    /** This state with the time origin moved to where a fundamental phasor, the reference, is real and positive. */
    public WavePoint referredTo(Complex reference) {
        Complex turn = Phasors.unit(reference).conjugate();
        double[] result = parts.clone();
        Complex factor = Complex.ONE;
        for (int at = PER_HARMONIC; at < result.length; at += 2) {
            factor = at % PER_HARMONIC == 0 ? factor.multiply(turn) : factor;
            result[at] = factor.getReal() * parts[at] - factor.getImaginary() * parts[at + 1];
            result[at + 1] = factor.getReal() * parts[at + 1] + factor.getImaginary() * parts[at];
        }
        return new WavePoint(frequencyHz, temperatureC, result);
    }

    /** The same waves under other conditions, with another DC current into port 2. */
    public WavePoint under(Conditions conditions, double drainAmperes) {
        double[] result = parts.clone();
        result[0] = conditions.gateV();
        result[2] = conditions.drainV();
        result[6] = drainAmperes;
        return new WavePoint(conditions.frequencyHz(), conditions.temperatureC(), result);
    }

    /** The power that leaves both ports at all harmonics, less what enters. */
    public double addedWatts() {
        double watts = 0;
        for (int at = PER_HARMONIC; at < parts.length; at += PER_HARMONIC) {
            watts -= Vectors.dot(parts, at, parts, at + 4, 4) / 2;
        }
        return watts;
    }

    private double wattsInto(int port) {
        int at = PER_HARMONIC + 2 * (port - 1);
        return Vectors.dot(parts, at, parts, at + 4, 2) / 2;
    }

    private Complex phasor(int harmonic, int index) {
        int at = PER_HARMONIC * harmonic + 2 * index;
        return new Complex(parts[at], parts[at + 1]);
    }
}
