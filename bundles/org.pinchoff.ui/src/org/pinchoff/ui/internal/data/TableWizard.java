package org.pinchoff.ui.internal.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.editor.FileEditor;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.Reading;
import org.pinchoff.ui.internal.form.TaskWizard;

/** A wizard of one page that makes a data file of others, and opens it. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
abstract class TableWizard extends TaskWizard {
    private static final String OUTPUT = "Write to";

    private final Page page;
    private final Reading reading = new Reading();
    private final Map<String, String> texts = new HashMap<>();

    TableWizard(String title, String description) {
        super(title, 680, 200);
        page = new Page(title, description);
        addPage(page);
    }

    /** Adds fields to a grid of three columns. */
    abstract void createFields(Composite sheet);

    /** The work for the fields as they are. An {@link InputException} says what is missing or wrong. */
    abstract BiConsumer<Path, Monitor> work();

    final String text(String label) {
        return texts.getOrDefault(label, "").strip();
    }

    /** Values of the readers' settings. */
    final Map<String, String> options() {
        return reading.options();
    }

    final void preset(String label, String text) {
        texts.put(label, text);
    }

    final void textField(Composite sheet, String label, String hint, String explanation) {
        Field.text(sheet, label, () -> text(label), typed -> changed(label, typed))
                .eager()
                .hint(hint)
                .help(explanation);
        Widgets.label(sheet, "");
    }

    /** Several files stand with semicolons between them. */
    final void filesField(Composite sheet, String label, String hint, String explanation) {
        Field field = Field.text(sheet, label, () -> text(label), typed -> changed(label, typed))
                .eager()
                .hint(hint)
                .help(explanation);
        Consumer<List<Path>> take = chosen -> {
            if (!chosen.isEmpty()) {
                changed(label, chosen.stream().map(Path::toString).collect(Collectors.joining("; ")));
                field.refresh();
            }
        };
        Widgets.button(
                        sheet,
                        "Browse…",
                        () -> take.accept(FileChoice.open(
                                sheet, label, files(label).stream().findFirst().orElse(null))))
                .setLayoutData(new GridData(SWT.FILL, SWT.CENTER, false, false));
        FileChoice.onDrop(field.control(), take);
    }

    final List<Path> files(String label) {
        return Arrays.stream(text(label).split(";"))
                .map(String::strip)
                .flatMap(name -> FileChoice.parse(name).stream())
                .toList();
    }

    @Override
    public final boolean performFinish() {
        BiConsumer<Path, Monitor> work = work();
        Path out = output();
        return finishWith(
                page.banner,
                getWindowTitle(),
                monitor -> {
                    work.accept(out, monitor);
                    Places.refresh(List.of(out));
                    return out;
                },
                (written, warnings) -> Editors.open(written, editor -> {
                    if (editor instanceof FileEditor<?> shown) {
                        shown.warnOnceRead(warnings);
                    }
                }));
    }

    private Path output() {
        return FileChoice.parse(text(OUTPUT))
                .orElseThrow(() -> new InputException("Name a file to write. Its extension chooses the format."));
    }

    private void changed(String label, String text) {
        texts.put(label, text);
        Optional<String> problem = Field.objection(this::work).or(() -> Field.objection(this::output));
        page.setErrorMessage(problem.orElse(null));
        warnOfReplacing(page, FileChoice.parse(text(OUTPUT)));
        page.setPageComplete(problem.isEmpty());
    }

    private final class Page extends WizardPage {
        private Banner banner;

        Page(String title, String description) {
            super("table");
            setTitle(title);
            setDescription(description);
            setPageComplete(false);
        }

        @Override
        public void createControl(Composite parent) {
            Composite sheet = sheet(parent, 3);
            createFields(sheet);
            reading.create(sheet, "the measurements", () -> {});
            path(
                            sheet,
                            OUTPUT,
                            () -> text(OUTPUT),
                            typed -> changed(OUTPUT, typed),
                            () -> FileChoice.save(
                                    sheet,
                                    OUTPUT,
                                    Editors.selectedPath()
                                            .orElse(Path.of(""))
                                            .toAbsolutePath()
                                            .resolveSibling("result.csv")))
                    .hint("a file, whose extension chooses the format");
            banner = new Banner(sheet);
            setControl(sheet);
        }
    }
}
