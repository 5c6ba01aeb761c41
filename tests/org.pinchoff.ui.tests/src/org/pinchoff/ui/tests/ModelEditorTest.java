package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.widgets.Control;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.ui.internal.model.ModelEditor;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Fitting;
import org.pinchoff.workflow.ModelFile;

class ModelEditorTest extends WorkbenchCase {
    @Test
    void twoModelsAreDrawnAndJudgedOnTheSameData() throws IOException {
        Path data = copyExample("gan-wafer/loadpull/2x80.mdf");
        Path check = copyExample("gan-wafer/loadpull/2x80_check.mdf");
        for (String terms : List.of("3", "9")) {
            new Fitting(
                            "cardiff",
                            List.of(new DataSource(data)),
                            Optional.empty(),
                            Optional.empty(),
                            Map.of("terms", terms))
                    .saveTo(folder.resolve("terms" + terms + ".rfmodel"), Monitor.SILENT);
        }
        ModelEditor editor = (ModelEditor) Ui.open(folder.resolve("terms9.rfmodel"));
        Control root = editor.control();
        editor.add(List.of(folder.resolve("terms3.rfmodel"), check));
        Ui.see(root, "Stop Comparing");

        Map<String, String> charts = Map.of(
                "Contours",
                "Drain efficiency (%)",
                "Power sweep",
                "Transducer gain",
                "Waveforms",
                "Output voltage",
                "Load line",
                "Load line");
        charts.forEach((shown, title) -> {
            Ui.enter(root, "Show", shown);
            Ui.settle();
            assertTrue(Ui.traces(root, title).containsAll(List.of("Model", "terms3", "Measured")), shown);
        });
        Ui.enter(root, "Drain bias", "40");
        Ui.see(root, "There is no data at this size, drive and bias");
        Ui.see(root, "* Outside the valid range");

        Ui.page(root, "Errors");
        List<String> errors = Ui.cells(Ui.row(root, "Output power, mean error"));
        ModelFile model = ModelFile.open(folder.resolve("terms9.rfmodel"), Monitor.SILENT);
        double expected = model.compare(new DataSource(check), Optional.empty(), Monitor.SILENT)
                .value("pout_mae_db");
        assertEquals(expected, Quantities.parse(errors.get(1), "dB"), expected / 100);
        assertTrue(Quantities.parse(errors.get(2), "dB") > expected);
        Ui.page(root, "Range and Origin");
        Ui.see(root, "5 GHz");
    }
}
