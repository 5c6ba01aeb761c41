package org.pinchoff.compact.internal.waveform;

import java.util.List;
import org.pinchoff.math.Elementary;

/** A value for each {@link Unknown}, and the unit in which a fit moves it. One with no unit stays as it is. Immutable. */
final class Values {
    /** All zero, and none free. */
    static final Values NONE = new Values(new double[Unknown.ALL.size()], new double[Unknown.ALL.size()]);

    private final double[] values;
    private final double[] units;

    private Values(double[] values, double[] units) {
        this.values = values;
        this.units = units;
    }

    double get(Unknown unknown) {
        return values[unknown.index()];
    }

    boolean isFree(Unknown unknown) {
        return units[unknown.index()] != 0;
    }

    List<Unknown> free() {
        return Unknown.ALL.stream().filter(this::isFree).toList();
    }

    /** The unit is a large change of the value, or of its logarithm if it is positive. */
    Values fitted(Unknown unknown, double start, double unit) {
        Values next = new Values(values.clone(), units.clone());
        next.values[unknown.index()] = start;
        next.units[unknown.index()] = unit;
        return next;
    }

    /** For a positive number. */
    Values fitted(Unknown unknown, double start) {
        return fitted(unknown, start, 1);
    }

    Values fixed(Unknown unknown, double value) {
        return fitted(unknown, value, 0);
    }

    /** With one number moved by so many of its units. */
    Values moved(Unknown unknown, double step) {
        double[] next = values.clone();
        next[unknown.index()] = after(unknown, step);
        return new Values(next, units);
    }

    /** With a step for each of the {@link #free} numbers. */
    Values moved(double[] steps) {
        double[] next = values.clone();
        int at = 0;
        for (Unknown unknown : Unknown.ALL) {
            if (isFree(unknown)) {
                next[unknown.index()] = after(unknown, steps[at++]);
            }
        }
        return new Values(next, units);
    }

    /** The step that takes a number to another's value. */
    double stepTo(Values other, Unknown unknown) {
        double change = unknown.isPositive()
                ? StrictMath.log(other.get(unknown) / get(unknown))
                : other.get(unknown) - get(unknown);
        return change / units[unknown.index()];
    }

    /** The derivative of a value by its step. */
    double slope(Unknown unknown) {
        return units[unknown.index()] * (unknown.isPositive() ? get(unknown) : 1);
    }

    private double after(Unknown unknown, double step) {
        double change = units[unknown.index()] * step;
        return unknown.isPositive() ? get(unknown) * Elementary.exp(change) : get(unknown) + change;
    }
}
