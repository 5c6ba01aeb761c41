package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.shell.DummyMethod;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.ShellFiles;

class DeembedCommandTest {
    private static final Path WAVES = TestFiles.example("gan-wafer/loadpull/2x80_check.mdf");
    private static final Path TABLE = TestFiles.example("gan-wafer/shell.csv");

    @TempDir
    Path folder;

    private static Table read(Path file) {
        return DataFiles.read(file, Map.of(), Monitor.SILENT);
    }

    private static double largestDifference(ComplexColumn a, ComplexColumn b) {
        assertEquals(a.size(), b.size());
        return IntStream.range(0, a.size())
                .mapToDouble(row -> a.get(row).subtract(b.get(row)).abs())
                .max()
                .orElseThrow();
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Table deembedded(Object... options) {
        Path out = folder.resolve("inner.csv");
        Call.ok(Stream.concat(Stream.of("deembed", "-o", out), Stream.of(options))
                .toArray());
        return read(out);
    }

    @Test
    void wavesComeBackThroughFilesWithTheirSweepsAndComments() {
        Path inner = folder.resolve("inner.mdf");
        Path outer = folder.resolve("outer.mdf");
        assertTrue(Call.ok("deembed", WAVES, "--shell", TABLE, "--size", "2x80", "-o", inner)
                .err()
                .contains("pavs_dbm"));
        Call.ok("embed", inner, "--shell", TABLE, "--size", "2x80", "-o", outer);
        Table original = read(WAVES);
        assertTrue(largestDifference(original.complex("v2_1"), read(inner).complex("v2_1")) > 0.1);
        for (String name : List.of("v1_1", "i1_2", "v2_3", "i2_1")) {
            assertEquals(
                    0, largestDifference(original.complex(name), read(outer).complex(name)), 1e-10);
        }
        assertTrue(read(outer).comments().containsAll(original.comments()));
        assertTrue(read(inner).sweeps().contains("pavs_dbm"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"s.shell", "s.csv", "s.s4p"})
    void everyFormOfAShellGivesTheSameWaves(String name) {
        Path form = folder.resolve(name);
        ShellFiles.write(
                ShellFiles.read(TABLE, Monitor.SILENT), form, Optional.of(new Size(2, 80)), List.of(), Monitor.SILENT);
        assertEquals(!name.endsWith("s4p"), ShellFiles.isShell(form));
        Table expected = deembedded(WAVES, "--shell", TABLE, "--size", "2x80");
        Table found = deembedded(WAVES, "--shell", form);
        assertEquals(0, largestDifference(expected.complex("v2_3"), found.complex("v2_3")), 1e-9);
        assertArrayEquals(expected.real("v2_0").toArray(), found.real("v2_0").toArray(), 1e-9);
    }

    @Test
    void twoPortsAndSubcircuitsStack() throws IOException {
        Path pad = file("pad.s2p", "# GHz S RI R 50\n1 0 0 0.5 0 0.5 0 0 0\n");
        Path resistor = file("r.cir", ".subckt r 1 2 3 4\nR1 1 3 0\nR2 2 4 100\n.ends\n");
        Path measured = file("m.s2p", "# GHz S RI R 50\n1 0.125 0 0.25 0 0.25 0 0.5 0\n");
        Table thru = deembedded(measured, "--gate-fixture", pad, "--shell", resistor);
        assertEquals(1, thru.complex("s21").real(0), 1e-12);
        assertEquals(0, thru.complex("s11").get(0).abs(), 1e-12);
    }

    @Test
    void manyFilesGoToAFolderTogetherOrNotAtAll() throws IOException {
        Path good = file("good.s2p", "# GHz S RI R 50\n1 0 0 1 0 1 0 0 0\n");
        Path out = folder.resolve("out");
        Call.of("embed", good, file("bad.csv", "a,b\n1,2\n"), "--shell", TABLE, "--size", "2x80", "-o", out)
                .assertRefused(1, "bad.csv", "nothing that embedding can move");
        assertFalse(Files.exists(out));
        Call.ok("embed", good, WAVES, "--shell", TABLE, "--size", "2x80", "--extension", "csv", "-o", out);
        assertTrue(Files.exists(out.resolve("good.csv")) && Files.exists(out.resolve("2x80_check.csv")));
    }

    @Test
    void wrongCallsAndWrongFilesAreExplained() {
        Path out = folder.resolve("x.csv");
        Call.of("deembed", WAVES, "-o", out).assertRefused(2, "--shell");
        Call.of("deembed", WAVES, "--shell", TABLE, "--open", TABLE, "-o", out).assertRefused(2, "not both");
        Call.of("deembed", WAVES, "--open", TABLE, "--method", "open-short", "-o", out)
                .assertRefused(2, "the open and the short");
        Call.of("deembed", WAVES, "--shell", TABLE, "-o", out).assertRefused(1, "--size", "8x200");
        Call.of("deembed", WAVES, "--shell", WAVES, "-o", out).assertRefused(1, "2x80_check.mdf", "no shell");
        assertFalse(Files.exists(out));
    }

    @Test
    void theMeasuredTransistorEqualsWhatIcCapDeembedded() {
        Path data = TestFiles.publicData("ihp-hbt/spar_vce.mdm");
        Table found = deembedded(
                data,
                "--open",
                data.resolveSibling("dummy_open_D54.mdm"),
                "--short",
                data.resolveSibling("dummy_short_D64.mdm"));
        assertEquals(148 * 74, found.rows());
        List<String> theirs = found.names().stream()
                .filter(name -> name.startsWith("S_deemb"))
                .sorted()
                .toList();
        List<String> ours = List.of("s11", "s12", "s21", "s22");
        for (int k = 0; k < 4; k++) {
            assertEquals(0, largestDifference(found.complex(theirs.get(k)), found.complex(ours.get(k))), 5e-4);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'',open-short",
        "2,short-open",
        "3,split-pi",
        "4,split-tee",
        "5,admittance-cancel",
        "6,impedance-cancel",
        "7,open",
        "8,short"
    })
    void eachFixtureGivesTheInductor(String suffix, String method) {
        Path data = TestFiles.publicData("scikit-rf/deembed/deemb_ind" + suffix + ".s2p");
        List<Object> options = new ArrayList<>(List.of("--method", method));
        DummyMethod.parse(method)
                .dummies()
                .forEach(dummy -> options.addAll(
                        List.of("--" + dummy.word(), data.resolveSibling("deemb_" + dummy.word() + suffix + ".s2p"))));
        options.add(data);
        Table found = deembedded(options.toArray());
        for (int row = 0; row < found.rows(); row++) {
            // For a series element, Z = 2·Z0·S11/S21.
            double reactance = found.complex("s11")
                            .get(row)
                            .divide(found.complex("s21").get(row))
                            .getImaginary()
                    * 100;
            assertEquals(1e-9, reactance / (2 * Math.PI * found.real("freq_hz").get(row)), 1e-12);
        }
    }

    @Test
    void dummiesAreKeptAsAShell() throws IOException {
        Path open = file("open.s2p", "# GHz S MA R 50\n1 1 -3 0 0 0 0 1 -2\n");
        Path shorted = file("short.s2p", "# GHz S MA R 50\n1 0.95 175 0.01 80 0.01 80 0.9 176\n");
        Path data = file("dut.s2p", "# GHz S MA R 50\n1 0.9 -30 4 150 0.02 70 0.7 -20\n");
        Path shell = folder.resolve("pads.shell");
        Call.ok("deembed", "--open", open, "--short", shorted, "--save-shell", shell);
        assertEquals(
                0,
                largestDifference(
                        deembedded(data, "--open", open, "--short", shorted).complex("s21"),
                        deembedded(data, "--shell", shell).complex("s21")),
                1e-12);
    }
}
