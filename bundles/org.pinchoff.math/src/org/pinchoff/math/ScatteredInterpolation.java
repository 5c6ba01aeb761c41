package org.pinchoff.math;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Smooth interpolation between scattered points, by the radial function r³ and a plane. */
public final class ScatteredInterpolation {
    private final double[][] points;
    private final double[][] inverse;
    private final int power;

    /** Takes {@code points[point][coordinate]}, with all coordinates on about the same scale and centred on zero. */
    public ScatteredInterpolation(double[][] points) {
        this(points, 3);
    }

    /** With another odd power of r. A higher one follows smooth values more closely, and swings more outside the points. */
    public ScatteredInterpolation(double[][] points, int power) {
        this.power = power;
        this.points = Vectors.copy(points);
        int count = points.length;
        int size = count + 1 + points[0].length;
        double[][] system = new double[size][size];
        for (int i = 0; i < count; i++) {
            system[i] = features(points[i]);
            for (int k = count; k < size; k++) {
                system[k][i] = system[i][k];
            }
        }
        // Points on a line, or a repeated point, leave the system singular.
        inverse = LeastSquares.pseudoInverse(system);
    }

    /** The share of each point's value in the interpolated value at x. */
    public double[] shares(double... x) {
        double[] features = features(x);
        return IntStream.range(0, points.length)
                .mapToDouble(i -> Vectors.dot(inverse[i], 0, features, 0, features.length))
                .toArray();
    }

    /** The interpolation of {@code values[point][column]}. Each use takes time in step with the points, not their square. */
    public UnaryOperator<double[]> through(double[][] values) {
        double[][] weights = new double[inverse.length][values[0].length];
        for (int i = 0; i < points.length; i++) {
            for (int k = 0; k < weights.length; k++) {
                Vectors.addScaled(weights[k], inverse[i][k], values[i]);
            }
        }
        return x -> {
            double[] features = features(x);
            double[] sum = new double[weights[0].length];
            for (int k = 0; k < weights.length; k++) {
                Vectors.addScaled(sum, features[k], weights[k]);
            }
            return sum;
        };
    }

    private double[] features(double[] x) {
        double[] features = new double[points.length + 1 + x.length];
        for (int i = 0; i < points.length; i++) {
            double squared = 0;
            for (int k = 0; k < x.length; k++) {
                squared += (x[k] - points[i][k]) * (x[k] - points[i][k]);
            }
            features[i] = Math.sqrt(squared);
            for (int k = 1; k < power; k += 2) {
                features[i] *= squared;
            }
        }
        features[points.length] = 1;
        System.arraycopy(x, 0, features, points.length + 1, x.length);
        return features;
    }
}
