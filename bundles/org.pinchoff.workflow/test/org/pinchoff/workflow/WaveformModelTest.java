package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.bench.Comparison;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.model.Choices;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.testing.TestFiles;

/** Circuits that are trained on the example's load lines and on a behavioural model: their accuracy, recipes and exports. */
class WaveformModelTest {
    private static final ModelFile TRAINED = ModelFile.of(
            Path.of("hemt.rfmodel"),
            new Fitting(
                            "waveform",
                            List.of(new DataSource(TestFiles.example("gan-circuit/waveforms.csv"))),
                            Optional.of(TestFiles.example("gan-circuit/shell.csv")),
                            Size.parseOptional("2x200"),
                            Map.of("neurons", "4", "steps", "15", "rows", "80"))
                    .run(Monitor.SILENT));

    @TempDir
    Path folder;

    private static void assertErrors(Comparison errors, double decibels, double points) {
        assertEquals(0, errors.value("rows_unsolved"));
        assertEquals(0, errors.value("pout_mae_db"), decibels);
        assertEquals(0, errors.value("de_mae_points"), points);
    }

    private static void assertRefused(String cause, Runnable attempt) {
        String message = assertThrows(InputException.class, attempt::run).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void theTrainedCircuitMeetsItsTargetOnLoadLinesThatItNeverSaw() {
        DataSource check = new DataSource(TestFiles.example("gan-circuit/waveforms_check.mdf"));
        assertErrors(TRAINED.compare(check, Optional.empty(), Monitor.SILENT), 0.1, 1);
    }

    @Test
    void theAwrFileOfOneHighDriveGetsFreerNetworksAndFlagsAtLowerDrives() {
        Table all = DataFiles.read(TestFiles.publicData("awr-loadpull/LP_3053_4x100_DS3.mdf"), Monitor.SILENT);
        List<DataSource> halves = IntStream.range(0, 2)
                .mapToObj(half -> {
                    Path file = folder.resolve(half + ".csv");
                    int[] rows = IntStream.range(0, all.rows())
                            .filter(row -> row % 2 == half)
                            .toArray();
                    DataFiles.write(all.select(rows), file, List.of(), Monitor.SILENT);
                    return new DataSource(file);
                })
                .toList();
        List<String> warnings = new ArrayList<>();
        ModelFile model = new Fitting(
                        "waveform",
                        halves.subList(0, 1),
                        Optional.empty(),
                        Optional.empty(),
                        Map.of("neurons", "6", "steps", "60"))
                .saveTo(folder.resolve("awr.rfmodel"), warnings::add);
        assertErrors(model.compare(halves.get(1), Optional.empty(), Monitor.SILENT), 0.1, 1);
        assertTrue(model.notes().toString().contains("let free"));
        assertTrue(warnings.toString().contains("Measure a power sweep"), warnings::toString);
        BiFunction<String, Double, String> flags = (drive, value) -> ((TextColumn)
                        NgspiceCircuit.simulate(model, "", "freq_hz v1_0 v2_0 " + drive, 1e10, -2, 20, value)
                                .column("flags"))
                .values()
                .get(0);
        assertEquals("", flags.apply("pavs_dbm", 27.0));
        assertTrue(flags.apply("pavs_dbm", 20.0).contains("drive is below"));
        assertTrue(flags.apply("compression_db", 3.0).contains("small-signal gain"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"spice", "verilog-a"})
    void dcPulsesAndRfInNgspiceEqualSimulate(String format) throws Exception {
        NgspiceCircuit circuit = new NgspiceCircuit(folder, TRAINED, format);
        circuit.assertBenchPasses(9);
        circuit.assertDc(new double[] {-20, -3, -1, 1, 5}, new double[] {-10, 0, 1, 28, 150});
        circuit.assertPulseCollapse(-3.2, 28, -1, 8);
        circuit.assertTransientPower(2e9, -2.6, 24, 0.05);
    }

    @Test
    void theCoveredPlaneIsExportedAndHoldsEveryBias() {
        Path file = folder.resolve("plane.csv");
        new Exporting("coverage", Optional.empty(), Map.of()).saveTo(TRAINED, file, Monitor.SILENT);
        Table strips = DataFiles.read(file, Monitor.SILENT);
        for (double gate : new double[] {-3.45, -2.65, -1.85}) {
            int row = IntStream.range(0, strips.rows())
                    .filter(k -> strips.real("vgs_max").get(k) > gate)
                    .findFirst()
                    .orElseThrow();
            assertTrue(strips.real("vds_min").get(row) < 12
                    && strips.real("vds_max").get(row) > 36);
        }
        assertTrue(strips.real("vds_max").get(strips.rows() - 1) < 45, "An open channel pulls the drain down.");
    }

    @Test
    void aModelWithNoShellGetsLeadsThatExportToo() throws Exception {
        Path source = folder.resolve("bare.rfmodel");
        FittedModel bare = EcoreUtil.copy(ExampleModel.FILE.document().orElseThrow());
        bare.setShell(null);
        Documents.save(bare, source);
        ModelFile model = new Fitting(
                        "waveform",
                        List.of(new DataSource(source)),
                        Optional.empty(),
                        Optional.empty(),
                        Map.of("neurons", "3", "steps", "10", "rows", "48"))
                .saveTo(folder.resolve("hemt.rfmodel"), Monitor.SILENT);
        assertErrors(model.compare(ExampleModel.data("2x80_check"), Optional.empty(), Monitor.SILENT), 0.1, 1);
        assertEquals(Size.parseOptional("2x80"), model.model().size());
        assertEquals("5 GHz", model.model().validRange(Optional.empty()).get("Frequency"));
        new NgspiceCircuit(folder, model, "verilog-a").assertBenchPasses(3);
        NgspiceCircuit circuit = new NgspiceCircuit(folder, model, "spice");
        for (String netlist : List.of("hemt.va", "hemt.cir")) {
            String text = Files.readString(folder.resolve(netlist));
            List.of("against that model", "Frequency: 5 GHz", "Gate bias: -2.85 V", "Drain bias: 28 V", "Loads at")
                    .forEach(words -> assertTrue(text.contains(words), words));
        }
        assertFalse(TRAINED.origin().toString().contains("against that model"));
        circuit.assertBenchPasses(3);
        circuit.assertTransientPower(5e9, -2.85, 28, 0.05);
        assertRefused(
                "needs data",
                () -> new Fitting(
                                "cardiff",
                                List.of(new DataSource(source)),
                                Optional.empty(),
                                Optional.empty(),
                                Map.of())
                        .run(Monitor.SILENT));
        assertRefused(
                "not on both",
                () -> new Fitting(
                                "waveform",
                                List.of(ExampleModel.data("2x80"), new DataSource(source)),
                                Optional.empty(),
                                Optional.empty(),
                                Map.of())
                        .run(Monitor.SILENT));
    }

    @Test
    void aRecipeTrainsOnAnothersModelAtAnotherSizeAndIsKeptUntilThatChanges() {
        Path file = TestFiles.example("gan-wafer/to-circuit.device");
        Device device = Documents.open(file, Device.class);
        FitRecipe recipe = (FitRecipe) device.getRecipes().get(1);
        recipe.getSettings().addAll(Choices.of(Map.of("neurons", "3", "steps", "10", "rows", "48")));
        BuildFolder out = new BuildFolder(folder);
        DeviceBuild.Outcome circuit =
                DeviceBuild.run(device, file, out, Monitor.SILENT).recipes().get(1);
        assertEquals(Size.parseOptional("4x100"), circuit.model().model().size());
        assertErrors(circuit.checks().get(0).comparison(), 0.2, 1.5);
        assertEquals(
                new DataSource(out.model(device.getRecipes().get(0))).sha256(),
                circuit.model().document().orElseThrow().getSources().get(0).getSha256());
        assertEquals(Optional.empty(), out.staleness(device, file, recipe));

        recipe.setSize(null);
        assertEquals(Optional.of("Its data has changed."), out.staleness(device, file, recipe));
        recipe.getChecks().addAll(((FitRecipe) device.getRecipes().get(0)).getData());
        assertRefused("neither fit saw", () -> DeviceBuild.run(device, file, out, Monitor.SILENT));
        device.getRecipes().move(0, recipe);
        assertRefused("no recipe before it", () -> DeviceBuild.run(device, file, out, Monitor.SILENT));
    }
}
