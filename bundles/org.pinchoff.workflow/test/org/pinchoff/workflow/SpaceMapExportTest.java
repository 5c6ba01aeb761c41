package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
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
    private static ModelFile model;

    @TempDir
    Path folder;

    /** The example's shell lacks its gate resistance here. Only step 3 can make up for that, so every mapping is used. */
    @BeforeAll
    static void fit(@TempDir Path shared) throws IOException {
        Path shell = Files.writeString(shared.resolve("shell.csv"), """
                fingers,unit_width_um,Cgsp,Cgdp,Cdsp,Lg,Ld,Ls,Rg,Rd,Rs
                2,200,3.3e-14,6e-15,2.1e-14,1.095e-10,9.45e-11,6e-12,0,2.75,1.375
                """);
        model = ModelFile.of(
                Path.of("hemt.rfmodel"),
                new Fitting(
                                "space-map",
                                Stream.of("pulsed_temperature.csv", "pulsed_quiescent.csv", "sparams.mdf", "dc.csv")
                                        .map(SpaceMapExportTest::data)
                                        .toList(),
                                Optional.of(shell),
                                Size.parseOptional("2x200"),
                                Map.of("neurons", "4", "steps", "15", "delays", "2"))
                        .run(Monitor.SILENT));
    }

    private static DataSource data(String name) {
        return new DataSource(TestFiles.example("gan-circuit/" + name));
    }

    private static Comparison check(String name) {
        Comparison comparison = model.compare(data(name), Optional.empty(), Monitor.SILENT);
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
                List.of(new DeviceBuild.Outcome("hemt", model, List.of(), List.of(), List.of())),
                Monitor.SILENT);
        for (String step : List.of("coarse model", "after step 1", "after step 2", "coarse charges", "after step 3")) {
            Figure score = model.scores().stream()
                    .filter(each -> each.label().endsWith(step))
                    .findFirst()
                    .orElseThrow();
            assertTrue(report.lines().anyMatch(row -> row.contains(score.label()) && row.contains(score.text())), step);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"spice", "verilog-a"})
    void dcPulsesAndRfEqualSimulateWithEveryMappingInPlace(String format) throws Exception {
        String notes = model.notes().toString();
        assertTrue(notes.contains("model, with 2 networks") && notes.contains("2 delay sections"), notes);
        NgspiceCircuit circuit = new NgspiceCircuit(folder, model, format);
        circuit.assertBenchPasses(9);
        circuit.assertDc(new double[] {-20, -6, -3, -1, 1, 5}, new double[] {-10, -0.5, 0, 1, 5, 28, 150});
        circuit.assertPulseCollapse(-2.85, 28, -1, 8);
        circuit.assertPulseCollapse(-5, 48, 0, 4);
        circuit.assertTransientPower(4e9, -2.6, 20, 0.05);
    }
}
