package org.pinchoff.compact.internal.electrothermal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.learn.Learned;
import org.pinchoff.learn.Samples;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;

/**
 * The DC channel current, {@code on(vg) · tanh(vd/knee) · learned(vg, |vd|)}. The first factor ends it below pinch-off
 * and the second at Vds = 0, whatever was learned. Below Vds = 0 source and drain change places, and outside the data
 * the learner's inputs level off.
 */
final class DrainCurrent {
    /** Rounds the corner of |vd|. */
    private static final double CORNER_V = 0.05;

    /** Of the highest current: less counts as none. */
    private static final double OFF = 5e-4;

    private static final double LEAST_FACTOR = 1e-3;
    private static final int LEAST_ROWS = 20;
    private static final double GATE_REACH = 0.05;
    private static final double DRAIN_REACH = 0.15;

    private final double pinchOffV;
    private final double edgeV;
    private final double kneeV;
    private final Interval gates;
    private final Interval drains;
    private final Learned learned;

    /** Takes rows of intrinsic {@code {vg, vd, current}}. */
    DrainCurrent(List<double[]> rows, Function<Samples, Learned> learner, Monitor monitor) {
        double highestA = rows.stream().mapToDouble(row -> row[2]).max().orElseThrow();
        Interval measured = Interval.around(
                        rows.stream().mapToDouble(row -> row[0]).toArray())
                .orElseThrow();
        double lowestV = measured.min() + 0.02 * measured.width();
        double floorA =
                Shapes.median(rows.stream().filter(row -> row[0] <= lowestV).mapToDouble(row -> Math.abs(row[2])));
        // Noise must not pass for a channel that is still open, nor such a channel for noise.
        double offA = Math.max(OFF * highestA, Math.min(8 * floorA, 20 * OFF * highestA));
        double firstOnV = rows.stream()
                .filter(row -> row[2] > offA)
                .mapToDouble(row -> row[0])
                .min()
                .orElseThrow();
        edgeV = 0.02 * Math.max(measured.max() - firstOnV, 0.1 * measured.width());
        pinchOffV = firstOnV - (firstOnV > lowestV ? 2 : 5) * edgeV;
        if (firstOnV <= lowestV) {
            monitor.warn("The DC curves do not reach pinch-off, so the channel is taken to close at "
                    + Quantities.format(pinchOffV, "V")
                    + ", just below them. Measure at lower gate voltages before trusting class AB or B.");
        }
        double conductance = rows.stream()
                .filter(row -> row[1] > 0 && row[2] > 0.05 * highestA)
                .mapToDouble(row -> row[2] / row[1])
                .max()
                .orElse(0);
        if (!(conductance > 0)) {
            throw new InputException(
                    "No current flows into the drain at a positive intrinsic drain voltage. Check the signs of vds and id, and the shell's resistances and size.");
        }
        kneeV = highestA / conductance;
        Expr gate = Expr.variable("vg");
        Expr drain = Expr.variable("vd");
        Program frame =
                new Graph(List.of("vg", "vd"), List.of("gate", "drain", "factor"), frame(gate, drain)).compile();
        List<double[]> used = rows.stream()
                .map(row -> DoubleStream.concat(Arrays.stream(frame.at(row[0], row[1])), DoubleStream.of(row[2]))
                        .toArray())
                .filter(row -> Math.abs(row[2]) > LEAST_FACTOR)
                .toList();
        if (used.size() < LEAST_ROWS) {
            throw new InputException("The DC curves have " + Quantities.count(used.size(), "row")
                    + " above pinch-off and away from Vds = 0, and the fit needs " + LEAST_ROWS + " or more.");
        }
        Samples samples = Samples.of(
                        used.stream().map(row -> Arrays.copyOf(row, 2)).toArray(double[][]::new),
                        used.stream().mapToDouble(row -> row[3]).toArray())
                .withFactors(used.stream().mapToDouble(row -> row[2]).toArray());
        gates = Interval.around(samples.column(0)).orElseThrow();
        drains =
                new Interval(0, Interval.around(samples.column(1)).orElseThrow().max());
        learned = learner.apply(samples);
    }

    /** The learner's two inputs, and its factor. */
    private List<Expr> frame(Expr gate, Expr drain) {
        Expr magnitude = drain.squared().plus(CORNER_V * CORNER_V).sqrt();
        Expr control = gate.plus(magnitude.minus(drain).times(0.5));
        Expr on = Shapes.step(control.minus(pinchOffV).times(2 / edgeV));
        return List.of(control, magnitude, on.times(drain.times(1 / kneeV).tanh()));
    }

    Expr at(Expr gate, Expr drain) {
        List<Expr> frame = frame(gate, drain);
        return frame.get(2)
                .times(learned.expression(List.of(
                        Shapes.levelled(frame.get(0), gates, GATE_REACH * Math.max(gates.width(), edgeV)),
                        Shapes.levelled(frame.get(1), drains, DRAIN_REACH * drains.width()))));
    }

    /** The drain voltage at which the current was measured: beyond the data, about the highest that was. */
    Expr measuredAt(Expr drain) {
        return Shapes.levelled(drain, new Interval(-drains.max(), drains.max()), DRAIN_REACH * drains.width());
    }

    String description() {
        return "Drain current: " + learned.description() + " The channel closes at " + Quantities.format(pinchOffV, "V")
                + ".";
    }
}
