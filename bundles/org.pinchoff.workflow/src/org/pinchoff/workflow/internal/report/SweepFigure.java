package org.pinchoff.workflow.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Solution;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.Interval;
import org.pinchoff.math.RoundNumbers;

/** A metric over drive at a few loads: the model as lines, the measurement as dots. */
final class SweepFigure {
    private static final int WIDTH = 340;
    private static final int HEIGHT = 280;
    private static final int LEFT = 44;
    private static final int RIGHT = WIDTH - 12;
    private static final int TOP = 10;
    private static final int BOTTOM = HEIGHT - 42;

    private final StringBuilder svg = new StringBuilder();
    private final double[] xTicks;
    private final double[] yTicks;

    /** The solutions at one load. */
    record Sweep(Complex load, List<Solution> modelled, List<Solution> measured) {
        Stream<Solution> all() {
            return Stream.concat(modelled.stream(), measured.stream());
        }
    }

    private SweepFigure(List<Sweep> sweeps, Metric metric) {
        xTicks = ticks(sweeps.stream().flatMap(Sweep::all).mapToDouble(Solution::availableDbm));
        yTicks = ticks(sweeps.stream().flatMap(Sweep::all).mapToDouble(solution -> solution.get(metric)));
    }

    static String of(List<Sweep> sweeps, Metric metric) {
        SweepFigure figure = new SweepFigure(sweeps, metric);
        figure.axes();
        for (int i = 0; i < sweeps.size(); i++) {
            String colour = Html.COLOURS.get(i);
            figure.svg.append(figure.places(sweeps.get(i).modelled(), metric, "%.1f,%.1f")
                    .collect(Collectors.joining(
                            " ", "<polyline class=\"sweep\" stroke=\"" + colour + "\" points=\"", "\"/>\n")));
            figure.places(
                            sweeps.get(i).measured(),
                            metric,
                            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=\"" + colour + "\"/>\n")
                    .forEach(figure.svg::append);
        }
        return Html.figure(metric.label() + " in " + metric.unit() + ".", WIDTH, HEIGHT, figure.svg);
    }

    /** Names the load of each colour. */
    static String legend(List<Sweep> sweeps) {
        return IntStream.range(0, sweeps.size())
                .mapToObj(i -> "<span style=\"color:" + Html.COLOURS.get(i) + "\">● "
                        + SmithFigure.ohms(sweeps.get(i).load()) + "</span>")
                .collect(Collectors.joining(
                        ", ", "<p>Power sweeps into ", ". Lines are the model, and dots the data.</p>\n"));
    }

    private Stream<String> places(List<Solution> solutions, Metric metric, String pattern) {
        return solutions.stream()
                .filter(solution -> Double.isFinite(solution.get(metric)))
                .map(solution -> Html.format(pattern, x(solution.availableDbm()), y(solution.get(metric))));
    }

    private void axes() {
        for (double tick : xTicks) {
            svg.append(Html.format(
                    "<path class=\"grid\" d=\"M%1$.1f %2$dV%3$d\"/><text class=\"tick\" x=\"%1$.1f\" y=\"%4$d\">%5$s</text>\n",
                    x(tick), TOP, BOTTOM, BOTTOM + 16, Quantities.digits(tick, 5)));
        }
        for (double tick : yTicks) {
            svg.append(Html.format(
                    "<path class=\"grid\" d=\"M%1$d %2$.1fH%3$d\"/><text class=\"tick\" x=\"%4$d\" y=\"%5$.1f\">%6$s</text>\n",
                    LEFT, y(tick), RIGHT, LEFT - 18, y(tick) + 4, Quantities.digits(tick, 5)));
        }
        svg.append(Html.format(
                "<text class=\"tick\" x=\"%d\" y=\"%d\">Drive in dBm</text>\n", (LEFT + RIGHT) / 2, HEIGHT - 8));
    }

    private static double[] ticks(DoubleStream values) {
        Interval range = Interval.around(values.toArray()).orElse(new Interval(0, 1));
        double step = RoundNumbers.step(Math.max(range.width(), 0.1) / 6);
        long first = (long) Math.floor(range.min() / step);
        return LongStream.rangeClosed(first, Math.max(first + 1, (long) Math.ceil(range.max() / step)))
                .mapToDouble(k -> k * step)
                .toArray();
    }

    private double x(double value) {
        return LEFT + (RIGHT - LEFT) * share(xTicks, value);
    }

    private double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * share(yTicks, value);
    }

    private static double share(double[] ticks, double value) {
        return (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0]);
    }
}
