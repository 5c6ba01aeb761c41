package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.DataFiles;

/** Measurements that lack DC, run backwards, repeat points or have gaps are used as tidy ones are. */
class UntidySweepsTest {
    @TempDir
    Path folder;

    @Test
    void wavesNeedNoDcToBeDeembedded() {
        Table whole = read(TestFiles.sample("loadpull.csv"));
        List<String> direct = List.of("v1_0", "i1_0", "v2_0", "i2_0");
        Table expected = deembedded(whole, "--shell", TestFiles.sample("sizes.csv"), "--size", "2x80")
                .without(direct);
        Table found = deembedded(whole.without(direct), "--shell", TestFiles.sample("sizes.csv"), "--size", "2x80");
        assertEquals(expected.names(), found.names());
        assertNotEquals(whole.complex("v2_1").get(0), found.complex("v2_1").get(0));
        assertSameRows(expected, found, IntStream.range(0, whole.rows()).toArray(), "v1_1", "i1_1", "v2_1", "i2_1");
    }

    @Test
    void dataAndDummiesMayRunBackwardsAndRepeat() {
        Table data = read(TestFiles.sample("on.s2p"));
        Table open = read(TestFiles.sample("off.s2p"));
        int[] turned = {1, 1, 0};
        assertSameRows(
                deembedded(data, "--open", write(open, "open.csv")),
                deembedded(data.select(turned), "--open", write(open.select(turned), "open.csv")),
                turned,
                "s11",
                "s21",
                "s22");
    }

    @Test
    void aLoadPullMayComeInAnyOrderWithRepeatsAndGaps() {
        Table whole = read(TestFiles.sample("loadpull.csv"));
        int[] all = IntStream.range(0, whole.rows()).toArray();
        double tidy = errorDb(whole);
        assertEquals(
                tidy,
                errorDb(whole.select(
                        Arrays.stream(all).map(row -> all.length - 1 - row).toArray())),
                0.005);
        assertEquals(
                tidy,
                errorDb(whole.select(IntStream.concat(
                                Arrays.stream(all).filter(row -> row % 11 != 5), IntStream.of(3, 3, 30))
                        .toArray())),
                0.03);
    }

    /** The mean error of a fit to the rows, on the whole load-pull. */
    private double errorDb(Table rows) {
        Path model = folder.resolve("a.rfmodel");
        Call.ok("fit", "cardiff", write(rows, "rows.csv"), "--terms", "6", "-o", model);
        return Call.ok("compare", model, TestFiles.sample("loadpull.csv"), "--json")
                .figure("pout_mae_db");
    }

    private Table deembedded(Table table, Object... options) {
        Path out = folder.resolve("inner.csv");
        Call call =
                Call.ok(Stream.concat(Stream.of("deembed", write(table, "outer.csv"), "-o", out), Stream.of(options))
                        .toArray());
        assertFalse(call.err().contains("missing"), call.err());
        return read(out);
    }

    private static void assertSameRows(Table expected, Table found, int[] rows, String... names) {
        for (String name : names) {
            for (int k = 0; k < rows.length; k++) {
                assertEquals(
                        0,
                        expected.complex(name)
                                .get(rows[k])
                                .subtract(found.complex(name).get(k))
                                .abs(),
                        1e-12,
                        name);
            }
        }
    }

    private Path write(Table table, String name) {
        DataFiles.write(table, folder.resolve(name), List.of(), Monitor.SILENT);
        return folder.resolve(name);
    }

    private static Table read(Path file) {
        return DataFiles.read(file, Monitor.SILENT);
    }
}
