package org.pinchoff.compact.internal.electrothermal;

import java.util.stream.DoubleStream;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;

/**
 * Smooth functions that stay finite whatever they are given. SPICE makes an unknown of each shared subexpression, and
 * its iterations try values there that the expression itself could never have.
 */
public final class Shapes {
    private Shapes() {}

    /** {@code ln(1 + exp(x))}. */
    public static Expr softplus(Expr x) {
        return x.max(Expr.ZERO).plus(x.abs().negated().exp().plus(1).ln());
    }

    /** {@code 1/(1 + exp(−x))}. */
    public static Expr step(Expr x) {
        return x.times(0.5).tanh().times(0.5).plus(0.5);
    }

    /** As {@link Interval#softClamp}: x inside, and levelling off outside. */
    public static Expr levelled(Expr x, Interval inside, double reach) {
        Expr clamped = x.max(Expr.constant(inside.min())).min(Expr.constant(inside.max()));
        return clamped.plus(x.minus(clamped).times(1 / reach).tanh().times(reach));
    }

    public static double median(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }
}
