package org.pinchoff.compact.internal.spacemap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.compact.internal.electrothermal.BiasData.Sweep;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.LeastSquares;
import org.pinchoff.shell.Fixture;

/** The intrinsic small-signal data at one bias, by rising frequency. */
record Admittances(Sweep sweep, List<Point> points) {
    /** A straight line in ω² through this many frequencies gives a conductance. */
    static final int LEAST_FREQUENCIES = 3;

    /** One frequency. A small error dY of the intrinsic device changes the outer S-parameters by {@code left·dY·right}. */
    record Point(double omega, ComplexMatrix y, ComplexMatrix left, ComplexMatrix right) {}

    /** Leaves out what has no admittance matrix. */
    static List<Admittances> of(List<Sweep> sweeps, Fixture fixture) {
        Map<Double, ComplexMatrix> chains = new HashMap<>();
        return sweeps.stream()
                .map(sweep -> new Admittances(
                        sweep,
                        sweep.s().entrySet().stream()
                                .flatMap(each -> point(
                                        each.getKey(),
                                        each.getValue(),
                                        chains.computeIfAbsent(each.getKey(), fixture::inward))
                                        .stream())
                                .toList()))
                .filter(each -> !each.points().isEmpty())
                .toList();
    }

    /** Unit incident waves give the inner voltages {@code V = Va + Vb·S} and currents {@code I = Ia + Ib·S}, so {@code (Ib − Y·Vb)·dS = dY·V}. */
    private static Optional<Point> point(double hertz, ComplexMatrix s, ComplexMatrix inward) {
        IntFunction<ComplexMatrix> byCurrent = row -> inward.block(row, 2, 2).times(1 / PowerWaves.REFERENCE_OHM);
        IntFunction<ComplexMatrix> reflected = row -> inward.block(row, 0, 2).minus(byCurrent.apply(row));
        IntFunction<ComplexMatrix> inner = row -> inward.block(row, 0, 2)
                .plus(byCurrent.apply(row))
                .plus(reflected.apply(row).times(s));
        ComplexMatrix voltages = inner.apply(0);
        return voltages.inverse()
                .map(inner.apply(2)::times)
                .flatMap(y -> reflected
                        .apply(2)
                        .minus(y.times(reflected.apply(0)))
                        .inverse()
                        .map(left -> new Point(2 * Math.PI * hertz, y, left, voltages)));
    }

    Bias bias() {
        return sweep.bias();
    }

    boolean spansFrequency() {
        return points.size() >= LEAST_FREQUENCIES;
    }

    /** The real part of an admittance, carried down to 0 Hz. It needs {@link #spansFrequency}. */
    double conductance(int row, int column) {
        List<Point> low = points.subList(0, Math.max(LEAST_FREQUENCIES, points.size() / 3));
        double top = low.get(low.size() - 1).omega();
        return LeastSquares.solve(
                low.stream()
                        .map(each -> new double[] {1, each.omega() / top * each.omega() / top})
                        .toArray(double[][]::new),
                low.stream()
                        .mapToDouble(each -> each.y().get(row, column).getReal())
                        .toArray())[0];
    }

    /** Roughly, the gate's whole capacitance. */
    double inputFarads() {
        Point middle = points.get(points.size() / 2);
        return Math.abs(middle.y().get(0, 0).getImaginary()) / middle.omega();
    }
}
