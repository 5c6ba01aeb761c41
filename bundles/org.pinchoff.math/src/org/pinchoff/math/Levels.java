package org.pinchoff.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the settings of a sweep in readings that scatter about them. */
public final class Levels {
    private static final double GAP_OVER_WIDTH = 1.5;
    private static final int TYPICAL_READINGS = 3;

    private Levels() {}

    /**
     * The finest split of the readings into groups that are narrow beside the gaps between them, in rising order.
     * Readings within {@code resolution} of each other are never split. Where no split is clear there is one group.
     */
    public static List<Interval> of(double[] readings, double resolution) {
        double[] sorted = readings.clone();
        Arrays.sort(sorted);
        for (double gap = Math.max(resolution, Double.MIN_NORMAL); ; gap *= 1.5) {
            List<Interval> groups = new ArrayList<>();
            int large = 0;
            int start = 0;
            for (int i = 1; i <= sorted.length; i++) {
                if (i == sorted.length || sorted[i] - sorted[i - 1] > gap) {
                    groups.add(new Interval(sorted[start], sorted[i - 1]));
                    large += i - start >= TYPICAL_READINGS ? i - start : 0;
                    start = i;
                }
            }
            if (groups.size() <= 1 || (2 * large > sorted.length && areDistinct(groups))) {
                return groups;
            }
        }
    }

    /** The index of the group that holds the reading, among groups from {@link #of}. */
    public static int indexOf(List<Interval> groups, double reading) {
        int low = 0;
        int high = groups.size() - 1;
        while (low < high) {
            int middle = (low + high) / 2;
            if (groups.get(middle).max() < reading) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static boolean areDistinct(List<Interval> groups) {
        return IntStream.range(1, groups.size()).allMatch(i -> {
            Interval below = groups.get(i - 1);
            Interval above = groups.get(i);
            return above.min() - below.max() >= GAP_OVER_WIDTH * Math.max(below.width(), above.width());
        });
    }
}
