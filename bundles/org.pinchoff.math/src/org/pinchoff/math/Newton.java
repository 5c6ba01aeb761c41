package org.pinchoff.math;

import java.util.Optional;

/**
 * Newton's method for a few equations, with a limit on each step. The derivatives come from differences, and are kept
 * up to date by Broyden's rule for as long as that converges well.
 */
public final class Newton {
    private static final int MAX_STEPS = 80;
    private static final int MAX_HALVINGS = 12;
    private static final double DIFFERENCE = 1e-7;
    private static final double TOLERANCE = 1e-10;
    /** A step that leaves more than this share of the error calls for fresh derivatives. */
    private static final double SLOW = 0.5;

    private final Equations equations;
    private final int size;
    private final double[] x;
    private final double[] residuals;
    private final double[] trial;
    private final double[] trialResiduals;
    private final double[] step;
    /** Row by row. */
    private final double[] jacobian;

    private final double[] work;

    /** As many equations as unknowns, both scaled to be of the order of one. */
    @FunctionalInterface
    public interface Equations {
        /** Puts each equation's error at x into {@code residuals}. */
        void evaluate(double[] x, double[] residuals);
    }

    private Newton(Equations equations, double[] start) {
        this.equations = equations;
        size = start.length;
        x = start.clone();
        residuals = new double[size];
        trial = new double[size];
        trialResiduals = new double[size];
        step = new double[size];
        jacobian = new double[size * size];
        work = new double[size * size];
    }

    /** The root that is reached from the start with steps no longer than {@code maxStep}, if one is. */
    public static Optional<double[]> solve(Equations equations, double[] start, double maxStep) {
        return new Newton(equations, start).run(maxStep);
    }

    private Optional<double[]> run(double maxStep) {
        equations.evaluate(x, residuals);
        boolean refresh = true;
        for (int count = 0; count < MAX_STEPS; count++) {
            double before = length(residuals);
            if (before < TOLERANCE) {
                return Optional.of(x);
            }
            if (refresh) {
                differentiate();
            }
            boolean moved = findStep() && descend(maxStep, refresh ? MAX_HALVINGS : 1);
            if (!moved && refresh) {
                break;
            }
            refresh = !(length(residuals) <= SLOW * before);
        }
        return Optional.empty();
    }

    /** The first unknown is varied last, so that equations which are dear to set up for it can keep their state. */
    private void differentiate() {
        for (int column = size - 1; column >= 0; column--) {
            System.arraycopy(x, 0, trial, 0, size);
            trial[column] += DIFFERENCE;
            equations.evaluate(trial, trialResiduals);
            for (int row = 0; row < size; row++) {
                jacobian[row * size + column] = (trialResiduals[row] - residuals[row]) / DIFFERENCE;
            }
        }
    }

    /** Gaussian elimination with row pivots. For three unknowns a library's set-up costs more than the work. */
    private boolean findStep() {
        System.arraycopy(jacobian, 0, work, 0, work.length);
        System.arraycopy(residuals, 0, step, 0, size);
        for (int k = 0; k < size; k++) {
            pivot(k);
            for (int row = k + 1; row < size; row++) {
                double factor = work[row * size + k] / work[k * size + k];
                for (int column = k; column < size; column++) {
                    work[row * size + column] -= factor * work[k * size + column];
                }
                step[row] -= factor * step[k];
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            step[row] = (step[row] - Vectors.dot(work, row * size + row + 1, step, row + 1, size - row - 1))
                    / work[row * size + row];
        }
        return Double.isFinite(length(step));
    }

    private void pivot(int k) {
        int best = k;
        for (int row = k + 1; row < size; row++) {
            best = Math.abs(work[row * size + k]) > Math.abs(work[best * size + k]) ? row : best;
        }
        for (int column = k; column < size; column++) {
            swap(work, k * size + column, best * size + column);
        }
        swap(step, k, best);
    }

    /** Moves x by as much of the step as lowers the residuals. */
    private boolean descend(double maxStep, int tries) {
        double before = length(residuals);
        double share = Math.min(1, maxStep / length(step));
        for (int halving = 0; halving < tries; halving++) {
            for (int i = 0; i < size; i++) {
                trial[i] = x[i] - share * step[i];
            }
            equations.evaluate(trial, trialResiduals);
            if (length(trialResiduals) < before) {
                accept(share);
                return true;
            }
            share /= 2;
        }
        return false;
    }

    /** Broyden's rule: the least change of the derivatives that explains the step just made. */
    private void accept(double share) {
        double squared = share * Vectors.dot(step, 0, step, 0, size);
        for (int row = 0; row < size; row++) {
            double unexplained = (trialResiduals[row] - (1 - share) * residuals[row]) / squared;
            for (int column = 0; column < size; column++) {
                jacobian[row * size + column] -= unexplained * step[column];
            }
        }
        System.arraycopy(trial, 0, x, 0, size);
        System.arraycopy(trialResiduals, 0, residuals, 0, size);
    }

    private static void swap(double[] values, int a, int b) {
        double kept = values[a];
        values[a] = values[b];
        values[b] = kept;
    }

    private static double length(double[] vector) {
        return Math.sqrt(Vectors.dot(vector, 0, vector, 0, vector.length));
    }
}
