package org.pinchoff.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Small operations on plain arrays. */
public final class Vectors {
    private Vectors() {}

    /** {@code sum += factor·addend}. */
    public static void addScaled(double[] sum, double factor, double[] addend) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * addend[i];
        }
    }

    /** The sum of products of two runs of numbers. Four partial sums let the processor overlap the additions. */
    public static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += a[fromA + i] * b[fromB + i];
            s1 += a[fromA + i + 1] * b[fromB + i + 1];
            s2 += a[fromA + i + 2] * b[fromB + i + 2];
            s3 += a[fromA + i + 3] * b[fromB + i + 3];
        }
        for (; i < length; i++) {
            s0 += a[fromA + i] * b[fromB + i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Evenly spaced numbers with both ends exact; a single one lies in the middle. */
    public static double[] evenly(double from, double to, int count) {
        if (count == 1) {
            return new double[] {(from + to) / 2};
        }
        return IntStream.range(0, count)
                .mapToDouble(i -> i == count - 1 ? to : from + (to - from) * i / (count - 1))
                .toArray();
    }

    /** The share of each node's value in the polynomial through all of them, at x. */
    public static double[] lagrange(double[] nodes, double x) {
        double[] shares = new double[nodes.length];
        Arrays.fill(shares, 1);
        for (int i = 0; i < nodes.length; i++) {
            for (int k = 0; k < nodes.length; k++) {
                shares[i] *= k == i ? 1 : (x - nodes[k]) / (nodes[i] - nodes[k]);
            }
        }
        return shares;
    }

    /** A copy that shares no row with the original. */
    public static double[][] copy(double[][] rows) {
        double[][] copy = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            copy[i] = Arrays.copyOf(rows[i], rows[i].length);
        }
        return copy;
    }
}
