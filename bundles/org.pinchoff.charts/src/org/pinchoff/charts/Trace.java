package org.pinchoff.charts;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.Interval;

/**
 * Points to draw, in SI units. A value that is not finite leaves a gap. Traces of one name share a legend entry, and
 * one with an empty name has none. Immutable: each method that takes a value returns a changed copy.
 */
public final class Trace {
    /** How the points are drawn. */
    public enum Style {
        LINE,
        DASHED,
        /** A thin grey line for what is not data, such as a limit. It may run off the chart. */
        GUIDE,
        DOTS,
        RINGS,
        /** A large diamond, for a single point of note. */
        MARKER
    }

    private final String name;
    private final double[] x;
    private final double[] y;
    private Style style = Style.LINE;
    private int color;
    private double shade = Double.NaN;
    private String label = "";
    private boolean fitted = true;
    private Optional<Interval> span = Optional.empty();
    private IntFunction<String> notes = point -> "";

    private Trace(String name, double[] x, double[] y) {
        if (x.length != y.length) {
            throw new IllegalArgumentException(name + " has " + x.length + " x values and " + y.length + " y values.");
        }
        this.name = name;
        this.x = x;
        this.y = y;
    }

    /** A line in the first colour. */
    public static Trace of(String name, double[] x, double[] y) {
        return new Trace(name, x.clone(), y.clone());
    }

    /** A line in the complex plane, for a Smith or polar chart. */
    public static Trace of(String name, List<Complex> points) {
        return new Trace(
                name,
                points.stream().mapToDouble(Complex::getReal).toArray(),
                points.stream().mapToDouble(Complex::getImaginary).toArray());
    }

    public Trace style(Style chosen) {
        return copy(x, y, copy -> copy.style = chosen);
    }

    /** One of the distinct colours, counted from 0. They repeat after seven. */
    public Trace color(int index) {
        return copy(x, y, copy -> copy.color = index);
    }

    /** A colour from 0 to 1 on an ordered scale, for the members of a family. */
    public Trace shade(double fraction) {
        return copy(x, y, copy -> copy.shade = fraction);
    }

    /** A text to write on the trace, such as a contour's level. */
    public Trace label(String text) {
        return copy(x, y, copy -> copy.label = text);
    }

    /** A further line of the read-out for each point, such as its frequency on a Smith chart. */
    public Trace notes(IntFunction<String> noteOfPoint) {
        return copy(x, y, copy -> copy.notes = noteOfPoint);
    }

    /** This trace with no say in the chart's range, as a stability circle needs. */
    public Trace offScale() {
        return copy(x, y, copy -> copy.fitted = false);
    }

    /** This trace with these y values in view in place of its own, so that a chart holds still while the trace moves. */
    public Trace spanning(Interval values) {
        return copy(x, y, copy -> copy.span = Optional.of(values));
    }

    /** The trace whose y values the chart must show. */
    Trace spanned() {
        return span.map(ends -> of(name, new double[2], new double[] {ends.min(), ends.max()}))
                .orElse(this);
    }

    public String name() {
        return name;
    }

    public int size() {
        return x.length;
    }

    public double x(int point) {
        return x[point];
    }

    public double y(int point) {
        return y[point];
    }

    public Style drawnAs() {
        return style;
    }

    String text() {
        return label;
    }

    String note(int point) {
        return notes.apply(point);
    }

    boolean setsRange() {
        return fitted && style != Style.GUIDE;
    }

    /** A guide around the data, which a close-up keeps in view. */
    boolean isOutline() {
        return fitted && style == Style.GUIDE;
    }

    int rgb(Palette palette) {
        if (style == Style.GUIDE) {
            return palette.muted();
        }
        return Double.isNaN(shade) ? palette.color(color) : palette.shade(shade);
    }

    /** This trace with each point, as a complex number, moved. */
    Trace moved(UnaryOperator<Complex> move) {
        double[] real = new double[size()];
        double[] imaginary = new double[size()];
        for (int point = 0; point < size(); point++) {
            Complex moved = move.apply(new Complex(x[point], y[point]));
            real[point] = moved.getReal();
            imaginary[point] = moved.getImaginary();
        }
        return copy(real, imaginary, copy -> {});
    }

    private Trace copy(double[] newX, double[] newY, Consumer<Trace> change) {
        Trace copy = new Trace(name, newX, newY);
        copy.style = style;
        copy.color = color;
        copy.shade = shade;
        copy.label = label;
        copy.fitted = fitted;
        copy.span = span;
        copy.notes = notes;
        change.accept(copy);
        return copy;
    }
}
