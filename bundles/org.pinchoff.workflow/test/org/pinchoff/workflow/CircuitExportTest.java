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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.shell.LayerKind;
import org.pinchoff.shell.Shells;
import org.pinchoff.testing.Programs;
import org.pinchoff.testing.TestFiles;

/** The exports of the example's simulated device, run in ngspice. */
class CircuitExportTest {
    private static final double HERTZ = 4e9;
    private static final Path SHELL = TestFiles.example("gan-circuit/shell.csv");

    /** Its time constants are eight periods, so that a transient settles by itself. */
    private static final ModelFile MODEL = ModelFile.of(
            Path.of("hemt.rfmodel"),
            new Fitting(
                            "electrothermal",
                            List.of(data("dc.csv"), data("sparams.mdf")),
                            Optional.of(SHELL),
                            Size.parseOptional("2x200"),
                            Map.of("layers", "4,4", "steps", "100", "tau-heat", "2n", "tau-trap", "2n"))
                    .run(Monitor.SILENT));

    @TempDir
    Path folder;

    private static DataSource data(String name) {
        return new DataSource(TestFiles.example("gan-circuit/" + name));
    }

    /** Gives the name of the file that ngspice includes. */
    private String export(ModelFile model, String format, String size) throws Exception {
        String name = format.equals("spice") ? "hemt.cir" : "hemt.va";
        new Exporting(format, Size.parseOptional(size), Map.of()).saveTo(model, folder.resolve(name), Monitor.SILENT);
        if (format.equals("spice")) {
            return name;
        }
        Programs.run(
                folder,
                "admsXml",
                "-I",
                "/usr/include/adms",
                name,
                "-e",
                TestFiles.root().resolve("releng/verilog-a/to-ngspice.xml").toString());
        return name + ".sub";
    }

    /** The numbers that the commands print. */
    private double[] ngspice(String file, String cards, CharSequence commands) throws Exception {
        Files.writeString(
                folder.resolve("deck.cir"),
                "test\n.include " + file + "\n" + cards + "\n.control\nset numdgt=12\n" + commands
                        + "quit\n.endc\n.end\n");
        String output = Programs.run(folder, "ngspice", "-b", "deck.cir");
        assertFalse(
                Pattern.compile("(?i)error|aborted").matcher(output).find(),
                () -> output.substring(Math.max(0, output.length() - 2000)));
        return Pattern.compile("(?m)^\\S+ = (\\S+)$")
                .matcher(output)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
    }

    private void assertBenchPasses(String file, int checks) throws Exception {
        String output = Programs.run(folder, "ngspice", "-b", file.replace(".sub", "") + ".bench.cir");
        assertEquals(
                checks, Pattern.compile("(?m)^PASS").matcher(output).results().count(), output);
    }

    private static Table simulate(String size, String names, double... values) {
        List<String> columns = List.of(names.split(" "));
        return MODEL.model()
                .simulate(
                        Table.of(IntStream.range(0, values.length)
                                .mapToObj(i -> new RealColumn(columns.get(i), values[i]))
                                .toList()),
                        Size.parseOptional(size),
                        Monitor.SILENT);
    }

    @Test
    void theExampleFitsItsDataAndPredictsLoadLines() {
        Map<String, Double> scores = MODEL.scores().stream().collect(Collectors.toMap(Figure::name, Figure::value));
        assertTrue(scores.get("id_range_error_pct") < 0.3 && scores.get("s_range_error_pct") < 2, scores::toString);
        Comparison waves = MODEL.compare(data("waveforms_check.mdf"), Optional.empty(), Monitor.SILENT);
        assertEquals(0, waves.value("rows_unsolved"));
        assertTrue(waves.value("pout_mae_db") < 1, waves.figures()::toString);
    }

