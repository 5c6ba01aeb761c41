package org.pinchoff.behavioral.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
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
record LoadPullData(Conditions conditions, List<Load> loads, boolean oneDrive) {

    private static final int MAX_NODES = 24;
    private static final double WIDEST_LEVEL_DB = 1.5;
    private static final double NODE_SPACING_DB = 1.5;
    private static final int LEAST_POINTS_PER_NODE = 6;

    static LoadPullData of(Conditions conditions, List<WavePoint> points, boolean onePower, long seed) {
        List<Load> loads = Load.sorted(points, WavePoint::load, seed);
        if (loads.size() < SpectralGenerator.LEAST_LOADS) {
            loads = FaintTones.loads(points, seed).orElse(loads);
        }
        boolean repeats = points.size() >= 1.5 * loads.size();
        double spread = drivesDbm(points).width();
        boolean levels = Sweeps.byDrive(points).size() > 1;
        return new LoadPullData(
                conditions, loads, onePower || (!levels && spread <= (repeats ? 1 : 2) * WIDEST_LEVEL_DB));
    }

    /** The median number of loads. */
    static int typicalLoads(List<LoadPullData> data) {
        return data.stream().mapToInt(each -> each.loads.size()).sorted().toArray()[data.size() / 2];
    }

    static List<WavePoint> pointsOf(List<Load> loads) {
        return loads.stream().flatMap(load -> load.points().stream()).toList();
    }

    List<WavePoint> points() {
        return pointsOf(loads);
    }

    /** The reflection coefficient of each load. */
    List<Complex> gammas() {
        return loads.stream().map(load -> load.points().get(0).load()).toList();
    }

    ConvexRegion region() {
        return ConvexRegion.around(gammas());
    }

    LoadPullData with(List<Load> others) {
        return new LoadPullData(conditions, others, oneDrive);
    }

    LoadPullData without(Set<WavePoint> left) {
        return with(loads.stream()
                .map(load -> new Load(
                        load.points().stream()
                                .filter(point -> !left.contains(point))
                                .toList(),
                        load.onRim(),
                        load.pinned()))
                .filter(load -> !load.points().isEmpty())
                .toList());
    }

    /** A node at each drive level, or spread nodes where the levels are many or unclear. */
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
            double[] even = Vectors.evenly(0, 1, (int) Math.max(2, Math.min(MAX_NODES, count)));
            double[] sorted =
                    points.stream().mapToDouble(WavePoint::driveDbm).sorted().toArray();
            // Halfway between even steps and equal counts: a sweep is dense where the device bends.
            nodesDbm = Arrays.stream(even)
                    .map(share ->
                            (drives.min() + share * drives.width() + sorted[(int) (share * (sorted.length - 1))]) / 2)
                    .toArray();
        }
        return new SplineBasis(Arrays.stream(nodesDbm).map(Frame::logDriveOf).toArray());
    }

    private static Interval drivesDbm(List<WavePoint> points) {
        return Interval.around(points.stream().mapToDouble(WavePoint::driveDbm).toArray())
                .orElseThrow();
    }
}
