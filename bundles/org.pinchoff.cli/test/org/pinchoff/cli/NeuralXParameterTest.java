package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.workflow.DataFiles;

/** Neural X-parameters of a closed form with gain, delay, compression and a term in conj(a21). */
class NeuralXParameterTest {
    @TempDir
    Path folder;

    private static WavePoint point(double gigahertz, double gateV, double dbm, Complex tone) {
        double a11 = Math.sqrt(PowerWaves.watts(dbm));
        double squeeze = 1 / Math.sqrt(1 + 2e3 * a11 * a11);
        Complex gain = new Complex(-8 * (3 + gateV) * squeeze).divide(new Complex(1, gigahertz / 2.5));
        Complex a21 = tone.multiply(gain).multiply(a11);
        Complex b11 = new Complex(1, -gigahertz / 2)
                .divide(new Complex(1, gigahertz / 2))
                .multiply(0.8 * a11)
                .add(a21.multiply(0.02));
        Complex b21 = gain.multiply(a11)
                .add(a21.multiply(new Complex(0.4, -0.05 * gigahertz)))
                .add(a21.conjugate().multiply(0.3 * (1 - squeeze)));
        Complex[] direct = {new Complex(gateV), new Complex(10), Complex.ZERO, new Complex(0.05 * (3 + gateV) + a11)};
        Complex[] waves = {
            PowerWaves.voltage(new Complex(a11), b11),
            PowerWaves.voltage(a21, b21),
            PowerWaves.current(new Complex(a11), b11),
            PowerWaves.current(a21, b21)
        };
        return new WavePoint(1e9 * gigahertz, 25, 1, harmonic -> harmonic == 0 ? direct : waves);
    }

    private Path data(String name, List<Double> gigahertz, List<Double> gateV, double tone) {
        List<WavePoint> points = new ArrayList<>();
        for (double frequency : gigahertz) {
            for (double bias : gateV) {
                for (double dbm = -12; dbm <= 0; dbm += 3) {
                    for (Complex small : List.of(Complex.ZERO, new Complex(tone), new Complex(0, tone))) {
                        points.add(point(frequency, bias, dbm, small));
                    }
                }
            }
        }
        DataFiles.write(Waves.tableOf(points), folder.resolve(name), List.of(), Monitor.SILENT);
        return folder.resolve(name);
    }

    private Path fit(String name, Object... words) {
        Call.ok(Stream.concat(Stream.of("fit", "neural-xparam", "-o", folder.resolve(name)), Stream.of(words))
                .toArray());
        return folder.resolve(name);
    }

    private static void assertBelow(double limit, double decibels) {
        assertTrue(decibels < limit, decibels + " dB is not below " + limit);
    }

    private static double nmse(Path model, Path data) {
        return Call.ok("compare", model, data, "--json").figure("nmse_b21_db");
    }

    @Test
    void learnsBetweenItsConditionsAndKeepsTheOldBandInAnUpdate() {
        List<Double> biases = List.of(-2.2, -2.0, -1.8);
        Path old = fit("old.rfmodel", data("old.csv", List.of(1.0, 1.4, 2.0), biases, 0.04));
        Path oldCheck = data("old_check.csv", List.of(1.25), List.of(-2.1), 0.3);
        assertBelow(-35, nmse(old, oldCheck));
        Path more = data("new.csv", List.of(4.0, 5.0), biases, 0.04);
        double forgetful = nmse(fit("none.rfmodel", more, "--update", old, "--memory", "none"), oldCheck);
        assertBelow(
                forgetful - 6, nmse(fit("ewc.rfmodel", more, "--update", old, "--memory", "consolidation"), oldCheck));
        Path both = fit("both.rfmodel", more, "--update", old);
        assertBelow(-35, nmse(both, oldCheck));
        assertBelow(-35, nmse(both, data("new_check.csv", List.of(4.4), List.of(-2.1), 0.3)));
        Call.ok("export", both, "--format", "mdif", "-o", folder.resolve("both.mdf"));
        assertEquals(nmse(both, oldCheck), nmse(folder.resolve("both.mdf"), oldCheck), 1);
    }

    @Test
    void refusesDataWithNoToneAndAModelWithNoNetworks() {
        Path out = folder.resolve("out.rfmodel");
        Call.of("fit", "neural-xparam", data("flat.csv", List.of(1.0), List.of(-2.0), 0), "-o", out)
                .assertRefused(1, "too little excitation");
        Path data = data("data.csv", List.of(1.0), List.of(-2.0), 0.04);
        Call.ok("fit", "xparam", data, "-o", folder.resolve("table.rfmodel"));
        Call.of("fit", "neural-xparam", data, "--update", folder.resolve("table.rfmodel"), "-o", out)
                .assertRefused(1, "has no networks");
    }
}
