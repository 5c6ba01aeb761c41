package org.pinchoff.workflow.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Solution;

/** A metric over drive at a few loads: the model as lines, the measurement as dots. */
final class SweepFigure {

    private final StringBuilder svg = new StringBuilder();
    private final Axes axes;

    /** The solutions at one load. */
    record Sweep(Complex load, List<Solution> modelled, List<Solution> measured) {
        Stream<Solution> all() {
            return Stream.concat(modelled.stream(), measured.stream());
        }
    }

    private SweepFigure(List<Sweep> sweeps, Metric metric) {
        axes = new Axes(
                sweeps.stream().flatMap(Sweep::all).mapToDouble(Solution::availableDbm),
                sweeps.stream().flatMap(Sweep::all).mapToDouble(solution -> solution.get(metric)),
                0.1);
    }

    static String of(List<Sweep> sweeps, Metric metric) {
        SweepFigure figure = new SweepFigure(sweeps, metric);
        figure.svg.append(figure.axes.svg("Drive in dBm"));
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
        return Html.figure(metric.label() + " in " + metric.unit() + ".", Axes.WIDTH, Axes.HEIGHT, figure.svg);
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
                .map(solution -> Html.format(pattern, axes.x(solution.availableDbm()), axes.y(solution.get(metric))));
    }
}
