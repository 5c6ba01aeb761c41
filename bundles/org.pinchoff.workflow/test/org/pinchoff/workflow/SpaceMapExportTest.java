package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Figure;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.internal.report.Report;

/** A small space mapping of the example's simulated device, on data that it never saw and in ngspice. */
class SpaceMapExportTest {
    private static final ModelFile MODEL = ModelFile.of(
            Path.of("hemt.rfmodel"),
            new Fitting(
                            "space-map",
                            Stream.of("pulsed_temperature.csv", "pulsed_quiescent.csv", "sparams.mdf", "dc.csv")
                                    .map(SpaceMapExportTest::data)
                                    .toList(),
                            Optional.of(TestFiles.example("gan-circuit/shell.csv")),
                            Size.parseOptional("2x200"),
                            Map.of("neurons", "4", "steps", "15"))
                    .run(Monitor.SILENT));

    @TempDir
    Path folder;

    private static DataSource data(String name) {
        return new DataSource(TestFiles.example("gan-circuit/" + name));
    }

    private static Comparison check(String name) {
        Comparison comparison = MODEL.compare(data(name), Optional.empty(), Monitor.SILENT);
        assertEquals(0, comparison.value("rows_unsolved"));
        return comparison;
    }

    @Test
    void itPredictsAQuiescentPointAndLoadLinesThatItNeverSaw() {
        assertEquals(0, check("pulsed_check.csv").value("id_range_error_pct"), 0.5);
        Comparison waves = check("waveforms_check.mdf");
        assertEquals(0, waves.value("pout_mae_db"), 0.3);
        assertEquals(0, waves.value("de_mae_points"), 3);
    }

    @Test
    void theReportGivesTheErrorAfterEachStep() {
        String report = Report.of(
                DocumentsFactory.eINSTANCE.createDevice(),
                Path.of("a.device"),
                List.of(new DeviceBuild.Outcome("hemt", MODEL, List.of(), List.of(), List.of())),
                Monitor.SILENT);
        for (String step : List.of("coarse model", "after step 1", "after step 2", "coarse charges", "after step 3")) {
            Figure score = MODEL.scores().stream()
                    .filter(each -> each.label().endsWith(step))
                    .findFirst()
                    .orElseThrow();
            assertTrue(report.lines().anyMatch(row -> row.contains(score.label()) && row.contains(score.text())), step);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"spice", "verilog-a"})
    void dcPulsesAndRfEqualSimulateWithTheNetworksInPlace(String format) throws Exception {
        String notes = MODEL.notes().toString();
        assertTrue(notes.contains("model, with 2 networks"), notes);
        NgspiceCircuit circuit = new NgspiceCircuit(folder, MODEL, format);
        circuit.assertBenchPasses(9);
        circuit.assertDc(new double[] {-20, -6, -3, -1, 1, 5}, new double[] {-10, -0.5, 0, 1, 5, 28, 150});
        circuit.assertPulseCollapse(-2.85, 28, -1, 8);
        circuit.assertPulseCollapse(-5, 48, 0, 4);
        circuit.assertTransientPower(4e9, -2.6, 20, 0.05);
    }
}
