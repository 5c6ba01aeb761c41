package org.pinchoff.ui.internal.shell;

import java.io.File;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.PlotGrid;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Preview;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Direction;
import org.pinchoff.shell.Shells;
import org.pinchoff.ui.internal.Charts;
import org.pinchoff.ui.internal.Latest;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.editor.FileWatch;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Previews;

/** The chosen measurement through the shell, redrawn off the UI thread after each change. */
final class LiveCharts {
    private static final List<String> DIRECTIONS = List.of("De-embedded", "Embedded");

    /** Warnings wait for a pause in a drag, since numbers that change all the time cannot be read. */
    private static final int NOTE_DELAY_MS = 250;

    private final Runnable showNote = this::showNote;
    private final ShellState state;
    private final Composite area;
    private final Composite choices;
    private final Combo direction;
    private final Combo plot;
    private final Combo sweep;
    private final Label sweepLabel;
    private final PlotGrid grid;
    private final Composite empty;
    private final Label message;
    private final Label notes;
    private final Latest reads;
    private final Latest drawings;
    private final FileWatch watch;
    private Optional<DataSource> file = Optional.empty();
    private Optional<Measured> measured = Optional.empty();
    private List<String> readWarnings = List.of();
    private String note = "";

    LiveCharts(Composite area, ShellState state, Runnable askForMeasurement) {
        this.area = area;
        this.state = state;
        choices = Widgets.grid(area, 6);
        Widgets.label(choices, "Show");
        direction = list(
                130,
                "De-embedding strips the shell from the measurement. Embedding puts it around the data of an intrinsic device.");
        direction.setItems(DIRECTIONS.toArray(String[]::new));
        direction.select(0);
        Widgets.label(choices, "Plot");
        plot = list(170, "Intrinsic elements are flat over frequency when the shell is right.");
        sweepLabel = Widgets.label(choices, "Sweep");
        sweepLabel.setLayoutData(new GridData());
        sweep = list(80, "The bias or the load that is drawn.");
        ((GridData) sweep.getLayoutData()).grabExcessHorizontalSpace = true;
        grid = Charts.grid(area);
        notes = Widgets.note(area, "");
        // A fixed height keeps the charts still while warnings come and go in a drag.
        ((GridData) notes.getLayoutData()).heightHint = 2 * notes.computeSize(SWT.DEFAULT, SWT.DEFAULT).y;
        empty = Widgets.fill(Widgets.grid(area, 1));
        GridLayoutFactory.fillDefaults().margins(40, 30).spacing(8, 10).applyTo(empty);
        message = Widgets.paragraph(empty, "");
        message.setAlignment(SWT.CENTER);
        Widgets.button(empty, "Choose a Measurement…", askForMeasurement)
                .setLayoutData(new GridData(SWT.CENTER, SWT.TOP, true, false));
        reads = new Latest(area);
        watch = new FileWatch(area, () -> file.ifPresent(this::read));
        drawings = new Latest(area);
        showMessage(
                "Choose a measurement, or drop one here, to see it redrawn as you change the shell. It may hold S-parameters, load-pull waves or I-V curves.");
        state.onChange(area, this::follow);
    }

    Direction direction() {
        return direction.getSelectionIndex() == 0 ? Direction.INWARD : Direction.OUTWARD;
    }

    private Combo list(int width, String help) {
        Combo combo = new Combo(choices, SWT.READ_ONLY);
        combo.setToolTipText(help);
        GridDataFactory.fillDefaults().hint(width + 20, SWT.DEFAULT).applyTo(combo);
        combo.addListener(SWT.Selection, event -> draw());
        return combo;
    }

    private void follow() {
        Optional<DataSource> wanted = state.preview().flatMap(this::fileOf);
        if (wanted.equals(file)) {
            draw();
            return;
        }
        file = wanted;
        measured = Optional.empty();
        wanted.ifPresentOrElse(this::read, () -> showMessage("Choose a measurement, or drop one here."));
    }

