package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.testing.Programs;
import org.pinchoff.testing.TestFiles;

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
}
