package org.pinchoff.shell;

import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.math.ComplexMatrix;

/**
 * A two-port as two independent states of its ports: the columns of V and I. Unlike Y or Z this exists for an ideal
 * thru, open or short. It is changed in place.
 */
final class TwoPortStates {
    /** A determinant this small, against the lengths of the states, is rounding error. */
    static final double SINGULAR = 1e-12;

    private static final double OHM = PowerWaves.REFERENCE_OHM;

    final Matrix2 voltage = new Matrix2();
    final Matrix2 current = new Matrix2();
    private final Matrix2 first = new Matrix2();
    private final Matrix2 second = new Matrix2();
    private final Matrix2 block = new Matrix2();

    /** From S at 50 Ω: {@code V = 1 + S} and {@code I = (1 − S)/50 Ω}. */
    void setScattering(Matrix2 s) {
        double[] v = voltage.parts;
        double[] i = current.parts;
        for (int k = 0; k < 8; k++) {
            double one = k == 0 || k == 6 ? 1 : 0;
            v[k] = one + s.parts[k];
            i[k] = (one - s.parts[k]) * (1 / OHM);
        }
    }

    /** Finds S at 50 Ω, unless there is none. */
    boolean scattering(Matrix2 s) {
        for (int k = 0; k < 8; k++) {
            first.parts[k] = voltage.parts[k] + OHM * current.parts[k];
            second.parts[k] = voltage.parts[k] - OHM * current.parts[k];
        }
        return s.setQuotient(second, first, SINGULAR * SINGULAR * size());
    }

    /** Finds Y (for a shunt) or Z, unless the determinant that it needs is relatively smaller than the tolerance. */
    boolean immittance(boolean shunt, Matrix2 result, double tolerance) {
        double limit = tolerance * tolerance * size();
        return shunt
                ? result.setQuotient(current, voltage, limit)
                : result.setQuotient(voltage, current, limit / (OHM * OHM * OHM * OHM));
    }

    /** From Y (for a shunt) or Z. */
    void setImmittance(boolean shunt, Matrix2 matrix) {
        (shunt ? voltage : current).setDiagonal(Complex.ONE);
        (shunt ? current : voltage).set(matrix);
    }

    /** Adds (sign 1) or strips (sign −1) a shunt Y or a series Z. */
    void add(double sign, boolean shunt, Matrix2 matrix) {
        if (shunt) {
            current.addProduct(sign, matrix, voltage);
        } else {
            voltage.addProduct(sign, matrix, current);
        }
    }

    /** Multiplies the states by a 4×4 chain matrix. */
    void transform(ComplexMatrix chain) {
        first.set(voltage);
        second.set(current);
        for (int row = 0; row < 4; row += 2) {
            Matrix2 result = row == 0 ? voltage : current;
            result.clear();
            block.set(chain, row, 0);
            result.addProduct(1, block, first);
            block.set(chain, row, 2);
            result.addProduct(1, block, second);
        }
    }

    /**
     * Averages Y (for a shunt) or Z with its mirror image. Near an ideal thru that matrix only magnifies noise, so S is
     * averaged instead, which is the same to first order in the asymmetry.
     */
    boolean symmetrise(boolean shunt) {
        Matrix2 matrix = new Matrix2();
        if (immittance(shunt, matrix, 2e-3)) {
            matrix.symmetrise();
            setImmittance(shunt, matrix);
            return true;
        }
        if (!scattering(matrix)) {
            return false;
        }
        matrix.symmetrise();
        setScattering(matrix);
        return true;
    }

    /** Becomes two separate copies of the even (sign 1) or odd (sign −1) half of a symmetric two-port. */
    void setMode(TwoPortStates symmetric, int sign) {
        voltage.setDiagonal(
                symmetric.voltage.get(0).add(symmetric.voltage.get(1).multiply(sign)));
        current.setDiagonal(
                symmetric.current.get(0).add(symmetric.current.get(1).multiply(sign)));
    }

    /** The product of the squared lengths of the two states. */
    private double size() {
        return (voltage.columnNorm(0) + OHM * OHM * current.columnNorm(0))
                * (voltage.columnNorm(1) + OHM * OHM * current.columnNorm(1));
    }
}
