package org.pinchoff.bench;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Interval;

/** Measured power sweeps read at one compression, which is counted from the gain at each load's lowest drive. */
public final class MeasuredCompression {
    private MeasuredCompression() {}

    /**
     * Takes points under one set of conditions. Loads that never compress so far are left out, and if none does there
     * is no result. Each load has a drive of its own; the result gives their mean.
     */
    public static Optional<MeasuredLoadPull> at(List<WavePoint> points, double decibels) {
        List<WavePoint> found = Sweeps.byLoad(points).stream()
                .flatMap(sweep -> along(sweep, decibels).stream())
                .toList();
        OptionalDouble drive = found.stream().mapToDouble(WavePoint::driveDbm).average();
        return drive.stream()
                .mapToObj(dbm -> new MeasuredLoadPull(points.get(0).conditions(), new Interval(dbm, dbm), found))
                .findFirst();
    }

    private static Optional<WavePoint> along(List<WavePoint> sweep, double decibels) {
        List<WavePoint> rising = sweep.stream()
                .filter(point -> Double.isFinite(gain(point)))
                .sorted(Comparator.comparingDouble(WavePoint::driveDbm))
                .map(point -> point.referredTo(point.incident(1, 1)))
                .toList();
        for (int k = 1; k < rising.size(); k++) {
            double wanted = gain(rising.get(0)) - decibels;
            if (gain(rising.get(k)) <= wanted) {
                return Optional.of(crossing(rising.get(k - 1), rising.get(k), wanted));
            }
        }
        return Optional.empty();
    }

    /** Bisects along the straight line between the two points' phasors. */
    private static WavePoint crossing(WavePoint below, WavePoint above, double wantedGain) {
        double share = 0.5;
        for (double step = 0.25; step > 1e-6; step /= 2) {
            share += gain(between(below, above, share)) > wantedGain ? step : -step;
        }
        return between(below, above, share);
    }

    private static WavePoint between(WavePoint from, WavePoint to, double share) {
        return new WavePoint(from.frequencyHz(), from.conditions().temperatureC(), from.harmonics(), harmonic -> {
            Complex[] start = from.phasors(harmonic);
            Complex[] end = to.phasors(harmonic);
            Arrays.setAll(start, k -> start[k].multiply(1 - share).add(end[k].multiply(share)));
            return start;
        });
    }

    private static double gain(WavePoint point) {
        return Solution.of(point).get(Metric.GAIN);
    }
}
