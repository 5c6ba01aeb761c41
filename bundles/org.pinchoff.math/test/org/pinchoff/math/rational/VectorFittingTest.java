package org.pinchoff.math.rational;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorFittingTest {
    private static VectorFitting fitting(Sampled data) {
        return new VectorFitting(data, () -> {});
    }

    private static double[] parts(Complex value) {
        return new double[] {value.getReal(), value.getImaginary()};
    }

    private static void assertStable(PoleResidue fit) {
        fit.poles().forEach(pole -> assertTrue(pole.getReal() < 0, pole::toString));
    }

    @Test
    void itFindsThePolesResiduesAndConstantOfAKnownFunctionFromZeroHertz() {
        Complex pole = new Complex(-0.02, 0.6);
        Complex residue = new Complex(0.01, -0.03);
        Sampled data = Resonators.sample(0, 60, omega -> {
            Complex s = new Complex(0, omega);
            return parts(residue.divide(s.subtract(pole))
                    .add(residue.conjugate().divide(s.subtract(pole.conjugate())))
                    .add(s.add(0.3).reciprocal().multiply(0.1))
                    .add(-0.25));
        });
        PoleResidue fit = fitting(data).within(1e-9);
        assertEquals(3, fit.order());
        assertEquals(0, fit.poles().get(0).add(0.3).abs(), 1e-9);
        assertEquals(0, fit.poles().get(1).subtract(pole).abs(), 1e-9);
        assertEquals(0, fit.residue(0, 0).subtract(0.1).abs(), 1e-9);
        assertEquals(0, fit.residue(0, 1).subtract(residue).abs(), 1e-9);
        assertEquals(-0.25, fit.constant(0), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 6})
    void itChoosesTheTrueOrderForAnyPortCountAndHoldsBetweenThePoints(int ports) {
        Random random = new Random(ports);
        int count = 2 + random.nextInt(3);
        Resonators network = new Resonators(ports, count, 0.02, random);
        PoleResidue fit = fitting(Resonators.sample(0, 81, network::at)).within(1e-6);
        assertEquals(2 * count, fit.order());
        assertStable(fit);
        assertEquals(0, fit.worstError(Resonators.sample(0.003, 211, network::at)), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void itStopsAtTheNoiseAndIsCloserToTheTruthThanTheData(int seed) {
        Random random = new Random(seed);
        Resonators network = new Resonators(2, 3, 0.02, random);
        Sampled data = Resonators.sample(0.01, 201, omega -> network.noisyAt(omega, 3e-3, random));
        PoleResidue fit = fitting(data).within(1e-4);
        assertTrue(fit.order() <= 8, () -> "Order " + fit.order());
        assertTrue(fit.error(Resonators.sample(0.01, 301, network::at)) < 0.3 * fit.error(data));
    }

    @Test
    void aLongLineGetsAsManyPolesAsItNeeds() {
        // Twelve turns of phase.
        PoleResidue fit =
                fitting(Resonators.sample(0, 300, VectorFittingTest::line)).within(1e-4);
        assertStable(fit);
        assertEquals(0, fit.worstError(Resonators.sample(0.001, 701, VectorFittingTest::line)), 1e-3);
    }

    private static double[] line(double omega) {
        return parts(new Complex(-0.2, -24 * Math.PI * omega).exp());
    }

    @Test
    void thePolesAreStableWhateverTheData() {
        Random random = new Random(5);
        for (int trial = 0; trial < 30; trial++) {
            Complex growing = new Complex(0.05 * random.nextDouble(), random.nextDouble());
            int kind = trial % 3;
            Sampled data = Resonators.sample(0, 5 + random.nextInt(40), omega -> switch (kind) {
                case 0 -> parts(new Complex(0, omega).subtract(growing).reciprocal());
                case 1 -> random.doubles(2, -1, 1).toArray();
                default -> new double[2];
            });
            PoleResidue fit = fitting(data).ofOrder(1 + random.nextInt(4));
            assertStable(fit);
            assertTrue(Double.isFinite(fit.error(data)));
        }
    }
}
