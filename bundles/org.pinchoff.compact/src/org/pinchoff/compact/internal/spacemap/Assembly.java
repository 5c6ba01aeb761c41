package org.pinchoff.compact.internal.spacemap;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.compact.internal.electrothermal.GateCurrent;
import org.pinchoff.compact.internal.memory.SlowStates;
import org.pinchoff.math.graph.Expr;

/** Joins the parts into a circuit. */
record Assembly(Channel channel, GateCurrent leakage, SlowStates states, CircuitRange range) {
    private static final Circuit.Node GATE = new Circuit.Node(GateCurrent.GATE.name(), "intrinsic gate voltage", false);
    private static final Circuit.Node DRAIN =
            new Circuit.Node(GateCurrent.DRAIN.name(), "intrinsic drain voltage", false);
    private static final Circuit.Node CHARGED = new Circuit.Node("vc", "voltage on Cgs, behind Rgs", false);
    private static final Circuit.Node LATE =
            new Circuit.Node("late", "that voltage, low-passed by half the delay", false);
    private static final double PICO = 1e-12;

    /** With no charges. */
    Circuit of(Weights current) {
        return circuit(
                current,
                GATE.value(),
                List.of(
                        new Circuit.Equation(GATE, Expr.ZERO, Expr.ZERO),
                        new Circuit.Equation(DRAIN, Expr.ZERO, Expr.ZERO)));
    }

    Circuit of(Weights current, Charges charges, Weights weights) {
        Expr vg = GATE.value();
        Expr vd = DRAIN.value();
        List<Expr> stored = charges.stored(weights, CHARGED.value(), vd);
        Expr[] ports = {stored.get(1), Charges.drainSource(weights).times(vd).minus(stored.get(1))};
        List<Circuit.Equation> lines = new ArrayList<>();
        List<Expr> taps = charges.taps(weights, vg, vd);
        for (Circuit.Node port : List.of(GATE, DRAIN)) {
            Expr before = port.value();
            for (int j = 0; j < Charges.sections(weights); j++) {
                Circuit.Node node = new Circuit.Node(
                        port.name() + "_" + (j + 1), port.description() + " after delay section " + (j + 1), false);
                lines.add(lag(node, before, Expr.constant(charges.delayS())));
                for (int p = 0; p < ports.length; p++) {
                    ports[p] = ports[p].plus(taps.get(4 * j + 2 * p + (port.equals(GATE) ? 0 : 1))
                            .times(before.minus(node.value())));
                }
                before = node.value();
            }
        }
        UnaryOperator<Expr> coulombs =
                charge -> charge.times(charges.farads() / PICO).times(PICO);
        Expr siemens = Expr.constant(charges.farads() / charges.delayS()).over(weights.positive(Charges.CHARGING));
        Expr charging = siemens.times(vg.minus(CHARGED.value()));
        List<Circuit.Equation> equations = new ArrayList<>(List.of(
                new Circuit.Equation(GATE, charging, coulombs.apply(ports[0])),
                new Circuit.Equation(DRAIN, Expr.ZERO, coulombs.apply(ports[1])),
                new Circuit.Equation(CHARGED, charging.negated(), coulombs.apply(stored.get(0))),
                lag(LATE, CHARGED.value(), weights.positive(Charges.TRANSIT).times(charges.delayS() / 2))));
        equations.addAll(lines);
        // (1 − sτ/2)/(1 + sτ/2) delays without loss, in any simulator.
        return circuit(current, LATE.value().times(2).minus(CHARGED.value()), equations);
    }

    private static Circuit.Equation lag(Circuit.Node node, Expr input, Expr seconds) {
        return new Circuit.Equation(node, node.value().minus(input), seconds.times(node.value()));
    }

    /** Adds the currents and the slow states to the equations of the charges. */
    private Circuit circuit(Weights weights, Expr control, List<Circuit.Equation> charges) {
        Expr vd = DRAIN.value();
        Expr current = channel.current(
                weights,
                new Channel.State(
                        control,
                        vd,
                        SlowStates.JUNCTION_C,
                        SlowStates.GATE_TRAP.value(),
                        SlowStates.DRAIN_TRAP.value()));
        List<Expr> ports = List.of(leakage.toSource().plus(leakage.toDrain()), current.minus(leakage.toDrain()));
        List<Circuit.Equation> equations = new ArrayList<>(charges);
        for (int port = 0; port < Circuit.PORTS; port++) {
            Circuit.Equation own = charges.get(port);
            equations.set(port, new Circuit.Equation(own.node(), own.current().plus(ports.get(port)), own.charge()));
        }
        equations.addAll(SlowStates.equations(control, vd, vd.times(current)));
        return Circuit.of(equations, states.parameters(channel.rth(weights).value()), range);
    }
}
