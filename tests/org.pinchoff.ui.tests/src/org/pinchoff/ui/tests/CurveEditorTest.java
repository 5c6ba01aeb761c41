package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.swt.widgets.Control;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.Monitor;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Fitting;

class CurveEditorTest extends WorkbenchCase {
    @Test
    void aCurveOpensOverItsDataAndItsLearnersCanBeCompared() throws IOException {
        Path data = Files.writeString(
                folder.resolve("dc.csv"),
                IntStream.range(0, 96)
                        .mapToObj(row -> (row / 12 - 4) + "," + row % 12 + ","
                                + (1 + Math.tanh(row / 12 / 3.0 - 1)) * Math.tanh(row % 12 / 3.0))
                        .collect(Collectors.joining("\n", "vgs,vds,id\n", "\n")));
        Path model = folder.resolve("id.rfmodel");
        new Fitting(
                        "curve",
                        List.of(new DataSource(data)),
                        Optional.empty(),
                        Optional.empty(),
                        Map.of("learner", "gpr", "search", "2x1"))
                .saveTo(model, Monitor.SILENT);
        Control root = Ui.open(model).control();
        Ui.settle();
        assertTrue(Ui.traces(root, "id").contains("vgs = -4 V"));
        Ui.enter(root, "Curves", "1");
        Ui.settle();
        assertTrue(Ui.traces(root, "id").contains("±2σ"));
        Ui.enter(root, "Derivative", "Third");
        Ui.chart(root, "∂³id/∂vgs³");
        Ui.page(root, "Learners");
        Ui.enter(root, "Compare on", "Fitted data");
        assertEquals(4, Ui.cells(Ui.row(root, "Build time")).size());
        assertEquals(List.of("ann", "svr", "gpr"), Ui.traces(root, "Errors on the held-out rows"));
        Ui.page(root, "Errors");
        Ui.row(root, "id, range error");
    }
}
