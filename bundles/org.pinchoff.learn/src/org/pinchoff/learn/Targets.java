package org.pinchoff.learn;

import java.util.stream.IntStream;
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
        double largest = IntStream.range(0, rows)
                .mapToDouble(row -> Math.abs(samples.factor(row)))
                .max()
                .orElseThrow();
        range = Interval.around(IntStream.range(0, rows)
                        .filter(row -> Math.abs(samples.factor(row)) >= TELLING_FACTOR * largest)
                        .mapToDouble(row -> samples.value(row) / samples.factor(row))
                        .toArray())
                .orElseThrow();
        factors = IntStream.range(0, rows)
                .mapToDouble(row -> samples.factor(row) / largest)
                .toArray();
        values = IntStream.range(0, rows)
                .mapToDouble(row ->
                        half() == 0 ? 0 : (samples.value(row) / largest - factors[row] * range.middle()) / half())
                .toArray();
    }

    double half() {
        return range.width() / 2;
    }
}
