package org.pinchoff.bench.circuit;

import java.util.Arrays;
import org.pinchoff.math.Vectors;

/**
 * Follows a solution of a {@link Balance} as its sources change, in steps as long as Newton's method can take.
 *
 * <p>A Newton step is shortened until the next correction, worked out with the same Jacobian, is smaller than its own.
 * While corrections shrink fast, that Jacobian is kept.
 */
final class SourceStepping {
    /** Of a correction, in units of each node's span. */
    private static final double TOLERANCE = 1e-10;

    private static final double LONGEST_CORRECTION = 1;
    private static final double KEEPS_JACOBIAN = 0.2;
    private static final double LEAST_DAMPING = 0.02;
    private static final double LEAST_STEP = 1e-4;
    private static final int MOST_JACOBIANS = 15;
    private static final int MOST_STEPS = 200;

    private final Balance balance;
    private final Elimination factors;
    private final double[] residual;
    private double[] x;
    private double[] sources;
    private double[] spans;

    /** Starts from unknowns that solve, or nearly solve, the equations with these sources. */
    SourceStepping(Balance balance, double[] x, double[] sources) {
        this.balance = balance;
        this.x = x;
        this.sources = sources;
        spans = balance.spans(x);
        factors = new Elimination(balance.size());
        residual = new double[balance.size()];
    }

    /** The last solution, which is also what the balance evaluated last if {@link #moveTo} succeeded. */
    double[] solution() {
        return x;
    }

    /** False if the way ends before the target. */
    boolean moveTo(double[] target) {
        double[] start = sources;
        double done = 0;
        double step = 1;
        for (int count = 0; count < MOST_STEPS && step > LEAST_STEP; count++) {
            double share = Math.min(1, done + step);
            double[] wanted = new double[target.length];
            Arrays.setAll(wanted, i -> (1 - share) * start[i] + share * target[i]);
            if (!settle(wanted)) {
                step = (share - done) / 3;
            } else if (share == 1) {
                return true;
            } else {
                done = share;
                step *= 2;
            }
        }
        return false;
    }

    private boolean settle(double[] wanted) {
        double[] trial = x.clone();
        double[] correction = new double[x.length];
        for (int count = 0; count < MOST_JACOBIANS; count++) {
            balance.linearise(trial, wanted, residual, factors.cleared());
            if (!factors.factor()) {
                return false;
            }
            spans = balance.spans(trial);
            double length = descend(trial, wanted, correction);
            if (Double.isNaN(length)) {
                return false;
            }
            if (length < TOLERANCE) {
                x = trial;
                sources = wanted;
                return true;
            }
        }
        return false;
    }

    /** Goes as far as one Jacobian serves. Gives the length of the correction that is left, or NaN if there is no way down. */
    private double descend(double[] trial, double[] wanted, double[] correction) {
        double length = correct(correction);
        double[] next = new double[trial.length];
        double[] following = new double[trial.length];
        double damping = Math.min(1, LONGEST_CORRECTION / length);
        double least = LEAST_DAMPING * damping;
        boolean moved = false;
        while (!(length < TOLERANCE)) {
            System.arraycopy(trial, 0, next, 0, next.length);
            Vectors.addScaled(next, -damping, correction);
            balance.evaluate(next, wanted, residual);
            double left = correct(following);
            if (left < (1 - damping / 4) * length) {
                System.arraycopy(next, 0, trial, 0, next.length);
                System.arraycopy(following, 0, correction, 0, next.length);
                if (left > KEEPS_JACOBIAN * length) {
                    return left;
                }
                moved = true;
                length = left;
            } else if (moved) {
                return length;
            } else {
                damping /= 2;
                if (!(damping > least)) {
                    return Double.NaN;
                }
            }
        }
        return length;
    }

    private double correct(double[] correction) {
        factors.solve(residual, correction);
        double sum = 0;
        for (int i = 0; i < correction.length; i++) {
            double part = correction[i] / spans[i];
            sum += part * part;
        }
        return Math.sqrt(sum);
    }
}
