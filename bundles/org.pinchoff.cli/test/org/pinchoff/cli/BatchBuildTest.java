package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.workflow.BuildFolder;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.DeviceBuild;

class BatchBuildTest {
    @TempDir
    Path folder;

    @Test
    void aWaferMapNamesItsWeakDieAndGoesOnPastABrokenOne() throws IOException {
        SmallWafer wafer = SmallWafer.of(folder, 8);
        wafer.measure(4, 0.7);
        Files.writeString(wafer.die(6).resolve("dc.csv"), "vgs,vds,id\n1,2\n");
        Call first = Call.of("build", wafer.device(0), "--map", wafer.map());
        first.assertRefused(1, "1 device failed", "d6: ", "dc.csv");
        assertTrue(first.out().contains("8 devices: 7 built, 1 failed; 1 outlier"), first.out());
        assertTrue(first.out().contains("d4: Highest drain current"), first.out());

        wafer.measure(6, 1.012);
        Call second = Call.ok("build", wafer.device(0), "--map", wafer.map());
        assertTrue(second.out().contains("8 devices: 1 built, 7 up to date; 1 outlier"), second.out());
        Table summary = DataFiles.read(folder.resolve("map-out/summary.csv"), Monitor.SILENT);
        assertEquals(
                0.7 * 0.1 * (1 + Math.tanh(1)) * Math.tanh(9 / 4.0),
                summary.real("iv.dc.id_max_a").get(4),
                1e-12);
        assertEquals(
                8,
                Pattern.compile("href=\"\\./d\\d/report.html\"")
                        .matcher(Files.readString(folder.resolve("map-out/summary.html")))
                        .results()
                        .count());
    }

    @Test
    void devicesOfOneNameGetTheirFoldersNames() throws IOException {
        SmallWafer.of(folder.resolve("lot"), 2);
        Call.ok("build", folder.resolve("lot"), "-o", folder.resolve("out"));
        assertTrue(Files.exists(folder.resolve("out/it's $die 1_fet/iv.va")));
    }

    @Test
    void aMapWithTwoRowsForOneDieIsRefusedAtItsLine() throws IOException {
        SmallWafer wafer = SmallWafer.of(folder, 1);
        Files.writeString(wafer.map(), "die,folder\na,one\nA,two\n");
        Call.of("build", wafer.device(0), "--map", wafer.map()).assertRefused(1, "map.csv, line 3", "same name");
        Files.writeString(wafer.map(), "die,folder\n../a,one\n");
        Call.of("build", wafer.device(0), "--map", wafer.map()).assertRefused(1, "line 2", "cannot name a folder");
    }

    @Test
    void onlyWhatHasChangedIsBuiltAgain() throws IOException {
        SmallWafer wafer = SmallWafer.of(folder, 1);
        Path out = folder.resolve("out");
        Call first = Call.ok("build", wafer.device(0), "-o", out, "--json");
        Map<String, String> built = SmallWafer.contents(out);
        Call again = Call.ok("build", wafer.device(0), "-o", out, "--json");
        assertFalse(again.err().contains("Wrote"), again.err());
        assertEquals(first.out().replace("\"built\"", "\"up to date\""), again.out());

        Files.writeString(out.resolve("iv.va"), "edited");
        assertFalse(Call.ok("build", wafer.device(0), "-o", out).err().contains("Fitting"));
        assertEquals(built, SmallWafer.contents(out));
        assertTrue(Call.ok("build", wafer.device(0), "-o", out, "--force").err().contains("Fitting"));

        // The same length and time stamp: only the content tells.
        Path data = wafer.die(0).resolve("dc.csv");
        FileTime time = Files.getLastModifiedTime(data);
        Files.setLastModifiedTime(Files.writeString(data, Files.readString(data).replace(",9.0,", ",9.1,")), time);
        assertTrue(Call.ok("build", wafer.device(0), "-o", out).err().contains("Fitting"));
    }

    @Test
    void aLinkDoesNotLeadABuildOutOfItsFolder() throws IOException {
        SmallWafer wafer = SmallWafer.of(folder, 1);
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("out")).resolve("iv.va"), notes);
        Call.of("build", wafer.device(0), "-o", folder.resolve("out")).assertRefused(1, "iv.va", "only inside");
        assertEquals("mine", Files.readString(notes));
    }

    @Test
    void aFullDiskOrAKillLeavesTheOldFilesWhole() throws Exception {
        SmallWafer wafer = SmallWafer.of(folder, 1);
        Path out = folder.resolve("out");
        Call.ok("build", wafer.device(0), "-o", out);
        Map<String, String> old = SmallWafer.contents(out);
        wafer.measure(0, 2);
        // A limit on file size fails a write half way, as a full disk does.
        Child.start(folder, Map.of(), "ulimit -f 4", "build", wafer.device(0), "-o", out)
                .finish()
                .assertRefused(1, "cannot be written");
        assertEquals(old, SmallWafer.contents(out));

        Child killed = Child.start(folder, Map.of(), "", "build", wafer.device(0), "-o", out);
        while (killed.process().isAlive()
                && Arrays.stream(out.toFile().list()).noneMatch(name -> name.endsWith(".tmp"))) {
            Thread.sleep(1);
        }
        killed.process().destroyForcibly().waitFor();
        Map<String, String> left = SmallWafer.contents(out);
        Call.ok("build", wafer.device(0), "-o", out);
        Map<String, String> fresh = SmallWafer.contents(out);
        old.forEach((name, text) -> assertTrue(List.of(text, fresh.get(name)).contains(left.get(name)), name));
        assertEquals(old.keySet(), fresh.keySet());
    }

    @Test
    void twoBuildsIntoOneFolderTakeTurns() throws Exception {
        SmallWafer wafer = SmallWafer.of(folder, 2);
        Call.ok("build", wafer.device(1), "-o", folder.resolve("alone"));
        Path out = folder.resolve("out");
        List<Child> second = new ArrayList<>();
        DeviceBuild.run(wafer.device(0), new BuildFolder(out), new Monitor() {
            @Override
            public void warn(String warning) {}

            @Override
            public void step(String description) {
                if (second.isEmpty()) {
                    assertDoesNotThrow(() -> {
                        second.add(Child.start(folder, Map.of(), "", "build", wafer.device(1), "-o", out));
                        second.get(0).awaitMessage("Waiting for another build");
                    });
                }
            }
        });
        assertEquals(0, second.get(0).finish().status());
        assertEquals(SmallWafer.contents(folder.resolve("alone")), SmallWafer.contents(out));
    }
}
