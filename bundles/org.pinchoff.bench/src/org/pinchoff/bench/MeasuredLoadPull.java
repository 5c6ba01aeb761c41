package org.pinchoff.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.DiscMesh;
import org.pinchoff.math.Interval;
import org.pinchoff.math.ScatteredInterpolation;
import org.pinchoff.math.Vectors;

/**
 * The measured loads under one set of conditions and at one drive.
 *
 * @param drivesDbm the scatter of {@code |a11|²}; wide if the data has no clear levels
 */
public record MeasuredLoadPull(Conditions conditions, Interval drivesDbm, List<WavePoint> points) {
    private static final int LEAST_LOADS = 6;
    private static final int MOST_LOADS = 300;
    private static final double WIDEST_LEVEL_DB = 3;

    public MeasuredLoadPull {
        points = List.copyOf(points);
    }

    /** Each load-pull among the points, by conditions and then by rising drive. */
    public static List<MeasuredLoadPull> split(List<WavePoint> points) {
        List<MeasuredLoadPull> pulls = new ArrayList<>();
        Sweeps.byConditions(points).forEach((conditions, group) -> {
            for (List<WavePoint> level : Sweeps.byDrive(group)) {
                double[] drives =
                        level.stream().mapToDouble(WavePoint::driveDbm).toArray();
                pulls.add(
                        new MeasuredLoadPull(conditions, Interval.around(drives).orElseThrow(), level));
            }
        });
        return pulls;
    }

    /** The mean drive. */
    public double driveDbm() {
        return points.stream().mapToDouble(WavePoint::driveDbm).average().orElseThrow();
    }

    /** The readings, interpolated between the loads; nothing if the loads are too few or do not share a drive. */
    public Optional<LoadSurface> surface(Metric metric) {
        List<WavePoint> loads = Sweeps.byLoad(points).stream()
                .map(repeats -> repeats.get(0))
                .filter(point -> Double.isFinite(Solution.of(point).get(metric)))
                .toList();
        if (loads.size() < LEAST_LOADS || drivesDbm.width() > WIDEST_LEVEL_DB) {
            return Optional.empty();
        }
        int stride = (loads.size() + MOST_LOADS - 1) / MOST_LOADS;
        List<WavePoint> used = IntStream.range(0, loads.size() / stride)
                .mapToObj(i -> loads.get(i * stride))
                .toList();
        ConvexRegion region =
                ConvexRegion.around(used.stream().map(WavePoint::load).toList());
        Complex centre = region.centre();
        Function<Complex, double[]> place =
                load -> new double[] {load.getReal() - centre.getReal(), load.getImaginary() - centre.getImaginary()};
        ScatteredInterpolation between = new ScatteredInterpolation(
                used.stream().map(WavePoint::load).map(place).toArray(double[][]::new));
        // Decibels plunge at the rim of the chart, so the power itself is interpolated.
        boolean decibels = metric.unit().startsWith("dB");
        double[] readings = used.stream()
                .mapToDouble(point -> Solution.of(point).get(metric))
                .map(value -> decibels ? PowerWaves.watts(value) : value)
                .toArray();
        DiscMesh mesh = DiscMesh.of(12).map(region.fromDisc());
        double[] values = mesh.points().stream()
                .mapToDouble(load -> Vectors.dot(between.shares(place.apply(load)), 0, readings, 0, readings.length))
                .map(value -> decibels ? PowerWaves.dbm(value) : value)
                .toArray();
        return Optional.of(new LoadSurface(mesh, values));
    }
}
