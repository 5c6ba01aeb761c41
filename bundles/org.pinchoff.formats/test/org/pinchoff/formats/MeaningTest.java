package org.pinchoff.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;

/** Files are understood as their authors meant them, and doubts are named. */
class MeaningTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Vgs (V),Id [mA],Freq/GHz\n-2.5,12.5,1.1\n-1,30,2\n",
                "Wafer 7, die 3\nOperator,12\n\nVGS,IDS,Frequency\nV,mA,GHz\n-2.5,12.5,1.1\n-1,30,2\n",
                "sep=;\nMessung;;\nvgs;id_uA;f [MHz];\n-2,5;12500;1100;\n;;;\n-1;30000;2000;\n",
                "\"vgs\",\"id\",\"freq_hz\"\n\"-2,5\",\"0,0125\",\"1,1E9\"\n\"-1\",\"0,03\",\"2E9\"\n",
                "# vgs id freq_hz\n  -2.5  1.25D-2  1.1+009\n  -1  .03  2e9",
                "Vgs (V)\tId (mA)\tFreq (Hz)\n−2.5\t12.5\t1,100,000,000\nVgs (V)\tId (mA)\tFreq (Hz)\n-1\t30\t2,000,000,000\n"
            })
    void csvAsPeopleSaveIt(String text) {
        Table expected = Table.of(
                new RealColumn("vgs", -2.5, -1),
                new RealColumn("id", 0.0125, 0.03),
                new RealColumn("freq_hz", 1.1e9, 2e9));
        Reading.assertSameTable(expected, read(text).table(), 0, text);
    }

    @Test
    void numbersAreRoundedAsJavaRoundsThem() {
        Random random = new Random(3);
        for (int trial = 0; trial < 20_000; trial++) {
            String digits = Long.toString(random.nextLong() >>> 1 + random.nextInt(62));
            int point = random.nextInt(digits.length() + 1);
            String text = digits.substring(0, point) + "." + digits.substring(point) + "e" + (random.nextInt(80) - 40);
            assertEquals(Double.parseDouble(text), Decimals.parse(text), text);
        }
        for (String text : List.of("", "-", ".", "1e", "1f", "0x10", "1.2.3", "1-2", "1e999", "2024-001")) {
            assertTrue(Double.isNaN(Decimals.parse(text)), text);
        }
    }

    @Test
    void doubtsAreNamedAndOptionsSettleThem() {
        read("temp,id\n300,1\n").assertWarned("--temp-unit");
        assertEquals(
                26.85,
                read("temp,id\n300,1\n", "temp-unit", "K")
                        .table()
                        .real("temp_c")
                        .get(0));
        read("a;b\n1,234;2\n").assertWarned("--decimal-mark");
        assertEquals(
                1234,
                read("a;b\n1,234;2\n", "decimal-mark", "point")
                        .table()
                        .real("a")
                        .get(0));
        read("1,2\n3,4\n").assertWarned("--columns");
        assertEquals(
                -0.004,
                read("1,2\n3,4\n", "columns", "column2=-id[mA]")
                        .table()
                        .real("id")
                        .get(1));
        String backwards = "# GHz S RI\n1 0.1 0 0.01 0 5 0 0.2 0\n";
        read(backwards).assertWarned("--port-order");
        Networks turned = Networks.of(read(backwards, "port-order", "2,1").table());
        assertEquals(List.of(new Complex(5), new Complex(0.2)), List.of(turned.s(0, 2, 1), turned.s(0, 1, 1)));
    }

    @Test
    void noRowOrColumnIsLostInSilence() {
        assertEquals(
                List.of("time", "v1", "i1"),
                read("time v1 time i1\n1 2 1 3\n2 3 2 4\n").table().names());
        assertThrows(InputException.class, () -> read("id,id\n1,2\n"));
        assertEquals(
                2,
                assertThrows(InputException.class, () -> read("vgs,id\n#DIV/0!,2\n1,2\n"))
                        .line());
        assertEquals(
                2,
                assertThrows(InputException.class, () -> read("vgs,id\n(4),2\n"))
                        .line());
        assertEquals(
                2e9,
                read("freq_hz,x\nHz,V\n2.000.000.000,0.5\n")
                        .table()
                        .real("freq_hz")
                        .get(0));
        read("VAR a = 1\nBEGIN x\n% b\n1\nEND\nBEGIN x\n% b\n2\nEND\n").assertWarned("left empty");
    }

    @Test
    void wavesBecomePhasors() {
        String text = "vgs,vds,id,a1_re,a1_im,b1_re,b1_im,a2_re,a2_im,b2_re,b2_im\n-2,20,0.25,0.1,0,0,0,1,0,3,0\n";
        Reading unsaid = read(text, "add-columns", "freq_hz=2GHz");
        List.of("--amplitude", "i1_0", "160 %").forEach(unsaid::assertWarned);
        assertEquals(
                80,
                Waves.of(read(text, "add-columns", "freq_hz=2GHz", "amplitude", "peak")
                                .table())
                        .point(0)
                        .drainEfficiencyPct(),
                1e-12);
    }

    @Test
    void eachLoadPullFormatHasItsConvention() {
        Table awr = sample("a.awr");
        assertEquals(4, Waves.of(awr).point(0).outputWatts(), 1e-12);
        assertEquals(0.125, PowerWaves.watts(awr.real("pavs_dbm").get(0)), 1e-12);
        WavePoint focus = Waves.of(sample("a.lpcwave")).point(0);
        assertEquals(100 * 3 / (20 * 0.3005), focus.drainEfficiencyPct(), 1e-10);
        read(Samples.TEXTS.get("a.lpcwave"), "amplitude", "peak").assertWarned("-3.01 dB");
        Table maury = sample("a.cst");
        assertEquals(30, Waves.of(maury).point(0).drainEfficiencyPct(), 1e-10);
        assertEquals(2, Waves.of(maury).harmonics());
        // |a1 - Γs·b1|²/(1 - |Γs|²), halved for peak waves.
        assertEquals(0.25 / 0.75 / 2, PowerWaves.watts(maury.real("pavs_dbm").get(0)), 1e-12);
        assertArrayEquals(
                new double[] {25.5, 26.5}, sample("a.spl").real("pout_dbm").toArray());
    }

    @Test
    void touchstoneRowsMayWrapRunBackwardsAndRepeat() {
        String rows =
                "# Hz S RI\n3e9 0.1 0 0.2 0\n0.3 0 0.4 0\n2e9 0.1 0 0.2 0\n0.3 0 0.4 0\n2e9 0.1 0 0.2 0\n0.3 0 0.5 0\n";
        Networks networks = Networks.of(read(rows).table());
        assertEquals(
                List.of(2, 3, 1),
                List.of(networks.ports(), networks.rows(), networks.sweeps().size()));
        assertEquals(new Complex(0.5), networks.s(2, 2, 2));
        Table written = Reading.of(Reading.write(networks.table(), folder.resolve("x.s2p"), Monitor.SILENT))
                .table();
        assertArrayEquals(new double[] {2e9, 2e9, 3e9}, written.real("freq_hz").toArray());
    }

    @Test
    void noiseMayHaveMorePointsThanTheNetwork() {
        Table table = read("# GHz S RI R 25\n2 0 0 2 0 0 0 0 0\n1 0.5 0 0 0.4\n2 0.6 0 0 0.4\n")
                .table();
        assertEquals(
                new NoiseData.Point(2e9, 0.6, new Complex(-1 / 3.0), 10),
                NoiseData.of(table, Networks.of(table).sweeps().get(0)).get(1));
        for (String name : List.of("x.s2p", "x.s2pmdif", "x.csv", "x.mdf")) {
            Reading.assertSameTable(
                    table,
                    Reading.of(Reading.write(table, folder.resolve(name), Monitor.SILENT))
                            .table(),
                    1e-12,
                    name);
        }
    }

    @Test
    void idealNetworksHaveOnlyTheMatricesThatExist() {
        Networks networks =
                Networks.of(read("# Hz S MA\n0 0 0 1 0 1 0 0 0\n1 1 0 0 0 0 0 1 0\n2 1 180 0 0 0 0 1 -180\n")
                        .table());
        assertTrue(networks.y(0).isEmpty()
                && networks.z(0).isEmpty()
                && networks.z(1).isEmpty()
                && networks.y(2).isEmpty());
        Reading.assertNear(-1, 0, networks.states(0).matrix('H').orElseThrow().get(1, 0), 1e-15);
        assertEquals(
                0,
                networks.y(1).orElseThrow().get(0, 0).abs()
                        + networks.z(2).orElseThrow().get(1, 1).abs());
    }

    @Test
    void aMixedModeResistorBridgesItsPair() {
        // 100 ohm between two ports matches the differential mode and leaves the common mode open.
        Networks networks = Networks.of(
                read("[Version] 2.0\n# Hz S RI\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Mixed-Mode Order] D1,2 C1,2\n[Network Data]\n1 0 0 0 0 0 0 1 0\n[End]\n")
                        .table());
        Reading.assertNear(-0.01, 0, networks.y(0).orElseThrow().get(0, 1), 1e-15);
        Reading.assertNear(0.01, 0, networks.y(0).orElseThrow().get(1, 1), 1e-15);
    }

    @Test
    void filesMergeByIndexCommentsOrNames() {
        Path first = Reading.save(
                folder.resolve("dut_2x80_Vgs-2p5_25C.s1p"),
                "! Vds=900 mV, Id=50 mA/mm\n# GHz S RI R 75\n1 0.1 0\n2 0.2 0\n");
        Path second = Reading.save(
                folder.resolve("dut_2x80_Vgs-1_70C.s1p"), "! Vds = 28 V, Id=50 mA/mm\n# GHz S RI\n1 0.3 0\n");
        Merger merger = new Merger(Map.of(), Monitor.SILENT);
        Table merged = merger.of(List.of(first, second), "").table();
        assertEquals(List.of("fingers", "unit_width_um", "temp_c", "vgs", "vds"), merged.sweeps());
        assertArrayEquals(new double[] {-2.5, -2.5, -1}, merged.real("vgs").toArray());
        assertArrayEquals(new double[] {0.9, 0.9, 28}, merged.real("vds").toArray());
        assertEquals(new Complex(50), Networks.of(merged).reference(2, 1));
        assertEquals(
                0.07,
                merger.of(List.of(first, second), "*_{id[mA]}C")
                        .table()
                        .real("id")
                        .get(2));
        Path index = Reading.save(
                folder.resolve("index.csv"),
                "File,Ig (mA)\n" + second.getFileName() + ",1\n" + first.getFileName() + ",2\n");
        assertArrayEquals(
                new double[] {0.001, 0.002, 0.002},
                merger.byIndex(index).table().real("ig").toArray());
    }

    private Table sample(String name) {
        return read(Samples.TEXTS.get(name)).table();
    }

    private Reading read(String text, String... options) {
        return Reading.of(Reading.save(folder.resolve("data"), text), options);
    }
}
