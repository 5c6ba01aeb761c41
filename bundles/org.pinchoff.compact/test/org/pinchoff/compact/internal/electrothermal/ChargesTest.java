package org.pinchoff.compact.internal.electrothermal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.data.Monitor;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;

class ChargesTest {
    private static final int SEEDS = 12;

    /** So small a change of the gate voltage shows whether a constant has drowned the digits of a charge. */
    private static final double NUDGE_V = 1e-9;

    /** Takes the capacitances in pF, Cgs of both voltages and Cgd of their difference, and checks the fit between the biases. */
    private static void assertLearned(DoubleBinaryOperator cgs, DoubleUnaryOperator cgd, double noise, int seed) {
        Random random = new Random(seed);
        List<Charges.Point> points = new ArrayList<>();
        for (int row = 0; row < 48; row++) {
            double gate = -5 + 0.5 * (row / 4);
            double drain = 2 + 12 * (row % 4);
            double source = Charges.PICO * cgs.applyAsDouble(gate, drain) * (1 + noise * random.nextGaussian());
            double feedback = Charges.PICO * cgd.applyAsDouble(gate - drain) * (1 + noise * random.nextGaussian());
            Elements elements = new Elements(
                    new Bias(gate, drain, 25), 1e9, source, feedback, 1e-13, 0.1, 1e-3, 1e-12, 2e-12, true);
            points.add(new Charges.Point(elements, gate, drain));
        }
        Charges charges = Charges.fit(points, Monitor.SILENT);
        Program stored = new Graph(
                        List.of("vg", "vd"), List.of("qgs", "qgd"), List.of(charges.source(), charges.drain()))
                .compile();
        double[] low = stored.at(-1.2, 20);
        double[] high = stored.at(-1.2 + NUDGE_V, 20);
        assertEquals(1, (high[0] - low[0]) / NUDGE_V / cgs.applyAsDouble(-1.2, 20), 0.03, "Cgs, seed " + seed);
        assertEquals(1, (high[1] - low[1]) / NUDGE_V / cgd.applyAsDouble(-21.2), 0.03, "Cgd, seed " + seed);
    }

    @Test
    void neuronsThatTheDataDoesNotNeedDoNotFollowTheNoise() {
        for (int seed = 0; seed < SEEDS; seed++) {
            assertLearned((gate, drain) -> 0.4 + 0.15 * Math.tanh(2 * (gate + 2)), volts -> 0.03, 0.01, seed);
        }
    }

    @Test
    void aStepWhoseHeightFollowsTheDrainDrawsNoOtherFarOutOfTheData() {
        Random random = new Random(1);
        for (int seed = 0; seed < SEEDS; seed++) {
            double place = -3 + 2 * random.nextDouble();
            double steepness = 1 + 2 * random.nextDouble();
            assertLearned(
                    (gate, drain) -> 0.4 + 0.15 * Math.tanh(steepness * (gate - place)) * (1 + 0.003 * drain),
                    volts -> 0.02 + 0.05 / Math.sqrt(1 - volts),
                    1e-3,
                    seed);
        }
    }
}
