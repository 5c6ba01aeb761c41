package org.pinchoff.learn;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pinchoff.math.Vectors;

/**
 * The products that the learners spend their time in. Eight sums at once stay in registers, which is several times as
 * fast as a sum at a time. A symmetric matrix is held as the rows of its lower triangle.
 */
final class Dense {
    /** Vectors are multiplied a piece at a time, so that the pieces stay in the cache. */
    private static final int PIECE = 256;

    private Dense() {}

    static double dot(double[] a, double[] b) {
        return Vectors.dot(a, 0, b, 0, a.length);
    }

    /** {@code out[k] = a[k]·b[k]}, as far as a goes. */
    static void multiply(double[] a, double[] b, double[] out) {
        for (int k = 0; k < a.length; k++) {
            out[k] = a[k] * b[k];
        }
    }

    /** The product of each vector with another. */
    static double[] times(double[][] vectors, double[] other) {
        return Arrays.stream(vectors).mapToDouble(vector -> dot(vector, other)).toArray();
    }

    /** Fills and returns {@code out} with the vectors, each element times its factor. */
    static double[][] scaled(double[][] vectors, double[] factors, double[][] out) {
        for (int i = 0; i < vectors.length; i++) {
            multiply(vectors[i], factors, out[i]);
        }
        return out;
    }

    static double[][] triangle(int size) {
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = new double[i + 1];
        }
        return rows;
    }

    /** The products of all pairs of equally long vectors, on all cores. */
    static double[][] gram(double[][] vectors) {
        double[][] sum = triangle(vectors.length);
        int length = vectors[0].length;
        int bands = Math.max(1, vectors.length / 128);
        IntStream.range(0, bands).parallel().forEach(band -> {
            for (int from = 0; from < length; from += PIECE) {
                for (int row = 4 * band; row < vectors.length; row += 4 * bands) {
                    addRows(sum, vectors, row, from, Math.min(length, from + PIECE));
                }
            }
        });
        return sum;
    }

    /** {@code sum[i][j] += Σ vectors[i][k]·vectors[j][k]}, for k from {@code from} to below {@code to}. */
    static void addGram(double[][] sum, double[][] vectors, int from, int to) {
        for (int row = 0; row < vectors.length; row += 4) {
            addRows(sum, vectors, row, from, to);
        }
    }

    /** Adds {@code v·vᵀ} for the four vectors that start at the given one. */
    static void addSquares(double[][] sum, double[][] vectors, int first) {
        double[] a = vectors[first];
        double[] b = vectors[first + 1];
        double[] c = vectors[first + 2];
        double[] d = vectors[first + 3];
        for (int i = 0; i < sum.length; i++) {
            addFour(sum[i], a[i], a, b[i], b, c[i], c, d[i], d);
        }
    }

    /** {@code sum += Σ factors[from + k·stride]·vectors[k]}, for k below the count. */
    static void addCombination(double[] sum, double[][] vectors, int count, double[] factors, int from, int stride) {
        int last = count - 1;
        for (int k = 0, at = from; k < count; k += 4, at += 4 * stride) {
            addFour(
                    sum,
                    factors[at],
                    vectors[k],
                    k + 1 < count ? factors[at + stride] : 0,
                    vectors[Math.min(k + 1, last)],
                    k + 2 < count ? factors[at + 2 * stride] : 0,
                    vectors[Math.min(k + 2, last)],
                    k + 3 < count ? factors[at + 3 * stride] : 0,
                    vectors[Math.min(k + 3, last)]);
        }
    }

    /** With more than four vectors Java would not vectorise the loop. */
    private static void addFour(
            double[] sum, double p, double[] a, double q, double[] b, double r, double[] c, double s, double[] d) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += (p * a[j] + q * b[j]) + (r * c[j] + s * d[j]);
        }
    }

    /** {@link #addGram} for the four rows that start at the given one. */
    static void addRows(double[][] sum, double[][] vectors, int row, int from, int to) {
        double[] tile = new double[8];
        int end = Math.min(row + 4, vectors.length);
        for (int column = 0; column < end; column += 2) {
            tile(vectors, row, column, from, to, tile);
            for (int i = Math.max(row, column); i < end; i++) {
                sum[i][column] += tile[i - row];
                if (column < i) {
                    sum[i][column + 1] += tile[4 + i - row];
                }
            }
        }
    }

    /** The products of four vectors with one, and then with the next. An index past the end stands for the last. */
    static void tile(double[][] vectors, int row, int column, int from, int to, double[] out) {
        int last = vectors.length - 1;
        double[] a0 = vectors[row];
        double[] a1 = vectors[Math.min(row + 1, last)];
        double[] a2 = vectors[Math.min(row + 2, last)];
        double[] a3 = vectors[Math.min(row + 3, last)];
        double[] b0 = vectors[column];
        double[] b1 = vectors[Math.min(column + 1, last)];
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double t0 = 0;
        double t1 = 0;
        double t2 = 0;
        double t3 = 0;
        for (int k = from; k < to; k++) {
            double first = b0[k];
            double second = b1[k];
            s0 += a0[k] * first;
            t0 += a0[k] * second;
            s1 += a1[k] * first;
            t1 += a1[k] * second;
            s2 += a2[k] * first;
            t2 += a2[k] * second;
            s3 += a3[k] * first;
            t3 += a3[k] * second;
        }
        out[0] = s0;
        out[1] = s1;
        out[2] = s2;
        out[3] = s3;
        out[4] = t0;
        out[5] = t1;
        out[6] = t2;
        out[7] = t3;
    }
}
