package org.pinchoff.bench.circuit;

import java.util.Arrays;
import org.pinchoff.math.Vectors;

/**
 * LU factors in place. A circuit's linear nodes leave most multipliers zero, so it skips those, and keeps a pivot on the
 * diagonal unless that is far smaller than the best one.
 */
final class Elimination {
    private static final double GOOD_PIVOT = 0.01;

    private final double[][] rows;
    private final int[] order;
    private final double[] pivotRow;

    Elimination(int size) {
        rows = new double[size][size];
        order = new int[size];
        pivotRow = new double[size];
    }

    /** The rows, all zero, to fill before {@link #factor}. */
    double[][] cleared() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
        return rows;
    }

    /** False if the matrix is singular or not finite. */
    boolean factor() {
        Arrays.setAll(order, i -> i);
        for (int k = 0; k < rows.length; k++) {
            swap(k, pivot(k));
            double diagonal = rows[k][k];
            if (diagonal == 0 || !Double.isFinite(diagonal)) {
                return false;
            }
            // Starting each row's loop at a multiple of 8 keeps it aligned for the vector unit.
            int from = (k + 1) & -8;
            Arrays.fill(pivotRow, from, k + 1, 0);
            System.arraycopy(rows[k], k + 1, pivotRow, k + 1, rows.length - k - 1);
            for (int i = k + 1; i < rows.length; i++) {
                if (rows[i][k] != 0) {
                    rows[i][k] /= diagonal;
                    subtract(rows[i], rows[i][k], pivotRow, from);
                }
            }
        }
        return true;
    }

    /** Solves {@code A·x = right}. */
    void solve(double[] right, double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = right[order[i]] - Vectors.dot(rows[i], 0, x, 0, i);
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = (x[i] - Vectors.dot(rows[i], i + 1, x, i + 1, x.length - i - 1)) / rows[i][i];
        }
    }

    private static void subtract(double[] row, double factor, double[] other, int from) {
        for (int j = from; j < row.length; j++) {
            row[j] -= factor * other[j];
        }
    }

    private int pivot(int k) {
        int best = k;
        for (int i = k + 1; i < rows.length; i++) {
            if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) {
                best = i;
            }
        }
        return Math.abs(rows[k][k]) >= GOOD_PIVOT * Math.abs(rows[best][k]) ? k : best;
    }

    private void swap(int a, int b) {
        double[] row = rows[a];
        rows[a] = rows[b];
        rows[b] = row;
        int place = order[a];
        order[a] = order[b];
        order[b] = place;
    }
}
