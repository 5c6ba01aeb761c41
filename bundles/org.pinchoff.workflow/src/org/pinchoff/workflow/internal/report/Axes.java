package org.pinchoff.workflow.internal.report;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.Interval;
import org.pinchoff.math.RoundNumbers;

/** The grid of an XY figure, and where values lie on it. */
final class Axes {
    static final int WIDTH = 340;
    static final int HEIGHT = 280;
    private static final int LEFT = 50;
    private static final int RIGHT = WIDTH - 12;
    private static final int TOP = 10;
    private static final int BOTTOM = HEIGHT - 42;

    private final double[] xTicks;
    private final double[] yTicks;

    /** Each axis spans its finite values, and at least the given width. */
    Axes(DoubleStream across, DoubleStream up, double leastWidth) {
        xTicks = ticks(across, leastWidth);
        yTicks = ticks(up, leastWidth);
    }

    private static double[] ticks(DoubleStream values, double leastWidth) {
        Interval range = Interval.around(values.toArray()).orElse(new Interval(0, 1));
        double width = Math.max(range.width(), Math.max(leastWidth, 1e-4 * Math.abs(range.middle())));
        double step = RoundNumbers.step((width > 0 ? width : 1) / 6);
        long first = (long) Math.floor(range.min() / step);
        return LongStream.rangeClosed(first, Math.max(first + 1, (long) Math.ceil(range.max() / step)))
                .mapToDouble(k -> k * step)
                .toArray();
    }

    /** The grid with its numbers, and the title of the x axis. */
    String svg(String across) {
        StringBuilder svg = new StringBuilder();
        for (double tick : xTicks) {
            svg.append(Html.format(
                    "<path class=\"grid\" d=\"M%1$.1f %2$dV%3$d\"/><text class=\"tick\" x=\"%1$.1f\" y=\"%4$d\">%5$s</text>\n",
                    x(tick), TOP, BOTTOM, BOTTOM + 16, Quantities.digits(tick, 5)));
        }
        for (double tick : yTicks) {
            svg.append(Html.format(
                    "<path class=\"grid\" d=\"M%1$d %2$.1fH%3$d\"/><text class=\"tick\" x=\"%4$d\" y=\"%5$.1f\">%6$s</text>\n",
                    LEFT, y(tick), RIGHT, LEFT / 2, y(tick) + 4, Quantities.digits(tick, 5)));
        }
        return svg
                + Html.format(
                        "<text class=\"tick\" x=\"%d\" y=\"%d\">%s</text>\n",
                        (LEFT + RIGHT) / 2, HEIGHT - 8, Html.escape(across));
    }

    double x(double value) {
        return LEFT + (RIGHT - LEFT) * share(xTicks, value);
    }

    double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * share(yTicks, value);
    }

    private static double share(double[] ticks, double value) {
        return (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0]);
    }
}
