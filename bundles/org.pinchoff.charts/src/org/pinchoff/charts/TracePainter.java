package org.pinchoff.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.eclipse.swt.graphics.Rectangle;

/** Draws a plot's traces with their labels and read-outs, alike on the screen and in saved pictures. */
final class TracePainter {
    /** Points closer than this many pixels to the one before add nothing to the picture. */
    private static final float GRAIN = 0.6f;

    private static final float LINE_WIDTH = 1.6f;
    private static final double[] LABEL_PLACES = {0.5, 0.3, 0.7, 0.15, 0.85, 0.4, 0.6, 0.05, 0.95};

    private final Pen pen;
    private final Plot plot;
    private final Viewport view;
    private final Palette palette;
    private final List<Rectangle> labelled = new ArrayList<>();

    TracePainter(Pen pen, Plot plot, Viewport view, Palette palette) {
        this.pen = pen;
        this.plot = plot;
        this.view = view;
        this.palette = palette;
    }

    /** Draws x, y pairs in a trace's style. */
    static void draw(Pen pen, Trace trace, float[] points, Palette palette) {
        int rgb = trace.rgb(palette);
        switch (trace.drawnAs()) {
            case DOTS -> pen.circles(points, 2.2f, rgb, true);
            case RINGS -> pen.circles(points, 3, rgb, false);
            case MARKER -> {
                for (int i = 0; i < points.length; i += 2) {
                    diamond(pen, points[i], points[i + 1], 8, palette.paper());
                    diamond(pen, points[i], points[i + 1], 6, rgb);
                }
            }
            default -> {
                if (points.length == 2) {
                    pen.circles(points, 2.2f, rgb, true);
                } else {
                    float width = trace.drawnAs() == Trace.Style.GUIDE ? 1 : LINE_WIDTH;
                    pen.line(points, rgb, width, trace.drawnAs() != Trace.Style.LINE);
                }
            }
        }
    }

    void paintGrid(RoundGrids.Lines lines) {
        RoundGrids grids = new RoundGrids(pen, view, palette);
        if (plot.grid() == Plot.Grid.SMITH) {
            grids.smith(plot.referenceOhm(), lines);
        } else if (plot.grid() == Plot.Grid.POLAR) {
            grids.polar(RoundGrids.radius(plot));
        }
    }

    void paintTraces() {
        plot.traces().forEach(this::paint);
        plot.traces().stream()
                .filter(trace -> trace.drawnAs() == Trace.Style.MARKER && trace.size() == 1)
                .forEach(trace ->
                        labelled.add(new Rectangle((int) pixelX(trace, 0) - 6, (int) pixelY(trace, 0) - 6, 12, 12)));
        plot.traces().stream()
                .filter(trace -> !trace.text().isEmpty() && trace.size() > 0)
                .sorted(Comparator.comparing(trace -> trace.drawnAs() != Trace.Style.MARKER))
                .forEach(this::label);
    }

    /** Rings a point and tells its values beside it. */
    void readOut(Spot spot) {
        Trace trace = plot.traces().get(spot.trace());
        float x = pixelX(trace, spot.point());
        float y = pixelY(trace, spot.point());
        if (isInside(x, y)) {
            pen.circles(new float[] {x, y}, 5, palette.ink(), false);
            readOut(spot.describe(plot), x, y);
        }
    }

    void readOut(List<String> lines, float x, float y) {
        Rectangle area = view.area();
        float width = (float) lines.stream().mapToDouble(pen::width).max().orElse(0) + 10;
        float height = lines.size() * pen.lineHeight() + 6;
        float left = Math.round(Math.max(area.x, x + 14 + width < area.x + area.width ? x + 14 : x - 14 - width));
        float top = Math.round(Math.max(area.y, y + 14 + height < area.y + area.height ? y + 14 : y - 14 - height));
        pen.box(left, top, width, height, palette.paper());
        pen.frame(left, top, width, height, palette.muted());
        for (int i = 0; i < lines.size(); i++) {
            pen.text(lines.get(i), left + 5, top + 3 + i * pen.lineHeight(), palette.ink());
        }
    }

    private void paint(Trace trace) {
        float[] run = new float[2 * trace.size()];
        int length = 0;
        for (int point = 0; point <= trace.size(); point++) {
            float x = point < trace.size() ? pixelX(trace, point) : Float.NaN;
            float y = point < trace.size() ? pixelY(trace, point) : Float.NaN;
            if (Float.isNaN(x + y)) {
                if (length > 0) {
                    draw(pen, trace, Arrays.copyOf(run, length), palette);
                }
                length = 0;
            } else if (length == 0 || Math.abs(x - run[length - 2]) + Math.abs(y - run[length - 1]) > GRAIN) {
                run[length++] = x;
                run[length++] = y;
            }
        }
    }

    /** Writes the label at the first place along the trace where it covers no other. */
    private void label(Trace trace) {
        int width = Math.round(pen.width(trace.text())) + 2;
        int height = Math.round(pen.lineHeight()) - 2;
        int lift = trace.drawnAs() == Trace.Style.MARKER ? height + 8 : height / 2;
        for (double share : LABEL_PLACES) {
            int point = (int) (share * trace.size());
            float x = pixelX(trace, point);
            float y = pixelY(trace, point);
            Rectangle box = new Rectangle(Math.round(x) - width / 2, Math.round(y) - lift, width, height);
            if (isInside(x, y) && labelled.stream().noneMatch(box::intersects)) {
                labelled.add(box);
                pen.box(box.x, box.y, width, height, palette.paper());
                pen.text(trace.text(), box.x + 1f, box.y - 1f, trace.rgb(palette));
                return;
            }
        }
    }

    private boolean isInside(float x, float y) {
        return !Float.isNaN(x + y) && view.area().contains((int) x, (int) y);
    }

    private float pixelX(Trace trace, int point) {
        return view.pixelX(plot.x().place(trace.x(point)));
    }

    private float pixelY(Trace trace, int point) {
        return view.pixelY(plot.y().place(trace.y(point)));
    }

    private static void diamond(Pen pen, float x, float y, float radius, int rgb) {
        pen.polygon(new float[] {x - radius, y, x, y - radius, x + radius, y, x, y + radius}, rgb);
    }
}
