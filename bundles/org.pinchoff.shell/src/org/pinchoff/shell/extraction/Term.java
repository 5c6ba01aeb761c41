package org.pinchoff.shell.extraction;

import org.pinchoff.math.Sloped;

/** A function of a fit's unknowns. */
@FunctionalInterface
interface Term {
    Term ZERO = of(0);

    Sloped at(double[] x);

    static Term of(double constant) {
        Sloped value = Sloped.constant(constant);
        return x -> value;
    }

    default Term plus(Term other) {
        return x -> at(x).plus(other.at(x));
    }

    default Term minus(Term other) {
        return plus(other.times(-1));
    }

    default Term times(Term other) {
        return x -> at(x).times(other.at(x));
    }

    default Term times(double factor) {
        return times(of(factor));
    }

    default Term over(Term other) {
        return x -> at(x).over(other.at(x));
    }
}
