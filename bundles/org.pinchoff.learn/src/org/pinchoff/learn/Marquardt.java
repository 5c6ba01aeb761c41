package org.pinchoff.learn;

import java.util.Optional;
import org.pinchoff.math.Vectors;

/**
 * Levenberg–Marquardt. Each step is bent by a second solve with the same factors, on the residuals at its end, so that it
 * follows the curved valleys of a network's cost (geodesic acceleration).
 */
final class Marquardt {
    static final int WINDOW = 10;
    private static final int TRIALS = 30;

    private final boolean adaptsDecay;
    private final int bends;
    private final double[][] lower;
    private Objective objective;
    private double[] unknowns;
    private double cost;
    private double damping = Double.NaN;

    Marquardt(Objective objective, double[] start, boolean adaptsDecay, int bends) {
        this.objective = objective;
        this.adaptsDecay = adaptsDecay;
        this.bends = bends;
        lower = Dense.triangle(start.length);
        unknowns = start;
        cost = objective.cost(start);
    }

    /** Goes on with other groups of the same problem, keeping the damping and the decay. */
    void changeTo(Objective next) {
        next.takeDecay(objective);
        objective = next;
        cost = next.cost(unknowns);
    }

    double[] unknowns() {
        return unknowns;
    }

    /**
     * Goes on for so many steps, or until a window of them gains less than the tolerance, as a share of the cost.
     * Returns how many it took. The decay is adapted after each window.
     */
    int run(int steps, int window, double tolerance, Progress progress) {
        double before = cost;
        for (int step = 0; step < steps; step++) {
            progress.reached(step / (double) steps);
            boolean moved = step();
            if (step + 1 < steps && (!moved || (step + 1) % window == 0)) {
                boolean settled = !moved || before - cost <= tolerance * cost;
                double old = cost;
                if (adaptsDecay) {
                    double loss = objective.loss(unknowns);
                    objective.adaptDecay(unknowns, loss);
                    cost = loss + objective.penalty(unknowns);
                }
                if (settled && !(Math.abs(cost - old) > tolerance * cost)) {
                    return step + 1;
                }
                before = cost;
                damping = moved ? damping : Double.NaN;
            }
        }
        return steps;
    }

    private boolean step() {
        Objective.Linear linear = objective.linearise(unknowns);
        double largest = 0;
        for (int i = 0; i < unknowns.length; i++) {
            largest = Math.max(largest, linear.curvature[i][i]);
        }
        damping = Double.isNaN(damping) ? 1e-2 * largest : Math.max(damping, 1e-17 * largest);
        for (int trial = 0; trial < TRIALS && cost > 0 && damping > 0; trial++) {
            Optional<Cholesky> factors = Cholesky.of(linear.curvature, damping, lower);
            if (factors.isPresent() && tryStep(linear, factors.get())) {
                return true;
            }
            damping *= 2 + trial;
        }
        return false;
    }

    private boolean tryStep(Objective.Linear linear, Cholesky factors) {
        double[] descent = factors.solve(linear.gradient);
        double promised = Dense.dot(descent, linear.gradient) + damping * Dense.dot(descent, descent);
        double[] best = unknowns.clone();
        Vectors.addScaled(best, -1, descent);
        double least = objective.cost(best);
        for (int bend = 0;
                bend < bends && cost - least < 0.9 * promised && Double.isFinite(least) && objective.keepsJacobian();
                bend++) {
            // On a linear problem the pull at the step's end would be damping·descent. The rest is from curvature.
            double[] pull = objective.pull(best);
            Vectors.addScaled(pull, -damping, descent);
            double[] bent = best.clone();
            Vectors.addScaled(bent, -1, factors.solve(pull));
            double bentCost = objective.cost(bent);
            if (!(bentCost < least)) {
                break;
            }
            best = bent;
            least = bentCost;
        }
        if (!(least < cost)) {
            return false;
        }
        double gain = (cost - least) / promised;
        damping *= gain > 0.6 ? 1 / 3.0 : gain > 0.25 ? 1 : 1.5;
        unknowns = best;
        cost = least;
        return true;
    }
}
