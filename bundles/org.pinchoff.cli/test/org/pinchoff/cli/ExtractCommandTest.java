package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Shells;
import org.pinchoff.shell.SizeTable;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.ShellFiles;

class ExtractCommandTest {
    private static final Path WAFER = TestFiles.example("gan-wafer");
    private static final Path TRUE_SHELL = WAFER.resolve("shell.csv");
    private static final Path HOT = WAFER.resolve("hot/4x100.s2p");

    @TempDir
    Path folder;

    private static Table read(Path file) {
        return DataFiles.read(file, Monitor.SILENT);
    }

    private static Table elements(Path shell, Size size) {
        return SizeTable.toTable(
                Shells.atSize(ShellFiles.read(shell, Monitor.SILENT), Optional.of(size), Monitor.SILENT));
    }

    private static void assertShellNearTruth(Path shell, Size size) {
        Table found = elements(shell, size);
        Table truth = elements(TRUE_SHELL, size);
        for (String name : List.of("Cgsp", "Cgdp", "Cdsp", "Lg", "Ld", "Ls")) {
            assertEquals(
                    truth.real(name).get(0),
                    found.real(name).get(0),
                    name.startsWith("C") ? 1e-15 : 1.5e-12,
                    size + " " + name);
        }
        ToDoubleFunction<Table> leads =
                table -> table.real("Rs").get(0) + table.real("Rd").get(0);
        assertEquals(1, leads.applyAsDouble(found) / leads.applyAsDouble(truth), 0.05);
    }

