package org.pinchoff.math;

import org.apache.commons.math3.complex.Complex;

/** What {@link Complex} lacks for work with phasors. */
public final class Phasors {
    private Phasors() {}

    /** {@code |z|²}. */
    public static double norm(Complex z) {
        return z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
    }

    /** {@code z/|z|}, or 1 for zero. */
    public static Complex unit(Complex z) {
        double size = Math.sqrt(norm(z));
        return size == 0 ? Complex.ONE : z.divide(size);
    }

    /** A whole power by multiplication; {@link Complex#pow} goes through logarithms and fails at zero. */
    public static Complex power(Complex z, int exponent) {
        Complex product = Complex.ONE;
        for (int i = 0; i < exponent; i++) {
            product = product.multiply(z);
        }
        return product;
    }

    /** The angle that differs from {@code radians} by whole turns and lies nearest to {@code near}. */
    public static double unwrap(double radians, double near) {
        return radians - 2 * Math.PI * Math.rint((radians - near) / (2 * Math.PI));
    }
}
