package org.pinchoff.math;

import java.util.Optional;

/** The numbers from {@code min} to {@code max}, both included. */
public record Interval(double min, double max) {
    public Interval {
        if (!(min <= max)) {
            throw new IllegalArgumentException("An interval cannot run from " + min + " to " + max + ".");
        }
    }

    /** The smallest interval that holds the finite values, if there are any. */
    public static Optional<Interval> around(double... values) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (Double.isFinite(value)) {
                min = Math.min(min, value);
                max = Math.max(max, value);
            }
        }
        return min <= max ? Optional.of(new Interval(min, max)) : Optional.empty();
    }

    public double width() {
        return max - min;
    }

    public double middle() {
        return (min + max) / 2;
    }

    public boolean contains(double x, double tolerance) {
        return x >= min - tolerance && x <= max + tolerance;
    }

    public double clamp(double x) {
        return Math.max(min, Math.min(max, x));
    }

    /** Leaves x alone inside; outside it goes on with the same slope and levels off {@code reach} past the end. */
    public double softClamp(double x, double reach) {
        double inside = clamp(x);
        return x == inside || reach == 0 ? inside : inside + reach * StrictMath.tanh((x - inside) / reach);
    }
}
