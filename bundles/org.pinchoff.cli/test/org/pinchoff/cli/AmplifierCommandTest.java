package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.DataFiles;

class AmplifierCommandTest {
    private static final String HEADER = "freq_hz,v1_0,v2_0,pavs_dbm,compression_db,gamma2_1_re,gamma2_1_im\n";

    @TempDir
    static Path folder;

    private static Path model;
    private static Path rows;

    @BeforeAll
    static void fit() throws IOException {
        model = folder.resolve("a.rfmodel");
        Call.ok(
                "fit",
                "cardiff",
                TestFiles.example("gan-wafer/loadpull/2x80_check.mdf"),
                "--terms",
                "6",
                "--shell",
                TestFiles.example("gan-wafer/shell.csv"),
                "--size",
                "2x80",
                "-o",
                model);
        rows = Files.writeString(folder.resolve("rows.csv"), HEADER + "5e9,-2.85,28,21,,0,0\n5e9,-2.85,28,,2,0,0\n");
    }

    private static Table simulate(Path conditions, Object... options) {
        Path out = folder.resolve("out.csv");
        Call.ok(Stream.concat(
                        Stream.of("simulate", model, conditions, "--size", "4x200", "-o", out), Stream.of(options))
                .toArray());
        return DataFiles.read(out, Monitor.SILENT);
    }

    @Test
    void theAmplifierIsTheDeviceAtTheNetworksLoadLessTheirLosses() throws IOException {
        // A series 50 Ω resistor at a reference of 25 Ω: at 50 Ω it has S22 = 1/3 and passes half the available power.
        Path input = Files.writeString(
                folder.resolve("in.s2p"), "# GHz S RI R 25\n4 .5 0 .5 0 .5 0 .5 0\n6 .5 0 .5 0 .5 0 .5 0\n");
        Path output = Files.writeString(folder.resolve("out.s2p"), "# GHz S RI R 50\n5 0.2 0.4 0 0.8 0 0.8 0 0\n");
        double inputLossDb = 10 * Math.log10(2);
        double outputShare = 0.64 / (1 - 0.2);
        String source = "," + 1.0 / 3 + ",0\n";
        Table bare = simulate(Files.writeString(
                folder.resolve("bare.csv"),
                HEADER.strip() + ",gamma1_1_re,gamma1_1_im\n5e9,-2.85,28," + (21 - inputLossDb) + ",,0.2,0.4" + source
                        + "5e9,-2.85,28,,2,0.2,0.4" + source));
        Table matched = simulate(rows, "--input-match", input, "--output-match", output);
        for (int row = 0; row < 2; row++) {
            Map<String, Double> offsets = Map.of(
                    "pavs_dbm", inputLossDb, "pout_dbm", 10 * Math.log10(outputShare), "am_pm_deg", 0.0, "i2_0", 0.0);
            for (Map.Entry<String, Double> offset : offsets.entrySet()) {
                double expected = bare.real(offset.getKey()).get(row) + offset.getValue();
                assertTrue(Double.isFinite(expected));
                assertEquals(expected, matched.real(offset.getKey()).get(row), 1e-5, offset.getKey());
            }
            assertEquals(
                    outputShare * bare.real("de_pct").get(row),
                    matched.real("de_pct").get(row),
                    1e-4);
            assertEquals(
                    0,
                    matched.complex("zin")
                            .get(row)
                            .subtract(bare.complex("zin").get(row).add(50))
                            .abs(),
                    1e-4);
        }
        assertFalse(matched.mentions("v2_2"));
    }

    @Test
    void refusesANetworkThatIsTooNarrowOrNoTwoPortOrWouldBeReplaced() throws IOException {
        Path out = folder.resolve("none.csv");
        Path narrow =
                Files.writeString(folder.resolve("low.s2p"), "# GHz S RI R 50\n1 0 0 1 0 1 0 0 0\n4 0 0 1 0 1 0 0 0\n");
        Call.of("simulate", model, rows, "--output-match", narrow, "-o", out)
                .assertRefused(1, "low.s2p", "The output network covers", "5 GHz is needed");
        Path onePort = Files.writeString(folder.resolve("one.s1p"), "# GHz S RI R 50\n5 0 0\n");
        Call.of("simulate", model, rows, "--input-match", onePort, "-o", out)
                .assertRefused(1, "one.s1p", "The input network has 1 port");
        Call.of("simulate", model, rows, "--input-match", rows, "-o", out).assertRefused(1, "holds no S-parameters");
        assertFalse(Files.exists(out));
        Path thru = Files.writeString(folder.resolve("thru.s2p"), "# GHz S RI R 50\n5 0 0 1 0 1 0 0 0\n");
        Call.of("simulate", model, rows, "--input-match", thru, "-o", thru).assertRefused(1, "thru.s2p", "input");
    }
}
