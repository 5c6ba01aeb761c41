package org.pinchoff.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.pinchoff.math.Phasors;

class PlottedViewsTest {
    @Test
    void circlesHoldTheLoadsThatTheyClaim() {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            TwoPortGains s = new TwoPortGains(any(random, 0.9), any(random, 0.2), any(random, 6), any(random, 0.9));
            TwoPortGains.Circle border = s.loadStability();
            border.points(5).forEach(load -> assertEquals(1, input(s, load).abs(), 1e-7));
            assertEquals(s.isStableInside(), input(s, border.centre()).abs() < 1);

            double wanted = s.maximumGainDb() - 2;
            for (Complex load : s.loadsForGain(wanted).orElseThrow().points(5)) {
                double gain = Phasors.norm(s.s21())
                        * (1 - Phasors.norm(load))
                        / ((1 - Phasors.norm(input(s, load)))
                                * Phasors.norm(Complex.ONE.subtract(s.s22().multiply(load))));
                assertEquals(wanted, 10 * Math.log10(gain), 1e-6);
            }
            assertEquals(s.mu() > 1, s.mirrored().mu() > 1);
        }
    }

    @Test
    void aMatchedPadAndAUnilateralStageHaveTheirKnownGains() {
        TwoPortGains pad = new TwoPortGains(Complex.ZERO, new Complex(0.5), new Complex(0.5), Complex.ZERO);
        assertEquals(2.125, pad.rollett(), 1e-12);
        assertEquals(10 * Math.log10(0.25), pad.maximumGainDb(), 1e-12);

        TwoPortGains stage = new TwoPortGains(new Complex(0.6), Complex.ZERO, new Complex(4), new Complex(0, 0.8));
        assertEquals(10 * Math.log10(16 / 0.64 / 0.36), stage.maximumGainDb(), 1e-12);
    }

    @Test
    void waveformsAreTheSumOfTheirHarmonicsFromThePeakOfTheDrive() {
        // The drive is a quarter period early, and so harmonic h is turned by h times 90°.
        Complex[] drain = {new Complex(28), new Complex(0, -20), new Complex(-4)};
        TimeWaveforms waves = new TimeWaveforms(new WavePoint(2e9, 25, 2, h ->
                new Complex[] {h == 1 ? Complex.I : Complex.ZERO, drain[h], Complex.ZERO, Complex.ZERO}));

        for (int k = 0; k < waves.seconds().length; k++) {
            double angle = 2 * Math.PI * 2e9 * waves.seconds()[k];
            assertEquals(28 - 20 * Math.cos(angle) + 4 * Math.cos(2 * angle), waves.volts(2)[k], 1e-9);
        }
    }

    @Test
    void curvesAreFoundWithoutDeclaredSweeps() {
        Curves curves = new Curves(Table.of(
                RealColumn.of("temp_c", 24, row -> row < 12 ? 25 : 70),
                RealColumn.of("vgs", 24, row -> -3 + (row / 4 % 3)),
                RealColumn.of("twice", 24, row -> 2.0 * (row / 4 % 3)),
                RealColumn.of("vds", 24, row -> 5.0 * (row % 4)),
                RealColumn.of("id", 24, row -> (row % 4) * (1.0 + row / 4 % 3))));

        assertEquals(Optional.of("vds"), curves.inner());
        assertEquals(List.of("temp_c", "vgs"), curves.outer());
        assertEquals(3, curves.over("vds", row -> row < 12).size());
        assertArrayEquals(
                new int[] {1, 5, 9}, curves.over("vgs", row -> row < 12).get(1));
    }

    private static Complex any(Random random, double reach) {
        double angle = random.nextDouble(2 * Math.PI);
        return new Complex(Math.cos(angle), Math.sin(angle)).multiply(random.nextDouble(0.1, 1) * reach);
    }

    private static Complex input(TwoPortGains s, Complex load) {
        return s.s11()
                .add(s.s12()
                        .multiply(s.s21())
                        .multiply(load)
                        .divide(Complex.ONE.subtract(s.s22().multiply(load))));
    }
}
