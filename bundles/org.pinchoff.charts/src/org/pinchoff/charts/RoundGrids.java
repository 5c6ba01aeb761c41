package org.pinchoff.charts;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.eclipse.swt.graphics.Rectangle;
import org.pinchoff.data.Quantities;

/** Draws the grids of Smith and polar charts. */
final class RoundGrids {
    private static final double[] STEPS = {0.2, 0.5, 1, 2, 5};
    private static final double[] FINE_STEPS = {10, 0.1, 3, 0.3, 1.5, 0.7, 20, 0.05};
    private static final int FINE_SPACING = 22;
    private static final int SEGMENTS = 96;
    /** Below this size in pixels, the grid's numbers would crowd the data. */
    private static final int NUMBERED_FROM = 200;

    private final Pen pen;
    private final Viewport view;
    private final Palette palette;
    private final Map<Rectangle, String> numbers = new LinkedHashMap<>();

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
        boolean ohms = lines != Lines.ADMITTANCE;
        Rectangle area = view.area();
        int line = Math.round(pen.lineHeight());
        String centre = "Z₀ = " + Quantities.format(referenceOhm, "Ω") + (ohms ? "" : ", grid in mS");
        numbers.put(new Rectangle(area.x, area.y + area.height - line, Math.round(pen.width(centre)), line), centre);
        if (lines == Lines.BOTH) {
            smithLines(-1, Double.NaN, palette.admittanceGrid());
        }
        smithLines(
                ohms ? 1 : -1,
                ohms ? referenceOhm : 1000 / referenceOhm,
                ohms ? palette.grid() : palette.admittanceGrid());
        curve(t -> new Complex(2 * t - 1), palette.grid());
        circle(0, 1, palette.muted());
        writeNumbers();
    }

    void polar(double radius) {
        for (int degrees = 0; degrees < 360; degrees += 30) {
            Complex rim = turn(degrees / 360.0).multiply(radius);
            curve(rim::multiply, palette.grid());
            if (degrees % 90 != 0) {
                numberAlong((degrees > 180 ? degrees - 360 : degrees) + "°", t -> rim.multiply(0.88), true);
            }
        }
        for (int ring = 1; ring <= 4; ring++) {
            circle(0, radius * ring / 4, ring == 4 ? palette.muted() : palette.grid());
            String value = Quantities.digits(radius * ring / 4, 3);
            if (ring % 2 == 0) {
                pen.text(value, view.pixelX(radius * ring / 4) - pen.width(value) - 2, view.pixelY(0), palette.muted());
            }
        }
        writeNumbers();
    }

    /**
     * The admittance lines are the impedance lines turned by half a circle. A close view adds finer lines where there is
     * room to number them. With no unit, there are no numbers.
     */
    private void smithLines(int side, double unit, int rgb) {
        boolean close = Math.min(view.x().width(), view.y().width()) < 1.2;
        for (double step : DoubleStream.concat(Arrays.stream(STEPS), Arrays.stream(close ? FINE_STEPS : new double[0]))
                .toArray()) {
            boolean always = Arrays.binarySearch(STEPS, step) >= 0;
            String value = Double.isNaN(unit) ? "" : Quantities.digits(step * unit, 3);
            // A circle is numbered on the real axis, or else above it.
            DoubleFunction<Complex> circle = t -> turn(0.5 - t)
                    .multiply(1 / (1 + step))
                    .add(step / (1 + step))
                    .multiply(side);
            if (numberAlong(value, circle, always) || always) {
                curve(circle, rgb);
            }
            for (int sign : new int[] {1, -1}) {
                DoubleFunction<Complex> arc = arc(sign * step, side);
                String text = value.isEmpty() ? "" : (sign > 0 ? "j" : "−j") + value;
                if (numberAlong(text, t -> arc.apply(0.04 + 0.8 * t), always) || always) {
                    curve(arc, rgb);
                }
            }
        }
    }

    /** A line of constant reactance, from the rim at 0 to the open circuit at 1. */
    private static DoubleFunction<Complex> arc(double reactance, int side) {
        double span = Math.hypot(1, reactance);
        return t -> gamma(new Complex(span * t / (1 - 0.9999 * t), reactance)).multiply(side);
    }

    /** Numbers a line where it comes into view, if there is room: a line that is not always drawn needs more. */
    private boolean numberAlong(String text, DoubleFunction<Complex> pointAt, boolean always) {
        return IntStream.range(0, SEGMENTS)
                .mapToObj(i -> box(text, pointAt.apply((double) i / SEGMENTS)))
                .flatMap(Optional::stream)
                .findFirst()
                .map(box -> number(text, box, always ? 0 : FINE_SPACING))
                .orElse(false);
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

    /** The room that a number takes at a point, if all of it is in view. */
    private Optional<Rectangle> box(String text, Complex at) {
        Rectangle area = view.area();
        int x = (int) view.pixelX(at.getReal());
        int y = (int) view.pixelY(at.getImaginary());
        if (text.isEmpty() || Math.min(area.width, area.height) < NUMBERED_FROM || !area.contains(x, y)) {
            return Optional.empty();
        }
        int width = Math.round(pen.width(text));
        int height = Math.round(pen.lineHeight());
        return Optional.of(new Rectangle(x - width / 2, y - height / 2, width, height))
                .filter(box -> box.equals(area.intersection(box)));
    }

    private boolean number(String text, Rectangle box, int spacing) {
        Rectangle room =
                new Rectangle(box.x - spacing, box.y - spacing, box.width + 2 * spacing, box.height + 2 * spacing);
        boolean free = numbers.keySet().stream().noneMatch(room::intersects);
        if (free) {
            numbers.put(box, text);
        }
        return free;
    }

    private void writeNumbers() {
        numbers.forEach((box, text) -> pen.text(text, box.x, box.y, palette.faint()));
    }

    private static Complex turn(double share) {
        return new Complex(Math.cos(2 * Math.PI * share), Math.sin(2 * Math.PI * share));
    }

    private static Complex gamma(Complex normalised) {
        return normalised.subtract(1).divide(normalised.add(1));
    }
}
