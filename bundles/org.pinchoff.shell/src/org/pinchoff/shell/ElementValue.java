package org.pinchoff.shell;

/**
 * An element's value at one size, and where it comes from.
 *
 * @param value in the element's unit
 * @param explanation the source or the rule in words, such as "R = 1.1 Ω·mm / total width"
 */
public record ElementValue(double value, Source source, String explanation) {
    /** Where a value comes from. */
    public enum Source {
        /** The shell lists it for this size. */
        LISTED,
        /** The shell gives it for any size. */
        ANY_SIZE,
        /** A rule gives it, for a size among the listed ones. */
        INTERPOLATED,
        /** A rule gives it, for a size beyond the listed ones. */
        EXTRAPOLATED
    }

    public boolean isFromRule() {
        return source == Source.INTERPOLATED || source == Source.EXTRAPOLATED;
    }
}
