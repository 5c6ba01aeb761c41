package org.pinchoff.charts;

import java.util.Arrays;

/** Thins lines out before they are stroked, which costs by the corner. */
final class Polylines {
    /** Bounds the depth and the worst case of the search. */
    private static final int STRETCH = 256;

    private Polylines() {}

    /** Some of the x, y pairs, with no point further than the tolerance from the line through them (Douglas-Peucker). */
    static float[] thinned(float[] points, float tolerance) {
        int last = points.length / 2 - 1;
        boolean[] kept = new boolean[last + 1];
        for (int from = 0; from < last; from += STRETCH) {
            keep(points, from, Math.min(last, from + STRETCH), (double) tolerance * tolerance, kept);
        }
        float[] thin = new float[points.length];
        int length = 0;
        for (int point = 0; point <= last; point++) {
            if (point == 0 || kept[point]) {
                thin[length++] = points[2 * point];
                thin[length++] = points[2 * point + 1];
            }
        }
        return Arrays.copyOf(thin, length);
    }

    private static void keep(float[] points, int from, int to, double allowed, boolean[] kept) {
        kept[to] = true;
        double right = points[2 * to] - points[2 * from];
        double down = points[2 * to + 1] - points[2 * from + 1];
        double length = Math.max(Double.MIN_NORMAL, right * right + down * down);
        double worst = allowed;
        int furthest = -1;
        for (int point = from + 1; point < to; point++) {
            double x = points[2 * point] - points[2 * from];
            double y = points[2 * point + 1] - points[2 * from + 1];
            // To the segment and not its line, so that a curve that doubles back keeps its tip.
            double along = Math.max(0, Math.min(1, (x * right + y * down) / length));
            double off = (x - along * right) * (x - along * right) + (y - along * down) * (y - along * down);
            if (off > worst) {
                worst = off;
                furthest = point;
            }
        }
        if (furthest >= 0) {
            keep(points, from, furthest, allowed, kept);
            keep(points, furthest, to, allowed, kept);
        }
    }
}
