package org.pinchoff.learn;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.math.Interval;
import org.pinchoff.testing.Programs;
import org.pinchoff.testing.TestFiles;

/** Sets the solver of the ε-SVR problem beside LIBSVM, which scikit-learn's SVR runs. */
class TubeFitTest {
    private static final int ROWS = 150;
    private static final int PROBES = 50;
    private static final Interval UNIT = new Interval(-1, 1);

    /** Prints a line for each place: the values at the rows' points, and at the probes, which have no value. */
    private static final String LIBSVM = """
            import numpy
            from sklearn.svm import SVR
            rows = numpy.loadtxt("rows.txt")
            known = numpy.isfinite(rows[:, 2])
            for c, tube, *sigmas in 10 ** numpy.loadtxt("places.txt"):
                x = rows[:, :2] / sigmas
                print(*SVR(C=c, epsilon=tube, gamma=0.5, tol=1e-7).fit(x[known], rows[known, 2]).predict(x))
            """;

    /** The logarithms of C, ε and each σ: most multipliers at C, few at C, and a narrow tube in the noise. */
    private static final double[][] PLACES = {{-1, -1.5, -0.3, 0}, {1, -1.3, -0.5, -0.2}, {1, -3, -0.4, -0.4}};

    @Test
    void itFindsTheFunctionThatLibsvmFinds(@TempDir Path folder) throws IOException, InterruptedException {
        TestFiles.require(
                Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/sklearn")),
                "python3-sklearn is not installed.");
        Random random = new Random(1);
        double[][] points = Stream.generate(() -> random.doubles(2, -1, 1).toArray())
                .limit(ROWS + PROBES)
                .toArray(double[][]::new);
        // Values that span ±1 are their own targets, so C and ε mean the same on both sides.
        double[] values = Arrays.stream(points, 0, ROWS)
                .mapToDouble(x -> UNIT.clamp(Math.tanh(3 * x[0]) * (0.7 + 0.5 * x[1]) + 0.03 * random.nextGaussian()))
                .toArray();
        assertEquals(UNIT, Interval.around(values).orElseThrow());
        Files.write(
                folder.resolve("rows.txt"),
                IntStream.range(0, points.length)
                        .mapToObj(i -> points[i][0] + " " + points[i][1] + " " + (i < ROWS ? values[i] : Double.NaN))
                        .toList());
        Files.write(
                folder.resolve("places.txt"),
                Arrays.stream(PLACES)
                        .map(place -> Arrays.toString(place).replaceAll("[\\[\\],]", ""))
                        .toList());
        List<String> lines =
                Programs.run(folder, "/usr/bin/python3", "-c", LIBSVM).lines().toList();

        Samples samples = Samples.of(Arrays.copyOf(points, ROWS), values);
        List<Warp> plain = Collections.nCopies(2, Warp.linear(UNIT));
        for (int k = 0; k < PLACES.length; k++) {
            Learned ours = SupportVectorLearner.fit(samples, plain, PLACES[k], ROWS, 1e-9, Progress.NONE);
            String[] theirs = lines.get(k).split(" ", -1);
            for (int i = 0; i < points.length; i++) {
                assertEquals(Double.parseDouble(theirs[i]), ours.value(points[i]), 1e-4, "place " + k);
            }
        }
    }
}
