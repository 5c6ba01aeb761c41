package org.pinchoff.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.Column;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Networks;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.Waves;
import org.pinchoff.testing.TestFiles;

/** Other people's files, against numbers in their own text and against scikit-rf. */
class PublicFilesTest {
    private static final Set<String> WITHOUT_DATA =
            Set.of("Example1.ts", "Example2.ts", "Example3.ts", "Example5.s4p", "ex_1.ts", "comments.s3p");

    private static final String ORACLE = """
            import sys, numpy
            numpy.complex = complex
            import skrf
            for name in sys.argv[1:]:
                network = skrf.Network(name)
                print(*network.f, *numpy.ascontiguousarray(network.s).ravel().view(float))
            """;

    @Test
    void everyValidFileIsReadAndEveryInvalidOneNamed() throws IOException {
        List<Path> files = files(".*\\.(?!txt)\\w+");
        assertTrue(files.size() > 100);
        for (Path file : files) {
            String name = file.getFileName().toString();
            if (WITHOUT_DATA.contains(name)) {
                assertTrue(
                        assertThrows(InputException.class, () -> Reading.of(file))
                                        .line()
                                > 0,
                        name);
                continue;
            }
            boolean doubtful =
                    name.matches("ex_\\d.*\\.ts|Example(17|20|21).ts|double_option_line.s2p|test_1p_citi_2_ri.cti");
            Reading reading = Reading.of(file);
            assertEquals(doubtful, !reading.warnings().isEmpty(), name + reading.warnings());
            if (name.matches(".*\\.(mdf|cti|mdm|ts|.\\dp)")) {
                assertNumbersAreInTheText(file, reading.table());
            }
        }
    }

