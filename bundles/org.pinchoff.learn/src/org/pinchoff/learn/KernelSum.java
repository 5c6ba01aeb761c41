package org.pinchoff.learn;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pinchoff.math.graph.Expr;

/** {@code offset + Σ weight·exp(−|z − centre|²/2)} of the warped inputs z: what SVR and GPR learn. */
final class KernelSum implements Learned {
    private final List<Warp> warps;
    private final double[][] centres;
    private final double[] weights;
    private final double offset;
    private final String description;
    private final Optional<ErrorBar> errorBar;

    KernelSum(
            List<Warp> warps,
            double[][] centres,
            double[] weights,
            double offset,
            String description,
            Optional<ErrorBar> errorBar) {
        this.warps = warps;
        this.centres = centres;
        this.weights = weights;
        this.offset = offset;
        this.description = description;
        this.errorBar = errorBar;
    }

    @Override
    public double value(double... point) {
        double[] warped = Warp.apply(warps, point);
        double sum = offset;
        for (int i = 0; i < centres.length; i++) {
            sum += weights[i] * Features.kernel(warped, centres[i]);
        }
        return sum;
    }

    @Override
    public double[] slopes(double... point) {
        double[] warped = Warp.apply(warps, point);
        double[] slopes = new double[point.length];
        for (int i = 0; i < centres.length; i++) {
            double term = weights[i] * Features.kernel(warped, centres[i]);
            for (int input = 0; input < slopes.length; input++) {
                slopes[input] += term * (centres[i][input] - warped[input]);
            }
        }
        Arrays.setAll(slopes, input -> slopes[input] * warps.get(input).slope(point[input]));
        return slopes;
    }

    /**
     * Each kernel is a product over the inputs. Centres on a swept grid share those factors, so a graph needs an
     * exponential for each level, not for each centre.
     */
    @Override
    public Expr expression(List<Expr> inputs) {
        List<Expr> warped = Warp.apply(warps, inputs);
        Map<Double, Expr> byFirstInput = new TreeMap<>();
        for (int i = 0; i < centres.length; i++) {
            Expr term = Expr.constant(weights[i]);
            for (int input = 1; input < warped.size(); input++) {
                term = term.times(bell(warped.get(input), centres[i][input]));
            }
            byFirstInput.merge(centres[i][0], term, Expr::plus);
        }
        Expr sum = Expr.constant(offset);
        for (Map.Entry<Double, Expr> level : byFirstInput.entrySet()) {
            sum = sum.plus(level.getValue().times(bell(warped.get(0), level.getKey())));
        }
        return sum;
    }

    private static Expr bell(Expr z, double centre) {
        return z.minus(centre).squared().times(-0.5).exp();
    }

    @Override
    public int size() {
        return centres.length * (warps.size() + 1) + 1;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Optional<ErrorBar> errorBar() {
        return errorBar;
    }
}
