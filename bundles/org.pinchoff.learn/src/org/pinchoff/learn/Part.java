package org.pinchoff.learn;

import java.util.Arrays;

/** A fixed share of a training's groups, which one thread works on at a time. */
abstract class Part {
    final int size;
    final Loss loss;
    private double[][] curvature = new double[0][];
    private double[] base = new double[0];
    private double[] latest = new double[0];

    /** Makes the part for some groups and so many unknowns. */
    interface Maker {
        Part of(int[] groups, int size, Loss loss);
    }

    Part(int size, Loss loss) {
        this.size = size;
        this.loss = loss;
    }

    abstract double cost(double[] unknowns);

    /** The cost's gradient, followed by the cost. */
    abstract double[] gradient(double[] unknowns);

    /** The diagonal of {@code JᵀWJ}. */
    abstract double[] fisher(double[] unknowns);

    /** Adds to {@link #curvature} and returns {@code JᵀWr}. With {@code keep}, {@code √W·J} stays. */
    abstract double[] addProducts(double[] unknowns, boolean keep);

    /** The sum of the rows that stayed, each times its number. */
    abstract double[] combineRows(double[] numbers);

    /** Takes the residuals of a pass, and returns their cost. */
    final double record(double[] residuals) {
        latest = residuals;
        if (Double.isInfinite(loss.threshold())) {
            return Dense.dot(residuals, residuals);
        }
        double sum = 0;
        for (double residual : residuals) {
            sum += loss.cost(residual);
        }
        return sum;
    }

    /** Those of the latest pass. */
    final double[] residuals() {
        return latest;
    }

    /** Sums {@link #curvature} and returns {@code JᵀWr}. With {@code keep}, J stays for {@link #pull}. */
    final double[] linearise(double[] unknowns, boolean keep) {
        curvature = curvature.length == 0 ? Dense.triangle(size) : curvature;
        for (double[] row : curvature) {
            Arrays.fill(row, 0);
        }
        double[] gradient = addProducts(unknowns, keep);
        base = latest;
        return gradient;
    }

    /** The lower triangle of {@code JᵀWJ}. */
    final double[][] curvature() {
        return curvature;
    }

    /** {@code JᵀWr} with the kept J and W, and the residuals of the latest pass. */
    final double[] pull() {
        if (latest.length != base.length) {
            throw new IllegalStateException("A group must give the same number of residuals each time.");
        }
        return combineRows(weighted(base, latest));
    }

    /** Each value times the root of the weight that the loss gives its residual. */
    final double[] weighted(double[] residuals, double[] values) {
        if (Double.isInfinite(loss.threshold())) {
            return values;
        }
        double[] weighted = new double[residuals.length];
        Arrays.setAll(weighted, row -> Math.sqrt(loss.weight(residuals[row])) * values[row]);
        return weighted;
    }
}
