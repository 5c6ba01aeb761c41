package org.pinchoff.learn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;

/** What every learner must do. */
class LearnerContractTest {
    private static final List<String> INPUTS = List.of("x", "y");

    static Stream<Learner> learners() {
        return Stream.of(
                new NetworkLearner(List.of(5, 5), Activation.TANH, Loss.SQUARED, new Search(10, 3), 60),
                new SupportVectorLearner(new Search(3, 2)),
                new GaussianProcessLearner());
    }

    /** A small network's work is not shared between threads. */
    static Stream<Learner> wideNetwork() {
        return Stream.of(new NetworkLearner(List.of(18, 18), Activation.TANH, Loss.SQUARED, new Search(40, 2), 3));
    }

    /** In awkward units: nanoamperes over gigahertz and millivolts, with an offset. */
    private static double truth(double[] point) {
        return 1e-9 * (5 + Math.tanh(point[0] / 1e9 - 3) * (1 + point[1] * 500));
    }

    private static Samples samples(int rows, double noise, long seed) {
        Random random = new Random(seed);
        double[][] points = Stream.generate(
                        () -> new double[] {1e9 + 4e9 * random.nextDouble(), 1e-3 * random.nextDouble()})
                .limit(rows)
                .toArray(double[][]::new);
        return Samples.of(
                points,
                Arrays.stream(points)
                        .mapToDouble(x -> truth(x) + noise * random.nextGaussian())
                        .toArray());
    }

    private static double meanError(Learned learned) {
        Samples unseen = samples(200, 0, 99);
        return IntStream.range(0, 200)
                .mapToDouble(row -> Math.abs(learned.value(unseen.point(row)) - unseen.value(row)))
                .average()
                .orElseThrow();
    }

    private static Graph graph(Learned learned) {
        return Graph.of(INPUTS, Map.of("f", learned.expression(Expr.variables(INPUTS))));
    }

    @ParameterizedTest
    @MethodSource("learners")
    void itLearnsAndItsValuesSlopesAndGraphAgree(Learner learner) {
        List<Double> fractions = new ArrayList<>();
        Learned learned = learner.learn(samples(120, 0, 1), 1, fractions::add);
        assertEquals(0, meanError(learned), 3e-12);
        assertEquals(1, fractions.get(fractions.size() - 1));
        IntStream.range(1, fractions.size()).forEach(i -> assertTrue(fractions.get(i) >= fractions.get(i - 1) - 1e-12));
        Program program = graph(learned).withDerivatives(INPUTS).compile();
        double[] point = {3.5e9, 4e-4};
        double[] slopes = learned.slopes(point);
        assertEquals(learned.value(point), program.at(point)[0], 1e-16);
        assertEquals(1, program.at(point)[1] / slopes[0], 1e-6);
        assertEquals(1, program.at(point)[2] / slopes[1], 1e-6);
        assertEquals(1, slopes[0] / (1.2e-18 / Math.pow(Math.cosh(0.5), 2)), 0.02);
        assertTrue(Arrays.stream(program.at(-1e20, 1e9)).allMatch(Double::isFinite));
    }

    @ParameterizedTest
    @MethodSource("learners")
    void itAveragesNoiseAway(Learner learner) {
        assertEquals(0, meanError(learner.learn(samples(150, 5e-11, 2), 1, Progress.NONE)), 3e-11);
    }

    @ParameterizedTest
    @MethodSource({"learners", "wideNetwork"})
    void theBitsDoNotDependOnTheCores(Learner learner) throws Exception {
        List<List<String>> texts = new ArrayList<>();
        for (int cores : new int[] {1, 5}) {
            ForkJoinPool pool = new ForkJoinPool(cores);
            texts.add(pool.submit(() -> graph(learner.learn(samples(280, 1e-12, 3), 7, Progress.NONE))
                            .text())
                    .get());
            pool.shutdown();
        }
        assertEquals(texts.get(0), texts.get(1));
    }

    @ParameterizedTest
    @MethodSource("learners")
    void itLearnsBehindAKnownFactorThatVanishes(Learner learner) {
        Samples plain = samples(120, 0, 4);
        double[] factors =
                IntStream.range(0, 120).mapToDouble(row -> 40 * (row % 4 - 1)).toArray();
        Samples behind = Samples.of(
                        IntStream.range(0, 120).mapToObj(plain::point).toArray(double[][]::new),
                        IntStream.range(0, 120)
                                .mapToDouble(row -> factors[row] * plain.value(row))
                                .toArray())
                .withFactors(factors);
        assertEquals(0, meanError(learner.learn(behind, 1, Progress.NONE)), 6e-12);
    }

