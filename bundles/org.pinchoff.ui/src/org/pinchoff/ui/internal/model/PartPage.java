package org.pinchoff.ui.internal.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.bench.network.Dimensions;
import org.pinchoff.bench.network.Mask;
import org.pinchoff.bench.network.MaskOptimiser;
import org.pinchoff.bench.network.NetworkRun;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.charts.Plot;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Dial;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.plots.Pickers;
import org.pinchoff.ui.internal.plots.Picks;
import org.pinchoff.workflow.ModelFile;

/** A passive part's response and poles, which follow a slider for each dimension. */
final class PartPage {
    private static final List<String> VIEWS = List.of("Magnitude", "Phase", "Smith chart");
    private static final String FREE = "";

    private final Study study;
    private final PartSetup setup;
    private final ParametricNetwork part;
    private final Pickers pickers;

    PartPage(Composite page, Study study, PartSetup setup, Map<String, String> picks) {
        this.study = study;
        this.setup = setup;
        part = setup.part;
        pickers = new Pickers(page, picks, this::redraw);
        addDials(pickers.side(), setup);
        Composite row = Widgets.grid(pickers.side(), 1);
        Field jump = Field.choice(
                        row,
                        "Go to data",
                        List.copyOf(study.geometries().keySet()),
                        () -> measured(setup.geometry()).map(Map.Entry::getKey).orElse(FREE),
                        name -> Optional.ofNullable(study.geometries().get(name))
                                .ifPresent(rows ->
                                        setup.setGeometry(part.dimensions().of(rows)[0])))
                .help("Moves the sliders to a geometry of the data, which is then drawn as dots.");
        Widgets.link(row, "Back to the design", () -> setup.setGeometry(part.design()));
        setup.onChange(page, () -> {
            jump.refresh();
            redraw();
        });
    }

    /** Adds a slider for each dimension to a grid of one column. */
    static void addDials(Composite parent, PartSetup setup) {
        Dimensions dimensions = setup.part.dimensions();
        IntStream.range(0, dimensions.count()).forEach(index -> {
            Dial dial = new Dial(parent, dimensions.names().get(index), "", value -> setup.setDimension(index, value))
                    .digits(Dimensions.DIGITS);
            setup.onChange(
                    parent,
                    () -> dial.show(
                            setup.geometry()[index], "", dimensions.ranges().get(index)));
        });
    }

    /** The rows of each geometry in the data, by a name. It sorts all data, so call it in a job. */
    static Map<String, Table> geometries(ParametricNetwork part, List<Evidence> evidence, Monitor monitor) {
        Map<String, Table> all = new LinkedHashMap<>();
        for (Evidence data : evidence) {
            try {
                List<Table> sweeps = NetworkRun.byGeometry(
                        part.dimensions(),
                        NetworkRun.measured(part, data.table()).table());
                IntStream.range(0, sweeps.size()).forEach(k -> all.put(data.name() + ", " + (k + 1), sweeps.get(k)));
            } catch (InputException e) {
                monitor.warn(e.getMessage());
            }
        }
        return Collections.unmodifiableMap(all);
    }

    private Optional<Map.Entry<String, Table>> measured(double[] geometry) {
        return study.geometries().entrySet().stream()
                .filter(entry ->
                        Arrays.equals(part.dimensions().of(entry.getValue().select(new int[1]))[0], geometry))
                .reduce((earlier, later) -> later);
    }

    private void redraw() {
        double[] geometry = setup.geometry();
        Mask mask = setup.mask();
        Optional<Table> data = measured(geometry).map(Map.Entry::getValue);
        pickers.draw((picks, monitor) -> draw(geometry, mask, data, picks, monitor), Function.identity());
    }

    private List<Plot> draw(double[] geometry, Mask mask, Optional<Table> data, Picks picks, Monitor monitor) {
        int view = VIEWS.indexOf(picks.pick("Show", VIEWS, VIEWS.get(0)));
        int from = picks.pick(
                "Driven port", IntStream.rangeClosed(1, part.ports()).boxed().toList(), String::valueOf, 1);
        Optional<Table> rival = study.rival()
                .map(ModelFile::model)
                .filter(ParametricNetwork.class::isInstance)
                .map(ParametricNetwork.class::cast)
                .filter(other ->
                        other.dimensions().names().equals(part.dimensions().names())
                                && other.referencesOhm().equals(part.referencesOhm()))
                .map(other -> PartDrawing.response(other, geometry, Monitor.SILENT));
        PartDrawing drawing = new PartDrawing(part, geometry, data, rival, monitor);
        data.ifPresent(rows -> picks.note("Lines are the model, and dots the data."));
        rival.ifPresent(rows -> picks.note("Grey lines are " + study.rivalName() + "."));
        if (!mask.limits().isEmpty()) {
            picks.note(MaskOptimiser.judge(part, mask, geometry).verdict(mask));
        }
        return List.of(
                view == 0
                        ? drawing.magnitudes(from, mask)
                        : view == 1 ? drawing.phases(from) : drawing.reflection(from),
                drawing.poles());
    }
}
