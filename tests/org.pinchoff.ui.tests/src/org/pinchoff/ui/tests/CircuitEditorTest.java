package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.widgets.Control;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.ui.internal.model.ModelEditor;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Fitting;

/** A circuit model in the model editor. */
class CircuitEditorTest extends WorkbenchCase {
    @Test
    void aCircuitOpensOnItsCurvesSParametersAndLoadPull() throws Exception {
        Path example = copyExample("gan-circuit");
        List<DataSource> data =
                List.of(new DataSource(example.resolve("dc.csv")), new DataSource(example.resolve("sparams.mdf")));
        new Fitting(
                        "electrothermal",
                        data,
                        Optional.of(example.resolve("shell.csv")),
                        Size.parseOptional("2x200"),
                        Map.of("layers", "4,4", "steps", "100"))
                .saveTo(folder.resolve("hemt.rfmodel"), Monitor.SILENT);
        Control root = ((ModelEditor) Ui.open(folder.resolve("hemt.rfmodel"))).control();
        Ui.see(root, "Lines are the model at 2x200");
        assertTrue(Ui.traces(root, "Drain current").containsAll(List.of("-7 V", "1.2 V")));
        Ui.page(root, "S-parameters");
        Ui.settle();
        assertTrue(Ui.traces(root, "S11 and S22").containsAll(List.of("S11", "S22")));
        Ui.page(root, "Load-pull");
        Ui.settle();
        assertTrue(Ui.traces(root, "Drain efficiency (%)").contains("Model"));
    }
}