    @ParameterizedTest
    @MethodSource("learners")
    void constantColumnsRepeatedRowsAndOneRowGetAResult(Learner learner) {
        double[][] points = IntStream.range(0, 40)
                .mapToObj(row -> new double[] {row / 4, 7})
                .toArray(double[][]::new);
        Learned line = learner.learn(
                Samples.of(
                        points, Arrays.stream(points).mapToDouble(x -> 2 * x[0]).toArray()),
                1,
                Progress.NONE);
        assertEquals(9, line.value(4.5, 7), 0.1);
        assertEquals(0, line.slopes(4.5, 7)[1], 0);
        assertEquals(
                3,
                learner.learn(
                                Samples.of(
                                        points,
                                        DoubleStream.generate(() -> 3).limit(40).toArray()),
                                1,
                                Progress.NONE)
                        .value(2.5, 7));
        assertEquals(
                4,
                learner.learn(Samples.of(new double[][] {{1, 2}}, new double[] {4}), 1, Progress.NONE)
                        .value(1, 2));
    }

    @ParameterizedTest
    @MethodSource("learners")
    void itDoesNotSwingBetweenTwoLevelsOfAnInput(Learner learner) {
        DoubleBinaryOperator current = (x, celsius) -> (1 - celsius / 500) * Math.tanh(4 * x - celsius / 400);
        double[][] points = IntStream.range(0, 80)
                .mapToObj(row -> new double[] {row / 2 / 20.0 - 1, 25 + 100 * (row % 2)})
                .toArray(double[][]::new);
        Random noise = new Random(1);
        Samples samples = Samples.of(
                points,
                Arrays.stream(points)
                        .mapToDouble(x -> current.applyAsDouble(x[0], x[1]) + 1e-4 * noise.nextGaussian())
                        .toArray());
        for (int seed = 1; seed <= 3; seed++) {
            Learned learned = learner.learn(samples, seed, Progress.NONE);
            for (double x : Vectors.evenly(-0.9, 0.9, 19)) {
                assertEquals(current.applyAsDouble(x, 70), learned.value(x, 70), 0.03);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("learners")
    void itCanBeCancelled(Learner learner) {
        assertThrows(
                CancellationException.class,
                () -> learner.learn(samples(50, 0, 5), 1, fraction -> {
                    if (fraction > 0.1) {
                        throw new CancellationException();
                    }
                }));
    }

    @Test
    void theErrorBarCoversWhatItShouldAndGrowsOutsideTheData() {
        Learned learned = new GaussianProcessLearner().learn(samples(300, 2e-11, 6), 1, Progress.NONE);
        ErrorBar bar = learned.errorBar().orElseThrow();
        Samples unseen = samples(1000, 2e-11, 7);
        long within = IntStream.range(0, 1000)
                .filter(row ->
                        Math.abs(learned.value(unseen.point(row)) - unseen.value(row)) < 2 * bar.at(unseen.point(row)))
                .count();
        assertEquals(954, within, 30);
        assertTrue(bar.at(9e9, 5e-4) > 5 * bar.at(3e9, 5e-4));
    }

    @Test
    void theLikelihoodsGradientIsThatOfDifferences() {
        Samples samples = samples(300, 2e-11, 8);
        Targets targets = new Targets(samples);
        Likelihood likelihood = new Likelihood(samples, targets.values, targets.factors, 1);
        double[] at = {0.5, 0.2, 0.4, -0.3, -0.6, 1, -6};
        double[] gradient = new double[at.length];
        double value = likelihood.at(at, gradient);
        for (int i = 0; i < at.length; i++) {
            double[] moved = at.clone();
            moved[i] += 1e-6;
            assertEquals((likelihood.at(moved, new double[at.length]) - value) / 1e-6, gradient[i], 2e-3);
        }
    }

    @Test
    void supportVectorRegressionSolvesItsProblem() {
        // Two points: the tube's edges touch both if C allows, and otherwise both multipliers are C.
        Samples two = Samples.of(new double[][] {{-1}, {1}}, new double[] {-1, 1});
        List<Warp> plain = List.of(Warp.linear(new Interval(-1, 1)));
        assertEquals(
                0.9,
                SupportVectorLearner.fit(two, plain, new double[] {2, -1, 0}, 10, 1e-9, Progress.NONE)
                        .value(1),
                1e-7);
        Learned bounded = SupportVectorLearner.fit(two, plain, new double[] {-1, -1, 0}, 10, 1e-9, Progress.NONE);
        assertEquals(0.2 * (1 - Math.exp(-2)), bounded.value(1) - bounded.value(-1), 1e-7);
    }

    @Test
    void aWarpEvensALogarithmicSweepAndLeavesAnEvenOneAlone() {
        double[] decades =
                IntStream.range(0, 41).mapToDouble(i -> Math.pow(10, i / 10.0)).toArray();
        assertEquals(0, Warp.even(decades).at(100), 0.15);
        assertEquals(0, Warp.even(Vectors.evenly(-3, 5, 30)).bend());
    }
}
