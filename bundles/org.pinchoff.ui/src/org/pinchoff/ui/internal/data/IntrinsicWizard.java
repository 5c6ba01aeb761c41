package org.pinchoff.ui.internal.data;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.workflow.Extraction;

/** Writes the intrinsic elements and gains of S-parameters, over frequency and bias. */
final class IntrinsicWizard extends TableWizard {
    private static final String DATA = "S-parameters";
    private static final String SHELL = "Shell";
    private static final String SIZE = "Size";

    IntrinsicWizard(Optional<Path> selected) {
        super(
                "Intrinsic Elements",
                "Writes Cgs, gm and the rest, with fT, fmax, stability and gain, at each frequency and bias.");
        selected.ifPresent(file -> preset(Places.name(file).endsWith(".shell") ? SHELL : DATA, file.toString()));
    }

    @Override
    void createFields(Composite sheet) {
        filesField(
                sheet,
                DATA,
                "a file, or an index of files",
                "One file of any number of biases, or an index table of such files.");
        filesField(
                sheet,
                SHELL,
                "none, if the data is de-embedded already",
                "A .shell, a size table, a SPICE subcircuit or a 4-port. Leave it empty for data that is de-embedded already.");
        textField(
                sheet,
                SIZE,
                "such as 2x80, if the shell has several sizes",
                "Fingers x unit width in µm, if the shell has several sizes.");
    }

    @Override
    BiConsumer<Path, Monitor> work() {
        if (files(DATA).size() != 1 || files(SHELL).size() > 1) {
            throw new InputException("Choose one file of S-parameters, and at most one shell.");
        }
        Extraction.Request request = new Extraction.Request(
                files(DATA).get(0), options(), files(SHELL).stream().findFirst(), Size.parseOptional(text(SIZE)));
        return (out, monitor) -> Extraction.intrinsic(request, Optional.of(out), monitor);
    }
}
