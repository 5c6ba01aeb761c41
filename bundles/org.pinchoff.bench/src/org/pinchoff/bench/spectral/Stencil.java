package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/** The weights of some neighbouring nodes of one axis of an {@link XTable}. */
final class Stencil {
    private static final double FULL_CIRCLE = 360;

    private final int from;
    private final int period;
    final double[] weights;

    private Stencil(int from, int period, double[] weights) {
        this.from = from;
        this.period = period;
        this.weights = weights;
    }

    static Stencil of(double[] nodes, double x, int order) {
        int count = Math.min(order, nodes.length);
        int from = Math.max(0, Math.min(above(nodes, x) - count / 2, nodes.length - count));
        double[] near = Arrays.copyOfRange(nodes, from, from + count);
        return new Stencil(
                from, nodes.length, Vectors.lagrange(near, span(nodes).clamp(x)));
    }

    /** Angles wrap if the gap from the last to the first is no wider than about a step. */
    static Stencil round(double[] nodes, double degrees, int order) {
        Interval span = span(nodes);
        double x = span.middle() + Math.IEEEremainder(degrees - span.middle(), FULL_CIRCLE);
        double gap = FULL_CIRCLE - span.width();
        if (nodes.length < 3 || gap < -1e-6 || gap > 1.5 * span.width() / (nodes.length - 1)) {
            return of(nodes, x, order);
        }
        int period = gap < 1e-6 ? nodes.length - 1 : nodes.length;
        int from = above(nodes, x) - order / 2;
        double[] near = IntStream.range(from, from + order)
                .mapToDouble(k -> nodes[Math.floorMod(k, period)] + FULL_CIRCLE * Math.floorDiv(k, period))
                .toArray();
        return new Stencil(from, period, Vectors.lagrange(near, x));
    }

    int index(int k) {
        return Math.floorMod(from + k, period);
    }

    private static Interval span(double[] nodes) {
        return new Interval(nodes[0], nodes[nodes.length - 1]);
    }

    private static int above(double[] nodes, double x) {
        int found = Arrays.binarySearch(nodes, x);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
