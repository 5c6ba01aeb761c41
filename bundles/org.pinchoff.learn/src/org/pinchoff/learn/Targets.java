package org.pinchoff.learn;

import org.pinchoff.math.Interval;

/**
 * The samples' values brought to about [−1, 1]: {@code f = range.middle + half·g}, and {@code values ≈ factors·g}.
 * Nobody changes the arrays.
 */
final class Targets {
    /** Rows with a smaller share of the largest factor say too little of the function's range. */
    private static final double TELLING_FACTOR = 0.1;

    final Interval range;
    final double[] values;
    final double[] factors;

    Targets(Samples samples) {
        int rows = samples.rows();
        double largest = 0;
        for (int row = 0; row < rows; row++) {
            largest = Math.max(largest, Math.abs(samples.factor(row)));
        }
        factors = new double[rows];
        values = new double[rows];
        for (int row = 0; row < rows; row++) {
            factors[row] = samples.factor(row) / largest;
            values[row] =
                    Math.abs(factors[row]) >= TELLING_FACTOR ? samples.value(row) / samples.factor(row) : Double.NaN;
        }
        range = Interval.around(values).orElseThrow();
        for (int row = 0; row < rows; row++) {
            values[row] = half() == 0 ? 0 : (samples.value(row) / largest - factors[row] * range.middle()) / half();
        }
    }

    double half() {
        return range.width() / 2;
    }
}
