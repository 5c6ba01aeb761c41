package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Monitor;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.rational.Sampled;
import org.pinchoff.math.rational.VectorFitting;

/**
 * How a band is moved for a real transfer function: onto a stretch of the imaginary axis near the origin, which spreads
 * its poles apart. That leaves any feed line with a constant phase, which few poles cannot make, so it is turned out.
 *
 * @param turn the factor of magnitude 1 by which the responses are multiplied
 */
record Shift(Interval axis, Complex turn) {
    private static final int POINTS = 50;
    private static final int TURNS = 12;
    private static final int MOST_ORDER = 24;
    private static final double CLOSE = 3e-3;
    private static final double LOWEST = 0.7;

    /** The shift with which so many poles follow a geometry best. A band that starts low enough stays as it is. */
    static Shift of(Block block, int geometry, int order, Monitor monitor) {
        Interval axis = new Interval(Math.min(LOWEST, block.bandRatio), 1);
        List<Shift> shifts = IntStream.range(0, block.bandRatio < 0.1 ? 1 : TURNS)
                .mapToObj(k -> new Shift(
                        axis, new Complex(StrictMath.cos(Math.PI * k / TURNS), StrictMath.sin(Math.PI * k / TURNS))))
                .toList();
        double[] errors = shifts.stream()
                .mapToDouble(shift -> shift.error(block, geometry, order, monitor))
                .toArray();
        return shifts.get(IntStream.range(0, errors.length)
                .reduce((a, b) -> errors[b] < errors[a] ? b : a)
                .orElseThrow());
    }

    /** The lowest even order that follows single geometries. */
    static int order(Block block, Monitor monitor) {
        List<Double> errors = new ArrayList<>();
        do {
            int order = 2 * errors.size() + 2;
            Shift shift = of(block, 0, order, monitor);
            errors.add(Arrays.stream(block.few())
                    .mapToDouble(geometry -> shift.error(block, geometry, order, monitor))
                    .average()
                    .orElseThrow());
        } while (Collections.min(errors) > CLOSE && 2 * errors.size() < Math.min(MOST_ORDER, block.fewestPoints() / 2));
        double enough = Collections.min(errors) <= CLOSE ? CLOSE : 2 * Collections.min(errors);
        return 2
                + 2
                        * IntStream.range(0, errors.size())
                                .filter(k -> errors.get(k) <= enough)
                                .findFirst()
                                .orElse(0);
    }

    private double error(Block block, int geometry, int order, Monitor monitor) {
        Sampled data = apply(block.sweeps.get(geometry));
        return new VectorFitting(data, monitor::checkCancelled).quickly(order).error(data);
    }

    /** Takes responses over u, and gives some of their points over the shifted frequency. */
    Sampled apply(Sampled sweep) {
        Sampled few = sweep.thinned(POINTS);
        double[][] parts = new double[few.points()][2 * few.responses()];
        for (int point = 0; point < few.points(); point++) {
            for (int k = 0; k < 2 * few.responses(); k += 2) {
                Complex turned = new Complex(few.part(point, k), few.part(point, k + 1)).multiply(turn);
                parts[point][k] = turned.getReal();
                parts[point][k + 1] = turned.getImaginary();
            }
        }
        return new Sampled(
                IntStream.range(0, few.points())
                        .mapToDouble(point -> axis.middle() + axis.width() / 2 * few.omega(point))
                        .toArray(),
                parts);
    }

    /** A polynomial in the shifted s as a complex Chebyshev series in u. A denominator takes the turn, which undoes it. */
    List<Expr> chebyshev(List<Expr> powers, boolean denominator) {
        int count = powers.size();
        double[][] factors = new double[2 * count][count];
        double[] series = new double[count + 1];
        series[0] = 1;
        Complex phase = denominator ? turn : Complex.ONE;
        for (int power = 0; power < count; power++) {
            double[] next = new double[count + 1];
            for (int n = 0; n <= power; n++) {
                factors[2 * n][power] = phase.getReal() * series[n];
                factors[2 * n + 1][power] = phase.getImaginary() * series[n];
                next[n] += axis.middle() * series[n];
                next[n + 1] += axis.width() / 4 * series[n];
                next[Math.abs(n - 1)] += axis.width() / 4 * series[n];
            }
            series = next;
            phase = phase.multiply(Complex.I);
        }
        return Arrays.stream(factors).map(row -> Expr.linear(0, row, powers)).toList();
    }
}
