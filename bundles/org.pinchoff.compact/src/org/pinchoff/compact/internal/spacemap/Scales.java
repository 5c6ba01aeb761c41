package org.pinchoff.compact.internal.spacemap;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.pinchoff.compact.internal.electrothermal.Shapes;
import org.pinchoff.data.InputException;
import org.pinchoff.learn.Warp;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;

/**
 * The rough size of a transistor's features at the intrinsic plane, by which every unknown is of the order of 1.
 *
 * @param pinchV the gate voltage at which current starts
 * @param openingV how much more it takes for half of the highest current
 */
record Scales(Interval gateV, double drainV, double amperes, double pinchV, double openingV, double kneeV) {
    /** Takes rows of {@code {vg, vd, ig, id}}. A few stray ones do not count. */
    static Scales of(List<double[]> rows) {
        Interval gate = Interval.around(rows.stream().mapToDouble(row -> row[0]).toArray())
                .orElseThrow();
        double drain = rows.stream().mapToDouble(row -> row[1]).max().orElseThrow();
        double amperes = quantile(rows.stream().mapToDouble(row -> row[3]), 0.99, 0);
        if (amperes <= 0
                || drain <= 0
                || amperes < -0.3 * quantile(rows.stream().mapToDouble(row -> row[3]), 0.01, 0)) {
            throw new InputException(
                    "The I-V curves are not those of an n-channel transistor: id must flow into the drain, and be positive where vds is.");
        }
        DoubleUnaryOperator gateFor = share -> quantile(
                rows.stream().filter(row -> row[3] > share * amperes).mapToDouble(row -> row[0]), 0.02, gate.min());
        double pinch = gateFor.applyAsDouble(0.02);
        double knee =
                quantile(rows.stream().filter(row -> row[3] > 0.7 * amperes).mapToDouble(row -> row[1]), 0.02, drain);
        return new Scales(
                gate,
                drain,
                amperes,
                pinch,
                Math.max(gateFor.applyAsDouble(0.5) - pinch, 0.08 * gate.width()),
                Math.max(knee, 0.01 * drain));
    }

    private static double quantile(DoubleStream values, double share, double otherwise) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? otherwise : sorted[(int) (share * sorted.length)];
    }

    /** What a class A bias dissipates. */
    double watts() {
        return amperes * drainV / 4;
    }

    /** The gate voltage, levelling off outside the data. */
    Expr levelledGate(Expr gate) {
        return Shapes.levelled(gate, gateV, 0.5 * openingV);
    }

    Expr levelledDrain(Expr drain) {
        return Shapes.levelled(drain, new Interval(0, drainV), 0.2 * drainV);
    }

    /** Spreads the voltages around pinch-off. */
    Warp gateWarp() {
        return Warp.bent(gateV, pinchV + 0.3 * openingV, 1 / openingV);
    }

    /** Spreads the voltages below the knee. */
    Warp drainWarp() {
        return Warp.bent(new Interval(0, drainV), 0, 1 / kneeV);
    }
}
