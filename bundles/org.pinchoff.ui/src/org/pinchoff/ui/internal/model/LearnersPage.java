package org.pinchoff.ui.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.bench.curve.CurveColumns;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.math.Vectors;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.ui.internal.plots.Pickers;
import org.pinchoff.ui.internal.plots.Picks;
import org.pinchoff.workflow.LearnerComparison;

/** The three learners side by side on a curve's data. They run only when asked, since that takes seconds. */
final class LearnersPage {
    private static final List<String> LEARNERS = List.of("ann", "svr", "gpr");
    private static final String NOTHING = "Nothing";

    private final Study study;
    private final Pickers pickers;
    private final Rows<String[]> figures;
    private final Map<Evidence, LearnerComparison> done = new ConcurrentHashMap<>();

    private record Drawing(List<Plot> plots, List<String[]> figures) {}

    LearnersPage(Composite page, Study study, Map<String, String> picks) {
        this.study = study;
        pickers = new Pickers(page, picks, this::redraw);
        figures = new Rows<>(pickers.main(), String[].class, SWT.NONE).lines(11);
        figures.column("Figure", 3, cells -> cells[0]);
        LEARNERS.forEach(name -> figures.column(name, 1, cells -> cells[1 + LEARNERS.indexOf(name)]));
        redraw();
    }

    private void redraw() {
        pickers.draw(this::draw, drawing -> {
            figures.show(drawing.figures());
            return drawing.plots();
        });
    }

    private Drawing draw(Picks picks, Monitor monitor) {
        List<Optional<Evidence>> options = Stream.concat(
                        Stream.of(Optional.<Evidence>empty()),
                        study.evidence().stream().map(Optional::of))
                .toList();
        Optional<Evidence> data = picks.pick(
                "Compare on", options, each -> each.map(Evidence::name).orElse(NOTHING), Optional.empty());
        picks.note("Choose data, and each learner is fitted to two thirds of it and judged on the rest.");
        if (data.isEmpty()) {
            return new Drawing(List.of(), List.of());
        }
        LearnerComparison comparison =
                done.computeIfAbsent(data.get(), each -> LearnerComparison.like(study.model(), each.table(), monitor));
        Table rows = comparison.rows();
        List<String> outputs = rows.names().stream()
                .filter(name -> rows.has(LEARNERS.get(0) + "_" + name))
                .toList();
        String output = picks.pick("Output", outputs, outputs.get(0));
        Table held = rows.select(IntStream.range(0, rows.rows())
                .filter(row -> rows.real("held_out").get(row) > 0)
                .toArray());
        double[] measured = held.real(output).toArray();
        List<Trace> traces = new ArrayList<>();
        for (String name : LEARNERS) {
            double[] misses = held.real(name + "_" + output).toArray();
            Vectors.addScaled(misses, -1, measured);
            traces.add(Trace.of(name, measured, misses).style(Trace.Style.DOTS).color(traces.size()));
        }
        String unit = CurveColumns.unitOf(output);
        return new Drawing(
                List.of(Plot.xy(
                        "Errors on the held-out rows",
                        new Axis(output, unit),
                        new Axis("Model less data", unit),
                        traces)),
                comparison.lines().stream()
                        .map(line -> line.toArray(String[]::new))
                        .toList());
    }
}
