package org.pinchoff.compact.internal.spacemap;

import java.util.List;
import java.util.function.BiFunction;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.math.graph.Expr;

/**
 * The transconductance and output conductance in the S-parameters, as more data for step 2. The traps cannot follow a
 * small signal, so these are the only measurement of their effect at no depth; and they fill the gaps of a coarse I-V grid.
 */
record Slopes(Channel channel, List<Admittances> biases) {
    private static final List<Expr> COLUMNS = Expr.variables(
            List.of("vg", "vd", "junction", "lowest vg", "highest vd", "gm", "gds", "gm weight", "gds weight"));
    private static final double STEP_V = 1e-5;

    /** Against an I-V point: where the two disagree, the current has the last word. */
    private static final double WEIGHT = 0.3;

    /** Takes the model so far, with no charges, which gives the heat and the intrinsic voltages at each bias. */
    Formula.Problem problem(Transistor transistor) {
        List<double[]> rows = biases.stream()
                .filter(Admittances::spansFrequency)
                .flatMap(each -> transistor.operate(each.bias()).map(point -> row(each, point.levels())).stream())
                .toList();
        return new Formula.Problem(COLUMNS, rows, this::residuals, false);
    }

    /** The weights are the effects on S21 and S22 at the device's own load resistance. */
    private double[] row(Admittances data, double[] levels) {
        Scales scales = channel.scales();
        double ohms = scales.drainV() / scales.amperes() / 2;
        // What the gate diode to the drain conducts is not the channel's.
        double gm = data.conductance(1, 0) - data.conductance(0, 1);
        double gds = data.conductance(1, 1) + data.conductance(0, 1);
        double loading = 1 / (1 + ohms * Math.abs(gds));
        return new double[] {
            levels[0],
            levels[1],
            data.bias().temperatureC() + levels[2],
            levels[3],
            levels[4],
            gm,
            gds,
            WEIGHT * loading * scales.openingV() / scales.amperes(),
            WEIGHT * loading * loading * ohms
        };
    }

    private List<Expr> residuals(Terms terms) {
        BiFunction<Double, Double, Expr> current = (gate, drain) -> channel.current(
                terms,
                new Channel.State(
                        COLUMNS.get(0).plus(gate),
                        COLUMNS.get(1).plus(drain),
                        COLUMNS.get(2),
                        COLUMNS.get(3),
                        COLUMNS.get(4)));
        Expr here = current.apply(0.0, 0.0);
        return List.of(
                current.apply(STEP_V, 0.0)
                        .minus(here)
                        .over(STEP_V)
                        .minus(COLUMNS.get(5))
                        .times(COLUMNS.get(7)),
                current.apply(0.0, STEP_V)
                        .minus(here)
                        .over(STEP_V)
                        .minus(COLUMNS.get(6))
                        .times(COLUMNS.get(8)));
    }
}
