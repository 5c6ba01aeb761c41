package org.pinchoff.ui.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.WaveErrors;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.ComplexPart;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.math.Interval;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.ui.internal.plots.Pickers;
import org.pinchoff.ui.internal.plots.Picks;
import org.pinchoff.ui.internal.plots.WavePlots;

/** The errors of a model, and of its rival, on one set of data. It serves every form of model. */
final class ErrorsPage {
    private static final String MODELLED = "model_";
    private static final int CLASSES = 4;

    private final Study study;
    private final Pickers pickers;
    private final Rows<String[]> figures;

    private record Drawing(List<Plot> plots, List<String[]> figures) {}

    ErrorsPage(Composite page, Study study, Map<String, String> picks) {
        this.study = study;
        pickers = new Pickers(page, picks, this::redraw);
        figures = new Rows<>(pickers.main(), String[].class, SWT.NONE).lines(6);
        figures.column("Figure", 2, cells -> cells[0]);
        figures.column(Places.stem(study.model().file()), 1, cells -> cells[1]);
        study.rival().ifPresent(rival -> figures.column(study.rivalName(), 1, cells -> cells[2]));
        redraw();
    }

    private void redraw() {
        pickers.draw(this::draw, drawing -> {
            figures.show(drawing.figures());
            return drawing.plots();
        });
    }

    private Drawing draw(Picks picks, Monitor monitor) {
        List<Evidence> all = study.evidence();
        if (all.isEmpty()) {
            throw new InputException("There is no data to judge the model on. Add some with Add Data.");
        }
        Evidence data = picks.pick(
                "Data",
                all,
                Evidence::name,
                all.stream().filter(each -> !each.isFitted()).findFirst().orElse(all.get(0)));
        data.size().ifPresent(size -> picks.note("The model is run at " + size + "."));
        if (data.isFitted()) {
            picks.note("The fit saw this data, so these errors flatter it.");
        }
        Comparison own = study.model().model().compare(data.table(), data.size(), monitor);
        Optional<Comparison> other =
                study.rival().map(rival -> rival.model().compare(data.table(), data.size(), monitor));
        List<String[]> rows = own.figures().stream()
                .sorted(Comparator.comparing(figure -> figure.unit().isEmpty()))
                .map(figure -> new String[] {
                    figure.label(),
                    figure.text(),
                    other.stream()
                            .flatMap(each -> each.figures().stream())
                            .filter(each -> each.name().equals(figure.name()))
                            .map(Figure::text)
                            .findFirst()
                            .orElse("")
                })
                .toList();
        boolean byLoad = own.rows().has(WaveErrors.errorColumn(Metric.OUTPUT_POWER));
        return new Drawing(
                byLoad
                        ? byLoadAndDrive(own.rows(), other.map(Comparison::rows), picks)
                        : againstData(own.rows(), picks),
                rows);
    }

    private List<Plot> byLoadAndDrive(Table rows, Optional<Table> other, Picks picks) {
        Metric metric = picks.pick("Error of", List.of(Metric.values()), Metric::label, Metric.OUTPUT_POWER);
        String unit = metric.unit().equals("%") ? "points" : "dB";
        BiFunction<String, Table, Trace> overDrive = (name, table) -> Trace.of(
                name,
                table.real(Names.AVAILABLE_POWER).toArray(),
                table.real(WaveErrors.errorColumn(metric)).toArray());
        List<Trace> traces = new ArrayList<>(
                List.of(overDrive.apply(Places.stem(study.model().file()), rows).style(Trace.Style.DOTS)));
        other.filter(table -> table.has(WaveErrors.errorColumn(metric)))
                .ifPresent(table -> traces.add(overDrive
                        .apply(study.rivalName(), table)
                        .style(Trace.Style.RINGS)
                        .color(2)));
        return List.of(
                Plot.smith(
                                "Error by load",
                                PowerWaves.REFERENCE_OHM,
                                byLoad(
                                        rows.complex(Names.termination(2, 1)),
                                        rows.real(WaveErrors.errorColumn(metric)),
                                        unit))
                        .withCloseUp(true),
                Plot.xy("Error by drive", WavePlots.DRIVE, new Axis("Model less data", unit), traces));
    }

    /** Dots in classes of error. The larger errors come last, and so lie on top where drives share a load. */
    private static List<Trace> byLoad(ComplexColumn loads, RealColumn errors, String unit) {
        double worst = Arrays.stream(errors.toArray())
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        List<Trace> traces = new ArrayList<>();
        for (int k = 0; k < CLASSES; k++) {
            double above = k == 0 ? -1 : worst * k / CLASSES;
            double upTo = worst * (k + 1) / CLASSES;
            int[] rows = IntStream.range(0, errors.size())
                    .filter(row -> Math.abs(errors.get(row)) > above && Math.abs(errors.get(row)) <= upTo)
                    .toArray();
            traces.add(Trace.of(
                            "≤ " + Quantities.digits(upTo, 2) + " " + unit,
                            Arrays.stream(rows).mapToObj(loads::get).toList())
                    .style(k == CLASSES - 1 ? Trace.Style.MARKER : Trace.Style.DOTS)
                    .shade(1 - k / (CLASSES - 1.0))
                    .notes(point -> "Error: " + Quantities.format(errors.get(rows[point]), unit)));
        }
        return traces;
    }

    /** Each modelled column over its measured one, where a perfect model lies on the diagonal. */
    private static List<Plot> againstData(Table rows, Picks picks) {
        List<String> names = rows.names().stream()
                .filter(name -> rows.has(MODELLED + name) && !(rows.column(name) instanceof TextColumn))
                .toList();
        if (names.isEmpty()) {
            return List.of();
        }
        String name = picks.pick("Output", names, names.get(0));
        boolean complex = rows.column(name) instanceof ComplexColumn;
        Function<String, double[]> values = column -> complex
                ? ComplexPart.MAGNITUDE.of(
                        rows.complex(column), IntStream.range(0, rows.rows()).toArray())
                : rows.real(column).toArray();
        double[] ends = Interval.around(values.apply(name))
                .map(range -> new double[] {range.min(), range.max()})
                .orElse(new double[0]);
        return List.of(Plot.xy(
                complex ? "|" + name + "|" : name,
                new Axis("Measured", Names.unitOf(name)),
                new Axis("Model", Names.unitOf(name)),
                List.of(
                        Trace.of("No error", ends, ends).style(Trace.Style.GUIDE),
                        Trace.of("", values.apply(name), values.apply(MODELLED + name))
                                .style(Trace.Style.DOTS))));
    }
}
