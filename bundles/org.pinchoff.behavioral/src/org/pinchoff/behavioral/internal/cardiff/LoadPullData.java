package org.pinchoff.behavioral.internal.cardiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.spectral.Frame;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/**
 * The points under one set of conditions, by load. Points are referred to the phase of a11.
 *
 * @param oneDrive whether the bench held the source at one power, though a mismatch may have let a11 follow the load
 */
record LoadPullData(Conditions conditions, List<List<WavePoint>> loads, boolean oneDrive) {
    private static final double RIM_OF_BREADTH = 0.015;
    private static final int MAX_NODES = 24;
    private static final double WIDEST_LEVEL_DB = 1.5;
    private static final double NODE_SPACING_DB = 1.5;
    private static final int LEAST_POINTS_PER_NODE = 6;

    /**
     * The inner loads come first, in a seeded order, and then those on the rim, by angle. So every n-th of them is a
     * fair sample that never takes two neighbours on the rim.
     */
    static LoadPullData of(Conditions conditions, List<WavePoint> points, boolean onePower, long seed) {
        List<List<WavePoint>> loads = new ArrayList<>(Sweeps.byLoad(points));
        Collections.shuffle(loads, new Random(seed));
        ConvexRegion region = regionOf(loads);
        Complex centre = region.centre();
        Predicate<List<WavePoint>> onRim = rimOf(region);
        loads.sort(Comparator.comparingDouble(
                load -> onRim.test(load) ? load.get(0).load().subtract(centre).getArgument() : -2 * Math.PI));
        boolean repeats = points.size() >= 1.5 * loads.size();
        double spread = drivesDbm(points).width();
        boolean levels = Sweeps.byDrive(points).size() > 1;
        return new LoadPullData(
                conditions, loads, onePower || (!levels && spread <= (repeats ? 1 : 2) * WIDEST_LEVEL_DB));
    }

    /** Tells the loads that the others do not surround, and which a fit without them must extrapolate to. */
    Predicate<List<WavePoint>> rim() {
        return rimOf(regionOf(loads));
    }

    private static ConvexRegion regionOf(List<List<WavePoint>> loads) {
        return ConvexRegion.around(
                loads.stream().map(load -> load.get(0).load()).toList());
    }

    private static Predicate<List<WavePoint>> rimOf(ConvexRegion region) {
        double depth = RIM_OF_BREADTH * region.breadth().max();
        return load -> region.excess(load.get(0).load()) > -depth;
    }

    List<WavePoint> points() {
        return loads.stream().flatMap(List::stream).toList();
    }

    /** The loads whose place in the order passes a test. */
    LoadPullData where(IntPredicate place) {
        return new LoadPullData(
                conditions,
                IntStream.range(0, loads.size())
                        .filter(place)
                        .mapToObj(loads::get)
                        .toList(),
                oneDrive);
    }

    /** A node at each drive level, or evenly spaced nodes where the levels are many or unclear. */
    SplineBasis driveBasis() {
        List<WavePoint> points = points();
        List<List<WavePoint>> levels = oneDrive ? List.of(points) : Sweeps.byDrive(points);
        double[] nodesDbm;
        if (oneDrive
                || (levels.size() <= MAX_NODES
                        && levels.stream().allMatch(level -> drivesDbm(level).width() <= WIDEST_LEVEL_DB))) {
            nodesDbm = levels.stream()
                    .mapToDouble(level -> level.stream()
                            .mapToDouble(WavePoint::driveDbm)
                            .average()
                            .orElseThrow())
                    .toArray();
        } else {
            Interval drives = drivesDbm(points);
            long count =
                    Math.min(Math.round(drives.width() / NODE_SPACING_DB) + 1, points.size() / LEAST_POINTS_PER_NODE);
            nodesDbm = Vectors.evenly(drives.min(), drives.max(), (int) Math.max(2, Math.min(MAX_NODES, count)));
        }
        return new SplineBasis(Arrays.stream(nodesDbm).map(Frame::logDriveOf).toArray());
    }

    private static Interval drivesDbm(List<WavePoint> points) {
        return Interval.around(points.stream().mapToDouble(WavePoint::driveDbm).toArray())
                .orElseThrow();
    }
}
