package org.pinchoff.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A point of a plot.
 *
 * @param trace its place among the plot's traces
 * @param point its place in that trace
 */
record Spot(int trace, int point) {
    private static final double REACH_PIXELS = 14;

    /** The data point nearest to a pixel, if one is near. */
    static Optional<Spot> near(Plot plot, Viewport view, int x, int y) {
        Spot nearest = null;
        double least = REACH_PIXELS * REACH_PIXELS;
        for (int index = 0; index < plot.traces().size(); index++) {
            Trace trace = plot.traces().get(index);
            for (int point = 0; point < trace.size() && trace.drawnAs() != Trace.Style.GUIDE; point++) {
                double right = view.pixelX(plot.x().place(trace.x(point))) - x;
                double down = view.pixelY(plot.y().place(trace.y(point))) - y;
                if (right * right + down * down <= least) {
                    least = right * right + down * down;
                    nearest = new Spot(index, point);
                }
            }
        }
        return Optional.ofNullable(nearest);
    }

    boolean isIn(Plot plot) {
        return trace < plot.traces().size() && point < plot.traces().get(trace).size();
    }

    List<String> describe(Plot plot) {
        Trace shown = plot.traces().get(trace);
        List<String> lines = new ArrayList<>(List.of((shown.name() + " " + shown.text()).strip()));
        lines.addAll(shown.note(point).lines().toList());
        lines.addAll(plot.describe(shown.x(point), shown.y(point)));
        lines.removeIf(String::isEmpty);
        return lines;
    }
}
