package org.pinchoff.ui.internal.device;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.ISharedImages;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.ui.internal.Icons;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.ReadingDialog;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.ui.internal.form.TaskWizard;
import org.pinchoff.workflow.Devices;
import org.pinchoff.workflow.FolderSurvey;
import org.pinchoff.workflow.SurveyedFile;

/** Reads a folder, and shows what was recognised in it for correction. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
final class SurveyPage extends WizardPage {
    /** How long typing must pause before the folder is read. */
    private static final int PAUSE_MS = 400;

    private final Runnable read = this::read;
    private final Map<Path, Map<String, String>> options = new HashMap<>();
    /** What the user has corrected, to apply again when files are read anew. */
    private final Map<Path, List<Consumer<SurveyedFile>>> corrections = new HashMap<>();

    private String typed;
    private Optional<FolderSurvey> survey = Optional.empty();
    private Optional<Work<FolderSurvey>> running = Optional.empty();
    private Rows<SurveyedFile> rows;
    private Label status;

    SurveyPage(Optional<Path> folder) {
        super("files");
        typed = folder.map(Path::toString).orElse("");
        setTitle("Choose the measurements");
        setDescription("Name the folder that holds them. Click a cell to correct what was recognised.");
        setPageComplete(false);
    }

    FolderSurvey survey() {
        return survey.orElseThrow();
    }

    @Override
    public void createControl(Composite parent) {
        Composite sheet = TaskWizard.sheet(parent, 1);
        Field field = TaskWizard.path(
                Widgets.grid(sheet, 3),
                "Folder",
                () -> typed,
                text -> {
                    typed = text;
                    forget();
                    sheet.getDisplay().timerExec(PAUSE_MS, read);
                },
                () -> FileChoice.folder(sheet, "Folder of Measurements"));
        rows = new Rows<>(sheet, SurveyedFile.class, SWT.MULTI).onRefusal(this::setErrorMessage);
        rows.column(
                "File", 11, file -> survey().folder().relativize(file.file()).toString());
        rows.column("Holds", 8, SurveyedFile::content)
                .image(file -> remarks(file).findFirst().map(remark -> Icons.shared(ISharedImages.IMG_OBJS_WARN_TSK)));
        rows.column("Size", 3, file -> file.size().map(Size::toString).orElse(""))
                .editable((file, text) -> correct(List.of(file), each -> each.setSize(Size.parseOptional(text))));
        for (SurveyedFile.Bias bias : SurveyedFile.Bias.values()) {
            rows.column(bias == SurveyedFile.Bias.GATE ? "Gate" : "Drain", 4, file -> file.bias(bias))
                    .editable((file, text) -> correct(List.of(file), each -> each.setBias(bias, text)));
        }
        rows.column("Use", 4, file -> Context.word(file.use()))
                .choosable(Context.uses(), (file, use) -> setUse(List.of(file), use));
        Composite buttons = Widgets.grid(sheet, 6);
        Widgets.label(buttons, "Use the selected files:");
        Context.uses().forEach(use -> Widgets.button(buttons, use, () -> setUse(rows.selected(), use)));
        Button reading = Widgets.button(buttons, "How to Read…", this::askHowToRead);
        reading.setToolTipText(
                "For the selected files: which column is which, peak or RMS waves, °C or K, or the order of the ports.");
        reading.setLayoutData(new GridData(SWT.END, SWT.CENTER, true, false));
        reading.setEnabled(false);
        Label doubts = Widgets.note(sheet, "");
        Widgets.show(doubts, false);
        rows.onSelect(selected -> {
            reading.setEnabled(!selected.isEmpty());
            Widgets.say(
                    doubts,
                    selected.stream()
                            .limit(1)
                            .flatMap(SurveyPage::remarks)
                            .limit(2)
                            .collect(Collectors.joining("\n")));
        });
        status = Widgets.note(
                sheet, "Sizes and biases are taken from the files, an index.csv, their names and their comments.");
        Widgets.later(sheet.getDisplay(), sheet, field.control()::setFocus);
        setControl(sheet);
        read();
    }

    private void setUse(List<SurveyedFile> files, String use) {
        correct(files, file -> file.setUse(Context.use(use)));
        rows.update();
    }

    private static Stream<String> remarks(SurveyedFile file) {
        return file.content().startsWith("Cannot")
                ? Stream.of(file.content())
                : file.doubts().stream().map(doubt -> doubt.replace(file.file().toString(), Places.name(file.file())));
    }

    private void askHowToRead() {
        List<Path> files = rows.selected().stream().map(SurveyedFile::file).toList();
        if (!files.isEmpty()) {
            ReadingDialog.ask(
                    status,
                    files.size() == 1 ? Places.name(files.get(0)) : files.size() + " files",
                    options.getOrDefault(files.get(0), Map.of()),
                    chosen -> {
                        files.forEach(file -> options.put(file, chosen));
                        forget();
                        read();
                    });
        }
    }

    private void forget() {
        running.ifPresent(Work::cancel);
        running = Optional.empty();
        rows.show(List.of());
        survey = Optional.empty();
        setErrorMessage(null);
        setPageComplete(false);
    }

    private void read() {
        FileChoice.parse(typed).filter(folder -> !status.isDisposed()).ifPresent(folder -> {
            Map<Path, Map<String, String>> chosen = Map.copyOf(options);
            Work<FolderSurvey> work = new Work<>(
                    "Reading " + Places.name(folder), status, monitor -> FolderSurvey.of(folder, chosen, monitor));
            BooleanSupplier current = () -> running.equals(Optional.of(work));
            running = Optional.of(work);
            work.onStep(step -> status.setText(Widgets.literal(step + "…")))
                    .onEnd(() -> status.setText(""))
                    .onFailure(message -> setErrorMessage(current.getAsBoolean() ? message : getErrorMessage()))
                    .onDone(found -> {
                        if (current.getAsBoolean()) {
                            survey = Optional.of(found);
                            // A bias that the file now holds itself refuses its correction.
                            found.files()
                                    .forEach(file -> corrections
                                            .getOrDefault(file.file(), List.of())
                                            .forEach(correction -> Field.objection(() -> correction.accept(file))));
                            rows.show(found.files().stream()
                                    .sorted(Comparator.comparing(SurveyedFile::use))
                                    .toList());
                            validate();
                        }
                    })
                    .start();
        });
    }

    private void correct(List<SurveyedFile> files, Consumer<SurveyedFile> correction) {
        for (SurveyedFile file : files) {
            correction.accept(file);
            corrections.computeIfAbsent(file.file(), key -> new ArrayList<>()).add(correction);
        }
        validate();
    }

    private void validate() {
        List<SurveyedFile> files = survey.map(FolderSurvey::files).orElse(List.of());
        ToLongFunction<Devices.Use> count =
                use -> files.stream().filter(file -> file.use() == use).count();
        boolean oneSize = files.stream()
                        .filter(file -> file.use() == Devices.Use.FIT)
                        .flatMap(file -> file.size().stream())
                        .distinct()
                        .count()
                <= 1;
        boolean any = count.applyAsLong(Devices.Use.LEAVE_OUT) < files.size();
        setErrorMessage(
                !any
                        ? "No file of this folder is a measurement that can be read."
                        : oneSize ? null : "The files to fit must be of one size. Use the other sizes as checks.");
        setPageComplete(any && oneSize);
        status.setText(Quantities.count(files.size(), "file") + ": " + count.applyAsLong(Devices.Use.FIT)
                + " to fit, and " + count.applyAsLong(Devices.Use.CHECK)
                + " to check the model on, which the fit never sees."
                + (files.stream().anyMatch(file -> remarks(file).findAny().isPresent())
                        ? " Select a marked file to read its doubt."
                        : ""));
    }
}
