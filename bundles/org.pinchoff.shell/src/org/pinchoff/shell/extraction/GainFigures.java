package org.pinchoff.shell.extraction;

/** Stability and gain of a two-port, from its S-parameters. A figure that has no value is not finite. */
final class GainFigures {
    private GainFigures() {}

    /** Rollett's {@code K = (1 − |S11|² − |S22|² + |Δ|²)/(2·|S12·S21|)}. */
    static double rollett(TwoPort s) {
        return rollettNumerator(s) / (2 * s.m12().times(s.m21()).abs());
    }

    /** Edwards and Sinsky's {@code µ = (1 − |S11|²)/(|S22 − Δ·S11*| + |S12·S21|)}; above 1 no load causes oscillation. */
    static double mu(TwoPort s) {
        double reach = s.m22().minus(s.determinant().times(s.m11().conjugate())).abs();
        return (1 - s.m11().norm()) / (reach + s.m12().times(s.m21()).abs());
    }

    /** The maximum available gain where µ > 1, and else the maximum stable gain {@code |S21/S12|}. */
    static double maximumGainDb(TwoPort s) {
        if (!(mu(s) > 1)) {
            return 10 * Math.log10(s.m21().abs() / s.m12().abs());
        }
        // |S21/S12|·(K − √(K² − 1)), in a form that also holds for S12 = 0.
        double b = rollettNumerator(s);
        double root = Math.sqrt(Math.max(0, b * b - 4 * s.m12().times(s.m21()).norm()));
        return 10 * Math.log10(2 * s.m21().norm() / (b + root));
    }

    /** {@code |h21| = |y21/y11|}. */
    static double currentGain(TwoPort y) {
        return y.m21().abs() / y.m11().abs();
    }

    /** Mason's {@code U = |y21 − y12|²/(4·(Re y11·Re y22 − Re y12·Re y21))}. */
    static double unilateralGain(TwoPort y) {
        return y.m21().minus(y.m12()).norm()
                / (4 * (y.m11().re() * y.m22().re() - y.m12().re() * y.m21().re()));
    }

    /** The largest singular value: the most that any pair of incident waves grows. Up to 1 for a passive network. */
    static double largestGrowth(TwoPort s) {
        double half = s.norm() / 2;
        return Math.sqrt(
                half + Math.sqrt(Math.max(0, half * half - s.determinant().norm())));
    }

    private static double rollettNumerator(TwoPort s) {
        return 1 - s.m11().norm() - s.m22().norm() + s.determinant().norm();
    }
}
