package org.pinchoff.workflow.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import org.pinchoff.bench.curve.CurveColumns;
import org.pinchoff.bench.curve.CurveCut;
import org.pinchoff.bench.curve.CurveModel;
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
        String family = cuts.size() < 2
                ? ""
                : ", from " + cuts.get(0).label() + " to "
                        + cuts.get(cuts.size() - 1).label();
        return FamilyFigure.of(cuts, titled(across), titled(output) + family + ".");
    }

    private static String titled(String column) {
        String unit = CurveColumns.unitOf(column);
        return unit.isEmpty() ? column : column + " in " + unit;
    }
}
