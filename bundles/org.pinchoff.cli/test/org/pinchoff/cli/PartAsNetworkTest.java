package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.testing.Programs;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.DataFiles;

/** An L-section from a folder of Touchstone files must act, at a new geometry, as that geometry's own file does. */
class PartAsNetworkTest {
    @TempDir
    static Path folder;

    private static Path model;
    private static Path design;
    private static Path exact;

    /** A series inductor with 1 Ω, and then a shunt capacitor, from 1 GHz to 9 GHz. */
    private static Path section(Path file, double nanohenries, double picofarads, int steps) throws IOException {
        StringBuilder text = new StringBuilder("# GHz S RI R 50\n");
        for (int k = 0; k <= steps; k++) {
            double gigahertz = 1 + 8.0 * k / steps;
            Complex b = new Complex(1, 2 * Math.PI * gigahertz * nanohenries).divide(50);
            Complex c = new Complex(0, 2 * Math.PI * gigahertz * picofarads * 0.05);
            Complex a = b.multiply(c).add(1);
            Complex two = new Complex(2);
            text.append(gigahertz);
            for (Complex above : new Complex[] {
                a.add(b).subtract(c).add(-1),
                two,
                two,
                b.subtract(a).subtract(c).add(1)
            }) {
                Complex s = above.divide(a.add(b).add(c).add(1));
                text.append(" " + s.getReal() + " " + s.getImaginary());
            }
            text.append("\n");
        }
        return Files.writeString(file, text);
    }

    @BeforeAll
    static void fit() throws IOException {
        Path runs = Files.createDirectory(folder.resolve("runs"));
        StringBuilder index = new StringBuilder("file,L,C\n");
        for (int k = 0; k < 16; k++) {
            double nanohenries = (4 + k / 4) / 10.0;
            double picofarads = (4 + k % 4) / 20.0;
            section(runs.resolve("run " + k + ".s2p"), nanohenries, picofarads, 12 + k);
            index.append("run " + k + ".s2p," + nanohenries + "," + picofarads + "\n");
        }
        Files.writeString(runs.resolve("index.csv"), index);
        model = folder.resolve("section.rfmodel");
        design = folder.resolve("design.rfmodel");
        Call.ok("fit", "neuro-tf", runs, "--form", "direct", "-o", model);
        Call.ok("optimise", model, "--geometry", "L=0.63,C=0.22", "-o", design);
        exact = section(folder.resolve("exact.s2p"), 0.63, 0.22, 32);
    }

    private static Table read(Path file) {
        return DataFiles.read(file, Monitor.SILENT);
    }

    private static void assertSameS(Path expected, Path found) {
        Table first = read(expected);
        Table second = read(found);
        assertEquals(first.rows(), second.rows());
        for (String name : new String[] {"s11", "s21", "s12", "s22"}) {
            for (int row = 0; row < first.rows(); row++) {
                Complex miss = first.complex(name)
                        .get(row)
                        .subtract(second.complex(name).get(row));
                assertEquals(0, miss.abs(), 2e-4, name);
            }
        }
    }

    @Test
    void theTouchstoneExportIsTheClosedForm() {
        Path out = folder.resolve("out.s2p");
        Call.ok("export", model, "--geometry", "C=0.22,L=0.63", "--freq", "1GHz:9GHz:0.25GHz", "-o", out);
        assertSameS(exact, out);
    }

    @Test
    void itIsALayerOfAShell() {
        Path expected = folder.resolve("expected.s2p");
        Path found = folder.resolve("found.s2p");
        Call.ok("embed", exact, "--gate-fixture", exact, "--drain-fixture", exact, "-o", expected);
        Call.ok("embed", exact, "--gate-fixture", design, "--drain-fixture", design, "-o", found);
        assertSameS(expected, found);
    }

    @Test
    void aShellWithSuchALayerRunsInNgspice() throws Exception {
        Path shell = folder.resolve("fixture.shell");
        Call.ok("embed", "--gate-fixture", design, "--drain-fixture", exact, "--save-shell", shell);
        Call exported = Call.ok("export", shell, "-o", folder.resolve("fixture.cir"));
        assertTrue(exported.err().matches("(?s).*from the data: (0\\.000|\\d\\.?\\d*e-).*"), exported.err());
        String printed = Programs.run(folder, "ngspice", "-b", "fixture.cir.bench.cir");
        assertEquals(20, printed.lines().filter("PASS"::equals).count(), printed);
    }

    @Test
    void itIsAMatchingNetwork() throws IOException {
        Path device = folder.resolve("device.rfmodel");
        Call.ok("fit", "cardiff", TestFiles.example("gan-wafer/loadpull/2x80_check.mdf"), "--terms", "6", "-o", device);
        Path rows = Files.writeString(folder.resolve("rows.csv"), "freq_hz,v1_0,v2_0,pavs_dbm\n5e9,-2.85,28,12\n");
        Path out = folder.resolve("amplifier.csv");
        double[] outputsDbm = new double[3];
        Path[] networks = {exact, design, model};
        for (int k = 0; k < networks.length; k++) {
            Call.ok("simulate", device, rows, "--input-match", networks[k], "--output-match", networks[k], "-o", out);
            outputsDbm[k] = read(out).real("pout_dbm").get(0);
        }
        assertEquals(outputsDbm[0], outputsDbm[1], 2e-3);
        assertTrue(Math.abs(outputsDbm[0] - outputsDbm[2]) > 0.02, "The centre of the range is another network.");
    }

    @Test
    void aGeometryThatIsRepeatedInAnIndexNamesBothLines() throws IOException {
        Path index = Files.writeString(
                folder.resolve("runs/twice.csv"),
                Files.readString(folder.resolve("runs/index.csv")) + "../exact.s2p,0.4,0.25\n");
        Call.of("fit", "neuro-tf", index, "-o", folder.resolve("none.rfmodel"))
                .assertRefused(1, "twice.csv", "18", "L = 0.4, C = 0.25 is repeated with other data than on line 3");
    }
}
