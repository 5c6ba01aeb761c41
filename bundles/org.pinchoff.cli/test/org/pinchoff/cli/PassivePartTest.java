package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.testing.Programs;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.DataFiles;

/** The example's waveguide filter, which mode matching computed, through every command. */
class PassivePartTest {
    @TempDir
    static Path built;

    @TempDir
    Path folder;

    private static Path model;

    @BeforeAll
    static void buildTheExample() {
        Call.ok("build", TestFiles.example("filter/filter.device"), "-o", built);
        model = built.resolve("filter.rfmodel");
    }

    @Test
    void itHoldsAtGeometriesThatItNeverSaw() {
        Call compared = Call.ok("compare", model, TestFiles.example("filter/check.mdf"), "--json");
        assertEquals(0, compared.figure("s11_range_error_pct"), 0.01);
        assertEquals(0, compared.figure("s_max_abs"), 1e-3);
    }

    @Test
    void theRecipeWritesItsExportsAndItsReport() throws Exception {
        assertEquals(201, Call.ok("info", built.resolve("filter.s2p"), "--json").figure("rows"));
        String printed = Programs.run(built, "ngspice", "-b", "filter.cir.bench.cir");
        assertEquals(10, printed.lines().filter("PASS"::equals).count(), printed);
        assertTrue(Files.readString(built.resolve("report.html")).contains("The mask is met"));
    }

    @Test
    void theMaskIsMetFromTheCentre() {
        Call found = Call.ok(
                "optimise",
                model,
                TestFiles.example("filter/mask.csv"),
                "--geometry",
                "L1=13.98,L2=15.2,W1=9,W2=6",
                "--json");
        assertTrue(found.figure("margin_db") > 1.5, found.out());
    }

    @Test
    void aMaskThatCannotBeMetWritesNothing() throws IOException {
        Path mask = Files.writeString(
                folder.resolve("mask.csv"), "Parameter,From_Hz,To_Hz,Min_dB\nS21,11.6GHz,12.4GHz,-1\n");
        Path out = folder.resolve("tuned.rfmodel");
        Call.of("optimise", model, mask, "--hold", "L1,L2,W1", "-o", out).assertRefused(1, "mask.csv", "missed by");
        assertFalse(Files.exists(out));
        Files.writeString(mask, "parameter,from_hz,to_hz,min_db\ns21,11.6,12.4,-1\n");
        Call.of("optimise", model, mask).assertRefused(1, "mask.csv", "outside the part's band");
    }

    @Test
    void simulateFlagsWhatLiesOutsideTheRange() throws IOException {
        Path rows = Files.writeString(
                folder.resolve("rows.csv"), "L1,L2,W1,W2,freq_hz\n14,15,9,6,12e9\n14,15,9.5,6,12e9\n14,15,9,6,13e9\n");
        Path out = folder.resolve("out.csv");
        assertTrue(Call.ok("simulate", model, rows, "-o", out).err().contains("extrapolated"));
        Table found = DataFiles.read(out, Monitor.SILENT);
        assertEquals(
                List.of("", "W1 is outside 8.82 to 9.18", "the frequency is outside 11.6 GHz to 12.4 GHz"),
                ((TextColumn) found.column("flags")).values());
        // The waveguide is lossless.
        assertEquals(
                1,
                Math.hypot(
                        found.complex("s11").get(0).abs(),
                        found.complex("s21").get(0).abs()),
                1e-4);
    }

    @Test
    void anMdifSweepReadsBackAsTheModel() {
        Path out = folder.resolve("sweep.mdf");
        Call.ok("export", model, "--geometry", "L1=13.8:14.2:0.2,W1=8.9,9.1", "-o", out);
        Call compared = Call.ok("compare", model, out, "--json");
        assertEquals(3 * 2 * 201, compared.figure("rows"));
        assertEquals(0, compared.figure("s_max_abs"), 1e-7);
    }

    @Test
    void theSubcircuitIsAsFarFromSimulateAsItsHeaderSaysAndItsRingingDiesAway() throws Exception {
        String header = Files.readString(built.resolve("filter.cir"));
        double stated = Double.parseDouble(header.replaceFirst("(?s).*from simulate: (\\S+)\\.\n.*", "$1"));
        assertEquals(0, stated, 0.01);
        Files.writeString(built.resolve("deck.cir"), """
                test
                .include filter.cir
                V1 s 0 dc 0 ac 2 pulse(0 2 0 5p 5p 35p 1)
                R1 s p1 50
                X1 p1 p2 0 filter
                R2 p2 0 50
                .control
                set numdgt=12
                ac lin 201 11.6g 12.4g
                wrdata ac.txt v(p2)
                tran 2p 60n
                let late = vecmax(abs(v(p2)) * (time gt 55n))
                if vecmax(abs(v(p2))) > 0.01 & vecmax(abs(v(p2))) < 1 & late < 1e-4
                echo SETTLED
                end
                quit
                .endc
                .end
                """);
        String printed = Programs.run(built, "ngspice", "-b", "deck.cir");
        assertTrue(printed.lines().anyMatch("SETTLED"::equals), printed);
        Table simulated = DataFiles.read(built.resolve("filter.s2p"), Monitor.SILENT);
        List<String> lines = Files.readAllLines(built.resolve("ac.txt"));
        assertEquals(simulated.rows(), lines.size());
        for (int row = 0; row < lines.size(); row++) {
            String[] cells = lines.get(row).strip().split("\\s+");
            Complex found = new Complex(Double.parseDouble(cells[1]), Double.parseDouble(cells[2]));
            assertEquals(0, found.subtract(simulated.complex("s21").get(row)).abs(), 1.01 * stated + 1e-6);
        }
    }
}
