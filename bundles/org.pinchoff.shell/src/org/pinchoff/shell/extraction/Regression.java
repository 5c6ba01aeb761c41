package org.pinchoff.shell.extraction;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One straight line of the direct steps, ready to plot: {@code y = intercept + slope·x}. All values are in the units of
 * the axes, without prefixes. The line is read where x is zero, so a plot should reach there.
 *
 * @param title names the element and the devices, such as "Cgsp, 4 fingers"
 * @param x the horizontal axis, with the points' places on it
 * @param y the vertical axis, likewise
 * @param slope of the line
 * @param intercept the value that the step yields
 */
public record Regression(String title, Axis x, Axis y, double slope, double intercept) {
    /** A quantity, its unit, and its value at each point. */
    public record Axis(String label, String unit, List<Double> values) {
        public Axis {
            values = List.copyOf(values);
        }

        static <T> Axis of(String label, String unit, List<T> items, ToDoubleFunction<T> value) {
            return new Axis(
                    label, unit, items.stream().map(value::applyAsDouble).toList());
        }

        double mean() {
            return values.stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
        }
    }

    /** The least-squares line; a level one if all points have one x. */
    static Regression through(String title, Axis x, Axis y) {
        double meanX = x.mean();
        double meanY = y.mean();
        double squares = 0;
        double products = 0;
        for (int k = 0; k < x.values().size(); k++) {
            double offset = x.values().get(k) - meanX;
            squares += offset * offset;
            products += offset * (y.values().get(k) - meanY);
        }
        double slope = squares > 1e-12 * meanX * meanX ? products / squares : 0;
        return new Regression(title, x, y, slope, meanY - slope * meanX);
    }

    /** The line's value. */
    public double at(double place) {
        return intercept + slope * place;
    }

    /** The sum of the points' squared distances from the line. */
    double misfit() {
        return IntStream.range(0, x.values().size())
                .mapToDouble(k -> Math.pow(y.values().get(k) - at(x.values().get(k)), 2))
                .sum();
    }
}
