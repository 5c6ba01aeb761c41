package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.testing.TestFiles;

class InfoAndConvertTest {
    private static final Path WAVES = TestFiles.example("gan-wafer/loadpull/2x80_check.mdf");

    @TempDir
    Path folder;

    @Test
    void infoShowsTheConventionAndTheFirstRow() {
        Path file = TestFiles.publicData("awr-loadpull/LP_3053_4x100_DS3.mdf");
        String text = Call.ok("info", file).out();
        assertTrue(text.contains("peak power waves") && text.contains("32.08 dBm, 42.8 %"), text);
        assertEquals(
                35.09, Call.ok("info", file, "--json", "--amplitude", "rms").figure("pout_dbm"), 0.005);
    }

    @Test
    void wavesGoThroughCsvAndBack() throws IOException {
        Call.ok("convert", WAVES, folder.resolve("a.csv"));
        Call.ok("convert", folder.resolve("a.csv"), folder.resolve("b.mdf"));
        Call.ok("convert", folder.resolve("b.mdf"), folder.resolve("c.csv"));
        assertEquals(Files.readString(folder.resolve("a.csv")), Files.readString(folder.resolve("c.csv")));
        assertTrue(Files.readString(folder.resolve("a.csv")).startsWith("freq_hz,temp_c,v1_0,v2_0,pavs_dbm,"));
    }

    @Test
    void aShellGoesToAndFromItsTable() {
        Call.ok("convert", TestFiles.example("gan-wafer/shell.csv"), folder.resolve("a.shell"));
        Call.ok("convert", folder.resolve("a.shell"), folder.resolve("a.csv"));
        assertTrue(Call.ok("info", folder.resolve("a.csv")).out().contains("8x200"));
    }

    @Test
    void filesMergeAndOneSweepIsPicked() throws IOException {
        Path first = Files.writeString(folder.resolve("vgs-1.s1p"), "# GHz S RI\n1 0.1 0\n2 0.2 0\n");
        Path second = Files.writeString(folder.resolve("vgs-2.s1p"), "# GHz S RI\n1 0.3 0\n2 0.4 0\n");
        Call.of("convert", first, second, second).assertRefused(2, "-o");
        Call.ok("convert", first, second, folder.resolve("all.mdf"));
        Path one = folder.resolve("one.s1p");
        Call.of("convert", folder.resolve("all.mdf"), one).assertRefused(1, "--where");
        Call.ok("convert", folder.resolve("all.mdf"), one, "--where", "vgs=-2");
        assertTrue(Files.readString(one).endsWith("1e9 0.3 0\n2e9 0.4 0\n"));
    }

    @Test
    void aCutFileIsRefusedAndNothingIsWritten() throws IOException {
        Path cut =
                Files.write(folder.resolve("cut.mdf"), Files.readAllLines(WAVES).subList(0, 14));
        Call.of("convert", cut, folder.resolve("out.csv")).assertRefused(1, "cut.mdf, line 14", "cut short");
        assertFalse(Files.exists(folder.resolve("out.csv")));
    }

    @Test
    void aSizeTableMayHavePrefixesInItsCells() throws IOException {
        Path typed = Files.writeString(
                folder.resolve("typed.csv"),
                "size,Cgsp,Cgdp,Cdsp_fF,Lg,Ld,Ls,Rg,Rd,Rs\n2x80,33f,6 fF,21,0.1nH,91.5p,0,1.35 ohm,7,350m\n");
        Call.ok("convert", typed, folder.resolve("si.csv"));
        assertEquals(
                "2,80,3.3e-14,6e-15,2.1e-14,1e-10,9.15e-11,0,1.35,7,0.35",
                Files.readAllLines(folder.resolve("si.csv")).get(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"})
    void aNetlistIsReadInAnyEncoding(String charset) throws IOException {
        String netlist = ".subckt p g d gi di\r\nLg g gi 0.001µ\r\nLd d di 1n\r\n.ends\r\n";
        Path file = Files.writeString(folder.resolve("p.cir"), netlist, Charset.forName(charset));
        Path plain = Files.writeString(folder.resolve("q.cir"), netlist.replace('µ', 'u'));
        Call.ok("convert", file, folder.resolve("p.s4p"));
        Call.ok("convert", plain, folder.resolve("q.s4p"));
        assertEquals(Files.readString(folder.resolve("q.s4p")), Files.readString(folder.resolve("p.s4p")));
    }

    @Test
    void malformedOptionsAreWrongCallsAndNoneIsIgnored() {
        Path out = folder.resolve("out.csv");
        Call.of("convert", WAVES, out, "--where", "vgs").assertRefused(2, "column=value");
        Call.of("info", WAVES, "--columns", "vgs").assertRefused(2, "name=value");
        Call.of("convert", TestFiles.example("gan-wafer/shell.csv"), out, "--where", "fingers=2")
                .assertRefused(1, "--size");
    }
}
