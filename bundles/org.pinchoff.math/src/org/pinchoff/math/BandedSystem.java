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
            int j = first;
            while (j < i) {
                j += j + 4 <= i
                                && Math.max(
                                                Math.max(firstColumn[j], firstColumn[j + 1]),
                                                Math.max(firstColumn[j + 2], firstColumn[j + 3]))
                                        <= first
                        ? eliminateFour(lower, i, j)
                        : eliminate(lower, i, j);
            }
            double rest = row[i - first] - Vectors.dot(row, 0, row, 0, i - first);
            if (!(rest > 0)) {
                return Optional.empty();
            }
            row[i - first] = Math.sqrt(rest);
        }
        return Optional.of(
                Arrays.stream(rightSides).map(side -> substitute(lower, side)).toArray(double[][]::new));
    }

    /** Finds one element of the factor, and returns how many it found. */
    private int eliminate(double[][] lower, int i, int j) {
        int first = firstColumn[i];
        int from = Math.max(first, firstColumn[j]);
        double[] other = lower[j];
        lower[i][j - first] =
                (lower[i][j - first] - Vectors.dot(lower[i], from - first, other, from - firstColumn[j], j - from))
                        / other[other.length - 1];
        return 1;
    }

    /** Four neighbours at once, which reads the row a quarter as often. */
    private int eliminateFour(double[][] lower, int i, int j) {
        double[] row = lower[i];
        int first = firstColumn[i];
        double[] a = lower[j];
        double[] b = lower[j + 1];
        double[] c = lower[j + 2];
        double[] d = lower[j + 3];
        int atA = first - firstColumn[j];
        int atB = first - firstColumn[j + 1];
        int atC = first - firstColumn[j + 2];
        int atD = first - firstColumn[j + 3];
        int at = j - first;
        double restA = row[at];
        double restB = row[at + 1];
        double restC = row[at + 2];
        double restD = row[at + 3];
        for (int k = 0; k < at; k++) {
            double value = row[k];
            restA -= value * a[atA + k];
            restB -= value * b[atB + k];
            restC -= value * c[atC + k];
            restD -= value * d[atD + k];
        }
        row[at] = restA / a[atA + at];
        row[at + 1] = (restB - row[at] * b[atB + at]) / b[atB + at + 1];
        row[at + 2] = (restC - Vectors.dot(row, at, c, atC + at, 2)) / c[atC + at + 2];
        row[at + 3] = (restD - Vectors.dot(row, at, d, atD + at, 3)) / d[atD + at + 3];
        return 4;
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
