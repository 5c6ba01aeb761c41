package org.pinchoff.passive.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.pinchoff.bench.network.Mask;
import org.pinchoff.bench.network.MaskOptimiser;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.Monitor;
import org.pinchoff.math.Vectors;

/** The optimiser sees only the model, and the closed form judges what it finds. */
class MaskOptimiserTest {
    private static final ParametricNetwork PART =
            Circuits.fit(Circuits.sweep(Circuits.FILTER, Circuits.plan()), Map.of("form", "direct"));

    private static double trueMarginDb(Mask.Limit limit, double[] geometry) {
        return Arrays.stream(Vectors.evenly(limit.bandHz().min(), limit.bandHz().max(), 101))
                .map(hertz -> 20 * Math.log10(Circuits.FILTER.s(geometry, hertz / 1e9)[2 * limit.to() - 2].abs()))
                .map(level -> (limit.upper() ? 1 : -1) * (limit.levelDb() - level))
                .min()
                .orElseThrow();
    }

    /** The limit that the geometry meets by 0.1 dB. */
    private static Mask.Limit metBy(double[] geometry, String parameter, double fromHz, double toHz, boolean upper) {
        double slack = trueMarginDb(Mask.Limit.of(parameter, fromHz, toHz, upper, 0), geometry) - 0.1;
        return Mask.Limit.of(parameter, fromHz, toHz, upper, upper ? -slack : slack);
    }

    @Test
    void aMaskThatSomeGeometryMeetsIsMetFromTheCentre() {
        int missedAtFirst = 0;
        for (double[] geometry : Circuits.geometries(6, 2, 0.1, 8)) {
            Mask mask = new Mask(List.of(
                    metBy(geometry, "s11", 9.6e9, 10.4e9, true),
                    metBy(geometry, "s21", 9.3e9, 10.7e9, false),
                    metBy(geometry, "s21", 8e9, 8.2e9, true),
                    metBy(geometry, "s21", 11.9e9, 12e9, true)));
            missedAtFirst += MaskOptimiser.judge(PART, mask, PART.design()).isMet() ? 0 : 1;
            MaskOptimiser.Design found = MaskOptimiser.optimise(PART, mask, PART.design(), Set.of(), Monitor.SILENT);
            assertTrue(found.marginDb() > 0.09, found::toString);
            for (int k = 0; k < mask.limits().size(); k++) {
                assertEquals(
                        trueMarginDb(mask.limits().get(k), found.values()),
                        found.marginsDb().get(k),
                        0.01);
            }
        }
        assertTrue(missedAtFirst >= 4, "The centre meets too many of the masks.");
    }

    @Test
    void anImpossibleMaskIsMissedInsideTheRangeAndAHeldDimensionStays() {
        Mask mask = new Mask(List.of(Mask.Limit.of("s11", 8e9, 12e9, true, -30)));
        MaskOptimiser.Design found =
                MaskOptimiser.optimise(PART, mask, new double[] {1.07, 1}, Set.of(0), Monitor.SILENT);
        assertTrue(found.verdict(mask).startsWith("The mask is missed by"), found::toString);
        assertEquals(1.07, found.values()[0]);
        assertEquals(Optional.empty(), PART.dimensions().flag(found.values()));
    }
}
