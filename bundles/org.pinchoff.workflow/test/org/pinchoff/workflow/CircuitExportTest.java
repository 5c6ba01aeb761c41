package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Figure;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Size;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.shell.LayerKind;
import org.pinchoff.shell.Shells;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.internal.report.Report;

/** The exports of the example's simulated device, run in ngspice. */
class CircuitExportTest {
    private static final Path SHELL = TestFiles.example("gan-circuit/shell.csv");

    private static final ModelFile MODEL = fit(Map.of("layers", "4,4", "steps", "100"));

    @TempDir
    Path folder;

    private static ModelFile fit(Map<String, String> settings) {
        Fitting fitting = new Fitting(
                "electrothermal",
                List.of(data("dc.csv"), data("sparams.mdf")),
                Optional.of(SHELL),
                Size.parseOptional("2x200"),
                settings);
        return ModelFile.of(Path.of("hemt.rfmodel"), fitting.run(Monitor.SILENT));
    }

    private static DataSource data(String name) {
        return new DataSource(TestFiles.example("gan-circuit/" + name));
    }

    private NgspiceCircuit export(ModelFile model, String format, String size) throws Exception {
        return new NgspiceCircuit(folder, model, format, size);
    }

    @Test
    void theReportDrawsTheModelOverCurvesPulsesAndSParameters() throws IOException {
        Path pulses = Files.writeString(
                folder.resolve("pulses.csv"),
                "vgq,vdq,vgs,vds,id\n-4,28,0,1,0.1\n-4,28,0,5,0.3\n-4,28,0,9,0.31\n-4,28,0,20,\n-4,28,-2,9,0.1\n");
        DataSource pulsed = new DataSource(pulses);
        DeviceBuild.Check check = new DeviceBuild.Check(
                "pulses", Optional.empty(), pulsed, MODEL.compare(pulsed, Optional.empty(), Monitor.SILENT));
        String report = Report.of(
                DocumentsFactory.eINSTANCE.createDevice(),
                Path.of("a.device"),
                List.of(new DeviceBuild.Outcome("hemt", MODEL, List.of(check), List.of(), List.of())),
                Monitor.SILENT);
        Stream.of(
                        "Drain current in mA: DC, 25 °C",
                        "Gate current in mA",
                        "in mA: pulsed from -4 V / 28 V",
                        "S11, ",
                        "S21, ")
                .forEach(words -> assertTrue(report.contains(words), words));
        assertEquals(7, Pattern.compile("<svg").matcher(report).results().count());
        assertFalse(report.contains("NaN"));
    }

