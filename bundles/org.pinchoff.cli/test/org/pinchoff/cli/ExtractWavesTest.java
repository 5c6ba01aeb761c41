package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.workflow.DataFiles;

/** Traces with known phasors, on the uneven steps of a simulator. */
class ExtractWavesTest {
    private static final double FREQUENCY = 2e9;
    private static final int HARMONICS = 30;

    @TempDir
    Path folder;

    /** V1, V2, I1 and I2. Their harmonics fall slowly, so many lie above those that are fitted. */
    private static Complex phasor(int signal, int harmonic) {
        double size = new double[] {2, 10, 0.01, 0.2}[signal];
        double angle = new double[] {0.3, 2.9, 1.2, -0.1}[signal] + 0.7 * (harmonic - 1);
        return harmonic == 0
                ? new Complex(new double[] {-2, 20, 0, 0.15}[signal])
                : ComplexUtils.polar2Complex(size * Math.pow(harmonic, -2.5), angle);
    }

    /** Rows of time, v1, v2, i1 and i2. The disturbance, a function of the periods gone by, is a share of i2's fundamental. */
    private static List<double[]> rows(long seed, double periods, DoubleUnaryOperator disturbance) {
        Random random = new Random(seed);
        List<double[]> rows = new ArrayList<>();
        for (double t = 0;
                t < periods;
                t += (Math.sin(2 * Math.PI * t) > 0.6 ? 0.003 : 0.015) * (0.3 + random.nextDouble())) {
            double[] row = {t / FREQUENCY, 0, 0, 0, 0.2 * disturbance.applyAsDouble(t)};
            for (int k = 0; k < 4; k++) {
                for (int h = 0; h <= HARMONICS; h++) {
                    row[k + 1] += phasor(k, h)
                            .multiply(ComplexUtils.polar2Complex(1, 2 * Math.PI * h * t))
                            .getReal();
                }
            }
            rows.add(row);
        }
        return rows;
    }

    private Path save(String head, List<double[]> rows, String gap, String tail) throws IOException {
        return Files.writeString(
                folder.resolve("trace"),
                rows.stream()
                        .map(row ->
                                Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(gap)))
                        .collect(Collectors.joining("\n", head + "\n", "\n" + tail)));
    }

    private Call extract(Path trace, String... options) {
        return Call.of(Stream.concat(
                        Stream.of("extract", "waves", trace, "--freq", "2GHz", "-o", folder.resolve("waves.csv")),
                        Stream.of(options))
                .toArray());
    }

    private Call extract(long seed, double periods, DoubleUnaryOperator disturbance, String... options)
            throws IOException {
        return extract(save("time,v1,v2,i1,i2", rows(seed, periods, disturbance), ",", ""), options);
    }

    private void assertPhasors(Call call, double currentScale, double tolerance) {
        assertEquals(0, call.status(), call.err());
        WavePoint point = Waves.of(DataFiles.read(folder.resolve("waves.csv"), Monitor.SILENT))
                .point(0);
        assertEquals(7, point.harmonics());
        for (int h = 0; h <= point.harmonics(); h++) {
            for (int k = 0; k < 4; k++) {
                Complex found = point.phasors(h)[k].divide(k < 2 ? 1 : currentScale);
                assertEquals(
                        0,
                        found.subtract(phasor(k, h)).abs(),
                        tolerance * phasor(k, 1).abs(),
                        "signal " + k + ", harmonic " + h);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void findsThePhasorsAfterAStartUp(int seed) throws IOException {
        Call call = extract(seed, 7.3 + seed, t -> 2 * Math.exp(-2 * t), "--json");
        assertPhasors(call, 1, 3e-4);
        double left = Math.sqrt(IntStream.rangeClosed(8, HARMONICS)
                .mapToDouble(h -> Math.pow(h, -5))
                .sum());
        assertEquals(left, call.figure("v2"), 0.03 * left);
    }

    @Test
    void averagesNoiseAndDoesNotTakeItForDrift() throws IOException {
        Random noise = new Random(5);
        assertPhasors(extract(4, 30, t -> 0.005 * noise.nextGaussian()), 1, 1e-3);
    }

    @Test
    void refusesRunsThatHaveNotSettled() throws IOException {
        Map<String, DoubleUnaryOperator> cases = Map.of(
                "start-up", t -> Math.exp(-t / 4),
                "heating, 0.03 % in a period", t -> 0.1 * Math.exp(-t / 300),
                "period doubling", t -> 0.01 * Math.cos(Math.PI * t),
                "oscillation", t -> 0.01 * Math.cos(2 * Math.PI * 1.37 * t));
        for (DoubleUnaryOperator disturbance : cases.values()) {
            extract(1, 12, disturbance).assertRefused(1, "has not settled", "i2");
        }
        assertFalse(Files.exists(folder.resolve("waves.csv")));
    }

    @Test
    void refusesAWrongFrequencyAndAShortOrCoarseRun() throws IOException {
        Path trace = save("time,v1,v2,i1,i2", rows(1, 8, t -> 0), ",", "");
        Map.of(
                        "2.01GHz",
                        "has not settled",
                        "1GHz",
                        "No signal has a part at 1 GHz",
                        "2MHz",
                        "two are needed",
                        "200GHz",
                        "steps are too long")
                .forEach((frequency, words) ->
                        Call.of("extract", "waves", trace, "--freq", frequency).assertRefused(1, words));
        Call.of("extract", "waves", trace).assertRefused(1, "--freq");
    }

    @Test
    void knowsTheContactsOfSentaurus() throws IOException {
        Path trace = save("""
                DF-ISE text
                Info { type = xyplot
                  datasets = [ "time" "gate OuterVoltage" "drain OuterVoltage" "gate TotalCurrent" "drain TotalCurrent" ] }
                Data {""", rows(1, 4, t -> 0), "\n ", "}\n");
        assertPhasors(extract(trace, "--current-scale", "100"), 100, 3e-4);
    }

    @Test
    void turnsTheCurrentsOfSourcesRoundAndSaysSo() throws IOException {
        List<double[]> rows = rows(1, 4, t -> 0).stream()
                .map(row -> new double[] {row[0], row[1], row[2], -row[3], -row[4]})
                .toList();
        Call guessed = extract(save("time v(b) v(c) i(vb) vc#branch", rows, " ", ""));
        assertPhasors(guessed, 1, 3e-4);
        assertTrue(guessed.err().contains("i1 = -i(vb)"), guessed.err());
        Path trace = save("time v(x) v(c) i(vx) i(vy)", rows, " ", "");
        extract(trace).assertRefused(1, "no column for v1", "--columns");
        assertPhasors(extract(trace, "--columns", "v(x)=v1,v(c)=v2,i(vx)=-i1,i(vy)=-i2"), 1, 3e-4);
    }
}
