package org.pinchoff.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.eclipse.swt.graphics.Rectangle;
import org.pinchoff.data.Quantities;

/** Draws the grids of Smith and polar charts. */
final class RoundGrids {
    private static final double[] STEPS = {0.2, 0.5, 1, 2, 5};
    private static final double[] FINE_STEPS = {1, 2, 5, 0.5, 0.2, 0.1, 10, 3, 0.3, 1.5, 0.7, 20, 0.05};
    private static final int SEGMENTS = 96;
    /** Below this size in pixels, the grid's numbers would crowd the data. */
    private static final int NUMBERED_FROM = 200;

    private final Pen pen;
    private final Viewport view;
    private final Palette palette;
    private final List<Rectangle> numbered = new ArrayList<>();

    /** Which lines a Smith chart has. */
    enum Lines {
        IMPEDANCE,
        ADMITTANCE,
        BOTH
    }

    RoundGrids(Pen pen, Viewport view, Palette palette) {
        this.pen = pen;
        this.view = view;
        this.palette = palette;
    }

    /** How far out the chart must reach: on a polar chart, a round number. */
    static double radius(Plot plot) {
        List<Trace> traces = plot.traces().stream().filter(Trace::setsRange).toList();
        double reach = Viewport.places(traces, (trace, point) -> Math.hypot(trace.x(point), trace.y(point)))
                .max();
        if (plot.grid() == Plot.Grid.SMITH || !(reach > 1e-20)) {
            return Math.max(1, Math.min(3, reach));
        }
        double decade = Math.pow(10, Math.floor(Math.log10(reach)));
        return decade
                * DoubleStream.of(1, 2, 4, 6, 8, 10)
                        .filter(step -> step * decade >= reach)
                        .findFirst()
                        .orElse(10);
    }

    void smith(double referenceOhm, Lines lines) {
        if (lines != Lines.IMPEDANCE) {
            smithLines(-1, palette.admittanceGrid());
        }
        if (lines != Lines.ADMITTANCE) {
            smithLines(1, palette.grid());
        }
        curve(t -> new Complex(2 * t - 1), palette.grid());
        circle(0, 1, palette.muted());
        boolean ohms = lines != Lines.ADMITTANCE;
        int side = ohms ? 1 : -1;
        double unit = ohms ? referenceOhm : 1000 / referenceOhm;
        Rectangle area = view.area();
        int line = Math.round(pen.lineHeight());
        numbered.add(new Rectangle(area.x, area.y + area.height - line, 6 * line, line));
        for (double step : steps()) {
            String value = Quantities.digits(step * unit, 3);
            numberAlong(
                    value,
                    t -> gamma(new Complex(step, (1 + step) * Math.tan(Math.PI * (t < 0.5 ? t : 0.5 - t))))
                            .multiply(side));
            for (int sign : new int[] {1, -1}) {
                DoubleFunction<Complex> arc = arc(sign * step, side);
                numberAlong((sign > 0 ? "j" : "−j") + value, t -> arc.apply(0.04 + 0.8 * t));
            }
        }
        String centre = "Z₀ = " + Quantities.format(referenceOhm, "Ω") + (ohms ? "" : ", grid in mS");
        pen.text(centre, view.area().x + 2f, view.area().y + view.area().height - pen.lineHeight(), palette.muted());
    }

    void polar(double radius) {
        for (int degrees = 0; degrees < 360; degrees += 30) {
            Complex rim = turn(degrees / 360.0).multiply(radius);
            curve(rim::multiply, palette.grid());
            if (degrees % 90 != 0) {
                number((degrees > 180 ? degrees - 360 : degrees) + "°", rim.multiply(0.88));
            }
        }
        for (int ring = 1; ring <= 4; ring++) {
            circle(0, radius * ring / 4, ring == 4 ? palette.muted() : palette.grid());
            String value = Quantities.digits(radius * ring / 4, 3);
            if (ring % 2 == 0) {
                pen.text(value, view.pixelX(radius * ring / 4) - pen.width(value) - 2, view.pixelY(0), palette.muted());
            }
        }
    }

    /** The admittance lines are the impedance lines turned by half a circle. */
    private void smithLines(int side, int rgb) {
        for (double step : steps()) {
            circle(side * step / (1 + step), 1 / (1 + step), rgb);
            curve(arc(step, side), rgb);
            curve(arc(-step, side), rgb);
        }
    }

    /** A line of constant reactance, from the rim at 0 to the open circuit at 1. */
    private static DoubleFunction<Complex> arc(double reactance, int side) {
        double span = Math.hypot(1, reactance);
        return t -> gamma(new Complex(span * t / (1 - 0.9999 * t), reactance)).multiply(side);
    }

    /** A close view has more lines. */
    private double[] steps() {
        return Math.min(view.x().width(), view.y().width()) < 1.2 ? FINE_STEPS : STEPS;
    }

    /** Numbers a line at the first of its points that is in view and free. */
    private void numberAlong(String text, DoubleFunction<Complex> pointAt) {
        for (int i = 0; i < SEGMENTS; i++) {
            if (number(text, pointAt.apply((double) i / SEGMENTS))) {
                return;
            }
        }
    }

    private void circle(double centre, double radius, int rgb) {
        curve(t -> turn(t).multiply(radius).add(centre), rgb);
    }

    private void curve(DoubleFunction<Complex> pointAt, int rgb) {
        float[] points = new float[2 * (SEGMENTS + 1)];
        for (int i = 0; i <= SEGMENTS; i++) {
            Complex point = pointAt.apply((double) i / SEGMENTS);
            points[2 * i] = view.pixelX(point.getReal());
            points[2 * i + 1] = view.pixelY(point.getImaginary());
        }
        pen.line(points, rgb, 1, false);
    }

    /** False if there is no room for the number at that point. */
    private boolean number(String text, Complex at) {
        Rectangle area = view.area();
        float x = view.pixelX(at.getReal());
        float y = view.pixelY(at.getImaginary());
        if (Math.min(area.width, area.height) < NUMBERED_FROM || !area.contains((int) x, (int) y)) {
            return false;
        }
        int width = Math.round(pen.width(text));
        int height = Math.round(pen.lineHeight());
        Rectangle box = new Rectangle((int) x - width / 2 - 2, (int) y - height / 2, width + 4, height);
        if (!box.equals(area.intersection(box)) || numbered.stream().anyMatch(box::intersects)) {
            return false;
        }
        numbered.add(box);
        pen.text(text, box.x + 2f, box.y, palette.faint());
        return true;
    }

    private static Complex turn(double share) {
        return new Complex(Math.cos(2 * Math.PI * share), Math.sin(2 * Math.PI * share));
    }

    private static Complex gamma(Complex normalised) {
        return normalised.subtract(1).divide(normalised.add(1));
    }
}
