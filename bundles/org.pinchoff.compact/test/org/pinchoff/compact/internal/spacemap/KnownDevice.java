package org.pinchoff.compact.internal.spacemap;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Networks;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.ComplexMatrix;

/** An intrinsic device in closed form. It is none of the coarse models, and its traps saturate and raise the on-resistance. */
final class KnownDevice {
    static final double RTH = 30;

    private static final int GATES = 10;
    private static final int DRAINS = 9;
    private static final double STEP_V = 1e-5;

    private KnownDevice() {}

    private static double current(double vg, double vd, double celsius, double lowest, double highest) {
        double shift = 0.3 * Math.tanh((highest - vd) / 35) + 0.03 * (vg - lowest);
        double sheet = 0.15 * Math.log1p(Math.exp((vg + 2 - shift) / 0.15));
        double knee = (1 + 0.6 * sheet) * (1 + 0.008 * (highest - vd));
        return 0.2 * sheet / Math.hypot(1, sheet / 2.4) * vd / Math.hypot(knee, vd) / (1 + 0.0025 * (celsius - 25));
    }

    private static double dc(double vg, double vd, double celsius) {
        double amperes = 0;
        for (int count = 0; count < 100; count++) {
            amperes = current(vg, vd, celsius + RTH * vd * amperes, vg, vd);
        }
        return amperes;
    }

    private static double gate(int index) {
        return -3.5 + 0.5 * index;
    }

    private static double drain(int index) {
        return 0.7 * index * index;
    }

    private static Table curves(double celsius, DoubleBinaryOperator current) {
        IntToDoubleFunction vg = row -> gate(row / DRAINS);
        IntToDoubleFunction vd = row -> drain(row % DRAINS);
        return Table.of(
                RealColumn.of("temp_c", GATES * DRAINS, row -> celsius),
                RealColumn.of("vgs", GATES * DRAINS, vg),
                RealColumn.of("vds", GATES * DRAINS, vd),
                RealColumn.of(
                        "id",
                        GATES * DRAINS,
                        row -> current.applyAsDouble(vg.applyAsDouble(row), vd.applyAsDouble(row))));
    }

    static Table dcCurves() {
        return curves(25, (vg, vd) -> dc(vg, vd, 25));
    }

    static Table pulses(double celsius, double vgq, double vdq) {
        double junction = celsius + RTH * vdq * dc(vgq, vdq, celsius);
        return curves(celsius, (vg, vd) -> current(vg, vd, junction, Math.min(vg, vgq), Math.max(vd, vdq)))
                .with(RealColumn.of("vgq", GATES * DRAINS, row -> vgq))
                .with(RealColumn.of("vdq", GATES * DRAINS, row -> vdq));
    }

    /** Pulsed from 0 V, at so many of 30 biases. Rgs is 2 Ω and the delay 3 ps. */
    static Table networks(int biases, double... hertz) {
        int rows = biases * hertz.length;
        IntToDoubleFunction vg = row -> 0.5 - 0.75 * (row / hertz.length % 6);
        IntToDoubleFunction vd = row -> drain(6 - row / hertz.length / 6);
        IntToDoubleFunction frequency = row -> hertz[row % hertz.length];
        return Table.of(
                        RealColumn.of("temp_c", rows, row -> 25),
                        RealColumn.of("vgq", rows, row -> 0),
                        RealColumn.of("vdq", rows, row -> 0),
                        RealColumn.of("vgs", rows, vg),
                        RealColumn.of("vds", rows, vd),
                        RealColumn.of("freq_hz", rows, frequency))
                .with(Networks.columns(
                        rows, 2, row -> s(vg.applyAsDouble(row), vd.applyAsDouble(row), frequency.applyAsDouble(row))));
    }

    private static Optional<ComplexMatrix> s(double vg, double vd, double hertz) {
        DoubleBinaryOperator frozen = (g, d) -> current(g, d, 25, Math.min(vg, 0), vd);
        double gm = (frozen.applyAsDouble(vg + STEP_V, vd) - frozen.applyAsDouble(vg, vd)) / STEP_V;
        double gds = (frozen.applyAsDouble(vg, vd + STEP_V) - frozen.applyAsDouble(vg, vd)) / STEP_V;
        Complex jw = new Complex(0, 2 * Math.PI * hertz);
        Complex source = jw.multiply(0.4e-12 + 0.1e-12 * Math.atan(2 * (vg + 2)));
        Complex feedback = jw.multiply(0.02e-12 + 0.1e-12 / Math.sqrt(2 + vd - vg));
        Complex behind = source.multiply(2).add(1).reciprocal();
        ComplexMatrix y = ComplexMatrix.square(
                        source.multiply(behind).add(feedback),
                        feedback.negate(),
                        jw.multiply(-3e-12).exp().multiply(behind).multiply(gm).subtract(feedback),
                        jw.multiply(0.1e-12).add(feedback).add(gds))
                .times(50);
        return ComplexMatrix.identity(2)
                .plus(y)
                .inverse()
                .map(ComplexMatrix.identity(2).minus(y)::times);
    }
}
