package org.pinchoff.ui.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.BiasCut;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.ui.internal.plots.Pickers;
import org.pinchoff.ui.internal.plots.Picks;
import org.pinchoff.workflow.ModelFile;

/** A circuit's I-V curves or its S-parameters, as lines over the dots of the data. */
final class CircuitPage {
    private static final List<String> COUNTS = List.of("5", "10", "20", "40");

    private final Study study;
    private final CircuitModel model;
    private final Pickers pickers;
    private final boolean smallSignal;

    CircuitPage(Composite page, Study study, CircuitModel model, boolean smallSignal, Map<String, String> picks) {
        this.study = study;
        this.model = model;
        this.smallSignal = smallSignal;
        pickers = new Pickers(page, picks, this::redraw);
        redraw();
    }

    private void redraw() {
        pickers.draw(this::draw, Function.identity());
    }

    private List<BiasCut> cuts(Evidence data) {
        double celsius = model.circuit().range().defaultTemperatureC();
        return smallSignal ? BiasCut.sweeps(data.table(), celsius) : BiasCut.families(data.table(), celsius);
    }

    private List<Plot> draw(Picks picks, Monitor monitor) {
        List<Evidence> suitable =
                study.evidence().stream().filter(each -> !cuts(each).isEmpty()).toList();
        if (suitable.isEmpty()) {
            throw new InputException("There are no " + (smallSignal ? "S-parameters" : "I-V curves")
                    + " over vgs and vds to draw the model over. Add some with Add Data.");
        }
        Evidence data = picks.pick("Data", suitable, Evidence::name, suitable.get(0));
        List<BiasCut> cuts = cuts(data);
        Optional<Model> rival = study.rival().map(ModelFile::model).filter(CircuitModel.class::isInstance);
        picks.note(
                "Lines are the model" + data.size().map(size -> " at " + size).orElse("") + ", and dots the data."
                        + (rival.isPresent() ? " Dashes are " + study.rivalName() + "." : ""));
        Function<Table, List<Table>> run = conditions -> {
            monitor.checkCancelled();
            return Stream.concat(Stream.of(model), rival.stream())
                    .map(each -> each.simulate(conditions, data.size(), Monitor.SILENT))
                    .toList();
        };
        if (smallSignal) {
            return networks(
                    picks.pick(
                            "Bias",
                            cuts,
                            BiasCut::label,
                            Collections.max(cuts, Comparator.comparingDouble(BiasCut::gain))),
                    run);
        }
        BiasCut family = picks.pick("Family", cuts, BiasCut::label, cuts.get(0));
        return currents(family.curves(Integer.parseInt(picks.pick("Curves", COUNTS, "10"))), run);
    }

    private static List<Plot> currents(List<BiasCut> curves, Function<Table, List<Table>> run) {
        List<List<Table>> lines = curves.stream()
                .map(curve -> run.apply(curve.across(Bias.DRAIN)))
                .toList();
        BiFunction<String, String, Plot> plot = (title, current) -> {
            List<Trace> traces = new ArrayList<>();
            for (int k = 0; k < curves.size(); k++) {
                double shade = k / Math.max(1.0, curves.size() - 1);
                traces.addAll(overlay(
                        curves.get(k).label(),
                        curves.get(k).rows(),
                        lines.get(k),
                        (name, table) -> Trace.of(
                                        name,
                                        table.real(Bias.DRAIN).toArray(),
                                        table.real(current).toArray())
                                .shade(shade)));
            }
            return Plot.xy(title, new Axis("Drain voltage", "V"), new Axis(title, "A"), traces);
        };
        Plot drain = plot.apply("Drain current", Bias.DRAIN_CURRENT);
        return curves.get(0).rows().has(Bias.GATE_CURRENT)
                ? List.of(drain, plot.apply("Gate current", Bias.GATE_CURRENT))
                : List.of(drain);
    }

    private static List<Plot> networks(BiasCut sweep, Function<Table, List<Table>> run) {
        List<Table> lines = run.apply(sweep.across(Names.FREQUENCY));
        BiFunction<String, Integer, List<Trace>> traces = (column, color) -> overlay(
                column.toUpperCase(Locale.ROOT),
                sweep.rows(),
                lines,
                (name, table) -> Trace.of(
                                name,
                                IntStream.range(0, table.rows())
                                        .mapToObj(table.complex(column)::get)
                                        .toList())
                        .color(color)
                        .notes(row ->
                                Quantities.format(table.real(Names.FREQUENCY).get(row), "Hz")));
        return List.of(
                Plot.smith(
                        "S11 and S22",
                        PowerWaves.REFERENCE_OHM,
                        Stream.concat(traces.apply("s11", 0).stream(), traces.apply("s22", 1).stream())
                                .toList()),
                Plot.polar("S21", traces.apply("s21", 2)),
                Plot.polar("S12", traces.apply("s12", 3)));
    }

    /** The model's line, any rival's dashes, and the data's dots. */
    private static List<Trace> overlay(
            String name, Table data, List<Table> lines, BiFunction<String, Table, Trace> trace) {
        List<Trace> traces = new ArrayList<>(List.of(trace.apply(name, lines.get(0))));
        lines.stream()
                .skip(1)
                .forEach(rival -> traces.add(trace.apply("", rival).style(Trace.Style.DASHED)));
        traces.add(trace.apply("", data).style(Trace.Style.DOTS));
        return traces;
    }
}
