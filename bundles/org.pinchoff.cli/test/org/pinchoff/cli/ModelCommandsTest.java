package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.data.Waves;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.DataFiles;

class ModelCommandsTest {
    private static final Path DATA = TestFiles.example("gan-wafer/loadpull/2x80_check.mdf");
    private static final Path SHELL = TestFiles.example("gan-wafer/shell.csv");

    @TempDir
    static Path shared;

    private static Path model;

    @TempDir
    Path folder;

    @BeforeAll
    static void fit() {
        model = shared.resolve("a model.rfmodel");
        assertTrue(Call.ok("fit", "cardiff", DATA, "--shell", SHELL, "--size", "2x80", "--json", "-o", model)
                        .figure("pout_mae_db")
                > 0);
    }

    private void assertFitRefuses(String content, String... parts) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.mdf"), content);
        Path out = folder.resolve("out.rfmodel");
        Call call = Call.of("fit", "cardiff", file, "-o", out);
        call.assertRefused(1, parts);
        assertTrue(call.err().contains("error: " + file), call.err());
        assertFalse(Files.exists(out));
    }

    @Test
    void simulatesAtADriveOrACompression() throws IOException {
        Path conditions = Files.writeString(folder.resolve("c.csv"), """
                note,freq_hz,v1_0,v2_0,pavs_dbm,compression_db,gamma2_1_re,gamma2_1_im
                low,5e9,-2.85,28,-20,,0.1,0.3
                hard,5e9,-2.85,28,,2,0.1,0.3
                never,5e9,-2.85,28,,40,0.1,0.3
                """);
        Call call = Call.ok("simulate", model, conditions, "--size", "4x200", "-o", folder.resolve("r.csv"));
        assertTrue(call.err().contains("c.csv, line 4: The compression is not reached"), call.err());
        assertEquals("", call.out());
        Table results = DataFiles.read(folder.resolve("r.csv"), Monitor.SILENT);
        assertEquals(List.of("low", "hard", "never"), ((TextColumn) results.column("note")).values());
        assertEquals(2, results.real("gain_db").get(0) - results.real("gain_db").get(1), 0.1);
        assertEquals(
                Waves.of(results).point(1).outputDbm(), results.real("pout_dbm").get(1), 1e-9);
        assertTrue(Double.isNaN(results.real("pout_dbm").get(2)));
    }

    @Test
    void wavesFromAMismatchedSourceAreDrivenWithTheirOwnA11() {
        Table data = DataFiles.read(DATA, Monitor.SILENT);
        Path file = folder.resolve("mismatched.csv");
        DataFiles.write(
                data.with(RealColumn.of(
                        "pavs_dbm", data.rows(), row -> data.real("pavs_dbm").get(row) - 2)),
                file,
                List.of(),
                Monitor.SILENT);
        assertTrue(Call.ok("simulate", model, file, "-o", folder.resolve("r.csv"))
                .err()
                .contains("source that was not 50"));
        Table results = DataFiles.read(folder.resolve("r.csv"), Monitor.SILENT);
        assertEquals(
                Waves.of(data).point(40).outputDbm(), results.real("pout_dbm").get(40), 0.1);
    }

    @Test
    void aBadReadingIsNamed() throws IOException {
        Table data = DataFiles.read(DATA, Monitor.SILENT);
        Path file = folder.resolve("glitch.csv");
        Function<String, Column> spoilt = name -> ComplexColumn.of(
                name, data.rows(), row -> data.complex(name).get(row).multiply(row == 100 ? 1.5 : 1));
        DataFiles.write(data.with(spoilt.apply("v2_1"), spoilt.apply("i2_1")), file, List.of(), Monitor.SILENT);
        assertTrue(Call.ok("fit", "cardiff", file, "-o", folder.resolve("g.rfmodel"))
                .err()
                .contains("line 102: The model misses this row"));
    }

    @Test
    void theAwrFileGoesThroughFitCompareAndExport() {
        Path data = TestFiles.publicData("awr-loadpull/LP_3053_4x100_DS3.mdf");
        Path fitted = folder.resolve("awr.rfmodel");
        Call.ok("fit", "cardiff", data, "-o", fitted);
        Call.ok("export", fitted, "-o", folder.resolve("awr.va"));
        Call.ok("export", fitted, "--format", "mdif", "-o", folder.resolve("awr.mdf"));
        Call direct = Call.ok("compare", fitted, data, "--json");
        assertEquals(126, direct.figure("rows"));
        assertEquals(
                direct.figure("de_mae_points"),
                Call.ok("compare", folder.resolve("awr.mdf"), data, "--json").figure("de_mae_points"),
                1e-7);
    }

    @Test
    void badDataIsNamedAndNothingIsWritten() throws IOException {
        String text = Files.readString(DATA);
        String cut = text.substring(0, text.indexOf("\n20 ") + 40);
        assertFitRefuses(cut, "line " + cut.lines().count());
        assertFitRefuses(text.replace("i2_1(", "x("), "i2_1 is missing");
        assertFitRefuses(text.replaceAll("(?m)^([3-9]|\\d\\d) .*\\R", ""), "too few loads");
    }

    @Test
    void aWrongCallEndsWithTwo() {
        Path out = folder.resolve("out");
        Call.of("fit").assertRefused(2, "cardiff");
        Call.of("fit", "cardiff", DATA).assertRefused(2, "--output");
        Call.of("fit", "cardiff", DATA, "--terms", "7", "-o", out).assertRefused(2, "auto, 3, 6, 9");
        Call.of("compare", model, DATA, "--size", "big").assertRefused(2, "4x100");
        Call.of("export", model, "--format", "pdf", "-o", out).assertRefused(2, "verilog-a");

        Call.of("simulat").assertRefused(2, "simulate");
    }

    @Test
    void aWrongFileEndsWithOne() {
        Call.of("compare", DATA, DATA).assertRefused(1, "holds data, not a model");
        Call.of("compare", model, folder.resolve("lost.mdf")).assertRefused(1, "lost.mdf", "no such file");
        Call.of("export", model, "--format", "mdif", "-o", model).assertRefused(1, "also an input");
        Call.of("export", model, "--vds", "20", "-o", folder.resolve("a.va")).assertRefused(1, "drain bias is outside");
        Call.of("fit", "cardiff", DATA, "--shell", SHELL, "-o", folder.resolve("a.rfmodel"))
                .assertRefused(1, "shell.csv", "2x80");
        Call.of("build", model).assertRefused(1, "not a device");
    }

    @Test
    void everyCommandHasHelpWithAnExample() {
        List<String> commands = new ArrayList<>(List.of("", "fit cardiff", "extract shell", "extract intrinsic"));
        Pattern.compile("(?m)^  ([a-z]+)  ")
                .matcher(Call.ok("--help").out())
                .results()
                .forEach(match -> commands.add(match.group(1)));
        assertTrue(commands.size() >= 14, commands::toString);
        for (String command : commands) {
            String help =
                    Call.ok((Object[]) (command + " --help").strip().split(" ")).out();
            assertTrue(help.matches("(?s).*Examples?:.*pinchoff " + command + ".*"), help);
        }
    }
}
