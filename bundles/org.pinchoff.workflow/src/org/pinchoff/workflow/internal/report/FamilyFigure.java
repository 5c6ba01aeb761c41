package org.pinchoff.workflow.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.curve.CurveCut;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;

/** A family of curves: the model as lines, the data as dots. */
final class FamilyFigure {
    private FamilyFigure() {}

    static String of(List<CurveCut> cuts, String across, String caption) {
        Axes axes = new Axes(all(cuts, "x"), all(cuts, "y"), 0);
        StringBuilder svg = new StringBuilder(axes.svg(across));
        for (int i = 0; i < cuts.size(); i++) {
            String colour = Html.COLOURS.get(i % Html.COLOURS.size());
            CurveCut cut = cuts.get(i);
            svg.append("<g>" + Html.text("title", cut.label()))
                    .append("<polyline class=\"sweep\" stroke=\"" + colour + "\" points=\""
                            + places(axes, cut.model(), "%.1f,%.1f ") + "\"/>\n")
                    .append(places(
                            axes, cut.data(), "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2\" fill=\"" + colour + "\"/>\n"))
                    .append("</g>\n");
        }
        return Html.figure(caption, Axes.WIDTH, Axes.HEIGHT, svg);
    }

    private static DoubleStream all(List<CurveCut> cuts, String column) {
        return cuts.stream()
                .flatMap(cut -> Stream.of(cut.model(), cut.data()))
                .flatMapToDouble(table -> Arrays.stream(table.real(column).toArray()));
    }

    private static String places(Axes axes, Table points, String pattern) {
        RealColumn x = points.real("x");
        RealColumn y = points.real("y");
        return IntStream.range(0, points.rows())
                .filter(row -> Double.isFinite(y.get(row)))
                .mapToObj(row -> Html.format(pattern, axes.x(x.get(row)), axes.y(y.get(row))))
                .collect(Collectors.joining());
    }
}
