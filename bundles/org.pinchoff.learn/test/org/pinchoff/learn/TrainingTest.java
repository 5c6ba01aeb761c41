package org.pinchoff.learn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pinchoff.math.Interval;

class TrainingTest {
    private static final Interval UNIT = new Interval(-1, 1);
    private static final double[][][] NO_SLOPES = {};

    private static double[][] points(int count, int inputs, double from, double to) {
        Random random = new Random(count);
        return Stream.generate(() -> random.doubles(inputs, from, to).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    private static double[][] values(double[][] points, ToDoubleFunction<double[]> function) {
        return Arrays.stream(points)
                .map(x -> new double[] {function.applyAsDouble(x)})
                .toArray(double[][]::new);
    }

    private static Network network(int inputs, Integer... hidden) {
        return Network.random(
                Collections.nCopies(inputs, Warp.linear(UNIT)), List.of(hidden), Activation.TANH, List.of(UNIT), 1);
    }

    private static double worst(Network network, double[][] points, ToDoubleFunction<double[]> truth) {
        return Arrays.stream(points)
                .mapToDouble(x -> Math.abs(network.at(x).value(0) - truth.applyAsDouble(x)))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource(Activation.class)
    void theGradientOfValuesSlopesAndParametersIsThatOfDifferences(Activation activation) {
        List<Network> networks = List.of(
                network(1, 2),
                Network.random(
                        List.of(Warp.bent(UNIT, 0.2, 3), Warp.linear(new Interval(-3, 2))),
                        List.of(4, 3),
                        activation,
                        List.of(UNIT, new Interval(2, 7)),
                        5));
        double[][] points = points(7, 2, -1, 1);
        Residuals residuals = (row, pass) -> {
            Probe inner = pass.at(0, points[row][0]);
            Probe outer = pass.at(1, inner.value(0), points[row][1]);
            Probe plain = pass.at(1, points[row]);
            pass.residual(outer.value(1)).byValue(outer, 1, 1).byValue(inner, 0, outer.slope(1, 0));
            pass.residual(pass.parameter(0) * plain.slope(1, 0) + plain.slope(0, 1))
                    .bySlope(plain, 1, 0, pass.parameter(0))
                    .bySlope(plain, 0, 1, 1)
                    .byParameter(0, plain.slope(1, 0));
            Probe moved = pass.at(1, pass.parameter(0), points[row][0]);
            double product = moved.value(0) * moved.value(1);
            double[] byInputs = new double[2];
            Intermediate shared = pass.intermediate();
            shared.byValues(moved, new double[] {moved.value(1), moved.value(0)}, byInputs);
            shared.byParameter(0, byInputs[0]);
            pass.residual(0.3 * product).by(shared, 0.3);
            pass.residual(0.01 * product * product).by(shared, 0.02 * product);
        };
        int size = networks.get(0).size() + networks.get(1).size() + 1;
        Random random = new Random(3);
        Anchor anchor =
                new Anchor(random.doubles(size).toArray(), random.doubles(size).toArray());
        Objective objective = new Objective(
                networks,
                (groups, count, loss) -> new PassPart(networks, count, residuals, groups, loss),
                3,
                IntStream.range(0, 7).toArray(),
                new Loss(2),
                anchor);
        double[] at = random.doubles(size, -1, 1).toArray();
        double[] gradient = new double[size];
        objective.gradient(at, gradient);
        double[] half = objective.linearise(at).gradient;
        for (int i = 0; i < size; i++) {
            double[] up = at.clone();
            double[] down = at.clone();
            up[i] += 1e-6;
            down[i] -= 1e-6;
            assertEquals((objective.cost(up) - objective.cost(down)) / 2e-6, gradient[i], 1e-5);
            assertEquals(gradient[i], 2 * half[i], 1e-10);
        }
    }

    @ParameterizedTest
    @EnumSource(Activation.class)
    void batchesGiveWhatARowAtATimeGives(Activation activation) {
        Network network = Network.random(
                Collections.nCopies(2, Warp.linear(UNIT)), List.of(4, 2, 5, 3), activation, List.of(UNIT), 2);
        Random random = new Random(4);
        // Two batches, of which the second is shorter and ends within a gang.
        int count = 523;
        double[][] points = points(count, 2, -1, 1);
        Targets targets = new Targets(Samples.of(points, random.doubles(count).toArray())
                .withFactors(random.doubles(count, -2, 2).toArray()));
        Residuals residuals = (row, pass) -> {
            Probe probe = pass.at(0, points[row]);
            pass.residual(targets.factors[row] * probe.value(0) - targets.values[row])
                    .byValue(probe, 0, targets.factors[row]);
        };
        int[] rows = Samples.shuffled(count, 1);
        double[] moved = random.doubles(network.size(), -1, 1).toArray();
        for (Loss loss : List.of(Loss.SQUARED, new Loss(0.1))) {
            Part single = new PassPart(List.of(network), network.size(), residuals, rows, loss);
            Part batched = new BatchPart(network, points, targets, rows, loss);
            assertArrayEquals(single.gradient(moved), batched.gradient(moved), 1e-11);
            assertArrayEquals(single.fisher(moved), batched.fisher(moved), 1e-11);
            for (boolean keep : new boolean[] {false, true}) {
                assertArrayEquals(
                        single.linearise(network.weights(), keep), batched.linearise(network.weights(), keep), 1e-11);
                IntStream.range(0, network.size())
                        .forEach(i -> assertArrayEquals(single.curvature()[i], batched.curvature()[i], 1e-11));
            }
            assertEquals(single.cost(moved), batched.cost(moved), 1e-11);
            assertArrayEquals(single.pull(), batched.pull(), 1e-11);
        }
    }

    @Test
    void theTanhOfABatchIsTheLibrarys() {
        double[] sums = DoubleStream.concat(
                        new Random(6).doubles(20_000, -25, 25),
                        DoubleStream.of(0, 1e-300, -1e-9, 1e-4, 300, -300, 1e308, Double.NEGATIVE_INFINITY, Double.NaN))
                .toArray();
        double[] results = sums.clone();
        Activation.TANH.apply(results);
        for (int i = 0; i < sums.length; i++) {
            double exact = StrictMath.tanh(sums[i]);
            assertEquals(exact, results[i], Double.isNaN(exact) ? 0 : 1e-14 * Math.abs(exact));
        }
    }

    @Test
    void aSecondLinearisationAtOnePointTakesTheNewDecayOnce() {
        Network network = network(2, 3);
        double[][] points = points(40, 2, -1, 1);
        Targets targets =
                new Targets(Samples.of(points, new Random(7).doubles(40).toArray()));
        double[] at = network.weights();
        Supplier<Objective> maker = () -> new Objective(
                List.of(network),
                (groups, size, loss) -> new BatchPart(network, points, targets, groups, loss),
                10,
                IntStream.range(0, 40).toArray(),
                Loss.SQUARED,
                new Anchor(
                        new double[at.length], new Random(8).doubles(at.length).toArray()));
        Objective used = maker.get();
        for (int change = 0; change < 3; change++) {
            used.adaptDecay(at, used.loss(at));
            Objective fresh = maker.get();
            fresh.takeDecay(used);
            Objective.Linear expected = fresh.linearise(at);
            Objective.Linear found = used.linearise(at);
            assertArrayEquals(expected.curvature, found.curvature);
            assertArrayEquals(expected.gradient, found.gradient);
            at[0] += change;
        }
        assertNotEquals(maker.get().penalty(at), used.penalty(at));
    }

    @Test
    void aChargeIsLearnedFromItsCapacitancesAlone() {
        double[][] points = points(150, 2, -1, 1);
        double[][][] slopes = Arrays.stream(points)
                .map(x -> new double[][] {{Math.cos(x[0]) * x[1], Math.sin(x[0])}})
                .toArray(double[][][]::new);
        Network charge = Training.of(network(2, 8), points, new double[0][], slopes)
                .steps(80)
                .run(Progress.NONE)
                .network(0);
        double constant = charge.at(0, 0).value(0);
        assertEquals(0, worst(charge, points(50, 2, -0.9, 0.9), x -> constant + Math.sin(x[0]) * x[1]), 1e-4);
    }

    @ParameterizedTest
    @EnumSource(Training.Method.class)
    void eachMethodFitsASmoothFunction(Training.Method method) {
        double[][] points = points(60, 1, -1, 1);
        ToDoubleFunction<double[]> truth = x -> Math.sin(3 * x[0]);
        Trained trained = Training.of(network(1, 6), points, values(points, truth), NO_SLOPES)
                .method(method)
                .steps(60)
                .run(Progress.NONE);
        assertEquals(0, worst(trained.network(0), points(50, 1, -0.9, 0.9), truth), 5e-3);
    }

    @Test
    void robustLossesIgnoreOutliers() {
        double[][] points = points(100, 1, -1, 1);
        double[][] values = values(points, x -> x[0] / 2);
        IntStream.range(0, 10).forEach(row -> values[row][0] += 1);
        ToDoubleFunction<Loss> error = loss -> worst(
                Training.of(network(1), points, values, NO_SLOPES)
                        .loss(loss)
                        .run(Progress.NONE)
                        .network(0),
                points,
                x -> x[0] / 2);
        assertTrue(error.applyAsDouble(Loss.SQUARED) > 0.09);
        assertEquals(0, error.applyAsDouble(Loss.HUBER), 3e-3);
        assertEquals(0, error.applyAsDouble(Loss.ABSOLUTE), 3e-5);
    }

    @Test
    void anAnchorWeighsOldDataAsItsRowsWould() {
        Trained old = new Training(
                        List.of(),
                        3,
                        (row, pass) -> pass.residual(2 * pass.parameter(0) - 2).byParameter(0, 2))
                .parameters(0)
                .run(Progress.NONE);
        assertArrayEquals(new double[] {12}, old.anchor().stiffness());
        Trained both = new Training(
                        List.of(),
                        4,
                        (row, pass) -> pass.residual(pass.parameter(0) - 5).byParameter(0, 1))
                .parameters(old.parameters())
                .anchor(old.anchor())
                .run(Progress.NONE);
        assertEquals((12 * 1 + 4 * 5) / 16.0, both.parameters()[0], 1e-7);
        assertArrayEquals(new double[] {16}, both.anchor().stiffness());
    }

    @Test
    void consolidationKeepsWhatPlainTrainingForgets() {
        ToDoubleFunction<double[]> truth = x -> Math.sin(4 * x[0]);
        double[][] left = points(40, 1, -1, 0);
        double[][] right = points(41, 1, 0.3, 1);
        Trained first = Training.of(network(1, 10), left, values(left, truth), NO_SLOPES)
                .steps(40)
                .run(Progress.NONE);
        Training second = Training.of(first.network(0), right, values(right, truth), NO_SLOPES)
                .steps(40);
        double forgotten = worst(second.run(Progress.NONE).network(0), left, truth);
        double kept = worst(
                second.anchor(first.anchor().times(100)).run(Progress.NONE).network(0), left, truth);
        assertTrue(kept < forgotten / 3, kept + " against " + forgotten);
    }

    @Test
    void choleskyInvertsAtEverySizeOfItsTiles() {
        for (int size = 1; size <= 11; size++) {
            double[][] matrix = Dense.gram(points(size, 300, -1, 1));
            double[][] inverse = Cholesky.of(matrix, 0).orElseThrow().inverse();
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    double sum = 0;
                    for (int k = 0; k < size; k++) {
                        sum += matrix[Math.max(i, k)][Math.min(i, k)] * inverse[Math.max(j, k)][Math.min(j, k)];
                    }
                    assertEquals(i == j ? 1 : 0, sum, 1e-12);
                }
            }
            assertTrue(Cholesky.of(matrix, -1e3).isEmpty());
        }
    }
}
