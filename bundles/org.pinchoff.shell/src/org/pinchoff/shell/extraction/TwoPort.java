package org.pinchoff.shell.extraction;

/** A complex 2×2 matrix. A singular one has an inverse that is not finite. S-parameters are at 50 Ω. */
record TwoPort(Cx m11, Cx m12, Cx m21, Cx m22) {
    static final double REFERENCE_OHM = 50;
    static final TwoPort IDENTITY = new TwoPort(Cx.ONE, Cx.ZERO, Cx.ZERO, Cx.ONE);

    /** The branch from the gate, the one that both ports share, and the one from the drain. */
    enum Branch {
        GATE,
        SHARED,
        DRAIN;

        <T> T pick(T gate, T shared, T drain) {
            return switch (this) {
                case GATE -> gate;
                case SHARED -> shared;
                case DRAIN -> drain;
            };
        }
    }

    /** The admittance matrix of a Π. */
    static TwoPort pi(Cx gateSource, Cx gateDrain, Cx drainSource) {
        Cx across = gateDrain.times(-1);
        return new TwoPort(gateSource.plus(gateDrain), across, across, drainSource.plus(gateDrain));
    }

    /** The impedance matrix of a T. */
    static TwoPort tee(Cx gate, Cx source, Cx drain) {
        return new TwoPort(gate.plus(source), source, source, drain.plus(source));
    }

    /** A branch of the Π with this admittance matrix. */
    Cx piBranch(Branch branch) {
        return switch (branch) {
            case GATE -> m11.plus(m12);
            case SHARED -> m12.times(-1);
            case DRAIN -> m22.plus(m12);
        };
    }

    /** A branch of the T with this impedance matrix. */
    Cx teeBranch(Branch branch) {
        return switch (branch) {
            case GATE -> m11.minus(m12);
            case SHARED -> m12;
            case DRAIN -> m22.minus(m12);
        };
    }

    TwoPort plus(TwoPort other) {
        return new TwoPort(m11.plus(other.m11), m12.plus(other.m12), m21.plus(other.m21), m22.plus(other.m22));
    }

    TwoPort minus(TwoPort other) {
        return plus(other.times(-1));
    }

    TwoPort times(double factor) {
        return new TwoPort(m11.times(factor), m12.times(factor), m21.times(factor), m22.times(factor));
    }

    TwoPort times(Cx factor) {
        return new TwoPort(m11.times(factor), m12.times(factor), m21.times(factor), m22.times(factor));
    }

    TwoPort transposed() {
        return new TwoPort(m11, m21, m12, m22);
    }

    TwoPort times(TwoPort right) {
        return new TwoPort(
                m11.times(right.m11).plus(m12.times(right.m21)),
                m11.times(right.m12).plus(m12.times(right.m22)),
                m21.times(right.m11).plus(m22.times(right.m21)),
                m21.times(right.m12).plus(m22.times(right.m22)));
    }

    Cx determinant() {
        return m11.times(m22).minus(m12.times(m21));
    }

    TwoPort inverse() {
        Cx scale = determinant().inverse();
        Cx negated = scale.times(-1);
        return new TwoPort(m22.times(scale), m12.times(negated), m21.times(negated), m11.times(scale));
    }

    /** Y from these S-parameters: {@code (2·(1 + S)⁻¹ − 1)/Z0}. */
    TwoPort admittance() {
        return plus(IDENTITY).inverse().times(2).minus(IDENTITY).times(1 / REFERENCE_OHM);
    }

    /** S from these admittances: {@code 2·(1 + Z0·Y)⁻¹ − 1}. */
    TwoPort scattering() {
        return times(REFERENCE_OHM).plus(IDENTITY).inverse().times(2).minus(IDENTITY);
    }

    /** The sum of the squared magnitudes. */
    double norm() {
        return m11.norm() + m12.norm() + m21.norm() + m22.norm();
    }

    boolean isFinite() {
        return Double.isFinite(norm());
    }

    /** Writes the eight real numbers of this matrix. */
    void copyTo(double[] parts, int from) {
        parts[from] = m11.re();
        parts[from + 1] = m11.im();
        parts[from + 2] = m12.re();
        parts[from + 3] = m12.im();
        parts[from + 4] = m21.re();
        parts[from + 5] = m21.im();
        parts[from + 6] = m22.re();
        parts[from + 7] = m22.im();
    }
}
