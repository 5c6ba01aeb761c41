package org.pinchoff.shell.extraction;

import org.pinchoff.math.ComplexMatrix;

/** A fixture at one frequency, as the blocks of {@code V' = A·V + B·I} and {@code I' = C·V + D·I}. */
record Chain(TwoPort a, TwoPort b, TwoPort c, TwoPort d) {
    static Chain of(ComplexMatrix matrix) {
        return new Chain(block(matrix, 0, 0), block(matrix, 0, 2), block(matrix, 2, 0), block(matrix, 2, 2));
    }

    /** The admittance matrix at the other plane: {@code (C + D·Y)·(A + B·Y)⁻¹}. */
    TwoPort carry(TwoPort admittance) {
        return c.plus(d.times(admittance)).times(a.plus(b.times(admittance)).inverse());
    }

    private static TwoPort block(ComplexMatrix matrix, int row, int column) {
        return new TwoPort(
                Cx.of(matrix.get(row, column)),
                Cx.of(matrix.get(row, column + 1)),
                Cx.of(matrix.get(row + 1, column)),
                Cx.of(matrix.get(row + 1, column + 1)));
    }
}
