package org.pinchoff.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LevelsTest {
    private static double[] scattered(Random random, double scatter, double... settings) {
        return IntStream.range(0, 40 * settings.length)
                .mapToDouble(i -> settings[i % settings.length] + scatter * (random.nextDouble() - 0.5))
                .toArray();
    }

    @Test
    void findsUnevenSettingsUnderAnyScatterThatLeavesGaps() {
        Random random = new Random(3);
        for (double scatter : new double[] {0, 1e-6, 0.01, 0.3}) {
            double[] readings = scattered(random, scatter, 10, 11, 20, 48);
            List<Interval> levels = Levels.of(readings, 0.02);
            assertEquals(4, levels.size(), "scatter " + scatter);
            for (int i = 0; i < readings.length; i++) {
                assertEquals(i % 4, Levels.indexOf(levels, readings[i]));
            }
        }
    }

    @Test
    void aContinuousDriftIsOneLevel() {
        Random random = new Random(4);
        for (int trial = 0; trial < 50; trial++) {
            assertEquals(1, Levels.of(random.doubles(100).toArray(), 1e-4).size());
        }
    }

    @Test
    void roundStepsAreNeverSmallerThanAsked() {
        assertArrayEquals(
                new double[] {0.05, 1, 2, 10, 200},
                DoubleStream.of(0.021, 1, 1.01, 5.1, 150)
                        .map(RoundNumbers::step)
                        .toArray(),
                1e-12);
    }
}
