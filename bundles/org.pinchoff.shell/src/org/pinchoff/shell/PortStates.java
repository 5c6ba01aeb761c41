package org.pinchoff.shell;

import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.math.ComplexMatrix;

/**
 * A two-port as two independent states of its ports: the columns of V and I. Unlike Y or Z this exists for an ideal
 * thru, open or short. It is changed in place.
 */
final class PortStates {
    /** A determinant this small, against the lengths of the states, is rounding error. */
    static final double SINGULAR = 1e-12;

    private static final double OHM = PowerWaves.REFERENCE_OHM;

    /** The real and imaginary parts of each port's reference. */
    private static final double[] STANDARD = {OHM, 0, OHM, 0};

    final Matrix2 voltage = new Matrix2();
    final Matrix2 current = new Matrix2();
    private final Matrix2 first = new Matrix2();
    private final Matrix2 second = new Matrix2();

    /** From S at 50 Ω. */
    void setScattering(Matrix2 s) {
        setScattering(s, STANDARD);
    }

    /** From S in power waves: {@code V = (Z0*·a + Z0·b)/√R0} and {@code I = (a − b)/√R0}, with a = 1 and b = S. */
    void setScattering(Matrix2 s, double[] references) {
        for (int port = 0; port < 2; port++) {
            double r = references[2 * port];
            double x = references[2 * port + 1];
            double scale = 1 / Math.sqrt(r);
            for (int column = 0; column < 2; column++) {
                int k = 4 * port + 2 * column;
                double a = port == column ? 1 : 0;
                double re = s.parts[k];
                double im = s.parts[k + 1];
                voltage.parts[k] = scale * (r * (a + re) - x * im);
                voltage.parts[k + 1] = scale * (x * (re - a) + r * im);
                current.parts[k] = scale * (a - re);
                current.parts[k + 1] = -scale * im;
            }
        }
    }

    /** Finds S at 50 Ω, unless there is none. */
    boolean scattering(Matrix2 s) {
        return scattering(s, STANDARD);
    }

    /** Finds S at the references, unless there is none. */
    boolean scattering(Matrix2 s, double[] references) {
        for (int port = 0; port < 2; port++) {
            double r = references[2 * port];
            double x = references[2 * port + 1];
            double scale = 1 / Math.sqrt(r);
            for (int k = 4 * port; k < 4 * port + 4; k += 2) {
                double re = current.parts[k];
                double im = current.parts[k + 1];
                first.parts[k] = scale * (voltage.parts[k] + r * re - x * im);
                first.parts[k + 1] = scale * (voltage.parts[k + 1] + r * im + x * re);
                second.parts[k] = scale * (voltage.parts[k] - r * re - x * im);
                second.parts[k + 1] = scale * (voltage.parts[k + 1] - r * im + x * re);
            }
        }
        double size = (first.columnNorm(0) + second.columnNorm(0)) * (first.columnNorm(1) + second.columnNorm(1));
        return s.setQuotient(second, first, SINGULAR * SINGULAR * size);
    }

    /** Finds Y (for a shunt) or Z, unless the determinant that it needs is relatively smaller than the tolerance. */
    boolean immittance(boolean shunt, Matrix2 result, double tolerance) {
        double size = (voltage.columnNorm(0) + OHM * OHM * current.columnNorm(0))
                * (voltage.columnNorm(1) + OHM * OHM * current.columnNorm(1));
        double limit = tolerance * tolerance * size;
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

    /** Multiplies the states by a chain matrix, given as its four blocks. */
    void transform(Matrix2[] chain) {
        first.set(voltage);
        second.set(current);
        voltage.clear();
        voltage.addProduct(1, chain[0], first);
        voltage.addProduct(1, chain[1], second);
        current.clear();
        current.addProduct(1, chain[2], first);
        current.addProduct(1, chain[3], second);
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
    void setMode(PortStates symmetric, int sign) {
        voltage.setDiagonal(
                symmetric.voltage.get(0).add(symmetric.voltage.get(1).multiply(sign)));
        current.setDiagonal(
                symmetric.current.get(0).add(symmetric.current.get(1).multiply(sign)));
    }

    static Matrix2[] blocks(ComplexMatrix chain) {
        Matrix2[] blocks = new Matrix2[4];
        for (int k = 0; k < blocks.length; k++) {
            blocks[k] = new Matrix2();
            blocks[k].set(chain, k / 2 * 2, k % 2 * 2);
        }
        return blocks;
    }
}
