package org.pinchoff.formats.internal;

import org.apache.commons.math3.complex.Complex;

/** How two numbers stand for a complex one. Angles are in degrees. */
enum PairFormat {
    RI,
    MA,
    DB;

    double real(double first, double second) {
        return this == RI ? first : magnitude(first) * cosine(second);
    }

    double imaginary(double first, double second) {
        return this == RI ? second : magnitude(first) * sine(second);
    }

    Complex complex(double first, double second) {
        return new Complex(real(first, second), imaginary(first, second));
    }

    private double magnitude(double first) {
        return this == DB ? Math.pow(10, first / 20) : first;
    }

    /** Exactly zero at right angles, so that an ideal short or thru stays ideal. */
    private static double cosine(double degrees) {
        return isWhole((degrees - 90) / 180) ? 0 : Math.cos(Math.toRadians(degrees));
    }

    private static double sine(double degrees) {
        return isWhole(degrees / 180) ? 0 : Math.sin(Math.toRadians(degrees));
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value);
    }
}
