package org.pinchoff.data;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/** A real number that is read off a complex one. */
public enum ComplexPart {
    MAGNITUDE,
    /** {@code 20·log10|x|}. */
    DECIBELS,
    /** The phase, from −180 to 180. */
    DEGREES,
    REAL,
    IMAGINARY;

    public double of(Complex value) {
        return switch (this) {
            case MAGNITUDE -> value.abs();
            case DECIBELS -> 20 * Math.log10(value.abs());
            case DEGREES -> Math.toDegrees(value.getArgument());
            case REAL -> value.getReal();
            case IMAGINARY -> value.getImaginary();
        };
    }

    /** This part of the given rows. */
    public double[] of(ComplexColumn column, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> of(column.get(row))).toArray();
    }
}
