package org.pinchoff.charts;

import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Quantities;

/** Words for the values on charts. */
public final class Texts {
    private Texts() {}

    /** Such as {@code 50 − j12.5}. */
    public static String complex(Complex value) {
        return Quantities.digits(value.getReal(), 4)
                + (value.getImaginary() < 0 ? " − j" : " + j")
                + Quantities.digits(Math.abs(value.getImaginary()), 4);
    }
}
