package org.pinchoff.compact.internal.spacemap;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
        Expr vc = CHARGED.value();
        List<Circuit.Equation> lags = new ArrayList<>();
        List<Expr> gates = lagged(CHARGED, charges, weights, lags);
        List<Expr> drains = lagged(DRAIN, charges, weights, lags);
        // The α follow the slowest lags. On the voltages themselves, their slopes would add capacitances of either
        // sign.
        Delays delays = lags.isEmpty()
                ? Delays.at(weights, charges.scales(), vc, vd)
                : Delays.at(weights, charges.scales(), gates.get(0), drains.get(0));
        Function<Delays.Branch, List<Expr>> stored =
                branch -> charges.stored(weights, delays.seen(branch, vc, gates), delays.seen(branch, vd, drains));
        Expr source = stored.apply(Delays.Branch.GATE_SOURCE).get(0);
        Expr feedback = stored.apply(Delays.Branch.GATE_DRAIN).get(1);
        Expr output = Charges.drainSource(weights).times(delays.seen(Delays.Branch.DRAIN_SOURCE, vd, drains));
        UnaryOperator<Expr> coulombs =
                charge -> charge.times(charges.farads() / PICO).times(PICO);
        Expr siemens = Expr.constant(charges.farads() / charges.delayS()).over(weights.positive(Charges.CHARGING));
        Expr charging = siemens.times(vg.minus(vc));
        List<Circuit.Equation> equations = new ArrayList<>(List.of(
                new Circuit.Equation(GATE, charging, coulombs.apply(feedback)),
                new Circuit.Equation(DRAIN, Expr.ZERO, coulombs.apply(output.minus(feedback))),
                new Circuit.Equation(CHARGED, charging.negated(), coulombs.apply(source)),
                lag(LATE, vc, weights.positive(Charges.TRANSIT).times(charges.delayS() / 2))));
        equations.addAll(lags);
        // (1 − sτ/2)/(1 + sτ/2) delays without loss, in any simulator.
        Expr delayed = LATE.value().minus(vc).times(2).plus(delays.seen(Delays.Branch.CONTROL, vc, gates));
        return circuit(current, delayed, equations);
    }

    /** A node's voltage after each delay section, whose equations are added to the list. */
    private static List<Expr> lagged(Circuit.Node node, Charges charges, Weights weights, List<Circuit.Equation> lags) {
        int sections = Delays.sections(weights);
        List<Expr> voltages = new ArrayList<>();
        for (int j = 0; j < sections; j++) {
            Circuit.Node after = new Circuit.Node(
                    node.name() + "_" + (j + 1), node.name() + " after delay section " + (j + 1), false);
            lags.add(lag(after, node.value(), Expr.constant(charges.delayS() * Delays.time(j, sections))));
            voltages.add(after.value());
        }
        return voltages;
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
