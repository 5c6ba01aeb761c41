package org.pinchoff.ui.internal.model;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.charts.Plot;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Size;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Dial;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.SettingsForm;
import org.pinchoff.ui.internal.plots.Pickers;
import org.pinchoff.workflow.Amplifier;
import org.pinchoff.workflow.Documents;
import org.pinchoff.workflow.ModelFile;

/** The model inside its matching networks, over frequency and drive. */
final class AmplifierPage {
    private final ModelFile model;
    private final Setup setup;
    private final Pickers pickers;
    private final Dial drive;
    private final Map<Conditions.Axis, Dial> dials = new EnumMap<>(Conditions.Axis.class);

    /** Where the page's controls stand. It outlives the page, which a new fit replaces. */
    static final class Setup {
        private final Map<String, String> picks = new HashMap<>();
        private final Map<Conditions.Axis, Double> conditions = new EnumMap<>(Conditions.Axis.class);
        private String input = "";
        private String output = "";
        private Optional<Size> size = Optional.empty();
        private OptionalDouble driveDbm = OptionalDouble.empty();
    }

    AmplifierPage(Composite page, Study study, Setup setup) {
        model = study.model();
        this.setup = setup;
        Composite files = Widgets.across(Widgets.grid(page, 2));
        SettingsForm.file(
                        files, "Input match", model.file(), () -> setup.input, text -> change(() -> setup.input = text))
                .hint("a two-port, with port 2 at the device")
                .help("S-parameters with port 1 at the source and port 2 at the device.");
        SettingsForm.file(
                        files,
                        "Output match",
                        model.file(),
                        () -> setup.output,
                        text -> change(() -> setup.output = text))
                .hint("a two-port, with port 1 at the device")
                .help("S-parameters with port 1 at the device and port 2 at the load.");
        pickers = new Pickers(page, setup.picks, this::redraw);
        Composite side = pickers.side();
        model.model().size().ifPresent(own -> {
            Composite row = Widgets.grid(side, 2);
            ((GridLayout) row.getLayout()).makeColumnsEqualWidth = true;
            Field.suggesting(
                            row,
                            "Size",
                            study.sizes().stream().map(Size::toString).toList(),
                            () -> setup.size.orElse(own).toString(),
                            text -> change(() -> setup.size = Size.parseOptional(text)))
                    .help("The size for which the networks were made, as fingers x unit width in µm.");
        });
        drive = new Dial(side, "Drive", "dBm", dbm -> change(() -> setup.driveDbm = OptionalDouble.of(dbm)));
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            String label = axis.label().substring(0, 1).toUpperCase(Locale.ROOT)
                    + axis.label().substring(1);
            dials.put(
                    axis, new Dial(side, label, axis.unit(), value -> change(() -> setup.conditions.put(axis, value))));
        }
        redraw();
    }

    private void change(Runnable change) {
        change.run();
        redraw();
    }

    private void redraw() {
        List<String> paths = List.of(setup.input, setup.output);
        Optional<Size> size = setup.size;
        Map<Conditions.Axis, Double> conditions = Map.copyOf(setup.conditions);
        OptionalDouble driveDbm = setup.driveDbm;
        pickers.draw(
                (picks, monitor) -> {
                    if (paths.contains("")) {
                        picks.note("Where no matching network is chosen above, the device is connected directly.");
                    }
                    Amplifier amplifier = new Amplifier(path(paths.get(0)), path(paths.get(1)));
                    return new AmplifierDrawing(amplifier.around(model, size, monitor), conditions, driveDbm, picks);
                },
                this::show);
    }

    private Optional<Path> path(String text) {
        return text.isEmpty()
                ? Optional.empty()
                : Optional.of(Documents.resolve(model.file(), text).normalize());
    }

    private List<Plot> show(AmplifierDrawing drawing) {
        drive.show(drawing.driveDbm(), "dBm", drawing.drives());
        dials.forEach((axis, dial) -> dial.show(drawing.conditions().get(axis), axis.unit(), drawing.range(axis)));
        return drawing.plots();
    }
}
