package org.pinchoff.passive.internal;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.pinchoff.math.Vectors;

/** {@code A = L·Lᵀ}, with the two substitutions apart, as block elimination needs them. */
final class Factor {
    private final double[] lower;
    private final int size;

    private Factor(DMatrixRMaj lower) {
        this.lower = lower.data;
        size = lower.numRows;
    }

    /** Reads the upper triangle, and spoils the matrix. Empty if that is not positive definite. */
    static Optional<Factor> of(DMatrixRMaj matrix) {
        boolean positive = new CholeskyDecompositionInner_DDRM(true).decompose(matrix);
        return positive && Double.isFinite(matrix.data[matrix.getNumElements() - 1])
                ? Optional.of(new Factor(matrix))
                : Optional.empty();
    }

    /** Replaces the rows of B by those of {@code L⁻¹·B}. */
    void forward(double[][] rows) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < i; k++) {
                Vectors.addScaled(rows[i], -lower[i * size + k], rows[k]);
            }
            for (int k = 0; k < rows[i].length; k++) {
                rows[i][k] /= lower[i * size + i];
            }
        }
    }

    /** {@code L⁻ᵀ·b}. */
    double[] backward(double[] b) {
        double[] x = b.clone();
        for (int i = size - 1; i >= 0; i--) {
            x[i] /= lower[i * size + i];
            for (int k = 0; k < i; k++) {
                x[k] -= x[i] * lower[i * size + k];
            }
        }
        return x;
    }

    /** {@code A⁻¹·b}. */
    double[] solve(double[] b) {
        double[] x = new double[size];
        for (int i = 0; i < size; i++) {
            x[i] = (b[i] - Vectors.dot(lower, i * size, x, 0, i)) / lower[i * size + i];
        }
        return backward(x);
    }
}
