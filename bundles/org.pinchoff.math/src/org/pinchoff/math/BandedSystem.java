package org.pinchoff.math;

import java.util.Arrays;
import java.util.Optional;

/**
 * A symmetric positive definite matrix whose rows start at a given column, solved by Cholesky factorisation.
 *
 * <p>EJML has dense and general sparse solvers only; on the bands of a spline fit this one is several times faster.
 */
public final class BandedSystem {
    private final int[] firstColumn;
    private final double[][] rows;

    /** Row i may be non-zero from {@code firstColumn[i]} to the diagonal. */
    public BandedSystem(int[] firstColumn) {
        this.firstColumn = firstColumn.clone();
        rows = new double[firstColumn.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new double[i - firstColumn[i] + 1];
        }
    }

    /** Adds to an element on or below the diagonal. */
    public void add(int row, int column, double value) {
        rows[row][column - firstColumn[row]] += value;
    }

    /** The solution for each right-hand side, or nothing if the matrix is not positive definite. */
    public Optional<double[][]> solve(double[][] rightSides) {
        double[][] lower = Vectors.copy(rows);
        for (int i = 0; i < lower.length; i++) {
            double[] row = lower[i];
            int first = firstColumn[i];
            for (int j = first; j <= i; j++) {
                int from = Math.max(first, firstColumn[j]);
                double[] other = lower[j];
                double rest = row[j - first] - Vectors.dot(row, from - first, other, from - firstColumn[j], j - from);
                if (j < i) {
                    row[j - first] = rest / other[other.length - 1];
                } else if (rest > 0) {
                    row[j - first] = Math.sqrt(rest);
                } else {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(
                Arrays.stream(rightSides).map(side -> substitute(lower, side)).toArray(double[][]::new));
    }

    private double[] substitute(double[][] lower, double[] rightSide) {
        double[] x = rightSide.clone();
        for (int i = 0; i < x.length; i++) {
            int length = i - firstColumn[i];
            x[i] = (x[i] - Vectors.dot(lower[i], 0, x, firstColumn[i], length)) / lower[i][length];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            int first = firstColumn[i];
            double[] row = lower[i];
            double value = x[i] / row[i - first];
            x[i] = value;
            for (int j = first; j < i; j++) {
                x[j] -= value * row[j - first];
            }
        }
        return x;
    }
}
