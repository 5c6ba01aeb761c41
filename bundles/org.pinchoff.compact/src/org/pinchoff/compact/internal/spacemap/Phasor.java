package org.pinchoff.compact.internal.spacemap;

import org.pinchoff.math.graph.Expr;

/** A complex expression. */
record Phasor(Expr real, Expr imaginary) {
    static final Phasor ONE = of(Expr.ONE);

    static Phasor of(Expr real) {
        return new Phasor(real, Expr.ZERO);
    }

    /** {@code 1/(1 + jx)}. */
    static Phasor lag(Expr x) {
        Expr real = Expr.ONE.over(x.squared().plus(1));
        return new Phasor(real, real.times(x).negated());
    }

    Phasor reciprocal() {
        Expr norm = real.squared().plus(imaginary.squared());
        return new Phasor(real.over(norm), imaginary.over(norm).negated());
    }

    Phasor plus(Phasor other) {
        return new Phasor(real.plus(other.real), imaginary.plus(other.imaginary));
    }

    Phasor minus(Phasor other) {
        return new Phasor(real.minus(other.real), imaginary.minus(other.imaginary));
    }

    Phasor times(Expr factor) {
        return new Phasor(real.times(factor), imaginary.times(factor));
    }

    Phasor times(Phasor other) {
        return new Phasor(
                real.times(other.real).minus(imaginary.times(other.imaginary)),
                real.times(other.imaginary).plus(imaginary.times(other.real)));
    }
}
