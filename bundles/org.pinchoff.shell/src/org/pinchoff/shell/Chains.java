package org.pinchoff.shell;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.InputException;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.ComplexMatrix;

/** Conversions between a fixture's S-parameters at 50 Ω and its chain matrix. The outer ports come first. */
final class Chains {
    private static final double OHM = PowerWaves.REFERENCE_OHM;

    /** A transmission below −200 dB is rounding error. */
    private static final double LARGEST = 1e10;

    private Chains() {}

    /** The chain matrix from the outer plane to the inner one, unless nothing is transmitted. */
    static Optional<ComplexMatrix> fromScattering(ComplexMatrix s) {
        int half = s.rows() / 2;
        ComplexMatrix voltage = ComplexMatrix.identity(s.rows()).plus(s);
        ComplexMatrix current = ComplexMatrix.identity(s.rows()).minus(s);
        ComplexMatrix outer = ComplexMatrix.of(
                s.rows(),
                s.rows(),
                (row, column) -> row < half ? voltage.get(row, column) : current.get(row - half, column));
        ComplexMatrix inner = ComplexMatrix.of(
                s.rows(),
                s.rows(),
                (row, column) -> row < half
                        ? voltage.get(row + half, column)
                        : current.get(row, column).negate());
        return outer.inverse().map(inner::times).flatMap(Chains::inAmperes);
    }

    /** The S-parameters of a 4×4 chain matrix, if it has any. */
    static Optional<ComplexMatrix> toScattering(ComplexMatrix chain) {
        ComplexMatrix one = ComplexMatrix.identity(2);
        ComplexMatrix zero = ComplexMatrix.zero(2);
        ComplexMatrix voltage = ComplexMatrix.blocks(
                one, zero, chain.block(0, 0, 2), chain.block(0, 2, 2).times(1 / OHM));
        ComplexMatrix current = ComplexMatrix.blocks(
                zero,
                one,
                chain.block(2, 0, 2).times(-OHM),
                chain.block(2, 2, 2).times(-1));
        return voltage.plus(current).inverse().map(voltage.minus(current)::times);
    }

    /** Converts a chain matrix on {@code {V, 50 Ω·I}}, unless it is too large to mean anything. */
    static Optional<ComplexMatrix> inAmperes(ComplexMatrix chain) {
        int half = chain.rows() / 2;
        if (!(largest(chain, Complex::abs) < LARGEST)) {
            return Optional.empty();
        }
        return Optional.of(ComplexMatrix.of(
                chain.rows(),
                chain.rows(),
                (row, column) -> chain.get(row, column).multiply((column < half ? 1 : OHM) / (row < half ? 1 : OHM))));
    }

    static double largest(ComplexMatrix matrix, ToDoubleFunction<Complex> measure) {
        double largest = 0;
        for (int row = 0; row < matrix.rows(); row++) {
            for (int column = 0; column < matrix.columns(); column++) {
                largest = Math.max(largest, Math.abs(measure.applyAsDouble(matrix.get(row, column))));
            }
        }
        return largest;
    }

    /** A two-port's matrix with its ports exchanged. */
    static ComplexMatrix turned(ComplexMatrix matrix) {
        return ComplexMatrix.of(2, 2, (row, column) -> matrix.get(1 - row, 1 - column));
    }

    static ComplexMatrix realPart(ComplexMatrix matrix) {
        return ComplexMatrix.of(
                matrix.rows(),
                matrix.columns(),
                (row, column) -> new Complex(matrix.get(row, column).getReal()));
    }

    static InputException blocked(String subject, double frequencyHz) {
        return new InputException(subject + " passes no signal at " + Quantities.format(frequencyHz, "Hz")
                + ", so the device cannot be seen through it. Check its ports, or leave that frequency out.");
    }
}
