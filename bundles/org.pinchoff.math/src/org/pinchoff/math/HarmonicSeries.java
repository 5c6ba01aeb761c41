package org.pinchoff.math;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** {@code x(t) = c0 + Re Σ c(h)·exp(j·2π·h·t)}, with t in periods. Immutable. */
public final class HarmonicSeries {
    /** c0, then the factors of the cosine and the sine of each harmonic. */
    private final double[] factors;

    private HarmonicSeries(double[] factors) {
        this.factors = factors;
    }

    /**
     * Fits each signal over the samples {@code from} to {@code to − 1}, which must span a whole number of periods. A
     * sample counts by the time that it stands for, so harmonics above the fitted ones stay out even where a simulator
     * crowds its steps.
     */
    public static List<HarmonicSeries> fit(double[] times, double[][] signals, int from, int to, int harmonics) {
        int size = 2 * harmonics + 1;
        DMatrixRMaj normal = new DMatrixRMaj(size, size);
        DMatrixRMaj right = new DMatrixRMaj(size, signals.length);
        double[] basis = new double[size];
        double[] weights = weights(times, from, to);
        for (int n = from; n < to; n++) {
            fillBasis(times[n], basis);
            for (int i = 0; i < size; i++) {
                double weighted = weights[n - from] * basis[i];
                for (int j = 0; j < size; j++) {
                    normal.data[i * size + j] += weighted * basis[j];
                }
                for (int s = 0; s < signals.length; s++) {
                    right.add(i, s, weighted * signals[s][n]);
                }
            }
        }
        DMatrixRMaj solved = new DMatrixRMaj(size, signals.length);
        if (!CommonOps_DDRM.solve(normal, right, solved)) {
            throw new IllegalArgumentException("The samples cannot fix " + harmonics + " harmonics.");
        }
        return IntStream.range(0, signals.length)
                .mapToObj(s -> new HarmonicSeries(CommonOps_DDRM.extractColumn(solved, s, null).data))
                .toList();
    }

    public int harmonics() {
        return factors.length / 2;
    }

    /** The peak phasor; the mean for harmonic 0. */
    public Complex phasor(int harmonic) {
        return harmonic == 0 ? new Complex(factors[0]) : new Complex(factors[2 * harmonic - 1], -factors[2 * harmonic]);
    }

    /** The size of the largest harmonic, DC aside. */
    public double amplitude() {
        return IntStream.rangeClosed(1, harmonics())
                .mapToDouble(h -> phasor(h).abs())
                .max()
                .orElse(0);
    }

    /** The series without the harmonics above this one. */
    public HarmonicSeries upTo(int harmonic) {
        return new HarmonicSeries(Arrays.copyOf(factors, 2 * Math.min(harmonic, harmonics()) + 1));
    }

    /** The RMS value over time of what the series leaves of the samples. */
    public double residual(double[] times, double[] signal, int from, int to) {
        double[] basis = new double[factors.length];
        double[] weights = weights(times, from, to);
        double sum = 0;
        for (int n = from; n < to; n++) {
            fillBasis(times[n], basis);
            double left = signal[n] - Vectors.dot(basis, 0, factors, 0, basis.length);
            sum += weights[n - from] * left * left;
        }
        return Math.sqrt(sum / Arrays.stream(weights).sum());
    }

    double[] factors() {
        return factors.clone();
    }

    /** The trapezoidal rule, closed from the last sample round to the first. */
    private static double[] weights(double[] times, int from, int to) {
        double span = times[to - 1] - times[from];
        double closing = Math.max(0, Math.ceil(span - 1e-6) - span);
        double[] weights = new double[to - from];
        for (int n = from; n < to; n++) {
            weights[n - from] =
                    ((n > from ? times[n] - times[n - 1] : closing) + (n < to - 1 ? times[n + 1] - times[n] : closing))
                            / 2;
        }
        return weights;
    }

    private static void fillBasis(double time, double[] basis) {
        double angle = 2 * Math.PI * (time - Math.floor(time));
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        basis[0] = 1;
        for (int k = 1; k < basis.length; k += 2) {
            basis[k] = k == 1 ? cos : basis[k - 2] * cos - basis[k - 1] * sin;
            basis[k + 1] = k == 1 ? sin : basis[k - 1] * cos + basis[k - 2] * sin;
        }
    }
}
