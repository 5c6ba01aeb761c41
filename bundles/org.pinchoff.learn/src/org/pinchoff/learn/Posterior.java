package org.pinchoff.learn;

import java.util.Arrays;
import java.util.List;
import org.pinchoff.math.Vectors;

/**
 * A Gaussian process of unit variance, given readings at some points. It runs on {@link Features} that leave out only
 * what is far below the noise, so it is the exact process until the centres run out, and a sparse one from there.
 */
final class Posterior {
    private static final int MOST_CENTRES = 2000;
    private static final int LEAST_CENTRES = 300;
    private static final long MOST_ENTRIES = 15_000_000;
    private static final double SHARE_OF_NOISE = 0.01;

    private final Features features;
    private final double[][] columns;
    private final double[][] gram;
    private final Cholesky precision;
    private final double noise;

    /**
     * The process's mean for some values.
     *
     * @param signal the most likely variance of the signal
     * @param surprise minus the logarithm of the marginal likelihood, but for a constant
     */
    record Fit(Posterior posterior, List<Double> weights, double signal, double surprise) {}

    private Posterior(Features features, double[][] columns, double[][] gram, double noise) {
        this.features = features;
        this.columns = columns;
        this.gram = gram;
        this.noise = noise;
        precision = Cholesky.ofNearly(gram, noise);
    }

    /** The noise is a variance. */
    static Posterior of(double[][] points, double[] factors, double noise, Progress progress) {
        int most = (int) Math.max(LEAST_CENTRES, Math.min(MOST_CENTRES, MOST_ENTRIES / points.length));
        Features features =
                new Features(points, Math.max(1e-13, Math.min(1e-4, SHARE_OF_NOISE * noise)), most, progress);
        double[][] columns = features.columns(factors);
        return new Posterior(features, columns, Dense.gram(columns), noise);
    }

    /** Cheap, since the features stay. */
    Posterior withNoise(double other) {
        return new Posterior(features, columns, gram, other);
    }

    double noise() {
        return noise;
    }

    double[][] centres() {
        return features.centres();
    }

    /** The weights are those of the centres' kernels. */
    Fit fit(double[] values) {
        double[] weights = precision.solve(Dense.times(columns, values));
        double[] misses = values.clone();
        for (int i = 0; i < weights.length; i++) {
            Vectors.addScaled(misses, -weights[i], columns[i]);
        }
        int rows = values.length;
        double signal = (Dense.dot(misses, misses) / noise + Dense.dot(weights, weights)) / rows;
        double logDeterminant = precision.logDeterminant() + (rows - weights.length) * StrictMath.log(noise);
        return new Fit(
                this,
                Arrays.stream(features.ofKernels(weights)).boxed().toList(),
                signal,
                (rows * StrictMath.log(signal) + logDeterminant) / 2);
    }

    double variance(double[] point) {
        double[] row = features.at(point);
        double[] whitened = precision.forward(row);
        return Math.max(0, 1 - Dense.dot(row, row)) + noise * Dense.dot(whitened, whitened);
    }
}
