package org.pinchoff.shell.extraction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.pinchoff.math.Vectors;

/** Small statistics. */
final class Samples {
    private Samples() {}

    /** The median of the finite values; NaN if there are none. */
    static double median(DoubleStream values) {
        return medianOfFinite(values.filter(Double::isFinite).toArray());
    }

    /** The same for values that are all finite. */
    static double medianOfFinite(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    /** The value, or the floor if the value is less or not a number. */
    static double atLeast(double floor, double value) {
        return value > floor && Double.isFinite(value) ? value : floor;
    }

    static double meanSquare(double[] values) {
        return Vectors.dot(values, 0, values, 0, values.length) / values.length;
    }

    /** At most so many items, evenly picked, with the first and the last. */
    static <T> List<T> evenly(List<T> items, int most) {
        return items.size() <= most
                ? items
                : Arrays.stream(Vectors.evenly(0, items.size() - 1, most))
                        .mapToObj(place -> items.get((int) Math.round(place)))
                        .toList();
    }

    /**
     * The variance that white noise would need to disturb a fit as much as a sweep's residuals do. An error that is
     * smooth over frequency does not average out: it shows in the sums over thirds of the band, and counts in full.
     */
    static double effectiveVariance(double[] residuals) {
        int points = residuals.length / Sweep.PARTS;
        int bands = Math.min(3, points);
        double[] sums = new double[bands * Sweep.PARTS];
        for (int i = 0; i < residuals.length; i++) {
            int band = i / Sweep.PARTS * bands / points;
            sums[band * Sweep.PARTS + i % Sweep.PARTS] += residuals[i];
        }
        return Math.max(meanSquare(residuals), meanSquare(sums) * bands / points);
    }
}
