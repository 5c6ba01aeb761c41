package org.pinchoff.math;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * A convex region of the complex plane, held as its extent in {@value #DIRECTIONS} directions: the largest {@code
 * Re(z·exp(−jθ))} of any point in it. Two regions blend by blending their extents.
 */
public final class ConvexRegion {
    public static final int DIRECTIONS = 24;

    private static final double STEP = 2 * Math.PI / DIRECTIONS;
    private static final double[] COS = IntStream.range(0, DIRECTIONS)
            .mapToDouble(k -> StrictMath.cos(k * STEP))
            .toArray();
    private static final double[] SIN = IntStream.range(0, DIRECTIONS)
            .mapToDouble(k -> StrictMath.sin(k * STEP))
            .toArray();

    private final double[] extents;

    public ConvexRegion(double[] extents) {
        if (extents.length != DIRECTIONS) {
            throw new IllegalArgumentException("A region has " + DIRECTIONS + " extents, not " + extents.length + ".");
        }
        this.extents = extents.clone();
    }

    /** The smallest such region that holds the points, of which there must be one at least. */
    public static ConvexRegion around(Collection<Complex> points) {
        double[] extents = new double[DIRECTIONS];
        for (int k = 0; k < DIRECTIONS; k++) {
            int direction = k;
            extents[k] = points.stream()
                    .mapToDouble(point -> along(direction, point))
                    .max()
                    .orElseThrow();
        }
        return new ConvexRegion(extents);
    }

    public double[] extents() {
        return extents.clone();
    }

    /** How far a point lies beyond the edge; negative inside. */
    public double excess(Complex point) {
        double excess = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < DIRECTIONS; k++) {
            excess = Math.max(excess, along(k, point) - extents[k]);
        }
        return excess;
    }

    /** The corners, anticlockwise. Neighbours may coincide. */
    public List<Complex> corners() {
        List<Complex> corners = new ArrayList<>();
        double sine = SIN[1];
        for (int k = 0; k < DIRECTIONS; k++) {
            int next = (k + 1) % DIRECTIONS;
            corners.add(new Complex(
                    (extents[k] * SIN[next] - extents[next] * SIN[k]) / sine,
                    (extents[next] * COS[k] - extents[k] * COS[next]) / sine));
        }
        return corners;
    }

    /** The mean of the corners. */
    public Complex centre() {
        return corners().stream().reduce(Complex.ZERO, Complex::add).divide(DIRECTIONS);
    }

    /** The least and the greatest distance across. */
    public Interval breadth() {
        double[] across = IntStream.range(0, DIRECTIONS / 2)
                .mapToDouble(k -> extents[k] + extents[k + DIRECTIONS / 2])
                .toArray();
        return Interval.around(across).orElseThrow();
    }

    /** Maps the unit disc onto the region: its centre to the centre, and its rim to the edge. */
    public UnaryOperator<Complex> fromDisc() {
        Complex centre = centre();
        return point -> {
            Complex direction = Phasors.unit(point);
            double reach = Double.POSITIVE_INFINITY;
            for (int k = 0; k < DIRECTIONS; k++) {
                double speed = along(k, direction);
                if (speed > 0) {
                    reach = Math.min(reach, (extents[k] - along(k, centre)) / speed);
                }
            }
            return centre.add(point.multiply(Math.max(reach, 0)));
        };
    }

    private static double along(int direction, Complex point) {
        return point.getReal() * COS[direction] + point.getImaginary() * SIN[direction];
    }
}
