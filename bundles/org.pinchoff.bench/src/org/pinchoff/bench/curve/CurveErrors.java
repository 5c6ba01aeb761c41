package org.pinchoff.bench.curve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.bench.Figure;
import org.pinchoff.math.Interval;

/** The errors of one output of a curve. */
public final class CurveErrors {
    private CurveErrors() {}

    /** The range error, the mean squared error with the range scaled to ±1, and the mean and the worst error. */
    public static List<Figure> of(String output, double[] measured, double[] modelled, double span) {
        double[] misses = IntStream.range(0, measured.length)
                .mapToDouble(row -> Math.abs(modelled[row] - measured[row]))
                .filter(miss -> !Double.isNaN(miss))
                .toArray();
        double mean = Arrays.stream(misses).average().orElse(Double.NaN);
        double perSpan = span > 0 ? 1 / span : Double.NaN;
        double squared = Arrays.stream(misses)
                .map(miss -> 4 * miss * perSpan * miss * perSpan)
                .average()
                .orElse(Double.NaN);
        String unit = CurveColumns.unitOf(output);
        return List.of(
                new Figure(output + "_range_error_pct", output + ", range error", 100 * mean * perSpan, "%"),
                new Figure(output + "_scaled_mse", output + ", MSE scaled to ±1", squared, ""),
                new Figure(output + "_mae_abs", output + ", mean error", mean, unit),
                new Figure(
                        output + "_worst_abs",
                        output + ", worst error",
                        Arrays.stream(misses).max().orElse(Double.NaN),
                        unit));
    }

    /** The largest less the smallest of the values that there are. */
    public static double span(double[] values) {
        return Interval.around(values).map(Interval::width).orElse(Double.NaN);
    }
}
