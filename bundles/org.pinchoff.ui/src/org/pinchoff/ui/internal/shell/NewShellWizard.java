package org.pinchoff.ui.internal.shell;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.TaskWizard;
import org.pinchoff.workflow.Documents;

/** What the wizards that make a shell share: the field for its file, and saving and opening it. */
@SuppressWarnings("NullAway.Init") // The dialog makes the pages first.
abstract class NewShellWizard extends TaskWizard {
    private String file = "";
    private String proposed = "";
    private Field field;
    private Banner banner;
    private Runnable changed;

    NewShellWizard(String title, int width, int height) {
        super(title, width, height);
    }

    /** Called on the UI thread. What it returns runs in a job, and gets the file that the shell will be kept in. */
    abstract BiFunction<Path, Monitor, Shell> maker();

    /** Ends the last page, a grid of three columns, with the shell's file and a banner. */
    final void addTarget(Composite sheet, Runnable listener) {
        changed = listener;
        field = path(
                sheet,
                "Save as",
                () -> file,
                text -> {
                    file = text;
                    listener.run();
                },
                () -> FileChoice.save(
                        sheet,
                        "Shell File",
                        target().orElse(Path.of("new.shell").toAbsolutePath())));
        banner = new Banner(sheet);
    }

    /** Fills in the file, unless the user has named one. */
    final void propose(Path folder, String name) {
        if (file.equals(proposed)) {
            proposed = folder.resolve(name + ".shell").toString();
            file = proposed;
            field.refresh();
            changed.run();
        }
    }

    final Optional<Path> target() {
        return FileChoice.parse(file.isBlank() || file.endsWith(".shell") ? file : file + ".shell");
    }

    @Override
    public final boolean performFinish() {
        Path target = target().orElseThrow();
        BiFunction<Path, Monitor, Shell> maker = maker();
        return finishWith(
                banner,
                "Making the shell",
                monitor -> {
                    if (Files.exists(target)) {
                        throw new InputException(target, "It exists already. Choose another name.");
                    }
                    Shell shell = maker.apply(target, monitor);
                    monitor.checkCancelled();
                    Documents.save(shell, target);
                    Places.refresh(List.of(target));
                    return target;
                },
                NewShellWizard::show);
    }

    private static void show(Path saved, List<String> warnings) {
        Editors.open(saved, editor -> {
            if (editor instanceof ShellEditor shellEditor) {
                shellEditor.warn(warnings);
            }
        });
    }
}
