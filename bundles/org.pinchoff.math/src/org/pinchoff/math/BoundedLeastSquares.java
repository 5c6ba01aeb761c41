package org.pinchoff.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Levenberg–Marquardt with lower bounds. It works on the normal equations, so a problem with many residuals and a
 * sparse Jacobian never has to store that Jacobian.
 */
public final class BoundedLeastSquares {
    private static final double LEAST_DAMPING = 1e-14;
    private static final double MOST_DAMPING = 1e8;

    private BoundedLeastSquares() {}

    /** A sum of squared residuals r(x). */
    public interface Problem {
        /** {@code Σr²}; NaN where there is no value. */
        double cost(double[] x);

        NormalEquations linearise(double[] x);
    }

    /**
     * Descends from the start.
     *
     * @param lower the least value of each unknown, or minus infinity
     * @param tolerance a gain in cost that is not worth another step
     */
    public static double[] minimise(Problem problem, double[] start, double[] lower, double tolerance, int steps) {
        double[] x = IntStream.range(0, start.length)
                .mapToDouble(i -> Math.max(start[i], lower[i]))
                .toArray();
        double cost = problem.cost(x);
        double damping = 1e-4;
        int idleSteps = 0;
        for (int step = 0; step < steps && idleSteps < 3; step++) {
            NormalEquations equations = problem.linearise(x);
            double[] trial = stepFrom(x, equations, lower, damping);
            double trialCost = problem.cost(trial);
            boolean retried = false;
            while (!(trialCost <= cost)) {
                damping *= 5;
                if (damping > MOST_DAMPING || trialCost - cost < 1e-3 * tolerance) {
                    return x;
                }
                retried = true;
                trial = stepFrom(x, equations, lower, damping);
                trialCost = problem.cost(trial);
            }
            // One small gain may only mean that the damping still hides a shallow valley.
            boolean idle = cost - trialCost < tolerance;
            idleSteps = idle ? idleSteps + 1 : 0;
            damping = Math.max(LEAST_DAMPING, damping / (retried ? 2 : idle ? 1000 : 20));
            x = trial;
            cost = trialCost;
        }
        return x;
    }

    /** {@code (JᵀJ)⁻¹}: the covariance of the unknowns, if each residual has been divided by its standard deviation. */
    public static double[][] covariance(NormalEquations equations) {
        int[] all = IntStream.range(0, equations.size()).toArray();
        DMatrixRMaj inverse = new DMatrixRMaj(all.length, all.length);
        factor(equations, all, 0).invert(inverse);
        double[][] covariance = inverse.get2DData();
        for (int i : all) {
            for (int j : all) {
                covariance[i][j] *= scale(equations, i) * scale(equations, j);
            }
        }
        return covariance;
    }

    /** One damped step. An unknown that would cross its bound stops there, and the rest are solved for again. */
    private static double[] stepFrom(double[] x, NormalEquations equations, double[] lower, double damping) {
        double[] next = x.clone();
        int[] free = IntStream.range(0, x.length)
                .filter(i -> x[i] > lower[i] || equations.gradient(i) < 0)
                .toArray();
        double[] heldStep = new double[x.length];
        while (free.length > 0) {
            DMatrixRMaj right = new DMatrixRMaj(free.length, 1);
            for (int k = 0; k < free.length; k++) {
                double pull = equations.gradient(free[k]);
                for (int j = 0; j < x.length; j++) {
                    pull += equations.curvature(free[k], j) * heldStep[j];
                }
                right.set(k, -pull * scale(equations, free[k]));
            }
            DMatrixRMaj step = new DMatrixRMaj(free.length, 1);
            factor(equations, free, damping).solve(right, step);
            for (int k = 0; k < free.length; k++) {
                next[free[k]] = x[free[k]] + step.get(k) * scale(equations, free[k]);
            }
            int[] inside =
                    Arrays.stream(free).filter(i -> !(next[i] < lower[i])).toArray();
            if (inside.length == free.length) {
                break;
            }
            for (int i : free) {
                if (next[i] < lower[i]) {
                    next[i] = lower[i];
                    heldStep[i] = lower[i] - x[i];
                }
            }
            free = inside;
        }
        return next;
    }

    /** Cholesky factors of the chosen part, scaled to a unit diagonal, with more damping if rounding calls for it. */
    private static LinearSolverDense<DMatrixRMaj> factor(NormalEquations equations, int[] chosen, double damping) {
        double[] scales =
                Arrays.stream(chosen).mapToDouble(i -> scale(equations, i)).toArray();
        for (double added = damping; added <= 10 * MOST_DAMPING; added = Math.max(10 * added, 1e-15)) {
            DMatrixRMaj matrix = new DMatrixRMaj(chosen.length, chosen.length);
            for (int i = 0; i < chosen.length; i++) {
                for (int j = 0; j < chosen.length; j++) {
                    matrix.unsafe_set(i, j, equations.curvature(chosen[i], chosen[j]) * scales[i] * scales[j]);
                }
                matrix.add(i, i, added);
            }
            LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(chosen.length);
            if (solver.setA(matrix)) {
                return solver;
            }
        }
        throw new IllegalArgumentException("The normal equations are not positive.");
    }

    private static double scale(NormalEquations equations, int unknown) {
        double curvature = equations.curvature(unknown, unknown);
        return curvature > 0 ? 1 / Math.sqrt(curvature) : 1;
    }
}
