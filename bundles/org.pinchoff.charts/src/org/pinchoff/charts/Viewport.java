package org.pinchoff.charts;

import java.util.List;
import org.eclipse.swt.graphics.Rectangle;
import org.pinchoff.math.Interval;

/**
 * The part of the plane that is on show, and the pixels that show it.
 *
 * @param x in places along the axis: decades, if it is logarithmic
 * @param y likewise
 * @param area the pixels
 */
record Viewport(Interval x, Interval y, Rectangle area) {
    /** Drawing libraries wrap around at large coordinates. */
    private static final double FAR_PIXELS = 1e6;

    private static final double FINEST = 1e-7;
    /** Traces that spread further than this look better on the whole chart, which is 2 wide. */
    private static final double WIDEST_CLOSE_UP = 1.7;

    /** Some value of each point of a trace. */
    interface PointValue {
        double of(Trace trace, int point);
    }

    /** The range that shows all of a plot. */
    static Viewport around(Plot plot, Rectangle area) {
        List<Trace> traces = plot.traces().stream().filter(Trace::setsRange).toList();
        if (plot.grid() == Plot.Grid.XY) {
            List<Trace> spans = traces.stream().map(Trace::spanned).toList();
            return new Viewport(
                    padded(places(traces, (trace, point) -> plot.x().place(trace.x(point))), 0.02),
                    padded(places(spans, (trace, point) -> plot.y().place(trace.y(point))), 0.06),
                    area);
        }
        if (plot.closeUp()) {
            List<Trace> near = plot.traces().stream()
                    .filter(trace -> trace.setsRange() || trace.isOutline())
                    .toList();
            Interval real = places(near, Trace::x);
            Interval imaginary = places(near, Trace::y);
            double side = 1.15 * Math.max(0.05, Math.max(real.width(), imaginary.width()));
            if (side < WIDEST_CLOSE_UP && !near.isEmpty()) {
                return new Viewport(centred(real.middle(), side), centred(imaginary.middle(), side), area)
                        .undistorted();
            }
        }
        double reach = 1.03 * RoundGrids.radius(plot);
        return new Viewport(new Interval(-reach, reach), new Interval(-reach, reach), area).undistorted();
    }

    /** The finite extent of some value of the traces' points. */
    static Interval places(List<Trace> traces, PointValue place) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (Trace trace : traces) {
            for (int point = 0; point < trace.size(); point++) {
                double value = place.of(trace, point);
                if (Double.isFinite(value)) {
                    min = Math.min(min, value);
                    max = Math.max(max, value);
                }
            }
        }
        return min <= max ? new Interval(min, max) : new Interval(0, 1);
    }

    Viewport in(Rectangle pixels) {
        return new Viewport(x, y, pixels);
    }

    /** The square in the middle of this range, widened to fill the pixels with circles staying round. */
    Viewport undistorted() {
        double perPixel = Math.min(x.width(), y.width()) / Math.max(1, Math.min(area.width, area.height));
        return new Viewport(
                centred(x.middle(), perPixel * Math.max(1, area.width)),
                centred(y.middle(), perPixel * Math.max(1, area.height)),
                area);
    }

    /** Shrinks the range by a factor, keeping what lies under a pixel in its place. */
    Viewport zoomed(double factor, int pixelX, int pixelY) {
        Interval newX = zoomed(x, factor, placeX(pixelX));
        Interval newY = zoomed(y, factor, placeY(pixelY));
        return isUsable(newX) && isUsable(newY) ? new Viewport(newX, newY, area) : this;
    }

    Viewport dragged(int right, int down) {
        return new Viewport(
                centred(x.middle() - right * x.width() / area.width, x.width()),
                centred(y.middle() + down * y.width() / area.height, y.width()),
                area);
    }

    float pixelX(double place) {
        return near(area.x + (place - x.min()) / x.width() * area.width);
    }

    float pixelY(double place) {
        return near(area.y + (y.max() - place) / y.width() * area.height);
    }

    double placeX(int pixel) {
        return x.min() + (pixel - area.x) * x.width() / area.width;
    }

    double placeY(int pixel) {
        return y.max() - (pixel - area.y) * y.width() / area.height;
    }

    private static float near(double pixel) {
        return Double.isFinite(pixel) ? (float) Math.max(-FAR_PIXELS, Math.min(FAR_PIXELS, pixel)) : Float.NaN;
    }

    private static boolean isUsable(Interval range) {
        return Double.isFinite(range.width()) && range.width() > Math.max(1e-30, FINEST * Math.abs(range.middle()));
    }

    private static Interval zoomed(Interval range, double factor, double fixed) {
        return new Interval(fixed + (range.min() - fixed) / factor, fixed + (range.max() - fixed) / factor);
    }

    private static Interval centred(double middle, double width) {
        return new Interval(middle - width / 2, middle + width / 2);
    }

    private static Interval padded(Interval range, double share) {
        if (isUsable(range)) {
            return centred(range.middle(), range.width() * (1 + 2 * share));
        }
        return centred(range.middle(), Math.abs(range.middle()) < 1e-29 ? 2 : 0.2 * Math.abs(range.middle()));
    }
}
