package org.pinchoff.compact.internal.waveform;

import java.util.List;
import java.util.function.Function;
import org.pinchoff.compact.internal.electrothermal.Shapes;
import org.pinchoff.math.graph.Expr;

/**
 * The core's currents and charges. Closed forms give them the shape of a transistor everywhere, and bounded networks bend
 * that shape to the data: no current flows at zero drain voltage or deep in pinch-off, whatever the weights.
 *
 * @param exact each signal
 * @param tamed each signal, levelling off outside the data
 * @param number each unknown
 */
record Formulas(Function<Signal, Expr> exact, Function<Signal, Expr> tamed, Function<Unknown, Expr> number) {
    /** The inputs of the channel's network, and then those of the charges' network. */
    static final List<List<Signal>> INPUTS = List.of(
            List.of(Signal.CONTROL, Signal.DRAIN, Signal.JUNCTION, Signal.GATE_LAG, Signal.DRAIN_LAG),
            List.of(Signal.GATE, Signal.DRAIN, Signal.JUNCTION, Signal.GATE_TRAP, Signal.DRAIN_TRAP));

    /** The first network moves the threshold, ln(current) and ln(knee); the second adds to the two charges. */
    static final List<Integer> OUTPUTS = List.of(3, 2);

    static final int CORRECTIONS = 5;

    private static final double ROOM_C = 25;
    private static final double KELVIN = 273.15;
    private static final double COLDEST_K = 10;

    /** The gate's current and charge, and then the drain's, for the outputs of both networks. */
    List<Expr> flows(List<Expr> corrections) {
        Expr gate = exact.apply(Signal.GATE);
        Expr drain = exact.apply(Signal.DRAIN);
        Expr across = gate.minus(drain);
        Expr toSource = times(Unknown.SOURCE_LEAKAGE, gate).plus(diode(gate));
        Expr toDrain = times(Unknown.DRAIN_LEAKAGE, across).plus(diode(across)).minus(breakdown(across.negated()));
        Expr qgs = times(Unknown.CGS_PINCHED, gate)
                .plus(times(Unknown.CGS_STEP, ramp(gate, Unknown.CGS_STEP_AT, Unknown.CGS_STEP_WIDTH)));
        Expr qgd = times(Unknown.CGD_PINCHED, across)
                .plus(times(Unknown.CGD_STEP, ramp(across, Unknown.CGD_STEP_AT, Unknown.CGD_STEP_WIDTH)));
        return List.of(
                toSource.plus(toDrain),
                qgs.plus(qgd).plus(corrections.get(3)),
                channel(corrections).minus(toDrain),
                times(Unknown.CDS, drain).minus(qgd).plus(corrections.get(4)));
    }

    /** {@code Imax·tanh(gm·overdrive/Imax) · tanh(vd/knee) · (T0/Tj)^n}. */
    private Expr channel(List<Expr> corrections) {
        Expr drain = exact.apply(Signal.DRAIN);
        Expr drainLag = tamed.apply(Signal.DRAIN_LAG);
        // Below zero drain voltage, source and drain change places.
        Expr control = exact.apply(Signal.CONTROL)
                .minus(drain.min(Expr.ZERO))
                .plus(times(Unknown.THRESHOLD_BY_DRAIN, tamed.apply(Signal.DRAIN)))
                .plus(times(
                        Unknown.THRESHOLD_BY_HEAT, tamed.apply(Signal.JUNCTION).minus(ROOM_C)))
                .plus(times(Unknown.THRESHOLD_BY_GATE_LAG, tamed.apply(Signal.GATE_LAG)))
                .plus(times(Unknown.THRESHOLD_BY_DRAIN_LAG, drainLag))
                .plus(corrections.get(0));
        Expr open = times(Unknown.TRANSCONDUCTANCE, ramp(control, Unknown.THRESHOLD, Unknown.ONSET))
                .over(number.apply(Unknown.FULL_CURRENT))
                .tanh();
        Expr warmth = exact.apply(Signal.JUNCTION)
                .plus(KELVIN)
                .max(Expr.constant(COLDEST_K))
                .over(ROOM_C + KELVIN)
                .ln();
        Expr factor = times(Unknown.CURRENT_BY_DRAIN, tamed.apply(Signal.DRAIN))
                .plus(times(Unknown.CURRENT_BY_DRAIN_LAG, drainLag))
                .minus(times(Unknown.THERMAL_EXPONENT, warmth))
                .plus(corrections.get(1))
                .exp();
        Expr knee = times(Unknown.KNEE_BY_DRAIN_LAG, drainLag)
                .plus(corrections.get(2))
                .exp();
        return times(Unknown.FULL_CURRENT, open)
                .times(factor)
                .times(times(Unknown.KNEE, drain).times(knee).tanh());
    }

    private Expr diode(Expr voltage) {
        return times(Unknown.DIODE_CONDUCTANCE, rampFromRest(voltage, Unknown.DIODE_AT, Unknown.DIODE_WIDTH));
    }

    private Expr breakdown(Expr voltage) {
        return times(
                Unknown.BREAKDOWN_CONDUCTANCE, rampFromRest(voltage, Unknown.BREAKDOWN_AT, Unknown.BREAKDOWN_WIDTH));
    }

    private Expr rampFromRest(Expr voltage, Unknown corner, Unknown width) {
        return ramp(voltage, corner, width).minus(ramp(Expr.ZERO, corner, width));
    }

    /** Exponential below a corner, and {@code voltage − corner} above it. */
    private Expr ramp(Expr voltage, Unknown corner, Unknown width) {
        return times(width, Shapes.softplus(voltage.minus(number.apply(corner)).over(number.apply(width))));
    }

    private Expr times(Unknown unknown, Expr factor) {
        return number.apply(unknown).times(factor);
    }
}
