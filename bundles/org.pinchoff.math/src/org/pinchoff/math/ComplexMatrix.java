package org.pinchoff.math;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** An immutable complex matrix. */
public final class ComplexMatrix {
    private final ZMatrixRMaj elements;

    private ComplexMatrix(ZMatrixRMaj elements) {
        this.elements = elements;
    }

    /** Gives a matrix's elements. */
    @FunctionalInterface
    public interface Elements {
        Complex at(int row, int column);
    }

    public static ComplexMatrix of(int rows, int columns, Elements elements) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                Complex value = elements.at(row, column);
                matrix.set(row, column, value.getReal(), value.getImaginary());
            }
        }
        return new ComplexMatrix(matrix);
    }

    /** A square matrix from its elements, row by row. */
    public static ComplexMatrix square(Complex... elements) {
        int size = (int) Math.round(Math.sqrt(elements.length));
        if (size * size != elements.length) {
            throw new IllegalArgumentException(elements.length + " elements do not fill a square.");
        }
        return of(size, size, (row, column) -> elements[row * size + column]);
    }

    public static ComplexMatrix diagonal(Complex... elements) {
        return of(elements.length, elements.length, (row, column) -> row == column ? elements[row] : Complex.ZERO);
    }

    public static ComplexMatrix identity(int size) {
        return new ComplexMatrix(CommonOps_ZDRM.identity(size));
    }

    public static ComplexMatrix zero(int size) {
        return new ComplexMatrix(new ZMatrixRMaj(size, size));
    }

    /** The matrix {@code [[a, b], [c, d]]} of four square blocks of one size. */
    public static ComplexMatrix blocks(ComplexMatrix a, ComplexMatrix b, ComplexMatrix c, ComplexMatrix d) {
        int size = a.rows();
        ZMatrixRMaj matrix = new ZMatrixRMaj(2 * size, 2 * size);
        ComplexMatrix[] blocks = {a, b, c, d};
        for (int k = 0; k < blocks.length; k++) {
            CommonOps_ZDRM.extract(blocks[k].elements, 0, size, 0, size, matrix, k / 2 * size, k % 2 * size);
        }
        return new ComplexMatrix(matrix);
    }

    public int rows() {
        return elements.numRows;
    }

    public int columns() {
        return elements.numCols;
    }

    public Complex get(int row, int column) {
        return new Complex(elements.getReal(row, column), elements.getImag(row, column));
    }

    /** The square block of this size whose top left element is at the given row and column. */
    public ComplexMatrix block(int row, int column, int size) {
        return new ComplexMatrix(CommonOps_ZDRM.extract(elements, row, row + size, column, column + size));
    }

    public ComplexMatrix plus(ComplexMatrix other) {
        ZMatrixRMaj sum = new ZMatrixRMaj(rows(), columns());
        CommonOps_ZDRM.add(elements, other.elements, sum);
        return new ComplexMatrix(sum);
    }

    public ComplexMatrix minus(ComplexMatrix other) {
        ZMatrixRMaj difference = new ZMatrixRMaj(rows(), columns());
        CommonOps_ZDRM.subtract(elements, other.elements, difference);
        return new ComplexMatrix(difference);
    }

    public ComplexMatrix transposed() {
        return new ComplexMatrix(CommonOps_ZDRM.transpose(elements, null));
    }

    /** The conjugate transpose. */
    public ComplexMatrix adjoint() {
        return new ComplexMatrix(CommonOps_ZDRM.transposeConjugate(elements, null));
    }

    public ComplexMatrix times(Complex factor) {
        ZMatrixRMaj product = elements.copy();
        CommonOps_ZDRM.scale(factor.getReal(), factor.getImaginary(), product);
        return new ComplexMatrix(product);
    }

    public ComplexMatrix times(ComplexMatrix right) {
        ZMatrixRMaj product = new ZMatrixRMaj(rows(), right.columns());
        CommonOps_ZDRM.mult(elements, right.elements, product);
        return new ComplexMatrix(product);
    }

    public ComplexMatrix times(double factor) {
        ZMatrixRMaj product = elements.copy();
        CommonOps_ZDRM.scale(factor, 0, product);
        return new ComplexMatrix(product);
    }

    /** The product with a column vector. */
    public Complex[] apply(Complex... vector) {
        ComplexMatrix product = times(of(vector.length, 1, (row, column) -> vector[row]));
        return IntStream.range(0, rows()).mapToObj(row -> product.get(row, 0)).toArray(Complex[]::new);
    }

    /** Multiplies the vector whose real and imaginary parts alternate in {@code from}, at the same place in both arrays. */
    public void apply(double[] from, double[] to, int offset) {
        double[] data = elements.data;
        int width = 2 * columns();
        for (int row = 0; row < rows(); row++) {
            double real = 0;
            double imaginary = 0;
            for (int k = 0; k < width; k += 2) {
                real += data[row * width + k] * from[offset + k] - data[row * width + k + 1] * from[offset + k + 1];
                imaginary +=
                        data[row * width + k] * from[offset + k + 1] + data[row * width + k + 1] * from[offset + k];
            }
            to[offset + 2 * row] = real;
            to[offset + 2 * row + 1] = imaginary;
        }
    }

    /** The inverse, unless the matrix is singular. */
    public Optional<ComplexMatrix> inverse() {
        ZMatrixRMaj inverse = elements.copy();
        boolean found =
                CommonOps_ZDRM.invert(inverse) && Arrays.stream(inverse.data).allMatch(Double::isFinite);
        return found ? Optional.of(new ComplexMatrix(inverse)) : Optional.empty();
    }
}
