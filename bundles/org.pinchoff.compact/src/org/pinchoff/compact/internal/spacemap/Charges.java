package org.pinchoff.compact.internal.spacemap;

import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.pinchoff.compact.internal.electrothermal.Shapes;
import org.pinchoff.learn.Activation;
import org.pinchoff.learn.Network;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;

/**
 * The charges, with whichever mappings the {@link Terms} hold: {@code Qgs} behind a resistance, {@code Qgd} and a constant
 * {@code Cds}. Capacitances are in units of {@code farads}, charges in that times a volt, and times in units of
 * {@code delayS}.
 *
 * @param view gives the two voltages that the coarse charges see
 * @param delayS {@code 1/ω} at the top of the band
 */
record Charges(Scales scales, BiFunction<Expr, Expr, List<Expr>> view, double farads, double delayS) {
    /** {@code Rgs·farads}. */
    static final String CHARGING = "charging";

    /** The delay of the channel current. */
    static final String TRANSIT = "transit";

    private static final String DRAIN_SOURCE = "cds";
    private static final String NETWORK = "charges";
    private static final int CHECKED_VOLTAGES = 80;

    /** Where each step of a capacitance starts, from pinch-off, and how wide it is; in units of {@link Scales#openingV}. */
    private static final double[][] SOURCE_STEPS = {{0, 0.2}, {0.5, 0.3}, {1, 1}};

    private static final double[][] DRAIN_STEPS = {{0.3, 0.4}, {-1, 1.5}, {-6, 5}};

    /** Constant capacitances. */
    Weights start() {
        return Weights.NONE
                .withPositive("cgs", 0.3)
                .withPositive("cgd", 0.03)
                .withPositive(DRAIN_SOURCE, 0.2)
                .withPositive(CHARGING, 0.1)
                .withPositive(TRANSIT, 0.2);
    }

    /** The coarse model: each capacitance rises in three smooth steps, so it stays positive at any voltage. */
    Weights withSteps(Weights weights) {
        Weights more = weights.with("cgs_by_drain", 0);
        for (int k = 0; k < SOURCE_STEPS.length; k++) {
            more = withStep(withStep(more, "cgs" + k, 0.15, SOURCE_STEPS[k]), "cgd" + k, 0.05, DRAIN_STEPS[k]);
        }
        return more;
    }

    private static Weights withStep(Weights weights, String name, double height, double[] step) {
        return weights.withPositive(name, height).with(name + "_place", step[0]).withPositive(name + "_width", step[1]);
    }

    /** Adds a correction of both charges, which is the mapping's term with no delay. */
    Weights withNetwork(Weights weights, int neurons, long seed) {
        double reach = 0.3 * scales.openingV();
        return weights.with(
                NETWORK,
                Network.random(
                                List.of(scales.gateWarp(), scales.drainWarp()),
                                List.of(neurons, neurons),
                                Activation.TANH,
                                Collections.nCopies(2, new Interval(-reach, reach)),
                                seed)
                        .silenced());
    }

    /** {@code {Qgs, Qgd}}, of the voltage behind Rgs and the drain's. */
    List<Expr> stored(Terms terms, Expr gate, Expr drain) {
        List<Expr> seen = view.apply(gate, drain);
        Expr shift = terms.has("cgs_by_drain")
                ? terms.number("cgs_by_drain")
                        .times(scales.levelledDrain(seen.get(1)))
                        .times(scales.openingV() / scales.drainV())
                : Expr.ZERO;
        Expr source = stepped(terms, "cgs", seen.get(0), shift);
        Expr feedback = stepped(terms, "cgd", seen.get(0).minus(seen.get(1)), Expr.ZERO);
        if (!terms.has(NETWORK)) {
            return List.of(source, feedback);
        }
        List<Expr> more = terms.network(NETWORK, List.of(scales.levelledGate(gate), scales.levelledDrain(drain)));
        return List.of(source.plus(more.get(0)), feedback.plus(more.get(1)));
    }

    static Expr drainSource(Terms terms) {
        return terms.positive(DRAIN_SOURCE);
    }

    /**
     * Whether Cgs, and the matrix of the two ports' capacitances, are positive over the voltages of the I-V curves and
     * somewhat beyond. Where they are not, a transient diverges.
     */
    boolean arePositive(Weights weights) {
        List<String> names = List.of("vg", "vd");
        List<Expr> voltages = Expr.variables(names);
        List<Expr> stored = stored(weights, voltages.get(0), voltages.get(1));
        List<Expr> byGate = Expr.derivatives(stored, names.get(0));
        List<Expr> byDrain = Expr.derivatives(stored, names.get(1));
        Expr input = byGate.get(0).plus(byGate.get(1));
        Expr output = drainSource(weights).minus(byDrain.get(1));
        Expr determinant =
                input.times(output).plus(byDrain.get(0).plus(byDrain.get(1)).times(byGate.get(1)));
        Program least = new Graph(
                        names,
                        List.of("least"),
                        List.of(byGate.get(0).min(input).min(output).min(determinant)))
                .compile();
        Interval gates = scales.gateV();
        for (double gate : Vectors.evenly(gates.min() - scales.openingV(), gates.max(), CHECKED_VOLTAGES)) {
            // Squares lie closest below the knee, where the charges bend most.
            for (double root : Vectors.evenly(0, 1.1, CHECKED_VOLTAGES)) {
                if (!(least.at(gate, root * root * scales.drainV())[0] > 0)) {
                    return false;
                }
            }
        }
        return true;
    }

    private Expr stepped(Terms terms, String name, Expr voltage, Expr shift) {
        Expr charge = terms.positive(name).times(voltage);
        Expr above = voltage.plus(shift).minus(scales.pinchV()).over(scales.openingV());
        for (int k = 0; terms.has(name + k); k++) {
            Expr width = terms.positive(name + k + "_width");
            Expr ramp = Shapes.softplus(
                    above.minus(terms.number(name + k + "_place")).over(width));
            charge = charge.plus(terms.positive(name + k)
                    .times(width)
                    .times(scales.openingV())
                    .times(ramp));
        }
        return charge;
    }
}
