package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.testing.Programs;
import org.pinchoff.testing.TestFiles;

/** A curve through every command that takes a model. */
class CurveCommandsTest {
    @TempDir
    Path folder;

    private Path curves(String name, double shift) throws IOException {
        StringBuilder text = new StringBuilder("vgs,vds,id\n");
        for (int row = 0; row < 120; row++) {
            double vgs = -3 + row / 12 * (0.3 - shift / 10) + shift / 2;
            double vds = (Math.pow(1.35, row % 12) - 1) * (1 - shift / 5);
            text.append(vgs + "," + vds + "," + 0.1 * (1 + Math.tanh(vgs + 1.5)) * Math.tanh(vds / 2) + "\n");
        }
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann", "svr", "gpr"})
    void eachLearnerFitsComparesAndRunsInNgspice(String learner) throws Exception {
        Path model = folder.resolve("id.rfmodel");
        Call fit = Call.ok(
                "fit", "curve", curves("dc.csv", 0), "--learner", learner, "--search", "3x2", "-o", model, "--json");
        assertEquals(0, fit.figure("id_range_error_pct"), 1);
        Call compared = Call.ok("compare", model, curves("check.csv", 0.3), "--json");
        assertEquals(0, compared.figure("id_range_error_pct"), 0.1);
        assertEquals(0, compared.figure("rows_outside_range"));
        Call.ok("export", model, "-o", folder.resolve("id.va"));
        Programs.run(
                folder,
                "admsXml",
                "-I",
                "/usr/include/adms",
                "id.va",
                "-e",
                TestFiles.root().resolve("releng/verilog-a/to-ngspice.xml").toString());
        String printed = Programs.run(folder, "ngspice", "-b", "id.va.bench.cir");
        assertEquals(5, printed.lines().filter("PASS"::equals).count(), printed);
    }

    @Test
    void aFitIsRepeatableAndSimulates() throws IOException {
        Path data = curves("dc.csv", 0);
        Path model = folder.resolve("a.rfmodel");
        Call.ok("fit", "curve", data, "--learner", "gpr", "-o", model);
        Call.ok("fit", "curve", data, "--learner", "gpr", "-o", folder.resolve("b.rfmodel"));
        assertEquals(-1, Files.mismatch(model, folder.resolve("b.rfmodel")));
        Path conditions = Files.writeString(folder.resolve("at.csv"), "vgs,vds\n-1.5,2\n");
        Path out = folder.resolve("out.csv");
        Call.ok("simulate", model, conditions, "-o", out);
        assertEquals("vgs,vds,id,id_sd,flags", Files.readAllLines(out).get(0));
        assertEquals(
                0.1 * Math.tanh(1),
                Double.parseDouble(Files.readAllLines(out).get(1).split(",", -1)[2]),
                1e-4);
        Call.of("simulate", model, conditions, "--size", "4x200", "-o", out).assertRefused(1, "A curve does not scale");
        Call.of("export", model, "--format", "mdif", "-o", folder.resolve("a.mdf"))
                .assertRefused(1, "Its formats are verilog-a");
    }

    @Test
    void aRecipeBuildsACurveAndTheReportDrawsIt() throws IOException {
        curves("dc.csv", 0);
        curves("check.csv", 0.3);
        Path device = Files.writeString(folder.resolve("dc.device"), """
                <?xml version="1.0" encoding="UTF-8"?>
                <documents:Device xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:documents="urn:pinchoff:documents" formatVersion="1">
                  <measurements name="dc" path="dc.csv"/>
                  <measurements name="check" path="check.csv"/>
                  <recipes xsi:type="documents:FitRecipe" name="id" generator="curve" data="//@measurements[name='dc']" checks="//@measurements[name='check']">
                    <settings name="learner" value="gpr"/>
                    <exports format="verilog-a"/>
                  </recipes>
                </documents:Device>
                """);
        Call.ok("build", device, "-o", folder.resolve("out"));
        String report = Files.readString(folder.resolve("out/report.html"));
        assertTrue(
                report.contains("id, range error") && report.contains("id in A, from vgs = -3 V to vgs = -300 mV."),
                report);
        assertTrue(Files.exists(folder.resolve("out/id.va")));
    }

    @Test
    void theLearnersAreComparedInOneTable() throws IOException {
        String table = Call.ok("learners", curves("dc.csv", 0), "--search", "2x1", "--steps", "10")
                .out();
        assertEquals(
                List.of("ann", "svr", "gpr"),
                List.of(table.lines().toList().get(1).strip().split(" +")));
        assertTrue(table.contains("Build time") && table.contains("roughness of the third derivative by vgs"), table);
    }

    @Test
    void aNetworkLearnsAMeasuredTransistor() {
        Call call = Call.ok(
                "learners",
                TestFiles.publicData("gan-4x50/id_gm_meas_train_clipped.csv"),
                "--learner",
                "ann",
                "--inputs",
                "vg_train,vd_train",
                "--outputs",
                "id_meas_train",
                "--json");
        assertEquals(0, call.figure("id_meas_train_range_error_pct"), 0.03);
    }
}
