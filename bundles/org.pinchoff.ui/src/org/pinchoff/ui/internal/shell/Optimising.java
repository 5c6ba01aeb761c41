package org.pinchoff.ui.internal.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Button;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Preview;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.ShellEdits;
import org.pinchoff.shell.Shells;
import org.pinchoff.shell.extraction.OptimisedShell;
import org.pinchoff.shell.extraction.ShellOptimiser;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.workflow.Previews;

/** One run of the optimiser on a copy of the shell. Its result becomes one edit. */
final class Optimising {
    private final ShellState state;
    private final Banner banner;
    private final Button button;
    private final List<String> warnings = new CopyOnWriteArrayList<>();

    /** The button is disabled while the run lasts. */
    Optimising(ShellState state, Banner banner, Button button) {
        this.state = state;
        this.banner = banner;
        this.button = button;
    }

    void start() {
        state.history().settle();
        if (ShellOptimiser.elements(state.shell()).isEmpty()) {
            banner.error(
                    "Only pads, leads and lines can be optimised, and this shell has none. Add such a layer first.");
            return;
        }
        Shell copy = EcoreUtil.copy(state.shell());
        Optional<Size> size = state.size();
        Optional<Preview> preview = state.preview().map(EcoreUtil::copy);
        Path shellFile = state.file();
        button.setEnabled(false);
        banner.run(new Work<>("Optimising", button, monitor -> {
                    Monitor heard = monitor.withWarningsTo(warnings::add);
                    List<Element> unlocked = ShellOptimiser.elements(copy).stream()
                            .filter(element -> !element.isLocked())
                            .toList();
                    return ShellOptimiser.optimise(
                            copy, size, measurement(preview, shellFile, size, heard), unlocked, heard);
                })
                .onEnd(() -> button.setEnabled(true))
                .onDone(result -> apply(copy, size, result)));
    }

    private static Table measurement(Optional<Preview> chosen, Path shellFile, Optional<Size> size, Monitor monitor) {
        Preview preview =
                chosen.orElseThrow(() -> new InputException("Add a measurement of S-parameters to optimise against."));
        Optional<Size> own = Previews.size(preview);
        if (own.isPresent() && size.isPresent() && !own.equals(size)) {
            throw new InputException("The measurement is of a " + own.get() + " device, but the size " + size.get()
                    + " is chosen. Choose the same.");
        }
        Table table = Previews.source(preview, shellFile).read(monitor);
        if (!Networks.isIn(table)) {
            throw table.origin().error("The optimiser needs S-parameters over frequency. Choose such a measurement.");
        }
        return table;
    }

    private void apply(Shell before, Optional<Size> size, OptimisedShell result) {
        if (!EcoreUtil.equals(before, state.shell())) {
            banner.show(
                    Banner.Tone.WARNING,
                    "The shell was edited while the optimiser ran, so its result is dropped. Optimise again.");
            return;
        }
        List<Element> old = ShellOptimiser.elements(before);
        List<Element> live = ShellOptimiser.elements(state.shell());
        List<Element> found = ShellOptimiser.elements(result.shell());
        state.history().edit("Optimise", () -> {
            for (OptimisedShell.Change change : result.changes()) {
                int index = old.indexOf(change.element());
                ShellEdits.set(
                        live.get(index),
                        size,
                        Shells.value(found.get(index), size).value());
            }
            state.shell().setDescription(result.shell().getDescription());
        });
        String summary = "Optimised " + Quantities.count(result.changes().size(), "element")
                + ": the error in S went from " + Quantities.digits(result.errorBefore(), 2) + " to "
                + Quantities.digits(result.errorAfter(), 2) + " rms.";
        List<String> lines = new ArrayList<>();
        result.changes()
                .forEach(change -> lines.add(change.element().getName() + ": from "
                        + Quantities.format(
                                change.before(), change.after().kind().unit()) + " to " + change.after()));
        lines.add("");
        lines.addAll(warnings);
        banner.show(
                warnings.isEmpty() ? Banner.Tone.DONE : Banner.Tone.WARNING,
                summary + (warnings.isEmpty() ? "" : " " + warnings.get(0)),
                warnings.size() > 1 ? "Details and " + warnings.size() + " warnings" : "Details",
                () -> MessageDialog.openInformation(
                        button.getShell(),
                        "Optimised Elements",
                        String.join("\n", lines).strip()));
    }
}
