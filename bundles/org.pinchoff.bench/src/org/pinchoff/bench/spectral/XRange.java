package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.List;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.Conditions;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/**
 * Where an X-parameter table holds under one set of conditions. A full grid reaches further than that.
 *
 * @param drivesDbm the valid drives
 * @param loads the valid loads at evenly spaced drives, from the lowest to the highest
 */
public record XRange(Interval drivesDbm, List<ConvexRegion> loads) {
    private static final double STEP_DB = 2.5;

    public XRange {
        loads = List.copyOf(loads);
    }

    static XRange of(TunerBench bench, Conditions conditions) {
        Interval drives = bench.drivesDbm(conditions);
        return new XRange(
                drives,
                Arrays.stream(Vectors.evenly(drives.min(), drives.max(), 1 + (int) Math.ceil(drives.width() / STEP_DB)))
                        .mapToObj(dbm -> bench.loads(conditions, dbm))
                        .toList());
    }

    ConvexRegion loadsAt(double dbm) {
        double place = drivesDbm.width() == 0
                ? 0
                : (drivesDbm.clamp(dbm) - drivesDbm.min()) / drivesDbm.width() * (loads.size() - 1);
        double[] extents = new double[ConvexRegion.DIRECTIONS];
        for (int k = 0; k < loads.size(); k++) {
            Vectors.addScaled(
                    extents, Math.max(0, 1 - Math.abs(place - k)), loads.get(k).extents());
        }
        return new ConvexRegion(extents);
    }
}
