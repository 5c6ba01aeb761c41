package org.pinchoff.shell;

import java.util.function.DoubleFunction;
import org.pinchoff.math.ComplexMatrix;

/**
 * An admittance matrix in parallel with the device, {@code I′ = I − Y·V}, or an impedance matrix in series with it,
 * {@code V′ = V − Z·I}.
 *
 * @param matrix Y or Z, over frequency in hertz
 */
record Immittance(boolean isShunt, DoubleFunction<ComplexMatrix> matrix) implements Fixture {
    private static final ComplexMatrix ONE = ComplexMatrix.identity(2);
    private static final ComplexMatrix ZERO = ComplexMatrix.zero(2);

    @Override
    public ComplexMatrix inward(double frequencyHz) {
        return chain(matrix.apply(frequencyHz).times(-1));
    }

    @Override
    public ComplexMatrix outward(double frequencyHz) {
        return chain(matrix.apply(frequencyHz));
    }

    private ComplexMatrix chain(ComplexMatrix added) {
        return isShunt ? ComplexMatrix.blocks(ONE, ZERO, added, ONE) : ComplexMatrix.blocks(ONE, added, ZERO, ONE);
    }
}
