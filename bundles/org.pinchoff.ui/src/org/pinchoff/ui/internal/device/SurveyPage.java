package org.pinchoff.ui.internal.device;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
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
        rows.column("Holds", 8, SurveyedFile::content);
        rows.column("Size", 3, file -> file.size().map(Size::toString).orElse(""))
                .editable((file, text) -> correct(() -> file.setSize(Size.parseOptional(text))));
        for (SurveyedFile.Bias bias : SurveyedFile.Bias.values()) {
            rows.column(bias == SurveyedFile.Bias.GATE ? "Gate" : "Drain", 4, file -> file.bias(bias))
                    .editable((file, text) -> correct(() -> file.setBias(bias, text)));
        }
        rows.column("Use", 4, file -> Context.word(file.use()))
                .choosable(Context.uses(), (file, use) -> setUse(List.of(file), use));
        Composite buttons = Widgets.grid(sheet, 5);
        Widgets.label(buttons, "Use the selected files:");
        Context.uses().forEach(use -> Widgets.button(buttons, use, () -> setUse(rows.selected(), use)));
        status = Widgets.note(
                sheet, "Sizes and biases are taken from the files, an index.csv, their names and their comments.");
        Widgets.later(sheet.getDisplay(), sheet, field.control()::setFocus);
        setControl(sheet);
        read();
    }

    private void setUse(List<SurveyedFile> files, String use) {
        correct(() -> files.forEach(file -> file.setUse(Context.use(use))));
        rows.update();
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
            Work<FolderSurvey> work =
                    new Work<>("Reading " + Places.name(folder), status, monitor -> FolderSurvey.of(folder, monitor));
            BooleanSupplier current = () -> running.equals(Optional.of(work));
            running = Optional.of(work);
            work.onStep(step -> status.setText(Widgets.literal(step + "…")))
                    .onEnd(() -> status.setText(""))
                    .onFailure(message -> setErrorMessage(current.getAsBoolean() ? message : getErrorMessage()))
                    .onDone(found -> {
                        if (current.getAsBoolean()) {
                            survey = Optional.of(found);
                            rows.show(found.files().stream()
                                    .sorted(Comparator.comparing(SurveyedFile::use))
                                    .toList());
                            correct(() -> {});
                        }
                    })
                    .start();
        });
    }

    private void correct(Runnable correction) {
        correction.run();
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
        status.setText(
                Quantities.count(files.size(), "file") + ": " + count.applyAsLong(Devices.Use.FIT) + " to fit, and "
                        + count.applyAsLong(Devices.Use.CHECK) + " to check the model on, which the fit never sees.");
    }
}