    private Path index(String... lines) throws IOException {
        for (String state : List.of("pinch", "open1", "fwd50")) {
            Files.copy(
                    WAFER.resolve("cold/4x100_" + state + ".s2p"),
                    folder.resolve(state + ".s2p"),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        return Files.write(folder.resolve("list.csv"), List.of(lines));
    }

    /** The part of the wafer in the examples, and the whole of it. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theWafersShellIsFoundFromItsColdData(boolean whole) {
        Path wafer = whole ? TestFiles.root().resolveSibling("shared/data/wafer-a") : WAFER;
        TestFiles.require(Files.isDirectory(wafer), "The whole wafer, " + wafer + ", is absent.");
        Path shell = folder.resolve("wafer.shell");
        Call call = Call.ok("extract", "shell", wafer.resolve("cold"), "-o", shell, "--json");
        assertFalse(call.err().contains("warning"), call.err());
        assertTrue(call.figure("rms_error") < 0.001 && call.figure("uncertainty") > 0);
        Shell saved = ShellFiles.read(shell, Monitor.SILENT);
        assertTrue(
                saved.getDescription().contains("±") && saved.getDescription().contains("Assumed: "));
        assertEquals(whole ? 9 : 6, Shells.sizes(saved).size());
        assertShellNearTruth(shell, new Size(6, 150));
        for (Size size : Shells.sizes(saved)) {
            assertShellNearTruth(shell, size);
            Path hot = wafer.resolve("hot/" + size + ".s2p");
            Call found = Call.ok("extract", "intrinsic", hot, "--shell", shell, "--size", size, "--json");
            Call truth = Call.ok("extract", "intrinsic", hot, "--shell", TRUE_SHELL, "--size", size, "--json");
            assertEquals("", found.err() + truth.err());
            assertEquals(1, found.figure("Cgs") / truth.figure("Cgs"), 0.02);
            assertEquals(1, found.figure("gm") / truth.figure("gm"), 0.02);
        }
        if (!whole) {
            assertScalesAlike(shell);
        }
    }

    /** Row for row, which is stricter than a comparison of the mean errors. */
    private void assertScalesAlike(Path shell) {
        Path found = folder.resolve("found.rfmodel");
        Path truth = folder.resolve("true.rfmodel");
        Path loadPull = WAFER.resolve("loadpull/2x80.mdf");
        Call.ok("fit", "cardiff", loadPull, "--shell", shell, "--size", "2x80", "-o", found);
        Call.ok("fit", "cardiff", loadPull, "--shell", TRUE_SHELL, "--size", "2x80", "-o", truth);
        for (String size : List.of("4x100", "4x200", "8x200")) {
            List<Table> rows = Stream.of(found, truth)
                    .map(model -> {
                        Call.ok(
                                "compare",
                                model,
                                WAFER.resolve("loadpull/" + size + "_check.mdf"),
                                "--size",
                                size,
                                "-o",
                                folder.resolve("rows.csv"));
                        return read(folder.resolve("rows.csv"));
                    })
                    .toList();
            Map.of("error_pout_db", 0.03, "error_de_pct", 0.2).forEach((name, limit) -> {
                assertArrayEquals(
                        rows.get(1).real(name).toArray(), rows.get(0).real(name).toArray(), limit, size + " " + name);
            });
        }
    }

    @Test
    void aGateCurrentInMilliamperesIsNamed() throws IOException {
        Path cold = WAFER.resolve("cold").toAbsolutePath();
        Path index = Files.writeString(
                folder.resolve("index.csv"),
                "file,vgs,ig\n" + cold.resolve("2x80_pinch.s2p") + ",-8,0\n" + cold.resolve("2x80_fwd50.s2p")
                        + ",1.1,8\n");
        assertTrue(Call.ok("extract", "shell", index, "--size", "2x80").err().contains("ig_mA"));
        assertFalse(Call.ok("extract", "shell", index, "--size", "2x80", "--columns", "ig=ig[mA]")
                .err()
                .contains("ig_mA"));
    }

    @Test
    void oneDeviceNeedsNoSizeColumns() throws IOException {
        index("file,vgs,ig", "pinch.s2p,-8,", "open1.s2p,-1.7,", "fwd50.s2p,,0.02");
        Call.of("extract", "shell", folder).assertRefused(1, "list.csv", "--size 2x80");
        Call call = Call.ok("extract", "shell", folder, "--size", "4x100", "-o", folder.resolve("one.shell"));
        assertTrue(call.out().contains("With one size"), call.out());
        assertShellNearTruth(folder.resolve("one.shell"), new Size(4, 100));
    }

    @Test
    void aBadIndexIsRefusedWithItsLine() throws IOException {
        String head = "file,fingers,unit_width_um,vgs";
        Call.of("extract", "shell", index(head, "pinch.s2p,4,100,-8", "gone.s2p,4,100,0"))
                .assertRefused(1, "line 3", "gone.s2p");
        Call.of("extract", "shell", index(head, "pinch.s2p,4,100,-8", "pinch.s2p,4,100,0"))
                .assertRefused(1, "line 3", "twice");
        Call.of("extract", "shell", index(head, "pinch.s2p,4,1e-4,-8")).assertRefused(1, "line 2", "µm");
        Call.of("extract", "shell", index(head, "pinch.s2p,4,100,")).assertRefused(1, "pinch.s2p", "vgs");
        Call.of("extract", "shell", TRUE_SHELL).assertRefused(1, "column file");
        Path index = index(head, "pinch.s2p,4,100,-8");
        Call.of("extract", "shell", index, "-o", index).assertRefused(1, "input");
        Call.of("extract").assertRefused(2, "shell, intrinsic");
    }

    @Test
    void intrinsicWritesItsColumnsAndWarnsOfTheWrongSize() {
        Path out = folder.resolve("intrinsic.csv");
        Call.ok("extract", "intrinsic", HOT, "--shell", TRUE_SHELL, "--size", "4x100", "-o", out);
        Table table = read(out);
        assertEquals(
                "freq_hz,Cgs,Cgd,Cds,Rgs,Rgd,gm,gds,tau,ft_hz,fmax_hz,k,mu,gmax_db", String.join(",", table.names()));
        assertEquals(read(HOT).rows(), table.rows());
        assertEquals(2.5e-12, table.real("tau").get(table.rows() - 1), 0.05e-12);
        assertTrue(Call.ok("extract", "intrinsic", HOT, "--shell", TRUE_SHELL, "--size", "8x80")
                .err()
                .contains("Cgd is negative"));
    }

    @Test
    void eachFileOfAnIndexGetsTheShellOfItsSize() throws IOException {
        Files.copy(HOT, folder.resolve("small.s2p"));
        Files.copy(WAFER.resolve("hot/8x200.s2p"), folder.resolve("large.s2p"));
        Path index = Files.write(folder.resolve("hot.csv"), List.of("file,size", "small.s2p,4x100", "large.s2p,8x200"));
        Call call = Call.ok("extract", "intrinsic", index, "--shell", TRUE_SHELL, "-o", folder.resolve("out.csv"));
        assertFalse(call.err().contains("warning"), call.err());
        RealColumn cds = read(folder.resolve("out.csv")).real("Cds");
        assertEquals(4, cds.get(cds.size() - 1) / cds.get(cds.size() / 2 - 1), 0.04);
        Call.of("extract", "intrinsic", index, "--shell", TRUE_SHELL, "--size", "4x100")
                .assertRefused(1, "8x200");
    }

    @Test
    void aBiasSweepKeepsItsColumnsAndDrawsNoFalseWarning() {
        Path sweep = TestFiles.root().resolveSibling("shared/data/wafer-a/pulsed/2x200_sparams.mdf");
        TestFiles.require(Files.exists(sweep), "The bias sweep " + sweep + " is absent.");
        Path out = folder.resolve("sweep.csv");
        assertEquals(
                "",
                Call.ok("extract", "intrinsic", sweep, "--shell", TRUE_SHELL, "--size", "2x200", "-o", out)
                        .err());
        assertArrayEquals(
                read(sweep).real("vds").toArray(), read(out).real("vds").toArray());
    }

    @Test
    void optimiseMendsOneSizeOnly() throws IOException {
        Path spoilt = Files.writeString(
                folder.resolve("spoilt.csv"), Files.readString(TRUE_SHELL).replace("1.02e-10,8.2e-11", "7e-11,1e-10"));
        Path tuned = folder.resolve("tuned.shell");
        Call call = Call.ok(
                "extract",
                "optimise",
                HOT,
                "--shell",
                spoilt,
                "--size",
                "4x100",
                "--unlock",
                "lg,Ld",
                "-o",
                tuned,
                "--json");
        assertTrue(call.figure("rms_error_before") > 0.003 && call.figure("rms_error") < 0.001, call.out());
        assertShellNearTruth(tuned, new Size(4, 100));
        assertEquals(1.045e-10, elements(tuned, new Size(4, 200)).real("Lg").get(0));
        Call.of("extract", "optimise", HOT, "--shell", spoilt, "--size", "4x100", "--lock", "Lx")
                .assertRefused(1, "no element Lx", "Lg");
    }
}
