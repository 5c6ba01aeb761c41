package org.pinchoff.bench.spectral;

import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.Phasors;

/**
 * The value of every {@link Term} at one w. Outside the unit disc, where there was no data, each term goes on along its
 * ray as a straight line, so that no polynomial folds back.
 */
final class Powers {
    /** The powers of {@code w/max(1, |w|)}. */
    private final double[] real;

    private final double[] imaginary;
    private final double[] evenPowers;
    private final double beyond;

    Powers(Complex w, int degree) {
        double reach = Math.max(1, Math.sqrt(Phasors.norm(w)));
        double x = w.getReal() / reach;
        double y = w.getImaginary() / reach;
        beyond = reach - 1;
        real = new double[degree + 1];
        imaginary = new double[degree + 1];
        evenPowers = new double[degree + 1];
        real[0] = 1;
        evenPowers[0] = 1;
        for (int k = 1; k <= degree; k++) {
            real[k] = real[k - 1] * x - imaginary[k - 1] * y;
            imaginary[k] = real[k - 1] * y + imaginary[k - 1] * x;
            evenPowers[k] = evenPowers[k - 1] * (x * x + y * y);
        }
    }

    double real(Term term) {
        return size(term) * real[Math.abs(term.n())];
    }

    double imaginary(Term term) {
        return size(term) * (term.n() < 0 ? -imaginary[-term.n()] : imaginary[term.n()]);
    }

    private double size(Term term) {
        return evenPowers[term.m()] * (1 + term.degree() * beyond);
    }
}
