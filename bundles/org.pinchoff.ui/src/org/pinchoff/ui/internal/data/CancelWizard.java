package org.pinchoff.ui.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.shell.Direction;
import org.pinchoff.shell.DummyMethod;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Field;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.Deembedding;

/** The two dummy methods that find no fixture, and so cannot make a shell. */
final class CancelWizard extends TableWizard {
    private static final String DATA = "Measurement";
    private static final String THRU = "Thru";
    private static final String METHOD = "Method";
    private static final List<String> METHODS = List.of("admittance-cancel", "impedance-cancel");

    CancelWizard(Optional<Path> selected) {
        super("De-embed by Cancelling", "Removes a thru from the S-parameters of a symmetric, reciprocal device.");
        selected.ifPresent(file -> preset(DATA, file.toString()));
        preset(METHOD, METHODS.get(0));
    }

    @Override
    void createFields(Composite sheet) {
        filesField(
                sheet,
                DATA,
                "S-parameters of the device in its fixture",
                "For a transistor, use New Shell from Dummies instead.");
        filesField(
                sheet,
                THRU,
                "the fixture with its two sides joined",
                "A 2-port at the frequencies of the measurement.");
        Field.choice(sheet, METHOD, METHODS, () -> text(METHOD), chosen -> preset(METHOD, chosen));
        Widgets.label(sheet, "");
        explain(
                sheet,
                "Admittance cancels pads in parallel; impedance cancels leads in series. For a transistor, use New Shell from Dummies.");
    }

    @Override
    BiConsumer<Path, Monitor> work() {
        if (files(DATA).size() != 1 || files(THRU).size() != 1) {
            throw new InputException("Choose one measurement and one thru.");
        }
        Path data = files(DATA).get(0);
        Path thru = files(THRU).get(0);
        Map<String, String> options = options();
        DummyMethod method = DummyMethod.parse(text(METHOD));
        return (out, monitor) -> {
            Table inner = Deembedding.withDummies(method, Map.of(DummyMethod.Dummy.THRU, thru), options, monitor)
                    .apply(DataFiles.read(data, options, monitor), Direction.INWARD, monitor);
            DataFiles.write(inner, out, List.of(data, thru), monitor);
        };
    }
}
