package org.pinchoff.shell;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.ComplexMatrix;

/** A 2×2 complex matrix that is changed in place, so that a long sweep allocates nothing. */
final class Matrix2 {
    /** The real and imaginary parts of the elements 11, 12, 21 and 22. */
    final double[] parts = new double[8];

    void set(Matrix2 other) {
        System.arraycopy(other.parts, 0, parts, 0, 8);
    }

    void set(ComplexMatrix matrix, int row, int column) {
        for (int k = 0; k < 4; k++) {
            Complex value = matrix.get(row + k / 2, column + k % 2);
            parts[2 * k] = value.getReal();
            parts[2 * k + 1] = value.getImaginary();
        }
    }

    void setDiagonal(Complex value) {
        clear();
        parts[0] = value.getReal();
        parts[1] = value.getImaginary();
        parts[6] = parts[0];
        parts[7] = parts[1];
    }

    void clear() {
        Arrays.fill(parts, 0);
    }

    /** Takes the element's number, row by row from 0. */
    Complex get(int element) {
        return new Complex(parts[2 * element], parts[2 * element + 1]);
    }

    ComplexMatrix toMatrix() {
        return ComplexMatrix.square(get(0), get(1), get(2), get(3));
    }

    /** Adds {@code factor·left·right}. Neither may be this matrix. */
    void addProduct(double factor, Matrix2 left, Matrix2 right) {
        double[] a = left.parts;
        double[] b = right.parts;
        for (int k = 0; k < 8; k += 2) {
            int r = k & 4;
            int c = k & 2;
            parts[k] += factor * (a[r] * b[c] - a[r + 1] * b[c + 1] + a[r + 2] * b[c + 4] - a[r + 3] * b[c + 5]);
            parts[k + 1] += factor * (a[r] * b[c + 1] + a[r + 1] * b[c] + a[r + 2] * b[c + 5] + a[r + 3] * b[c + 4]);
        }
    }

    /** Becomes {@code top·bottom⁻¹}, unless the determinant's square is at most the limit. Neither may be this matrix. */
    boolean setQuotient(Matrix2 top, Matrix2 bottom, double limit) {
        double[] a = top.parts;
        double[] b = bottom.parts;
        double detRe = b[0] * b[6] - b[1] * b[7] - b[2] * b[4] + b[3] * b[5];
        double detIm = b[0] * b[7] + b[1] * b[6] - b[2] * b[5] - b[3] * b[4];
        double norm = detRe * detRe + detIm * detIm;
        if (norm <= limit) {
            return false;
        }
        double re = detRe / norm;
        double im = -detIm / norm;
        for (int r = 0; r < 8; r += 4) {
            double firstRe = a[r] * b[6] - a[r + 1] * b[7] - a[r + 2] * b[4] + a[r + 3] * b[5];
            double firstIm = a[r] * b[7] + a[r + 1] * b[6] - a[r + 2] * b[5] - a[r + 3] * b[4];
            double secondRe = a[r + 2] * b[0] - a[r + 3] * b[1] - a[r] * b[2] + a[r + 1] * b[3];
            double secondIm = a[r + 2] * b[1] + a[r + 3] * b[0] - a[r] * b[3] - a[r + 1] * b[2];
            parts[r] = firstRe * re - firstIm * im;
            parts[r + 1] = firstRe * im + firstIm * re;
            parts[r + 2] = secondRe * re - secondIm * im;
            parts[r + 3] = secondRe * im + secondIm * re;
        }
        return true;
    }

    /** The squared length of a column, counted from 0. */
    double columnNorm(int column) {
        int c = 2 * column;
        return parts[c] * parts[c]
                + parts[c + 1] * parts[c + 1]
                + parts[c + 4] * parts[c + 4]
                + parts[c + 5] * parts[c + 5];
    }

    /** Averages the matrix with that of the same network turned round. */
    void symmetrise() {
        for (int k = 0; k < 4; k++) {
            int mirror = 6 - (k & 2) + (k & 1);
            parts[k] = (parts[k] + parts[mirror]) / 2;
            parts[mirror] = parts[k];
        }
    }

    /** The larger of {@code |m11 − m22|} and {@code |m12 − m21|}. */
    double asymmetry() {
        return Math.max(get(0).subtract(get(3)).abs(), get(1).subtract(get(2)).abs());
    }
}
