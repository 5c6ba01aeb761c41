package org.pinchoff.shell.extraction;

/**
 * What a channel gains by being a uniform line, of conductance g along it and admittance Y to the gate, and not a lumped
 * Π. With {@code θ² = Y/g} the line's Π has the gate branches {@code g·θ·tanh(θ/2)} and the branch {@code g·θ/sinh θ}.
 *
 * @param gate what each gate branch gains, over g
 * @param channel what the branch from drain to source gains, over g
 */
record ChannelLine(Cx gate, Cx channel) {
    private static final int MOST_TERMS = 60;

    static ChannelLine of(Cx thetaSquared) {
        // Power series in θ², which need no root and do not cancel near zero.
        Cx coshLessOne = Cx.ZERO;
        Cx sinhOverTheta = Cx.ONE;
        Cx term = Cx.ONE;
        for (int n = 1; n < MOST_TERMS && term.norm() > 1e-30; n++) {
            term = term.times(thetaSquared).times(1.0 / ((2 * n - 1) * 2 * n));
            coshLessOne = coshLessOne.plus(term);
            sinhOverTheta = sinhOverTheta.plus(term.times(1.0 / (2 * n + 1)));
        }
        Cx ratio = sinhOverTheta.inverse();
        return new ChannelLine(coshLessOne.times(ratio).minus(thetaSquared.times(0.5)), ratio.minus(Cx.ONE));
    }

    /** The slopes of both gains in θ². */
    static ChannelLine slopeAt(Cx thetaSquared) {
        double step = 1e-4;
        ChannelLine above = of(thetaSquared.plus(new Cx(step, 0)));
        ChannelLine below = of(thetaSquared.minus(new Cx(step, 0)));
        return new ChannelLine(
                above.gate.minus(below.gate).times(0.5 / step),
                above.channel.minus(below.channel).times(0.5 / step));
    }

    /** The gains as an admittance matrix, over g. */
    TwoPort asPi() {
        return TwoPort.pi(gate, gate, channel);
    }
}
