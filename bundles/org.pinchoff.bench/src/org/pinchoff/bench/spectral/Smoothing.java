package org.pinchoff.bench.spectral;

import java.util.List;

/**
 * The terms of a fit, and how firmly it is kept smooth.
 *
 * @param overLoad the penalty on a term of the highest degree, beside the mean squared error; each degree below has a
 *     quarter of it, and degrees 0 and 1 have none
 * @param overDrive the penalty on the curvature over drive, in units of the node spacing
 */
public record Smoothing(List<Term> terms, double overLoad, double overDrive) {
    /** Keeps the equations solvable when the loads lie on a line or a ring. */
    private static final double FLOOR = 1e-12;

    public Smoothing {
        terms = List.copyOf(terms);
    }

    double penalty(Term term) {
        int below = terms.get(terms.size() - 1).degree() - term.degree();
        return FLOOR + (term.degree() > 1 ? overLoad * StrictMath.pow(4, -below) : 0);
    }
}
