package org.pinchoff.learn;

/**
 * A Gaussian process of unit variance, given readings at some points. It runs on {@link Features} that leave out only
 * what is far below the noise, so it is the exact process until the centres run out, and a sparse one from there.
 */
final class Posterior {
    private static final int MOST_CENTRES = 2000;
    private static final int LEAST_CENTRES = 300;
    private static final long MOST_ENTRIES = 30_000_000;
    private static final double SHARE_OF_NOISE = 0.01;

    private final Features features;
    private final double[][] columns;
    private final Cholesky precision;
    private final double noise;

    /** The noise is a variance. */
    Posterior(double[][] points, double[] factors, double noise, Progress progress) {
        this.noise = noise;
        int most = (int) Math.max(LEAST_CENTRES, Math.min(MOST_CENTRES, MOST_ENTRIES / points.length));
        features = new Features(points, Math.max(1e-13, Math.min(1e-4, SHARE_OF_NOISE * noise)), most, progress);
        columns = features.columns(factors);
        precision = Cholesky.ofNearly(Dense.gram(columns), noise);
    }

    double[][] centres() {
        return features.centres();
    }

    /** The mean as weights of the centres' kernels. */
    double[] mean(double[] values) {
        return features.ofKernels(precision.solve(Dense.times(columns, values)));
    }

    double variance(double[] point) {
        double[] row = features.at(point);
        double[] whitened = precision.forward(row);
        return Math.max(0, 1 - Dense.dot(row, row)) + noise * Dense.dot(whitened, whitened);
    }
}
