package org.pinchoff.bench;

import java.util.List;
import java.util.Optional;
import org.pinchoff.data.WavePoint;

/**
 * What a model does at one {@link Stimulus}.
 *
 * @param point the waves at the outer plane, with a11 real; empty if there is no solution
 * @param availableDbm the source's available power; NaN if there is no solution
 * @param flags what lies outside the valid range, or why there is no solution
 */
public record Solution(Optional<WavePoint> point, double availableDbm, List<String> flags) {
    public Solution {
        flags = List.copyOf(flags);
    }

    public static Solution none(String reason) {
        return new Solution(Optional.empty(), Double.NaN, List.of(reason));
    }

    /** A measured point, as if from a 50 Ω source. */
    public static Solution of(WavePoint measured) {
        return new Solution(Optional.of(measured), measured.driveDbm(), List.of());
    }

    /** NaN if there is no solution. */
    public double get(Metric metric) {
        return point.map(waves -> metric.of(waves, availableDbm)).orElse(Double.NaN);
    }

    /** Whether there is a solution, and it lies in the valid range. */
    public boolean isValid() {
        return flags.isEmpty();
    }
}