    @Test
    void theExampleFitsItsDataAndPredictsLoadLines() {
        Map<String, Double> scores = MODEL.scores().stream().collect(Collectors.toMap(Figure::name, Figure::value));
        assertTrue(scores.get("id_range_error_pct") < 0.3 && scores.get("s_range_error_pct") < 2, scores::toString);
        Comparison waves = MODEL.compare(data("waveforms_check.mdf"), Optional.empty(), Monitor.SILENT);
        assertEquals(0, waves.value("rows_unsolved"));
        assertTrue(waves.value("pout_mae_db") < 1, waves.figures()::toString);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spice", "verilog-a"})
    void dcConvergesFarOutsideTheDataAndEqualsSimulate(String format) throws Exception {
        NgspiceCircuit circuit = export(MODEL, format, "");
        circuit.assertBenchPasses(9);
        circuit.assertDc(
                new double[] {-20, -12, -6, -3.5, -2.5, -1, 0, 1, 2, 5},
                new double[] {-10, -3, -0.5, 0, 1, 5, 28, 60, 150});
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann", "svr", "gpr"})
    void eachLearnersDefaultModelConvergesInBothExports(String learner) throws Exception {
        ModelFile model = fit(Map.of("learner", learner));
        for (String format : List.of("spice", "verilog-a")) {
            NgspiceCircuit circuit = export(model, format, "4x100");
            circuit.assertBenchPasses(9);
            circuit.assertDc(new double[] {-20, -6, -2.5, 0, 5}, new double[] {-10, 1, 28, 150});
        }
    }

    @ParameterizedTest
    @CsvSource({
        "spice, '', fingers=4 unit_width=100 tamb=-10, 4x100, -10",
        "spice, '', fingers=6 unit_width=125, 6x125, 25",
        "verilog-a, 6x125, '', 6x125, 25"
    })
    void sParametersEqualSimulateAtAnySize(
            String format, String exported, String parameters, String size, double celsius) throws Exception {
        NgspiceCircuit circuit = export(MODEL, format, exported);
        String tees =
                ".options reltol=1e-7\nVg vg 0 -2.2\nVd vd 0 20\nLg vg g 1e3\nLd vd d 1e3\nCg g g1 1e-2\nCd d d1 1e-2\nRg g1 p1 50\nRd d1 p2 50\nV1 p1 0 0 ac 0\nV2 p2 0 0 ac 0\nX1 d g 0 hemt "
                        + parameters;
        for (double hertz : new double[] {5e7, 12e9}) {
            StringBuilder commands = new StringBuilder();
            for (int port = 0; port < 2; port++) {
                commands.append(
                        "alter @V1[acmag] = " + 2 * (1 - port) + "\nalter @V2[acmag] = " + 2 * port + "\nac lin 1 "
                                + hertz + " " + hertz + "\nprint real(v(g)) imag(v(g)) real(v(d)) imag(v(d))\n");
            }
            double[] found = circuit.run(tees, commands);
            Networks expected = Networks.of(
                    NgspiceCircuit.simulate(MODEL, size, "vgs vds freq_hz temp_c", -2.2, 20, hertz, celsius));
            for (int k = 0; k < 4; k++) {
                Complex s = new Complex(found[2 * k] - (k % 3 == 0 ? 1 : 0), found[2 * k + 1]);
                assertEquals(0, s.subtract(expected.s(0).get(k % 2, k / 2)).abs(), 1e-4 * s.abs(), "element " + k);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"spice", "verilog-a"})
    void aTransientAt3DbCompressionGivesHarmonicBalancesPower(String format) throws Exception {
        export(MODEL, format, "").assertTransientPower(4e9, -2.6, 20, 0.02);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spice", "verilog-a"})
    void aShellIsExportedAlone(String format) throws Exception {
        export(ModelFile.openToExport(SHELL, Monitor.SILENT), format, "3x90").assertBenchPasses(6);
        Path coupled = Files.writeString(
                folder.resolve("package.sp"),
                ".subckt package g d s gi di si\nL1 g a 1n\nR1 a gi 0.5\nL2 d di 0.8n\nL3 s si 50p\nK1 L1 L2 0.2\nC1 a 0 0.2p\nC2 d di 30f\n.ends\n");
        export(ModelFile.openToExport(coupled, Monitor.SILENT), format, "").assertBenchPasses(6);
    }

    @Test
    void aShellWithALineIsRefusedByName() {
        Path file = folder.resolve("line.shell");
        Documents.save(Shells.of(LayerKind.LINE.create()), file);
        ModelFile shell = ModelFile.openToExport(file, Monitor.SILENT);
        assertTrue(assertThrows(InputException.class, () -> export(shell, "spice", ""))
                .getMessage()
                .contains("not made of lumped elements"));
    }

    @ParameterizedTest
    @CsvSource({"mdif, bias.mdf, 18", "touchstone, bias.s2p, 3"})
    void sParametersOverBiasReadBackAsTheModels(String format, String name, int rows) {
        Exporting exporting = new Exporting(
                format,
                Size.parseOptional("4x100"),
                Map.of("vgs", "-3:-2:0.5", "vds", "10,28", "freq", "1GHz:3GHz:1GHz"));
        exporting.saveTo(MODEL, folder.resolve(name), warning -> assertFalse(warning.contains("table."), warning));
        Comparison back =
                MODEL.compare(new DataSource(folder.resolve(name)), Size.parseOptional("4x100"), Monitor.SILENT);
        assertEquals(rows, back.value("rows"));
        assertEquals(0, back.value("s_range_error_pct"), 1e-7);
    }
}
