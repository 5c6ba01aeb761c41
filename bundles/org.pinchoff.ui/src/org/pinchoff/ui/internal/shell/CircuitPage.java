package org.pinchoff.ui.internal.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Preview;
import org.pinchoff.model.shells.SizedValue;
import org.pinchoff.shell.extraction.ShellOptimiser;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.ReadingDialog;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Previews;
import org.pinchoff.workflow.SurveyedFile;

/** The schematic over the measurement that it redraws, with the fields beside both. */
final class CircuitPage {
    private static final int SIDE_WIDTH = 286;

    private final ShellState state;
    private final Banner banner;
    private final Composite side;
    private final LayerActions actions;
    private final LayerForm form;
    private final LiveCharts charts;

    CircuitPage(Composite page, ShellState state, Banner banner) {
        this.state = state;
        this.banner = banner;
        Composite columns = Widgets.fill(Widgets.grid(page, 2));
        SashForm halves = Widgets.fill(new SashForm(columns, SWT.VERTICAL));
        halves.setBackground(page.getBackground());
        side = Widgets.scrolling(columns, 2);
        GridDataFactory.fillDefaults().grab(false, true).hint(SIDE_WIDTH, 100).applyTo(side.getParent());
        actions = new LayerActions(state, banner, page);

        addMeasurementFields();
        list("Layer", () -> state.shell().getLayers(), state::title, state::layer, state::select)
                .help("The layers are numbered from the probes inwards. A click in the schematic selects one too.");
        actions.addButtons(side);
        form = new LayerForm(side, state, banner);
        Label hint = Widgets.note(side, "");
        state.onChange(hint, () -> explain(hint));

        ScrolledComposite scroller = Widgets.scroller(halves, SWT.H_SCROLL | SWT.V_SCROLL);
        Schematic schematic = new Schematic(scroller, state, form::focus);
        actions.addMenu(schematic);
        FileChoice.onDrop(schematic, actions::addShells);
        Composite lower = Widgets.grid(halves, 1);
        lower.setLayoutData(null);
        charts = new LiveCharts(lower, state, this::askForMeasurements);
        FileChoice.onDrop(lower, this::addMeasurements);
        halves.setWeights(44, 56);
    }

    LiveCharts charts() {
        return charts;
    }

    /** Shows a part of the shell, at its size, with the focus in its field. */
    void reveal(EObject part) {
        if (part instanceof Preview preview) {
            state.choose(preview);
        } else if (part instanceof SizedValue value && value.getSize() != null) {
            SurveyedFile.sizeIn(value.getSize()).ifPresent(state::choose);
        }
        state.select(part);
        state.element().ifPresent(form::focus);
    }

    private void addMeasurementFields() {
        Composite head = Widgets.across(Widgets.grid(side, 4));
        Label title = Widgets.wide(Widgets.label(head, "Measurement"));
        title.setFont(Widgets.font(title, SWT.BOLD, 0));
        Widgets.link(head, "Add…", this::askForMeasurements);
        Link reading = Widgets.link(head, "Reading…", () -> state.preview().ifPresent(this::askHowToRead));
        reading.setToolTipText("Say which column is which, peak or RMS waves, or the order of the ports.");
        Link forget = Widgets.link(
                head,
                "Forget",
                () -> state.preview()
                        .ifPresent(preview -> state.history()
                                .edit(
                                        "Forget Measurement",
                                        () -> state.shell().getPreviews().remove(preview))));
        forget.setToolTipText("Takes the measurement off this list. Its file stays.");
        list("File", () -> state.shell().getPreviews(), this::nameOf, state::preview, state::choose)
                .help("The measurement that is drawn. It has no effect on the shell.");
        Field size = Field.suggesting(
                        side,
                        "Size",
                        List.of(),
                        () -> state.size().map(Size::toString).orElse("any"),
                        text -> state.choose(Size.parse(text)))
                .help(
                        "Fingers × unit width in µm. A size that is not listed gets its values from the rules on the Sizes page.");
        state.onChange(side, () -> {
            offer(size, state.sizes().stream().map(Size::toString).toList());
            forget.setEnabled(state.preview().isPresent());
            reading.setEnabled(state.preview().isPresent());
        });
        Widgets.heading(side, "Layers, from the probes inwards");
    }

    private void askHowToRead(Preview preview) {
        Field.objection(() -> ReadingDialog.ask(
                        side,
                        nameOf(preview),
                        Previews.source(preview, state.file()).options(),
                        options -> state.history().edit("Change Reading", () -> Previews.setOptions(preview, options))))
                .ifPresent(banner::error);
    }

    /** A file that leaves a doubt is listed all the same, so that the doubt can be settled. */
    private static Optional<Size> sizeOf(Path file) {
        try {
            return Previews.sizeOf(new DataSource(file));
        } catch (InputException e) {
            return SurveyedFile.sizeIn(Places.name(file));
        }
    }

    private String nameOf(Preview preview) {
        String path = Objects.requireNonNullElse(preview.getPath(), "");
        // A long way to the file would push its name out of sight.
        return path.replaceFirst("^.*/(?=[^/]*/[^/]*$)", "…/");
    }

    /** A list whose entries follow the document. */
    private <T> Field list(
            String label,
            Supplier<List<T>> things,
            Function<T, String> name,
            Supplier<Optional<T>> chosen,
            Consumer<T> choose) {
        Field field = Field.choice(
                side,
                label,
                List.of(),
                () -> chosen.get().map(name).orElse("none"),
                text -> things.get().stream()
                        .filter(thing -> name.apply(thing).equals(text))
                        .findFirst()
                        .ifPresent(choose));
        state.onChange(side, () -> offer(field, things.get().stream().map(name).toList()));
        return field;
    }

    private static void offer(Field field, List<String> choices) {
        Combo combo = (Combo) field.control();
        if (!List.of(combo.getItems()).equals(choices)) {
            combo.setItems(choices.toArray(String[]::new));
        }
        combo.setEnabled(!choices.isEmpty());
        field.refresh();
    }

    private void explain(Label hint) {
        String text = state.element()
                .map(this::explanation)
                .orElse(ShellOptimiser.elements(state.shell()).isEmpty() ? "" : "Drag an element to change it.");
        if (!hint.getText().equals(text)) {
            hint.setText(text);
            Widgets.reflow(hint);
        }
    }

    private String explanation(Element element) {
        return ShellState.valueAt(element, state.size())
                .map(value -> element.getName() + (value.isFromRule() ? " is from a rule: " : " is ")
                        + value.explanation() + ".")
                .orElse("");
    }

    private void askForMeasurements() {
        addMeasurements(FileChoice.open(side, "Choose Measurements to Draw", state.file()));
    }

    private void addMeasurements(List<Path> files) {
        Path shellFile = state.file();
        if (!files.isEmpty()) {
            banner.run(new Work<>(
                            "Reading measurements",
                            side,
                            monitor -> files.stream()
                                    .map(file -> Previews.of(shellFile, file, sizeOf(file)))
                                    .toList())
                    .onDone(this::add));
        }
    }

    private void add(List<Preview> added) {
        List<Preview> previews = state.shell().getPreviews();
        state.history().edit("Add Measurement", () -> {
            previews.removeIf(
                    old -> added.stream().anyMatch(preview -> preview.getPath().equals(old.getPath())));
            previews.addAll(added);
        });
        state.choose(added.get(0));
    }
}
