package org.pinchoff.compact.curve;

import org.pinchoff.data.Monitor;
import org.pinchoff.learn.FewLevels;

/** The doubt about an input with {@link FewLevels}: held-out rows lie on those levels, and flatter the model. */
public final class LevelWarning {
    /** With fewer, whole levels are held out. */
    private static final int LEAST_ROWS_PER_LEVEL = 3;

    private LevelWarning() {}

    public static void raise(String input, double[] readings, Monitor monitor) {
        int levels = FewLevels.of(readings).size();
        if (levels > 0 && readings.length >= LEAST_ROWS_PER_LEVEL * levels) {
            monitor.warn(
                    "The data has " + input + " at only " + levels
                            + " values, and the error figures hold at those. Between them the model interpolates, and can be off by percents of the range.");
        }
    }
}
