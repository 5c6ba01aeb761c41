package org.pinchoff.compact.internal.electrothermal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.learn.Learned;
import org.pinchoff.learn.Samples;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;

/**
 * The gate current: a diode and a leakage to the source and to the drain, which go on sensibly outside the data as no
 * learner would, and a learned term for whatever they leave.
 *
 * @param toSource in the variables {@link #GATE} and {@link #DRAIN}, as is {@code toDrain}
 */
public record GateCurrent(Expr toSource, Expr toDrain, String description) {
    public static final Expr GATE = Expr.variable("vg");
    public static final Expr DRAIN = Expr.variable("vd");

    /** The worst error, as a part of the current's span, that is not worth a learner. */
    private static final double GOOD = 0.05;

    private static final double THERMAL_V = 0.02585;

    /** The unknown with which a diode turns into a resistance at about 20 times the highest measured current. */
    private static final double USUAL_HEIGHT = 0.2;

    private static final int LEAST_ROWS = 20;
    private static final int MOST_ROWS = 4000;

    /** Takes rows of intrinsic {@code {vg, vd, current}}. */
    public static GateCurrent fit(List<double[]> all, Function<Samples, Learned> learner, Monitor monitor) {
        List<double[]> rows = BiasData.thinned(all, MOST_ROWS);
        double highestA =
                rows.stream().mapToDouble(row -> Math.abs(row[2])).max().orElse(0);
        if (rows.size() < LEAST_ROWS || highestA == 0) {
            monitor.warn(
                    "The I-V curves have no gate current (ig), so the model's gate never conducts. Strong overdrive will be too hopeful.");
            return new GateCurrent(Expr.ZERO, Expr.ZERO, "Gate current: none.");
        }
        double usualA = Math.max(1e-6 * highestA, Shapes.median(rows.stream().mapToDouble(row -> Math.abs(row[2]))));
        double[] top = Collections.max(rows, Comparator.comparingDouble(row -> row[2]));
        boolean conducts = top[0] > 0 && top[2] > 10 * usualA;
        double widestV = rows.stream()
                .mapToDouble(row -> Math.abs(row[0] - row[1]))
                .max()
                .orElseThrow();
        Expr toSource = FormulaFit.unknown(0).times(usualA / widestV).times(GATE);
        Expr toDrain = FormulaFit.unknown(1).times(usualA / widestV).times(GATE.minus(DRAIN));
        List<Expr> residuals = new ArrayList<>();
        if (conducts) {
            toSource = toSource.plus(diode(GATE, top[2]));
            toDrain = toDrain.plus(diode(GATE.minus(DRAIN), top[2]));
            // Data that ends inside the exponential leaves the diode's resistance open.
            residuals.add(FormulaFit.unknown(4).minus(USUAL_HEIGHT).times(5e-4));
        } else {
            monitor.warn(
                    "The I-V curves never drive the gate into conduction, so the model has leakage but no gate diodes. Strong overdrive will be too hopeful.");
        }
        Expr measured = Expr.variable("ig");
        residuals.add(toSource.plus(toDrain).minus(measured).over(measured.abs().plus(10 * usualA)));
        List<double[]> starts = DoubleStream.of(1.2, 2.5)
                .mapToObj(ideality -> Arrays.copyOf(
                        new double[] {1, 1, top[0] + 3.7 * ideality * THERMAL_V, ideality, USUAL_HEIGHT},
                        conducts ? 5 : 2))
                .toList();
        double[] x = new FormulaFit(
                        residuals, List.of(GATE.name(), DRAIN.name(), measured.name()), rows, starts.get(0).length)
                .minimise(starts, new double[] {0, 0, 0, 0.5, Double.NEGATIVE_INFINITY});
        String words = conducts
                ? "Gate current: two diodes of ideality " + Quantities.digits(x[3], 3) + ", with leakage."
                : "Gate current: leakage.";
        return new GateCurrent(FormulaFit.solved(toSource, x), FormulaFit.solved(toDrain, x), words)
                .completed(rows, highestA, learner);
    }

    /** Exponential up to a voltage, and a resistance above it. */
    private static Expr diode(Expr voltage, double scaleA) {
        Expr slope = FormulaFit.unknown(3).times(THERMAL_V);
        UnaryOperator<Expr> shape =
                at -> Shapes.softplus(at.minus(FormulaFit.unknown(2)).over(slope));
        // From e⁻³ to e⁷. A diode that is steeper than any ideality allows would otherwise end with no resistance at
        // all.
        Expr height = FormulaFit.unknown(4).tanh().times(5).plus(2).exp();
        return shape.apply(voltage).minus(shape.apply(Expr.ZERO)).times(height.times(scaleA));
    }

    private GateCurrent completed(List<double[]> rows, double spanA, Function<Samples, Learned> learner) {
        Program currents = program();
        double[] left = rows.stream()
                .mapToDouble(row ->
                        row[2] - Arrays.stream(currents.at(row[0], row[1])).sum())
                .toArray();
        if (Arrays.stream(left).allMatch(error -> Math.abs(error) < GOOD * spanA)) {
            return this;
        }
        Samples samples =
                Samples.of(rows.stream().map(row -> Arrays.copyOf(row, 2)).toArray(double[][]::new), left);
        Learned learned = learner.apply(samples);
        List<Expr> inputs = new ArrayList<>();
        for (Expr voltage : List.of(GATE, DRAIN)) {
            Interval span = Interval.around(samples.column(inputs.size())).orElseThrow();
            inputs.add(Shapes.levelled(voltage, span, 0.01 * span.width()));
        }
        Expr rest = learned.expression(inputs);
        Expr unbiased = rest.with(Map.of(GATE.name(), Expr.ZERO, DRAIN.name(), Expr.ZERO));
        return new GateCurrent(
                toSource.plus(rest).minus(unbiased),
                toDrain,
                description + " What that leaves: " + learned.description());
    }

    /** From the two voltages to the two currents. */
    public Program program() {
        return new Graph(List.of(GATE.name(), DRAIN.name()), List.of("source", "drain"), List.of(toSource, toDrain))
                .compile();
    }
}
