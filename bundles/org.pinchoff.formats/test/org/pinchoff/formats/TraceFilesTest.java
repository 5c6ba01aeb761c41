package org.pinchoff.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.testing.Programs;

/** SPICE raw, wrdata and Sentaurus files. */
class TraceFilesTest {
    /** An RC low-pass at its corner: 1 GHz, 50 Ω and 3.183 pF. */
    private static final String DECK = """
            low-pass
            v1 a 0 dc 2 ac 1 sin(2 1 1e9)
            r1 a c 50
            c1 c 0 3.183098862p
            %s
            .end
            """;

    @TempDir
    Path folder;

    @Test
    void readsEveryFormThatNgspiceWritesAlike() throws Exception {
        ngspice("""
                .control
                tran 20p 1n
                write binary.raw v(c) i(v1)
                set filetype=ascii
                write text.raw v(c) i(v1)
                set wr_vecnames
                wrdata table.txt v(c) i(v1)
                quit
                .endc""");
        Table binary = Reading.of(folder.resolve("binary.raw")).table();
        assertEquals(List.of("time", "v(c)", "i(v1)"), binary.names());
        assertEquals(2, binary.real("v(c)").get(0), 1e-9);
        for (int row = 0; row < binary.rows(); row++) {
            double source = 2 + Math.sin(2e9 * Math.PI * binary.real("time").get(row));
            assertEquals(
                    (binary.real("v(c)").get(row) - source) / 50,
                    binary.real("i(v1)").get(row),
                    1e-9);
        }
        Reading.assertSameTable(binary, Reading.of(folder.resolve("text.raw")).table(), 1e-14, "text");
        Reading.assertSameTable(binary, Reading.of(folder.resolve("table.txt")).table(), 1e-7, "wrdata");
    }

    @Test
    void choosesAmongPlotsAndNoticesACut() throws Exception {
        ngspice(".op\n.ac lin 1 1e9 1e9\n.tran 20p 1n", "-r", "all.raw");
        Path file = folder.resolve("all.raw");
        assertTrue(Reading.of(file).table().has("time"));
        Table ac = Formats.read(file, Map.of("block", "AC"), Monitor.SILENT);
        assertEquals(1e9, ac.real("freq_hz").get(0));
        Reading.assertNear(0.5, -0.5, ac.complex("v(c)").get(0), 1e-8);
        assertRefused(file, Map.of("block", "noise"), "Choose one with --block");
        byte[] bytes = Files.readAllBytes(file);
        assertRefused(Reading.save(file, Arrays.copyOf(bytes, bytes.length - 5)), Map.of(), "cut short");
    }

    @Test
    void aNodeInBracketsIsNoUnit() {
        Path file = Reading.save(folder.resolve("a.csv"), "time,v(c),I(mA)\n0,1.5,2\n1,2.5,3\n");
        Table table = Formats.read(file, Map.of("columns", "v(c)=v2,I(mA)=i2"), Monitor.SILENT);
        assertEquals(1.5, table.real("v2").get(0));
        assertEquals(2e-3, table.real("i2").get(0));
    }

    @Test
    void refusesTheBinaryFilesOfLtspice() {
        String header = Samples.TEXTS.get("a.raw").replaceFirst("(?s)Values:.*", "Binary:\n1234");
        assertRefused(
                Reading.save(folder.resolve("a.raw"), header.getBytes(StandardCharsets.UTF_16LE)),
                Map.of(),
                "export the traces as text");
    }

    @Test
    void dealsAPlotsNumbersToItsDatasets() {
        String text = Samples.TEXTS.get("a.plt");
        Table table = Reading.of(Reading.save(folder.resolve("a.plt"), text)).table();
        assertArrayEquals(
                new double[] {-1.5e-2, 2.5e-2}, table.real("drain TotalCurrent").toArray());
        assertRefused(Reading.save(folder.resolve("a.plt"), text.replace("2.5e-02", "")), Map.of(), "only 2 values");
    }

    private void ngspice(String analyses, String... options) throws Exception {
        Files.writeString(folder.resolve("a.cir"), DECK.formatted(analyses));
        Programs.run(
                folder,
                Stream.concat(Stream.of("ngspice", "-n", "-b", "a.cir"), Stream.of(options))
                        .toArray(String[]::new));
    }

    private static void assertRefused(Path file, Map<String, String> options, String words) {
        String message = assertThrows(InputException.class, () -> Formats.read(file, options, Monitor.SILENT))
                .getMessage();
        assertTrue(message.contains(words), message);
    }
}
