package org.pinchoff.learn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.math.Interval;

class RoundsTest {
    private static final Interval UNIT = new Interval(-1, 1);
    private static final int ROWS = 900;
    private final Random random = new Random(1);
    private final double[][] points = Stream.generate(
                    () -> random.doubles(2, -1, 1).toArray())
            .limit(ROWS)
            .toArray(double[][]::new);
    private final double[] values =
            Arrays.stream(points).mapToDouble(RoundsTest::truth).toArray();

    private static double truth(double[] x) {
        return Math.sin(2 * x[0]) * Math.cos(x[1]);
    }

    @Test
    void laterRoundsAreLargerAndTakeInTheRowThatIsMissedWorst() {
        int[] order = Samples.shuffled(ROWS, 1);
        int unseen = order[ROWS - 1];
        values[unseen] += 1;
        Network network = Network.random(
                List.of(Warp.linear(UNIT), Warp.linear(UNIT)), List.of(4, 4), Activation.TANH, List.of(UNIT), 1);
        int size = network.size();
        Targets targets = new Targets(Samples.of(points, values));
        Function<int[], Objective> objectives = rows -> new Objective(
                List.of(network),
                (groups, count, loss) -> new BatchPart(network, points, targets, groups, loss),
                120,
                rows,
                Loss.SQUARED,
                new Anchor(new double[size], new double[size]));
        List<List<Integer>> samples = new ArrayList<>();
        Function<int[], Objective> noting = rows -> {
            samples.add(Arrays.stream(rows).distinct().boxed().toList());
            return objectives.apply(rows);
        };
        new Rounds(objectives.apply(IntStream.range(0, ROWS).toArray()), noting, order)
                .minimise(first -> new Marquardt(first, network.weights(), false, 2), size, 40, Progress.NONE);
        assertEquals(
                List.of(3 * size, 4 * size, 5 * size),
                samples.stream().map(List::size).toList());
        assertEquals(
                List.of(false, true, true),
                samples.stream().map(rows -> rows.contains(unseen)).toList());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aRippleThatTheNoiseHidesInASampleIsLearnedFromAllRows(long seed) {
        double height = 0.02;
        DoubleUnaryOperator rippled = x -> x + height * Math.sin(15 * x);
        double[][] line =
                random.doubles(2000, -1, 1).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
        double[] readings = Arrays.stream(line)
                .mapToDouble(x -> rippled.applyAsDouble(x[0]) + height * random.nextGaussian())
                .toArray();
        Learned learned = NetworkLearner.DEFAULT.learn(Samples.of(line, readings), seed, Progress.NONE);
        double missed = random.doubles(500, -1, 1)
                .map(x -> Math.abs(learned.value(x) - rippled.applyAsDouble(x)))
                .average()
                .orElseThrow();
        // A straight line would miss by 2/π of the height.
        assertEquals(0, missed, height / 5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 11, 120, 1000})
    void anyBudgetOfStepsLearnsWithRisingProgress(int steps) {
        Arrays.setAll(values, row -> values[row] + 1e-3 * random.nextGaussian());
        List<Double> fractions = new ArrayList<>();
        Learned learned = new NetworkLearner(List.of(4, 4), Activation.TANH, Loss.SQUARED, new Search(4, 2), steps)
                .learn(Samples.of(points, values), 1, fractions::add);
        IntStream.range(1, fractions.size()).forEach(i -> assertTrue(fractions.get(i) >= fractions.get(i - 1) - 1e-12));
        double[] point = {0.3, -0.4};
        assertEquals(truth(point), learned.value(point), steps < 120 ? 0.2 : 2e-3);
    }
}
