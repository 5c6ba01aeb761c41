package org.pinchoff.bench.spectral;

import java.util.List;

/**
 * The terms of a fit, and how firmly it is kept smooth.
 *
 * @param terms in rising degree
 * @param overLoad the penalty on a term of the highest degree, beside the mean squared error; each degree below has a
 *     quarter of it, and degrees 0 and 1 have none
 * @param overDrive the penalty on the curvature over drive, in units of the node spacing
 * @param frequencyOrder each coefficient is a polynomial of this degree in the frequency
 * @param quasiStatic whether that is a polynomial in jω with real factors, as for currents and charges
 */
public record Smoothing(
        List<Monomial> terms, double overLoad, double overDrive, int frequencyOrder, boolean quasiStatic) {
    /** Keeps the equations solvable when the loads lie on a line or a ring. */
    private static final double FLOOR = 1e-12;

    public Smoothing {
        terms = List.copyOf(terms);
    }

    /** At one frequency. */
    public Smoothing(List<Monomial> terms, double overLoad, double overDrive) {
        this(terms, overLoad, overDrive, 0, false);
    }

    public Smoothing with(List<Monomial> others, double penalty) {
        return new Smoothing(others, penalty, overDrive, frequencyOrder, quasiStatic);
    }

    public Smoothing withOverDrive(double penalty) {
        return new Smoothing(terms, overLoad, penalty, frequencyOrder, quasiStatic);
    }

    public Smoothing withFrequency(int order, boolean realFactors) {
        return new Smoothing(terms, overLoad, overDrive, order, realFactors);
    }

    /** The number of functions: each term times each power of the frequency, with the terms running fastest. */
    int functions() {
        return terms.size() * (frequencyOrder + 1);
    }

    /** Whether a function takes part in an output's real or imaginary part. */
    boolean uses(int function, boolean imaginary) {
        boolean sine = terms.get(function % terms.size()).load().n() < 0;
        boolean oddPower = function / terms.size() % 2 == 1;
        return !quasiStatic || (sine != oddPower) == imaginary;
    }

    double penalty(int function) {
        int degree = terms.get(function % terms.size()).degree();
        int below = terms.get(terms.size() - 1).degree() - degree;
        return FLOOR + (degree > 1 ? overLoad * StrictMath.pow(4, -below) : 0);
    }
}
