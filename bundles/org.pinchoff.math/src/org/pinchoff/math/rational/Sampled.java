package org.pinchoff.math.rational;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pinchoff.math.Vectors;

/** Complex responses at rising points of the imaginary axis, {@code s = j·ω}. Scale ω to be of the order of 1. Immutable. */
public final class Sampled {
    private final double[] omega;
    private final double[][] parts;

    /** Takes {@code parts[point]}, in which each response's real part is followed by its imaginary part. */
    public Sampled(double[] omega, double[][] parts) {
        if (omega.length == 0 || omega.length != parts.length) {
            throw new IllegalArgumentException("Responses need at least one point, and values at each.");
        }
        this.omega = omega.clone();
        this.parts = Vectors.copy(parts);
    }

    public int points() {
        return omega.length;
    }

    public int responses() {
        return parts[0].length / 2;
    }

    public double omega(int point) {
        return omega[point];
    }

    /** An element of a point's parts. */
    public double part(int point, int index) {
        return parts[point][index];
    }

    public double[] parts(int point) {
        return parts[point].clone();
    }

    /** The same values at other points. */
    public Sampled moved(DoubleUnaryOperator map) {
        return new Sampled(Arrays.stream(omega).map(map).toArray(), parts);
    }

    /** A response for each row of real weights on the present ones. */
    public Sampled mixed(double[][] weights) {
        double[][] mixed = new double[points()][2 * weights.length];
        for (int point = 0; point < points(); point++) {
            for (int k = 0; k < 2 * weights.length; k++) {
                for (int from = 0; from < responses(); from++) {
                    mixed[point][k] += weights[k / 2][from] * parts[point][2 * from + k % 2];
                }
            }
        }
        return new Sampled(omega, mixed);
    }

    /** About so many points: half of them evenly spread, and half where the responses move, so resonances stay. */
    public Sampled thinned(int most) {
        if (points() <= most) {
            return this;
        }
        double[] path = new double[points()];
        for (int point = 1; point < points(); point++) {
            double[] step = parts(point);
            Vectors.addScaled(step, -1, parts[point - 1]);
            path[point] = path[point - 1] + Math.sqrt(Vectors.dot(step, 0, step, 0, step.length));
        }
        double length = Math.max(path[points() - 1], Double.MIN_NORMAL);
        IntUnaryOperator slot = point -> (int) ((path[point] / length + point / (points() - 1.0)) / 2 * (most - 1));
        int[] kept = IntStream.range(0, points())
                .filter(point ->
                        point == 0 || point == points() - 1 || slot.applyAsInt(point) > slot.applyAsInt(point - 1))
                .toArray();
        return new Sampled(
                Arrays.stream(kept).mapToDouble(point -> omega[point]).toArray(),
                Arrays.stream(kept).mapToObj(point -> parts[point]).toArray(double[][]::new));
    }
}
