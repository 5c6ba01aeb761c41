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
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Control;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.ui.internal.model.ModelEditor;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Fitting;
import org.pinchoff.workflow.ModelFile;

class ModelEditorTest extends WorkbenchCase {
    /** X-parameters of 0.1 W, to which a22 = Γ·b22 adds a tenth of b21 at a short. */
    @Test
    void aHarmonicLoadMovesThePower() throws IOException {
        List<String> terms = Stream.of("1_1", "2_1", "1_2", "2_2")
                .flatMap(out -> Stream.of("S_%s_2_1", "T_%s_2_1", "S_%s_2_2", "T_%s_2_2")
                        .map(term -> term.formatted(out)))
                .toList();
        String values = terms.stream()
                .map(term -> term.equals("S_2_1_2_2") ? "-1 0" : "0 0")
                .collect(Collectors.joining(" "));
        Path file =
                Files.writeString(folder.resolve("tuned.xnp"), """
                BEGIN XParamPortData
                % PortNumber(int) RefZ0(complex) PortName(string)
                1 50 0 "in"
                2 50 0 "out"
                END
                VAR fund_1(real) = 2e9
                VAR VDC_2(real) = 28
                BEGIN XParamData
                % AN_1_1(real) FI_2(real) FB_1_1(complex) FB_2_1(complex) FB_1_2(complex) FB_2_2(complex) NAMES(complex)
                0.01 0.1 0 0 0.1 0 0 0 0.01 0 VALUES
                0.0316228 0.1 0 0 0.316228 0 0 0 0.0316228 0 VALUES
                END
                """.replace("NAMES", String.join("(complex) ", terms))
                        .replace("VALUES", values));
        Control root = Ui.open(file).control();
        Ui.see(root, "20.00 dBm");
        Ui.enter(root, "Load at 2f", "1@180");
        Ui.see(root, "20.83 dBm");
    }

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
