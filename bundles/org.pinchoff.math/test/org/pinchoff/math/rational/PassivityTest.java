package org.pinchoff.math.rational;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PassivityTest {
    /** By brute force and another library's singular values: closely over three times the band, and then up to 10⁸. */
    private static double sweptGain(PoleResidue model, int ports) {
        return DoubleStream.concat(
                        IntStream.range(0, 3000).mapToDouble(k -> k / 1000.0),
                        IntStream.range(0, 400).mapToDouble(k -> Math.pow(10, k / 50.0)))
                .map(omega -> {
                    double[] s = model.at(omega);
                    RealMatrix real = MatrixUtils.createRealMatrix(2 * ports, 2 * ports);
                    for (int k = 0; k < ports * ports; k++) {
                        real.setEntry(k / ports, k % ports, s[2 * k]);
                        real.setEntry(ports + k / ports, ports + k % ports, s[2 * k]);
                        real.setEntry(ports + k / ports, k % ports, s[2 * k + 1]);
                        real.setEntry(k / ports, ports + k % ports, -s[2 * k + 1]);
                    }
                    return new SingularValueDecomposition(real).getNorm();
                })
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,2", "2,3", "2,4", "3,5", "4,6"})
    void aNoisyLosslessNetworkIsRepairedAtLittleCostAndStaysReciprocal(int ports, int seed) {
        Random random = new Random(seed);
        Resonators network = new Resonators(ports, 3, 0, random);
        Sampled data = Resonators.sample(0.05, 101, omega -> network.noisyAt(omega, 2e-3, random));
        PoleResidue fit = new VectorFitting(data, () -> {}).ofOrder(6 + 2 * (seed % 2));
        double before = sweptGain(fit, ports);
        assertTrue(before > 1 + 1e-4, () -> "The fit needs no repair: " + before);
        assertTrue(Gains.highest(fit).gain() > before - 1e-6);

        PoleResidue repaired = Passivity.enforced(fit, data, () -> {});
        assertTrue(sweptGain(repaired, ports) <= 1);
        assertEquals(fit.poles(), repaired.poles());
        assertTrue(repaired.error(data) < 1.15 * fit.error(data), repaired.error(data) + " from " + fit.error(data));
        double[] s = repaired.at(random.nextDouble());
        for (int k = 0; k < s.length; k++) {
            assertEquals(s[2 * (k / 2 % ports * ports + k / 2 / ports) + k % 2], s[k]);
        }
    }

    @Test
    void aPassiveFitIsLeftAlone() {
        Sampled data = Resonators.sample(0, 61, new Resonators(2, 2, 0.05, new Random(1))::at);
        PoleResidue fit = new VectorFitting(data, () -> {}).ofOrder(4);
        assertSame(fit, Passivity.enforced(fit, data, () -> {}));
    }

    @Test
    void aNarrowPeakFarAboveTheBandIsFound() {
        // At its resonance the pole adds r/σ = 0.501 to the constant.
        PoleResidue model = new PoleResidue(List.of(new Complex(-1e-6, 37)), new double[][] {{0.501e-6, 0, 0.5}});
        Gains.Peak peak = Gains.highest(model);
        assertEquals(37, peak.omega(), 1e-7);
        assertEquals(1.001, peak.gain(), 1e-6);
    }

    @Test
    void theHamiltonianGivesTheFrequencyAtWhichTheGainIsOne() {
        // |2/(s + 1)| = 1 at ω = √3.
        PoleResidue model = new PoleResidue(List.of(new Complex(-1)), new double[][] {{2, 0}});
        assertArrayEquals(new double[] {Math.sqrt(3)}, Gains.crossings(model), 1e-12);
    }
}
