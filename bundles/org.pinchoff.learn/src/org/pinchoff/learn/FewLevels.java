package org.pinchoff.learn;

import java.util.List;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Levels;

/** An input that was set to two to five values only, as a temperature often is. No row judges a fit between them. */
public final class FewLevels {
    private static final int FEW = 5;

    /** Readings of one setting lie within this share of the range of each other. */
    private static final double SCATTER = 0.01;

    /** Two levels then lie 0.3 lengths apart, where a kernel's bulge between them is about 1 %. */
    private static final double LENGTH_PER_SQUARED_GAP = 1.65;

    private FewLevels() {}

    /** The levels in rising order; none if the input has one value or many. */
    public static List<Interval> of(double[] readings) {
        double span = Interval.around(readings).orElseThrow().width();
        List<Interval> levels = Levels.of(readings, SCATTER * span);
        boolean few = levels.size() > 1 && levels.size() <= FEW;
        for (Interval level : levels) {
            few &= level.width() < 3 * SCATTER * span;
        }
        return few ? levels : List.of();
    }

    /**
     * The shortest length of a kernel that spans the gaps, for an input scaled to [−1, 1], or 0 for many levels. With a
     * shorter one each level would be fitted alone, and the function would sag to its mean in between.
     */
    static double leastLength(double[] readings) {
        List<Interval> levels = of(readings);
        double widest = 0;
        for (int i = 1; i < levels.size(); i++) {
            double span = levels.get(levels.size() - 1).max() - levels.get(0).min();
            widest = Math.max(
                    widest, 2 * (levels.get(i).min() - levels.get(i - 1).max()) / span);
        }
        return LENGTH_PER_SQUARED_GAP * widest * widest;
    }
}
