package org.pinchoff.learn;

import java.util.Optional;
import java.util.stream.IntStream;
import org.pinchoff.math.Vectors;

/** {@code A = L·Lᵀ}, on the products of {@link Dense}. */
final class Cholesky {
    private final double[][] lower;

    private Cholesky(double[][] lower) {
        this.lower = lower;
    }

    /** Factors a lower triangle with a number added to its diagonal; empty if that is not positive definite. */
    static Optional<Cholesky> of(double[][] matrix, double shift) {
        return of(matrix, shift, Dense.triangle(matrix.length));
    }

    /** Writes L into the given triangle, and so spoils any earlier factors that it holds. */
    static Optional<Cholesky> of(double[][] matrix, double shift, double[][] lower) {
        for (int i = 0; i < lower.length; i++) {
            System.arraycopy(matrix[i], 0, lower[i], 0, i + 1);
        }
        double[] tile = new double[8];
        for (int row = 0; row < lower.length; row += 4) {
            int end = Math.min(row + 4, lower.length);
            for (int column = 0; column < row; column += 2) {
                Dense.tile(lower, row, column, 0, column, tile);
                finishTile(lower, row, end, column, tile);
            }
            for (int i = row; i < end; i++) {
                if (!finishRow(lower, i, row, shift)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(new Cholesky(lower));
    }

    /** Two columns of some rows, given the products of all that lies left of them. */
    private static void finishTile(double[][] lower, int row, int end, int column, double[] tile) {
        double[] next = lower[column + 1];
        for (int i = row; i < end; i++) {
            double first = (lower[i][column] - tile[i - row]) / lower[column][column];
            lower[i][column] = first;
            lower[i][column + 1] = (lower[i][column + 1] - tile[4 + i - row] - first * next[column]) / next[column + 1];
        }
    }

    /** A row from the given column to the diagonal. Says whether that is positive and finite. */
    private static boolean finishRow(double[][] lower, int i, int from, double shift) {
        for (int j = from; j <= i; j++) {
            double rest = lower[i][j] - Vectors.dot(lower[i], 0, lower[j], 0, j);
            lower[i][j] = j < i ? rest / lower[j][j] : Math.sqrt(rest + shift);
        }
        return lower[i][i] > 0 && lower[i][i] < Double.POSITIVE_INFINITY;
    }

    /** With the shift raised until rounding no longer spoils a matrix that should be positive semidefinite. */
    static Cholesky ofNearly(double[][] matrix, double shift) {
        double largest = IntStream.range(0, matrix.length)
                .mapToDouble(i -> matrix[i][i])
                .max()
                .orElse(0);
        for (double raised = shift; Double.isFinite(raised); raised = Math.max(10 * raised, 1e-16 * largest + 1e-300)) {
            Optional<Cholesky> factors = of(matrix, raised);
            if (factors.isPresent()) {
                return factors.get();
            }
        }
        throw new IllegalArgumentException("The matrix is not finite.");
    }

    /** Takes L as it is. */
    static Cholesky ofFactor(double[][] lower) {
        return new Cholesky(lower);
    }

    /** {@code A⁻¹·b}. */
    double[] solve(double[] b) {
        return backward(forward(b));
    }

    /** {@code L⁻¹·b}. */
    double[] forward(double[] b) {
        double[] x = new double[b.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = (b[i] - Vectors.dot(lower[i], 0, x, 0, i)) / lower[i][i];
        }
        return x;
    }

    /** {@code L⁻ᵀ·b}. */
    double[] backward(double[] b) {
        double[] x = b.clone();
        for (int i = x.length - 1; i >= 0; i--) {
            eliminate(x, lower[i], i);
        }
        return x;
    }

    private static void eliminate(double[] x, double[] row, int i) {
        double known = x[i] / row[i];
        x[i] = known;
        for (int k = 0; k < i; k++) {
            x[k] -= known * row[k];
        }
    }

    double logDeterminant() {
        return 2
                * IntStream.range(0, lower.length)
                        .mapToDouble(i -> StrictMath.log(lower[i][i]))
                        .sum();
    }

    /** The lower triangle of {@code A⁻¹ = L⁻ᵀ·L⁻¹}. */
    double[][] inverse() {
        int size = lower.length;
        double[][] columns = new double[size][size];
        for (int j = 0; j < size; j++) {
            double[] column = columns[j];
            column[j] = 1 / lower[j][j];
            for (int i = j + 1; i < size; i++) {
                column[i] = -Vectors.dot(lower[i], j, column, j, i - j) / lower[i][i];
            }
        }
        double[][] inverse = Dense.triangle(size);
        for (int row = 0; row < size; row += 4) {
            Dense.addRows(inverse, columns, row, row, size);
        }
        return inverse;
    }
}
