package org.pinchoff.learn;

import java.util.Arrays;
import java.util.Random;
import org.pinchoff.math.Vectors;

/** Rows to learn f from, each saying {@code value ≈ factor·f(point)}. The factors are 1 unless given. Immutable. */
public final class Samples {
    private final double[][] points;
    private final double[] values;
    private final double[] factors;

    private Samples(double[][] points, double[] values, double[] factors) {
        this.points = Vectors.copy(points);
        this.values = values.clone();
        this.factors = factors.clone();
        if (points.length == 0 || values.length != points.length || factors.length != points.length) {
            throw new IllegalArgumentException("Samples need at least one row, and a value and a factor for each.");
        }
        boolean telling = false;
        for (int row = 0; row < points.length; row++) {
            double sum = values[row] + factors[row];
            for (double input : points[row]) {
                sum += input;
            }
            if (points[row].length != points[0].length || !Double.isFinite(sum)) {
                throw new IllegalArgumentException("Row " + row + " is incomplete or not finite.");
            }
            telling |= factors[row] != 0;
        }
        if (!telling) {
            throw new IllegalArgumentException("Every factor is zero, so the rows say nothing.");
        }
    }

    /** Takes {@code points[row][input]}. */
    public static Samples of(double[][] points, double[] values) {
        double[] ones = new double[values.length];
        Arrays.fill(ones, 1);
        return new Samples(points, values, ones);
    }

    /**
     * For a function that will be multiplied by a known one, which may be zero in places. To weight a row, multiply its
     * value and its factor by the weight.
     */
    public Samples withFactors(double[] known) {
        return new Samples(points, values, known);
    }

    public Samples select(int[] rows) {
        return new Samples(
                Arrays.stream(rows).mapToObj(row -> points[row]).toArray(double[][]::new),
                Arrays.stream(rows).mapToDouble(row -> values[row]).toArray(),
                Arrays.stream(rows).mapToDouble(row -> factors[row]).toArray());
    }

    public int rows() {
        return values.length;
    }

    public int inputs() {
        return points[0].length;
    }

    public double[] point(int row) {
        return points[row].clone();
    }

    public double value(int row) {
        return values[row];
    }

    public double factor(int row) {
        return factors[row];
    }

    /** One input over all rows. */
    public double[] column(int input) {
        double[] column = new double[points.length];
        for (int row = 0; row < column.length; row++) {
            column[row] = points[row][input];
        }
        return column;
    }

    /** The numbers from 0 to {@code count − 1} in a seeded order. */
    public static int[] shuffled(int count, long seed) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            order[i] = i;
        }
        Random random = Seeds.random(seed);
        for (int i = count - 1; i > 0; i--) {
            int other = random.nextInt(i + 1);
            int moved = order[other];
            order[other] = order[i];
            order[i] = moved;
        }
        return order;
    }
}
