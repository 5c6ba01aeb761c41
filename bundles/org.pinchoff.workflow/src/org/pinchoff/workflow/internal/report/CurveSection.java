package org.pinchoff.workflow.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.curve.CurveColumns;
import org.pinchoff.bench.curve.CurveCut;
import org.pinchoff.bench.curve.CurveModel;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;

/** A curve's outputs over its data, along one or two of its inputs. */
final class CurveSection {
    private static final int CUTS = 8;
    private static final int AXES = 2;

    private CurveSection() {}

    static String of(CurveModel curve, Table data) {
        StringBuilder html = new StringBuilder();
        for (String output : curve.graph().outputs()) {
            html.append(CurveCut.axes(curve, data).stream()
                    .limit(AXES)
                    .map(across -> figure(CurveCut.family(curve, data, output, across, 0, CUTS), output, across))
                    .collect(Collectors.joining("", "<div class=\"row\">\n", "</div>\n")));
        }
        return html + Html.text("p", "Lines are the model, and dots the data.");
    }

    private static String figure(List<CurveCut> cuts, String output, String across) {
        Axes axes = new Axes(all(cuts, "x"), all(cuts, "y"), 0);
        StringBuilder svg = new StringBuilder(axes.svg(titled(across)));
        for (int i = 0; i < cuts.size(); i++) {
            String colour = Html.COLOURS.get(i % Html.COLOURS.size());
            CurveCut cut = cuts.get(i);
            svg.append("<g>" + Html.text("title", cut.label()))
                    .append("<polyline class=\"sweep\" stroke=\"" + colour + "\" points=\""
                            + places(axes, cut.model(), "%.1f,%.1f ") + "\"/>\n")
                    .append(places(
                            axes, cut.data(), "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"1.5\" fill=\"" + colour + "\"/>\n"))
                    .append("</g>\n");
        }
        String family = cuts.size() < 2
                ? ""
                : ", from " + cuts.get(0).label() + " to "
                        + cuts.get(cuts.size() - 1).label();
        return Html.figure(titled(output) + family + ".", Axes.WIDTH, Axes.HEIGHT, svg);
    }

    private static String titled(String column) {
        String unit = CurveColumns.unitOf(column);
        return unit.isEmpty() ? column : column + " in " + unit;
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
