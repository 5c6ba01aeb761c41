package org.pinchoff.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.formats.internal.FileConditions;

/** What could be misread is read rightly or named, and what breaks physics draws a warning. */
class DoubtsTest {
    private static final String WAVES = "freq_hz,v1_0,i1_0,v2_0,i2_0,v1_1,i1_1,v2_1,i2_1";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "freq\tS(1,1)\n1.000 GHz\t0.1 / 90.000\n2.000 GHz\t0.5 / -180.000\n",
                "Run of Monday\nfreq\tS(1,1)\n1.000 GHz\t0.1 / 90.000\n2.000 GHz\t0.5 / -180.000\n",
                "freq,S(1,1)\n1 GHz,0.1∠90°\n2 GHz,0.5<180\n",
                "freq;S11\n1,0 GHz;0,1 / 90,0\n2,000 GHz;0,5 / 180\n",
                "freq\tS(1,1)\n1 GHz\t0.000 + j0.100\n2 GHz\t-0.500 - j0.000\n",
                "freq\tS11 (dB)\n1 GHz\t-20 / 90\n2 GHz\t-6.020599913279624 / 180\n",
                "\"Freq\n(GHz)\",\"S11\nre\",\"S11\nim\"\n1,0,0.1\n2,-0.5,0\n",
                "4\" wafer, \"A\"\nfreq_hz,s11_re,s11_im,note\n1e9,0,0.1,\"two\n# or three\nlines\"\n2e9,-0.5,0,\n",
                "freq_hz s11_re s11_im\n1e9 0 0.1 # first\n2e9 -0.5 0 ! last\n"
            })
    void cellsAsSimulatorsAndSpreadsheetsWriteThem(String text) {
        Reading reading = read(text);
        assertArrayEquals(
                new double[] {1e9, 2e9}, reading.table().real("freq_hz").toArray());
        Reading.assertNear(0, 0.1, reading.table().complex("s11").get(0), 1e-12);
        Reading.assertNear(-0.5, 0, reading.table().complex("s11").get(1), 1e-12);
        assertEquals(List.of(), reading.warnings());
    }

    @Test
    void theUserSaysWhatMagnitudesAre() {
        String cells = "freq,s11\n1e9,-20 / 90\n";
        assertRefused(cells, 2, "--magnitude dB");
        Reading.assertNear(
                0, 0.1, read(cells, "magnitude", "dB").table().complex("s11").get(0), 1e-12);
        String columns = "freq,S11 Mag,S11 Phase\n1e9,-20,90\n";
        read(columns).assertWarned("--magnitude dB");
        Reading.assertNear(
                0, 0.1, read(columns, "magnitude", "dB").table().complex("s11").get(0), 1e-12);
        assertRefused("freq,s11\n1e9,0.5 / 90\n2e9,0.5 / x\n", 3, "is not a number");
    }

    @Test
    void theUserSaysWhatACommaBeforeAUnitIs() {
        String text = "n;vds\n1;1,234 mV\n";
        assertRefused(text, 2, "--decimal-mark");
        assertEquals(
                1.234, read(text, "decimal-mark", "point").table().real("vds").get(0));
        assertEquals(
                0.001234,
                read(text, "decimal-mark", "comma").table().real("vds").get(0));
    }

    @Test
    void aRowThatLooksLikeACommentIsNamed() {
        read("die,id\nA,1\n#7,2\n").assertWarned("line 3: This line starts as a comment");
        assertEquals(2, read("die,id\nA,1\n\"#7\",2\n").table().rows());
    }

    @Test
    void numbersInCommentsMayHaveDecimalCommas() {
        Path first = Reading.save(folder.resolve("a_Vds0,5.s1p"), "! Vgs = -2,5 V\n# GHz S RI\n1 0.1 0\n");
        Path second = Reading.save(folder.resolve("a_Vds1,5.s1p"), "! Vgs=-1,Temp=25\n# GHz S RI\n1 0.3 0\n");
        Table merged = new Merger(Map.of(), Monitor.SILENT)
                .of(List.of(first, second), "")
                .table();
        assertArrayEquals(new double[] {0.5, 1.5}, merged.real("vds").toArray());
        assertEquals(Map.of("Vgs [V]", -2.5), FileConditions.ofComments(List.of("Vgs = -2,5 V")));
        String focus = Samples.TEXTS.get("a.lpcwave").replace("50 +j 0", "12,5 +j 0,0");
        Reading.assertNear(-0.6, 0, read(focus).table().complex("gamma1_1").get(0), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "temp_c,id|-999,1|below absolute zero",
                "vds,id|28,250|id[mA]",
                "pout_dbm,Eff_%|30,104|over 100 %",
                "noise_freq_hz,nfmin_db|1e9,-0.3|below 0 dB",
                "freq,id|2400,1|below 1 MHz",
                "temp,id|25 °C,1\\n300,1|--temp-unit"
            })
    void impossibleValuesAreNamed(String header, String rows, String words) {
        read(header + "\n" + rows.replace("\\n", "\n") + "\n").assertWarned(words);
    }

    @Test
    void anEfficiencyOver100IsNamedUnlessThePowerOnlyLeaksThrough() {
        // 1.05 W out of 1 W of supply, with 0.1 W in: the PAE is below 100 %.
        read(WAVES + "\n1e9,-2,0,10,0.1,2+0j,0.1+0j,-10.5+0j,0.2+0j\n").assertWarned("105 %");
        assertEquals(
                List.of(),
                read(WAVES + "\n1e9,-8,0,10,1e-6,2+0j,0.1+0j,-1+0j,0.02+0j\n").warnings());
    }

    @Test
    void aStatedPowerTellsRmsPhasorsFromPeakOnes() {
        String text = WAVES + ",pout_dbm\n1e9,-2,0,28,0.1,1+0j,0.01+0j,-10+0j,0.1+0j,30\n";
        read(text).assertWarned("Add --amplitude rms");
        assertEquals(List.of(), read(text, "amplitude", "rms").warnings());
    }

    @Test
    void warningsAboutOneFileComeToAnEnd() {
        String notes =
                IntStream.range(0, 200).mapToObj(k -> "1,2,3\nnote" + k + "\n").collect(Collectors.joining());
        Reading reading = read("a,b,c\n" + "1,2,3\n".repeat(60) + notes);
        assertEquals(Limits.WARNINGS, reading.warnings().size());
        reading.assertWarned("Further warnings");
    }

    private void assertRefused(String text, int line, String words) {
        InputException refusal = assertThrows(InputException.class, () -> read(text));
        assertTrue(refusal.line() == line && refusal.problem().contains(words), refusal.getMessage());
    }

    private Reading read(String text, String... options) {
        return Reading.of(Reading.save(folder.resolve("data"), text), options);
    }
}
