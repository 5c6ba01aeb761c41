package org.pinchoff.ui.internal.model;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;
import org.pinchoff.bench.Drive;
import org.pinchoff.charts.Plot;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Size;
import org.pinchoff.math.Interval;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Dial;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.ui.internal.plots.Pickers;

/** The model's contours over the data, with the controls that move them and the optimum loads. */
final class LoadPullPage {
    private static final List<String> COLUMNS =
            List.of("Load", "Impedance", "Power", "Efficiency", "Gain", "P1dB", "P3dB");
    private static final Interval COMPRESSIONS = new Interval(0.1, 6);

    private final Study study;
    private final Tuning tuning;
    private final Pickers pickers;
    private final Optional<Field> size;
    private final Optional<Dial> width;
    private final Dial drive;
    private final Map<Conditions.Axis, Dial> conditions = new EnumMap<>(Conditions.Axis.class);
    private final Rows<String[]> loads;
    private @Nullable LoadPullDrawing shown;
    private List<String[]> cells = List.of();

    LoadPullPage(Composite page, Study study, Tuning tuning, Map<String, String> picks) {
        this.study = study;
        this.tuning = tuning;
        pickers = new Pickers(page, picks, this::redraw);
        Composite side = pickers.side();
        drive = new Dial(side, "Drive", "dBm", this::setDrive);
        Composite row = Widgets.grid(side, 2);
        ((GridLayout) row.getLayout()).makeColumnsEqualWidth = true;
        size = study.model()
                .model()
                .size()
                .map(own -> Field.suggesting(
                                row,
                                "Size",
                                study.sizes().stream().map(Size::toString).toList(),
                                () -> tuning.size.orElse(own).toString(),
                                text -> change(() -> tuning.size = Size.parseOptional(text)))
                        .help("Fingers x unit width in µm. Any size can be typed."));
        width = study.model()
                .model()
                .size()
                .map(own -> new Dial(side, "Unit width", "µm", microns -> {
                    change(() -> tuning.size =
                            Optional.of(new Size(tuning.size.orElse(own).fingers(), microns)));
                    size.ifPresent(Field::refresh);
                }));
        if (size.isEmpty()) {
            Widgets.note(row, "The measured size is not known, so the model cannot be scaled.");
        }
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            String label =
                    Character.toUpperCase(axis.label().charAt(0)) + axis.label().substring(1);
            conditions.put(
                    axis,
                    new Dial(side, label, axis.unit(), value -> change(() -> tuning.conditions.put(axis, value))));
        }
        loads = new Rows<>(pickers.main(), String[].class, SWT.NONE).lines(3);
        for (int column = 0; column < COLUMNS.size(); column++) {
            int index = column;
            loads.column(COLUMNS.get(column), column < 2 ? 13 + 4 * column : 11, texts -> texts[index]);
        }
        loads.table().setToolTipText("Click in a Smith chart to add a load of your own.");
        redraw();
    }

    private void setDrive(double value) {
        LoadPullDrawing now = shown;
        if (now != null && now.drive().kind() == Drive.Kind.COMPRESSION_DB) {
            if (!(value > 0)) {
                throw new InputException("The compression must be above 0 dB.");
            }
            change(() -> tuning.compressionDb = value);
        } else if (now != null) {
            change(() -> tuning.backOffDb = now.drives().max() - value);
        }
    }

    private void change(Runnable change) {
        change.run();
        redraw();
    }

    private void redraw() {
        Tuning wanted = tuning.copy();
        pickers.draw((picks, monitor) -> new LoadPullDrawing(study, wanted, picks, monitor), this::show);
    }

    private List<Plot> show(LoadPullDrawing drawing) {
        if (shown == null) {
            HarmonicFields.add(pickers.side(), drawing.tunedWaves(), tuning.terminations, this::redraw);
        }
        shown = drawing;
        boolean byCompression = drawing.drive().kind() == Drive.Kind.COMPRESSION_DB;
        drive.show(
                drawing.drive().value(), byCompression ? "dB" : "dBm", byCompression ? COMPRESSIONS : drawing.drives());
        drawing.size()
                .ifPresent(drawn -> width.ifPresent(
                        dial -> dial.show(tuning.size.orElse(drawn).unitWidthUm(), "µm", widths())));
        conditions.forEach((axis, dial) -> dial.show(drawing.conditions().get(axis), axis.unit(), drawing.range(axis)));
        List<String[]> rows =
                drawing.rows().stream().map(row -> row.toArray(String[]::new)).toList();
        if (rows.size() == cells.size()) {
            // New rows would make GTK lay out the whole window.
            IntStream.range(0, rows.size())
                    .forEach(row -> System.arraycopy(rows.get(row), 0, cells.get(row), 0, COLUMNS.size()));
            loads.update();
        } else {
            cells = rows;
            loads.show(rows);
        }
        pickers.charts()
                .onPick(load -> change(() -> tuning.load = load.abs() < 1 ? Optional.of(load) : Optional.empty()));
        return drawing.plots();
    }

    /** The widths that are known, or half to twice the only one. */
    private Interval widths() {
        Interval known = Interval.around(
                        study.sizes().stream().mapToDouble(Size::unitWidthUm).toArray())
                .orElseThrow();
        return known.width() > 0 ? known : new Interval(known.min() / 2, known.max() * 2);
    }
}