    private Optional<DataSource> fileOf(Preview preview) {
        try {
            return Optional.of(Previews.source(preview, state.file()));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private void read(DataSource source) {
        List<String> warnings = new CopyOnWriteArrayList<>();
        reads.request(new Work<>("Reading " + Places.name(source.file()), area, monitor -> {
                    watch.watch(List.of(source.file()));
                    return Measured.read(source, monitor.withWarningsTo(warnings::add));
                })
                .onDone(result -> {
                    if (file.equals(Optional.of(source))) {
                        measured = Optional.of(result);
                        readWarnings = warnings;
                        sweep.setItems(result.sweeps().toArray(String[]::new));
                        sweep.select(result.usualSweep());
                        Widgets.show(sweepLabel, sweep.getItemCount() > 1);
                        Widgets.show(sweep, sweep.getItemCount() > 1);
                        draw();
                    }
                })
                .onFailure(problem -> {
                    if (file.equals(Optional.of(source))) {
                        showMessage(problem);
                    }
                }));
    }

    private void draw() {
        if (measured.isEmpty()) {
            return;
        }
        Measured data = measured.get();
        List<String> plots = data.plots(direction());
        if (!List.of(plot.getItems()).equals(plots)) {
            int kept = plots.indexOf(plot.getText());
            plot.setItems(plots.toArray(String[]::new));
            plot.select(Math.max(0, kept));
        }
        Measured.View view = new Measured.View(direction(), plot.getText(), sweep.getSelectionIndex());
        Shell copy = EcoreUtil.copy(state.shell());
        Optional<Size> size = state.size();
        Set<String> warnings = Collections.synchronizedSet(
                new LinkedHashSet<>(sizeDoubt().stream().toList()));
        drawings.follow(new Work<>("Drawing", area, monitor -> {
                    Monitor heard = monitor.withWarningsTo(warnings::add);
                    return data.draw(Shells.fixture(copy, size, heard), view, heard);
                })
                .onDone(drawn -> show(data, view, drawn, warnings))
                .onFailure(problem -> show(data, view, List.of(), List.of(problem))));
    }

    private Optional<String> sizeDoubt() {
        Optional<Size> own = state.preview().flatMap(Previews::size);
        return state.size()
                .filter(size -> direction() == Direction.INWARD && !own.equals(Optional.of(size)))
                .map(size -> own.map(known -> "The measurement is of a " + known + " device")
                                .orElse("The measurement does not tell its size")
                        + ", and the shell is taken at " + size + ".");
    }

    private void show(Measured data, Measured.View view, List<Plot> plots, Collection<String> warnings) {
        if (!measured.equals(Optional.of(data))) {
            return;
        }
        if (empty.getVisible()) {
            showCharts(true);
        }
        grid.show(plots);
        String folder = file.map(source -> source.file().resolveSibling("") + File.separator)
                .orElse("");
        String text = Stream.concat(warnings.stream(), readWarnings.stream())
                .map(warning -> warning.replace(folder, ""))
                .collect(Collectors.joining("\n"));
        if (text.isEmpty()
                && data instanceof MeasuredNetworks
                && !data.plots(Direction.OUTWARD).contains(view.plot())) {
            text = "Flat means right: with the true shell, a FET's intrinsic elements do not change with frequency.";
        }
        note = Widgets.literal(text);
        area.getDisplay().timerExec(NOTE_DELAY_MS, showNote);
    }

    private void showNote() {
        if (!notes.isDisposed() && !note.equals(notes.getToolTipText())) {
            long more = note.lines().count() - 1;
            notes.setText(note.lines().findFirst().orElse("") + (more > 0 ? " Point here for " + more + " more." : ""));
            notes.setToolTipText(note);
        }
    }

    private void showMessage(String text) {
        message.setText(Widgets.literal(text));
        showCharts(false);
    }

    private void showCharts(boolean shown) {
        for (Control control : List.of(choices, grid, notes)) {
            Widgets.show(control, shown);
        }
        Widgets.show(empty, !shown);
        area.layout(true, true);
    }
}
