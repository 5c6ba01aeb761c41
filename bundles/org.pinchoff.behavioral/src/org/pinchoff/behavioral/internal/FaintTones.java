package org.pinchoff.behavioral.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Phasors;

/** Tells small tones in a21 from noise, where they move the load too little to pass for settings of a tuner. */
final class FaintTones {
    /** The least RMS change of Γ, and the least ratio of that to the relative scatter of |a11|, which no tone moves. */
    private static final double LEAST = 5e-4;

    private static final double OVER_NOISE = 20;
    /** The loads are magnified to this breadth, at which those within a sixteenth of it are one. */
    private static final double BREADTH = 0.1;

    private FaintTones() {}

    /** The points by their tone, if it stands out at most drives, and the same tones recur from drive to drive. */
    static Optional<List<Load>> loads(List<WavePoint> points, long seed) {
        List<List<WavePoint>> levels = Sweeps.byDrive(points);
        if (2 * levels.stream().filter(FaintTones::standsOut).count() <= levels.size()) {
            return Optional.empty();
        }
        ConvexRegion region =
                ConvexRegion.around(points.stream().map(WavePoint::load).toList());
        Complex centre = region.centre();
        double factor = BREADTH / region.breadth().max();
        return Optional.of(Load.sorted(
                        points, point -> point.load().subtract(centre).multiply(factor), seed))
                .filter(loads -> levels.size() == 1 || loads.size() < 0.7 * points.size());
    }

    private static boolean standsOut(List<WavePoint> level) {
        double noise = scatter(
                level, point -> new Complex(StrictMath.log(point.incident(1, 1).abs())));
        return scatter(level, WavePoint::load) > Math.max(LEAST, OVER_NOISE * noise);
    }

    private static double scatter(List<WavePoint> points, Function<WavePoint, Complex> value) {
        Complex mean =
                points.stream().map(value).reduce(Complex.ZERO, Complex::add).divide(points.size());
        return Math.sqrt(points.stream()
                .mapToDouble(point -> Phasors.norm(value.apply(point).subtract(mean)))
                .average()
                .orElseThrow());
    }
}
