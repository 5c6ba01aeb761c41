package org.pinchoff.math.rational;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.pinchoff.math.Vectors;

/** The factor R of a tall matrix. With right-hand sides as further columns, it solves their least-squares problems. */
final class Triangle {
    /** Each unknown's column gets this share of its length on a row of its own, so that dependent columns stay solvable. */
    private static final double RIDGE = 1e-14;

    private final double[][] upper;
    private final int unknowns;

    /** The first so many columns belong to the unknowns. */
    Triangle(List<double[]> rows, int unknowns) {
        this.unknowns = unknowns;
        int columns = rows.get(0).length;
        DMatrixRMaj matrix = new DMatrixRMaj(rows.size() + columns, columns);
        double[] squares = new double[columns];
        for (int row = 0; row < rows.size(); row++) {
            double[] values = rows.get(row);
            System.arraycopy(values, 0, matrix.data, row * columns, columns);
            for (int column = 0; column < columns; column++) {
                squares[column] += values[column] * values[column];
            }
        }
        for (int column = 0; column < columns; column++) {
            matrix.set(rows.size() + column, column, RIDGE * Math.sqrt(squares[column]) + 1e-100);
        }
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(matrix.numRows, columns);
        qr.decompose(matrix);
        upper = qr.getR(null, true).get2DData();
    }

    /** A row of R from a column on. */
    double[] row(int row, int fromColumn) {
        return Arrays.copyOfRange(upper[row], fromColumn, upper.length);
    }

    /** The least-squares solution for one of the right-hand sides. */
    double[] solution(int side) {
        return backward(IntStream.range(0, unknowns)
                .mapToDouble(row -> upper[row][unknowns + side])
                .toArray());
    }

    /** {@code R⁻¹·b}. */
    double[] backward(double[] b) {
        double[] x = new double[unknowns];
        for (int i = unknowns - 1; i >= 0; i--) {
            x[i] = (b[i] - Vectors.dot(upper[i], i + 1, x, i + 1, unknowns - i - 1)) / upper[i][i];
        }
        return x;
    }

    /** {@code R⁻ᵀ·b}. */
    double[] forward(double[] b) {
        double[] x = b.clone();
        for (int i = 0; i < unknowns; i++) {
            x[i] /= upper[i][i];
            for (int k = i + 1; k < unknowns; k++) {
                x[k] -= x[i] * upper[i][k];
            }
        }
        return x;
    }
}
