package org.pinchoff.math;

import java.util.Arrays;

/** A number with its slopes in the few unknowns that it depends on. */
public final class Sloped {
    private final double value;

    /** An unknown may stand here more than once; its slopes then add up. */
    private final int[] unknowns;

    private final double[] slopes;

    private Sloped(double value, int[] unknowns, double[] slopes) {
        this.value = value;
        this.unknowns = unknowns;
        this.slopes = slopes;
    }

    public static Sloped constant(double value) {
        return new Sloped(value, new int[0], new double[0]);
    }

    /** The unknown {@code x[index]} itself. */
    public static Sloped unknown(double[] x, int index) {
        return new Sloped(x[index], new int[] {index}, new double[] {1});
    }

    public double value() {
        return value;
    }

    public Sloped plus(Sloped other) {
        return combine(value + other.value, 1, other, 1);
    }

    public Sloped times(Sloped other) {
        return combine(value * other.value, other.value, other, value);
    }

    public Sloped over(Sloped other) {
        return combine(value / other.value, 1 / other.value, other, -value / (other.value * other.value));
    }

    /** The variance that this number takes from the unknowns' covariance, to first order. */
    public double variance(double[][] covariance) {
        double sum = 0;
        for (int i = 0; i < unknowns.length; i++) {
            for (int j = 0; j < unknowns.length; j++) {
                sum += slopes[i] * covariance[unknowns[i]][unknowns[j]] * slopes[j];
            }
        }
        return Math.max(sum, 0);
    }

    void addSlopesTo(double[] sum, double factor) {
        for (int i = 0; i < unknowns.length; i++) {
            sum[unknowns[i]] += factor * slopes[i];
        }
    }

    void addProductTo(double[][] sum, Sloped other, double factor) {
        for (int i = 0; i < unknowns.length; i++) {
            other.addSlopesTo(sum[unknowns[i]], factor * slopes[i]);
        }
    }

    private Sloped combine(double result, double ownFactor, Sloped other, double otherFactor) {
        int[] joined = Arrays.copyOf(unknowns, unknowns.length + other.unknowns.length);
        System.arraycopy(other.unknowns, 0, joined, unknowns.length, other.unknowns.length);
        double[] scaled = new double[joined.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = i < slopes.length ? ownFactor * slopes[i] : otherFactor * other.slopes[i - slopes.length];
        }
        return new Sloped(result, joined, scaled);
    }
}
