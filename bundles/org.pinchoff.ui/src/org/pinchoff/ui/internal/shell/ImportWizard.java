package org.pinchoff.ui.internal.shell;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.data.Monitor;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.LayerKind;
import org.pinchoff.shell.Shells;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.form.FileChoice;
import org.pinchoff.ui.internal.form.Reading;
import org.pinchoff.workflow.ShellFiles;

/** Makes a shell from a size table, a SPICE subcircuit or a 4-port, or from nothing. */
final class ImportWizard extends NewShellWizard {
    private final Reading reading = new Reading();
    private String source;

    /** Takes the file to start from, or the folder for a blank shell. */
    ImportWizard(Optional<Path> file, Path folder) {
        super("New Shell", 640, 200);
        source = file.map(Path::toString).orElse("");
        addPage(new WizardPage("source", "Start a shell", null) {
            @Override
            public void createControl(Composite parent) {
                setDescription("Start from a file that describes a shell, or from nothing.");
                Composite sheet = sheet(parent, 3);
                Runnable follow = () -> FileChoice.parse(source)
                        .ifPresentOrElse(
                                path -> propose(path.resolveSibling(""), Places.stem(path)),
                                () -> propose(folder, "new"));
                path(
                                sheet,
                                "Start from",
                                () -> source,
                                text -> {
                                    source = text;
                                    follow.run();
                                },
                                () ->
                                        FileChoice.open(
                                                        sheet,
                                                        "Choose a Size Table, a SPICE Subcircuit or a 4-Port",
                                                        null)
                                                .stream()
                                                .findFirst())
                        .hint("nothing");
                explain(
                        sheet,
                        "A size table (.csv), a SPICE subcircuit or a 4-port (.s4p), which stays as it is. With no file, you get pads around leads whose values are all zero.");
                reading.create(sheet, "the size table or the 4-port", () -> {});
                addTarget(sheet, () -> setPageComplete(target().isPresent()));
                setControl(sheet);
                follow.run();
            }
        });
    }

    @Override
    BiFunction<Path, Monitor, Shell> maker() {
        Optional<Path> file = FileChoice.parse(source);
        Map<String, String> options = reading.options();
        return (target, monitor) -> file.map(path -> ShellFiles.read(path, options, monitor))
                .orElseGet(() -> Shells.of(LayerKind.SHUNT_PI.create(), LayerKind.SERIES_TEE.create()));
    }
}
