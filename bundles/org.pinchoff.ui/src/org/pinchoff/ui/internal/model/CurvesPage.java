package org.pinchoff.ui.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.bench.curve.CurveColumns;
import org.pinchoff.bench.curve.CurveCut;
import org.pinchoff.bench.curve.CurveModel;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Table;
import org.pinchoff.math.Vectors;
import org.pinchoff.ui.internal.plots.Pickers;
import org.pinchoff.ui.internal.plots.Picks;
import org.pinchoff.workflow.ModelFile;

/** A curve over its data, beside one of its derivatives. */
final class CurvesPage {
    private static final List<String> ORDERS = List.of("First", "Second", "Third");
    private static final List<String> POWERS = List.of("", "²", "³");
    private static final List<String> COUNTS = List.of("1", "4", "8", "16", "32");

    private final Study study;
    private final CurveModel curve;
    private final Pickers pickers;

    CurvesPage(Composite page, Study study, CurveModel curve, Map<String, String> picks) {
        this.study = study;
        this.curve = curve;
        pickers = new Pickers(page, picks, this::redraw);
        redraw();
    }

    private void redraw() {
        pickers.draw((picks, monitor) -> draw(picks), Function.identity());
    }

    private List<Plot> draw(Picks picks) {
        List<Evidence> all = study.evidence();
        if (all.isEmpty()) {
            throw new InputException("There is no data to draw the model over. Add some with Add Data.");
        }
        Table data = picks.pick("Data", all, Evidence::name, all.get(0)).table();
        String output = picks.pick(
                "Output", curve.graph().outputs(), curve.graph().outputs().get(0));
        List<String> axes = CurveCut.axes(curve, data);
        String across = picks.pick("Across", axes, axes.get(0));
        String by = picks.pick("Derivative by", axes, axes.contains("vgs") ? "vgs" : across);
        int order = 1 + ORDERS.indexOf(picks.pick("Derivative", ORDERS, ORDERS.get(0)));
        int count = Integer.parseInt(picks.pick("Curves", COUNTS, "8"));
        List<Trace> traces = traces(CurveCut.family(curve, data, output, across, 0, count));
        picks.note("Lines are the model, and dots the data. A Gaussian process shows its error bar on a single curve.");
        study.rival()
                .map(ModelFile::model)
                .filter(CurveModel.class::isInstance)
                .map(CurveModel.class::cast)
                .filter(rival -> rival.graph().inputs().equals(curve.graph().inputs())
                        && rival.graph().outputs().contains(output))
                .ifPresent(rival -> {
                    picks.note("Grey lines are " + study.rivalName() + ".");
                    CurveCut.family(rival, data, output, across, 0, count)
                            .forEach(cut -> traces.add(trace("", cut.model()).style(Trace.Style.GUIDE)));
                });
        String power = POWERS.get(order - 1);
        String derivative = "∂" + power + output + "/∂" + by + power;
        boolean units = !CurveColumns.unitOf(output).isEmpty()
                && !CurveColumns.unitOf(by).isEmpty();
        return List.of(
                Plot.xy(output, axis(across), axis(output), traces),
                Plot.xy(
                        derivative,
                        axis(by),
                        new Axis(
                                derivative,
                                units ? CurveColumns.unitOf(output) + "/" + CurveColumns.unitOf(by) + power : ""),
                        traces(CurveCut.family(curve, data, output, by, order, count))));
    }

    private static List<Trace> traces(List<CurveCut> cuts) {
        List<Trace> traces = new ArrayList<>();
        for (int i = 0; i < cuts.size(); i++) {
            CurveCut cut = cuts.get(i);
            Table line = cut.model();
            double shade = i / Math.max(1.0, cuts.size() - 1.0);
            traces.add(
                    trace("", cut.data()).style(Trace.Style.DOTS).shade(shade).notes(point -> cut.label()));
            traces.add(trace(cut.label(), line).shade(shade));
            for (int side = -2; side <= 2 && line.has("sd"); side += 4) {
                double[] edge = line.real("y").toArray();
                Vectors.addScaled(edge, side, line.real("sd").toArray());
                traces.add(Trace.of(side < 0 ? "±2σ" : "", line.real("x").toArray(), edge)
                        .style(Trace.Style.GUIDE));
            }
        }
        return traces;
    }

    private static Trace trace(String name, Table points) {
        return Trace.of(name, points.real("x").toArray(), points.real("y").toArray());
    }

    private static Axis axis(String column) {
        return new Axis(column, CurveColumns.unitOf(column));
    }
}