    /** Each bias is solved from nothing, with ngspice's own tolerances but for the relative one. */
    @ParameterizedTest
    @ValueSource(strings = {"spice", "verilog-a"})
    void dcConvergesFarOutsideTheDataAndEqualsSimulate(String format) throws Exception {
        String file = export(MODEL, format, "");
        assertBenchPasses(file, 9);
        StringBuilder commands = new StringBuilder();
        List<Double> expected = new ArrayList<>();
        for (double gate : new double[] {-20, -12, -6, -3.5, -2.5, -1, 0, 1, 2, 5}) {
            for (double drain : new double[] {-10, -3, -0.5, 0, 1, 5, 28, 60, 150}) {
                commands.append("alter Vg = " + gate + "\nalter Vd = " + drain + "\nop\nprint i(Vg) i(Vd)\n");
                Table row = simulate("", "vgs vds", gate, drain);
                expected.addAll(List.of(row.real("ig").get(0), row.real("id").get(0)));
            }
        }
        double[] found = ngspice(file, ".options reltol=1e-6\nVg g 0 0\nVd d 0 0\nX1 d g 0 hemt", commands);
        assertEquals(expected.size(), found.length);
        for (int i = 0; i < found.length; i++) {
            assertEquals(expected.get(i), -found[i], 1e-4 * Math.abs(expected.get(i)) + 1e-9, "value " + i);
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
        String file = export(MODEL, format, exported);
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
            double[] found = ngspice(file, tees, commands);
            Networks expected = Networks.of(simulate(size, "vgs vds freq_hz temp_c", -2.2, 20, hertz, celsius));
            for (int k = 0; k < 4; k++) {
                Complex s = new Complex(found[2 * k] - (k % 3 == 0 ? 1 : 0), found[2 * k + 1]);
                assertEquals(0, s.subtract(expected.s(0).get(k % 2, k / 2)).abs(), 1e-4 * s.abs(), "element " + k);
            }
        }
    }

    /** The supplies lie behind 50 Ω, raised by the drop that harmonic balance expects; the mean drain voltage checks that. */
    @ParameterizedTest
    @ValueSource(strings = {"spice", "verilog-a"})
    void aTransientAt3DbCompressionGivesHarmonicBalancesPower(String format) throws Exception {
        String file = export(MODEL, format, "");
        Table row = simulate("", "freq_hz v1_0 v2_0 compression_db", HERTZ, -2.6, 20, 3);
        double amplitude = Math.sqrt(400 * PowerWaves.watts(row.real("pavs_dbm").get(0)));
        String cards = "Vg p1 0 sin(%s %s %s)\nRg p1 g 50\nVd p2 0 %s\nRd p2 d 50\nX1 d g 0 hemt"
                .formatted(
                        -2.6 + 50 * row.real("i1_0").get(0),
                        amplitude,
                        HERTZ,
                        20 + 50 * row.real("i2_0").get(0));
        double[] found = ngspice(file, cards, """
                tran 2.5p 12n 11.75n 2.5p
                linearize v(d)
                let w = v(d)[0,99]
                let phase = 2 * pi * vector(100) / 100
                let a = 2 * mean(w * cos(phase))
                let b = 2 * mean(w * sin(phase))
                let level = mean(w)
                print a b level
                """);
        assertEquals(
                row.real("pout_dbm").get(0), PowerWaves.dbm((found[0] * found[0] + found[1] * found[1]) / 100), 0.02);
        assertEquals(20, found[2], 0.02);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spice", "verilog-a"})
    void aShellIsExportedAlone(String format) throws Exception {
        assertBenchPasses(export(ModelFile.openToExport(SHELL, Monitor.SILENT), format, "3x90"), 6);
        Path coupled = Files.writeString(
                folder.resolve("package.sp"),
                ".subckt package g d s gi di si\nL1 g a 1n\nR1 a gi 0.5\nL2 d di 0.8n\nL3 s si 50p\nK1 L1 L2 0.2\nC1 a 0 0.2p\nC2 d di 30f\n.ends\n");
        assertBenchPasses(export(ModelFile.openToExport(coupled, Monitor.SILENT), format, ""), 6);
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
        exporting.saveTo(MODEL, folder.resolve(name), Monitor.SILENT);
        Comparison back =
                MODEL.compare(new DataSource(folder.resolve(name)), Size.parseOptional("4x100"), Monitor.SILENT);
        assertEquals(rows, back.value("rows"));
        assertEquals(0, back.value("s_range_error_pct"), 1e-7);
    }
}