    @Test
    void touchstoneAgreesWithScikitRf() throws Exception {
        List<Path> files = files("(deemb.*|ntwk1|BFU.*|hfss_.*|test_multiport|ex_(8|13|14)|Example(9|14|15))\\.s\\dp");
        TestFiles.require(
                Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/skrf")),
                "python3-scikit-rf is not installed.");
        List<String> command = new ArrayList<>(List.of("/usr/bin/python3", "-c", ORACLE));
        files.forEach(file -> command.add(file.toString()));
        Process python = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> answers = python.inputReader()
                .lines()
                .filter(line -> line.matches("\\d.*"))
                .toList();
        assertEquals(files.size(), answers.size());
        for (int k = 0; k < files.size(); k++) {
            Networks networks = Networks.of(Reading.of(files.get(k)).table());
            double[] expected = Arrays.stream(answers.get(k).split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double[] parts = new double[2 * networks.ports() * networks.ports()];
            assertEquals(expected.length, networks.rows() * (1 + parts.length));
            for (int row = 0; row < networks.rows(); row++) {
                networks.copyS(row, parts);
                int first = networks.rows() + row * parts.length;
                assertEquals(expected[row], networks.frequencyHz(row), 1e-3);
                assertArrayEquals(
                        Arrays.copyOfRange(expected, first, first + parts.length),
                        parts,
                        1e-12,
                        files.get(k).toString());
            }
        }
    }

    @Test
    void theSpecificationsExamples() {
        for (String name : List.of("Example8.ts", "Example10.s1p", "Example11.ts")) {
            Reading.assertPolar(
                    74.25,
                    -4,
                    networks("touchstone-2.1/" + name).z(0).orElseThrow().get(0, 0));
        }
        for (String name :
                List.of("touchstone-2.1/Example12.h2p", "touchstone-2.1/Example13.ts", "scikit-rf/ts/ex_12.ts")) {
            Reading.assertPolar(
                    3.57,
                    157,
                    networks(name).states(0).matrix('H').orElseThrow().get(1, 0));
        }
        Reading.assertPolar(
                5.61562,
                4.03729,
                networks("scikit-rf/ts/ex_12_g.ts")
                        .states(0)
                        .matrix('G')
                        .orElseThrow()
                        .get(1, 0));
        Reading.assertSameTable(
                networks("touchstone-2.1/Example6.ts").table(),
                networks("touchstone-2.1/Example7.ts").table(),
                0,
                "triangle");
        Reading.assertPolar(3.57, 157, networks("touchstone-2.1/Example21.ts").s(0, 1, 2));
        assertEquals(new Complex(23), networks("scikit-rf/ts/ex_4.ts").s(0, 2, 3));
        // Port 1 is the last single-ended mode, and port 4 the one before it.
        Reading.assertNear(
                -1,
                2,
                networks("touchstone-2.1/Example17.ts").y(0).orElseThrow().get(0, 3),
                1e-9);
        for (String name : List.of("Example18.ts", "Example19.s2p", "Example20.ts")) {
            NoiseData.Point noise =
                    NoiseData.at(networks("touchstone-2.1/" + name).table(), 0).orElseThrow();
            assertEquals(
                    List.of(4e9, 0.7, 19.0),
                    List.of(noise.frequencyHz(), noise.minimumFigureDb(), noise.resistanceOhm()));
            Reading.assertPolar(0.64, 69, noise.optimumSource());
        }
        assertEquals(
                new Complex(62, 12), networks("scikit-rf/ansys_modal_data.s2p").reference(1, 2));
        assertEquals(
                new Complex(53, 3),
                networks("scikit-rf/ansys_terminal_data.s4p").reference(0, 3));
    }

    @Test
    void mdifCitiAndIcCap() {
        String folder = "scikit-rf/MDIF_CITI_MDL/";
        Reading.assertPolar(
                Math.pow(10, -42.635912 / 20),
                150.35237,
                networks(folder + "test_2p_gmdif_2.mdf").s(0, 2, 1));
        Reading.assertPolar(
                Math.pow(10, 24.417 / 20),
                -117.09,
                networks(folder + "test_2p_gmdif_3.mdf").s(0, 2, 1));
        Reading.assertNear(
                11,
                -13.2629119,
                networks(folder + "test_2p_gmdif_z.mdf").z(0).orElseThrow().get(0, 0),
                1e-9);
        Reading.assertPolar(0.5, 6, networks(folder + "test_2p_citi_2.cti").s(0, 2, 1));
        // ADS wrote Y beside S, which checks both the order of the lists and the conversion.
        for (String name : List.of(
                "test_1p_citi.cti",
                "test_2p_citi.cti",
                "test_2p_citi_2params.cti",
                "test_4p_citi.cti",
                "test_1p_gmdif.mdf",
                "test_2p_gmdif.mdf",
                "test_2p_gmdif_yz.mdf")) {
            Networks networks = networks(folder + name);
            Complex stated = networks.table().complex("Y[1,1]").get(networks.rows() - 1);
            assertEquals(
                    0,
                    networks.y(networks.rows() - 1)
                            .orElseThrow()
                            .get(0, 0)
                            .subtract(stated)
                            .abs(),
                    1e-3 * stated.abs(),
                    name);
        }
        Networks bipolar = networks("ihp-hbt/spar_vce.mdm");
        assertEquals(List.of(148, 148 * 74), List.of(bipolar.sweeps().size(), bipolar.rows()));
        assertEquals(new Complex(-0.0692301, 0.000146852), bipolar.s(0, 2, 1));
        assertEquals(-0.069026, bipolar.table().complex("S_deemb(2,1)").real(0));
        Table cold = Reading.of(TestFiles.publicData("ihp-nmos/SG13_nmos~W10u0_L0u13_S540_2~dc_idvd~233K.mdm"))
                .table();
        assertEquals(
                List.of(-40.0, 0.518, 0.05),
                List.of(
                        cold.real("temp_c").get(0),
                        cold.real("vgs").get(0),
                        cold.real("vds").get(1)));
    }

    @Test
    void awrWavesArePeakValues() {
        Table table = Reading.of(TestFiles.publicData("awr-loadpull/LP_3053_4x100_DS3.mdf"))
                .table();
        assertEquals(32.08, Waves.of(table).point(0).outputDbm(), 0.005);
        assertEquals(42.8, Waves.of(table).point(0).drainEfficiencyPct(), 0.05);
        assertEquals(27, table.real("pavs_dbm").get(0), 0.005);
    }

    /** Each real column that is not computed must hold only numbers that the file has, but for a frequency's unit. */
    private static void assertNumbersAreInTheText(Path file, Table table) throws IOException {
        Set<Double> written = new HashSet<>();
        Pattern.compile("-?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3}\\b)?")
                .matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
                .results()
                .forEach(number -> written.add(Double.parseDouble(number.group()) + 0.0));
        for (Column column : table.columns()) {
            if (column instanceof RealColumn real && !real.name().matches("pavs_dbm|rn|travelling_waves")) {
                for (double value : real.toArray()) {
                    assertTrue(
                            written.contains(value + 0.0)
                                    || IntStream.of(3, 6, 9)
                                            .anyMatch(power -> written.contains(BigDecimal.valueOf(value)
                                                    .movePointLeft(power)
                                                    .doubleValue())),
                            file + ": " + value);
                }
            }
        }
    }

    private static Networks networks(String path) {
        return Networks.of(Reading.of(TestFiles.publicData(path)).table());
    }

    private static List<Path> files(String pattern) throws IOException {
        try (Stream<Path> all = Files.walk(TestFiles.publicData("").toRealPath())) {
            return all.filter(file -> Files.isRegularFile(file)
                            && file.getFileName().toString().matches(pattern))
                    .sorted()
                    .toList();
        }
    }
}
