package org.pinchoff.charts;

import org.pinchoff.data.Quantities;

/**
 * What an axis shows. The chart chooses the unit's prefix.
 *
 * @param label such as "Frequency"
 * @param unit without a prefix, such as "Hz"; empty for none
 * @param logarithmic whether magnitudes are drawn by decades
 */
public record Axis(String label, String unit, boolean logarithmic) {
    public Axis(String label, String unit) {
        this(label, unit, false);
    }

    /** Where a value lies along the axis. */
    double place(double value) {
        return logarithmic ? Math.log10(Math.abs(value)) : value;
    }

    /** The power of a thousand in which to count a range that reaches this far from zero. */
    double scale(double reach) {
        boolean takesPrefix = !Quantities.format(1000, unit).startsWith("1000");
        if (logarithmic || !takesPrefix || !(reach > 0)) {
            return 1;
        }
        return Math.pow(1000, Math.max(-6, Math.min(4, Math.floor(Math.log10(reach) / 3))));
    }

    /** Such as {@code Frequency (GHz)}. */
    String title(double scale) {
        return unit.isEmpty() || logarithmic
                ? label
                : label + " (" + Quantities.format(scale, unit).substring("1 ".length()) + ")";
    }

    /** The text at a tick, whose place is counted in the scale. */
    String tick(double place) {
        return logarithmic ? Quantities.format(Math.pow(10, place), unit) : Quantities.digits(place, 9);
    }
}
