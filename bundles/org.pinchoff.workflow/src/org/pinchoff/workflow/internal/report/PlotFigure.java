package org.pinchoff.workflow.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.bench.Plot;
import org.pinchoff.data.RealColumn;

/** The plots that a generator made to help judge its fit. */
final class PlotFigure {
    private PlotFigure() {}

    static String row(List<Plot> plots) {
        return plots.isEmpty()
                ? ""
                : plots.stream()
                        .map(PlotFigure::of)
                        .collect(Collectors.joining("", "<div class=\"row plots\">\n", "</div>\n"));
    }

    private static String of(Plot plot) {
        double[] x = plot.x();
        Axes axes = new Axes(
                Arrays.stream(x), plot.curves().stream().flatMapToDouble(curve -> Arrays.stream(curve.toArray())), 0.1);
        StringBuilder svg = new StringBuilder(axes.svg(plot.across()));
        for (int i = 0; i < plot.curves().size(); i++) {
            RealColumn curve = plot.curves().get(i);
            String colour = Html.COLOURS.get(i % Html.COLOURS.size());
            svg.append(IntStream.range(0, x.length)
                    .filter(row -> Double.isFinite(x[row] + curve.get(row)))
                    .mapToObj(row -> Html.format("%.1f,%.1f", axes.x(x[row]), axes.y(curve.get(row))))
                    .collect(Collectors.joining(
                            " ", "<polyline class=\"sweep\" stroke=\"" + colour + "\" points=\"", "\"/>\n")));
            svg.append(Html.format(
                    "<text x=\"%d\" y=\"%d\" text-anchor=\"end\" fill=\"%s\">%s</text>\n",
                    Axes.WIDTH - 16, 26 + 15 * i, colour, Html.escape(curve.name())));
        }
        return Html.figure(plot.title() + ". " + plot.up() + ".", Axes.WIDTH, Axes.HEIGHT, svg);
    }
}
