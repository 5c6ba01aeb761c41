package org.pinchoff.shell.extraction;

import org.apache.commons.math3.complex.Complex;

/** A complex number without the NaN checks of Commons Math, which would take most of the time in a fit's inner loop. */
record Cx(double re, double im) {
    static final Cx ZERO = new Cx(0, 0);
    static final Cx ONE = new Cx(1, 0);

    static Cx of(Complex value) {
        return new Cx(value.getReal(), value.getImaginary());
    }

    Cx plus(Cx other) {
        return new Cx(re + other.re, im + other.im);
    }

    Cx minus(Cx other) {
        return new Cx(re - other.re, im - other.im);
    }

    Cx times(Cx other) {
        return new Cx(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Cx times(double factor) {
        return new Cx(re * factor, im * factor);
    }

    Cx inverse() {
        double norm = norm();
        return new Cx(re / norm, -im / norm);
    }

    Cx conjugate() {
        return new Cx(re, -im);
    }

    /** The square of the magnitude. */
    double norm() {
        return re * re + im * im;
    }

    double abs() {
        return Math.sqrt(norm());
    }
}
