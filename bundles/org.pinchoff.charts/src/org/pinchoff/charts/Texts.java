package org.pinchoff.charts;

import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Quantities;

/** Words for the values on charts. */
public final class Texts {
    private Texts() {}

    /** Such as {@code 50 − j12.5}. */
    public static String complex(Complex value) {
        return complex(value, 4);
    }

    /** With so many significant digits in each part. */
    public static String complex(Complex value, int digits) {
        return Quantities.digits(value.getReal(), digits)
                + (value.getImaginary() < 0 ? " − j" : " + j")
                + Quantities.digits(Math.abs(value.getImaginary()), digits);
    }
}
