package org.pinchoff.math;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Newton's method for a few equations, with a limit on each step and derivatives by differences. */
public final class Newton {
    private static final int MAX_STEPS = 60;
    private static final int MAX_HALVINGS = 12;
    private static final double DIFFERENCE = 1e-7;
    private static final double TOLERANCE = 1e-11;

    private Newton() {}

    /** As many equations as unknowns, both scaled to be of the order of one. */
    @FunctionalInterface
    public interface Equations {
        /** Puts each equation's error at x into {@code residuals}. */
        void evaluate(double[] x, double[] residuals);
    }

    /** The root that is reached from the start with steps no longer than {@code maxStep}, if one is. */
    public static Optional<double[]> solve(Equations equations, double[] start, double maxStep) {
        int size = start.length;
        double[] x = start.clone();
        double[] residuals = new double[size];
        equations.evaluate(x, residuals);
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        for (int count = 0; count < MAX_STEPS; count++) {
            if (length(residuals) < TOLERANCE) {
                return Optional.of(x);
            }
            if (!CommonOps_DDRM.solve(jacobian(equations, x, residuals), DMatrixRMaj.wrap(size, 1, residuals), step)
                    || !descend(equations, x, residuals, step.data, maxStep)) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Moves x by as much of the step as lowers the residuals. */
    private static boolean descend(Equations equations, double[] x, double[] residuals, double[] step, double maxStep) {
        double before = length(residuals);
        double[] from = x.clone();
        double share = Math.min(1, maxStep / length(step));
        for (int halving = 0; halving < MAX_HALVINGS; halving++) {
            for (int i = 0; i < x.length; i++) {
                x[i] = from[i] - share * step[i];
            }
            equations.evaluate(x, residuals);
            if (length(residuals) < before) {
                return true;
            }
            share /= 2;
        }
        return false;
    }

    private static DMatrixRMaj jacobian(Equations equations, double[] x, double[] residuals) {
        DMatrixRMaj jacobian = new DMatrixRMaj(x.length, x.length);
        double[] shifted = new double[x.length];
        for (int column = 0; column < x.length; column++) {
            double kept = x[column];
            x[column] += DIFFERENCE;
            equations.evaluate(x, shifted);
            x[column] = kept;
            for (int row = 0; row < x.length; row++) {
                jacobian.set(row, column, (shifted[row] - residuals[row]) / DIFFERENCE);
            }
        }
        return jacobian;
    }

    private static double length(double[] vector) {
        return Math.sqrt(Vectors.dot(vector, 0, vector, 0, vector.length));
    }
}
