package org.pinchoff.bench.spectral;

import java.util.List;

/**
 * The terms of a fit, and how firmly it is kept smooth.
 *
 * @param overLoad the penalty on a term of degree d above 1 is this times {@code 3^d}, beside the mean squared error
 * @param overDrive the penalty on the curvature over drive, in units of the node spacing
 */
public record Smoothing(List<Term> terms, double overLoad, double overDrive) {
    /** Keeps the equations solvable when the loads lie on a line or a ring. */
    private static final double FLOOR = 1e-12;

    public Smoothing {
        terms = List.copyOf(terms);
    }

    double penalty(Term term) {
        return FLOOR + (term.degree() > 1 ? overLoad * StrictMath.pow(3, term.degree()) : 0);
    }
}
