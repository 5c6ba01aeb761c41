package org.pinchoff.bench;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Conditions;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/** A model of one size between a source and a load. Safe on any thread. */
public interface TunerBench {
    /** The highest harmonic of its solutions. */
    int harmonics();

    /** The conditions that were measured. */
    List<Conditions> conditions();

    /** The available powers of a 50 Ω source for which the model holds, at a load in the middle of the valid ones. */
    Interval drivesDbm(Conditions conditions);

    /** The loads for which the model holds at this drive. */
    ConvexRegion loads(Conditions conditions, double availableDbm);

    Solution solve(Stimulus stimulus);

    /** Whether the model responds to this harmonic's termination. If not, it keeps that of the measurement. */
    default boolean tunes(Wave wave) {
        return false;
    }

    /** The measured conditions in the middle of those with the temperature nearest to the room's. */
    default Conditions typicalConditions() {
        List<Conditions> candidates = conditions();
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            double[] levels = candidates.stream()
                    .mapToDouble(each -> each.get(axis))
                    .distinct()
                    .sorted()
                    .toArray();
            double wanted =
                    axis == Conditions.Axis.TEMPERATURE ? Conditions.ROOM_TEMPERATURE_C : levels[levels.length / 2];
            double nearest = Arrays.stream(levels)
                    .boxed()
                    .min(Comparator.comparingDouble(level -> Math.abs(level - wanted)))
                    .orElseThrow();
            candidates = candidates.stream()
                    .filter(each -> each.get(axis) == nearest)
                    .toList();
        }
        return candidates.get(0);
    }

    /** Solutions at evenly spaced drives over the valid range; one, if a single level was measured. */
    default List<Solution> powerSweep(Conditions conditions, Complex load, int count) {
        Interval drives = drivesDbm(conditions);
        return Arrays.stream(Vectors.evenly(drives.min(), drives.max(), drives.width() < 0.1 ? 1 : count))
                .mapToObj(dbm -> solve(new Stimulus(conditions, Drive.available(dbm), load)))
                .toList();
    }
}
