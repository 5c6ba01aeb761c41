package org.pinchoff.learn;

import org.pinchoff.math.Elementary;
import org.pinchoff.math.graph.Expr;

/** What a hidden neuron does with its sum. Only tanh has smooth derivatives. */
public enum Activation {
    TANH(Double.NaN),
    RELU(0),
    LEAKY_RELU(0.01);

    private static final double TANH_IS_ONE = 20;

    private final double leak;

    Activation(double leak) {
        this.leak = leak;
    }

    double at(double sum) {
        return this == TANH ? Elementary.tanh(sum) : Math.max(sum, leak * sum);
    }

    /** Replaces each sum by its result. */
    void apply(double[] sums) {
        if (this == TANH) {
            applyTanh(sums);
            return;
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] = at(sums[i]);
        }
    }

    /**
     * Right to 1e-14, with no table and no branch, so that Java vectorises it. Padé's approximant gives
     * {@code tanh(x/4) = p/q}, and {@code tanh 2y = 2pq/(p² + q²)} doubles the argument twice.
     */
    private static void applyTanh(double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            double y = Math.max(-TANH_IS_ONE, Math.min(TANH_IS_ONE, sums[i])) * 0.25;
            double z = y * y;
            double p = y * (34_459_425 + z * (4_729_725 + z * (135_135 + z * (990 + z))));
            double q = 34_459_425 + z * (16_216_200 + z * (945_945 + z * (13_860 + z * 45)));
            double p2 = 2 * p * q;
            double q2 = p * p + q * q;
            sums[i] = 2 * p2 * q2 / (p2 * p2 + q2 * q2);
        }
    }

    /** Multiplies each value by the {@link #slope} at its result. */
    void timesSlopes(double[] values, double[] results) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= slope(results[i]);
        }
    }

    /** The first derivative, from the neuron's result. */
    double slope(double result) {
        return this == TANH ? 1 - result * result : result > 0 ? 1 : leak;
    }

    /** The second derivative, from the neuron's result. */
    double curvature(double result) {
        return this == TANH ? -2 * result * (1 - result * result) : 0;
    }

    Expr of(Expr sum) {
        return this == TANH ? sum.tanh() : sum.times(leak).max(sum);
    }
}
