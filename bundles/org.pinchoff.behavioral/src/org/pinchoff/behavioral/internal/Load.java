package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;

/**
 * The points at one setting of a tuner.
 *
 * @param onRim whether the other settings do not surround it, so that a fit without it must extrapolate
 * @param pinned whether it is never held out, because only it fixes some terms
 */
record Load(List<WavePoint> points, boolean onRim, boolean pinned) {
    private static final double RIM_OF_BREADTH = 0.015;

    /**
     * Groups points by a reflection coefficient. The inner settings come first, in a seeded order, and then those on the
     * rim, by angle. So every n-th of them is a fair sample that never takes two neighbours on the rim.
     */
    static List<Load> sorted(List<WavePoint> points, Function<WavePoint, Complex> gamma, long seed) {
        List<List<WavePoint>> groups = new ArrayList<>(Sweeps.byTermination(points, gamma));
        Collections.shuffle(groups, new Random(seed));
        ConvexRegion region = ConvexRegion.around(
                groups.stream().map(group -> gamma.apply(group.get(0))).toList());
        double depth = RIM_OF_BREADTH * region.breadth().max();
        Complex centre = region.centre();
        return groups.stream()
                .map(group -> new Load(group, region.excess(gamma.apply(group.get(0))) > -depth, false))
                .sorted(Comparator.comparingDouble(load -> load.onRim
                        ? gamma.apply(load.points.get(0)).subtract(centre).getArgument()
                        : -2 * Math.PI))
                .toList();
    }

    Load map(UnaryOperator<WavePoint> change) {
        return new Load(points.stream().map(change).toList(), onRim, pinned);
    }
}
