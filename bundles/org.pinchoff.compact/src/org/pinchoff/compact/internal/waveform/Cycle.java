package org.pinchoff.compact.internal.waveform;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Vectors;

/** One period of a waveform in evenly spaced samples. */
final class Cycle {
    static final int SAMPLES = 32;

    /** As many as harmonic balance has. */
    static final int HARMONICS = 9;

    private static final double[][] COS = table(StrictMath::cos);
    private static final double[][] SIN = table(StrictMath::sin);

    private Cycle() {}

    private static double[][] table(DoubleUnaryOperator function) {
        double[][] table = new double[HARMONICS + 1][SAMPLES];
        for (int harmonic = 0; harmonic <= HARMONICS; harmonic++) {
            for (int t = 0; t < SAMPLES; t++) {
                table[harmonic][t] = function.applyAsDouble(2 * Math.PI * (harmonic * t % SAMPLES) / SAMPLES);
            }
        }
        return table;
    }

    /** The samples of peak phasors, from DC up. */
    static double[] of(Complex[] phasors) {
        double[] samples = new double[SAMPLES];
        for (int harmonic = 0; harmonic < phasors.length; harmonic++) {
            Vectors.addScaled(samples, phasors[harmonic].getReal(), COS[harmonic]);
            Vectors.addScaled(samples, -phasors[harmonic].getImaginary(), SIN[harmonic]);
        }
        return samples;
    }

    /** The samples of one of {@code {V1, V2, I1, I2}}, for one load line after the other. */
    static double[] ofAll(List<WavePoint> lines, int quantity) {
        return lines.stream()
                .map(line -> IntStream.rangeClosed(0, line.harmonics())
                        .mapToObj(harmonic -> line.phasors(harmonic)[quantity])
                        .toArray(Complex[]::new))
                .flatMapToDouble(phasors -> Arrays.stream(of(phasors)))
                .toArray();
    }

    /** What a sample adds to the real or the imaginary part of a harmonic's phasor. */
    static double share(int harmonic, boolean imaginary, int sample) {
        return (harmonic == 0 ? 1.0 : 2.0) / SAMPLES * (imaginary ? -SIN[harmonic][sample] : COS[harmonic][sample]);
    }

    /** The highest value for a sign of 1 and the lowest for −1, on a parabola through the three nearest samples. */
    static double peak(double[] samples, int sign) {
        int top = 0;
        for (int t = 1; t < SAMPLES; t++) {
            top = sign * samples[t] > sign * samples[top] ? t : top;
        }
        double before = samples[(top + SAMPLES - 1) % SAMPLES];
        double after = samples[(top + 1) % SAMPLES];
        double bend = 2 * samples[top] - before - after;
        return bend == 0 ? samples[top] : samples[top] + (after - before) * (after - before) / (8 * bend);
    }
}
