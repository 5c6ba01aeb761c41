package org.pinchoff.compact.internal.electrothermal;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.math.graph.Expr;

/**
 * Joins the parts into a circuit.
 *
 * <p>The DC curves already hold the heating of each bias, so the channel current is
 * {@code Idc·((T0 + Rth·Pdc)/Tj)^n}, where Tj is the ambient plus Rth times the low-passed power. At DC that is Idc, and
 * to first order it is {@code Idc·(1 + KT·HP{P})} with {@code KT = n·Rth/T0}. The trap branch is a series RC at the drain
 * whose conductance goes with the channel current, so that it too carries nothing below pinch-off.
 *
 * @param baseC T0, the temperature of the DC curves
 */
record Topology(DrainCurrent channel, GateCurrent leakage, double baseC, CircuitRange range) {
    static final double KELVIN = 273.15;

    private static final Circuit.Node GATE = new Circuit.Node(GateCurrent.GATE.name(), "intrinsic gate voltage", false);
    private static final Circuit.Node DRAIN =
            new Circuit.Node(GateCurrent.DRAIN.name(), "intrinsic drain voltage", false);
    private static final Circuit.Node CHARGED = new Circuit.Node("vc", "voltage on Cgs, behind Rgs", false);
    private static final Circuit.Node LATE =
            new Circuit.Node("late", "that voltage, low-passed by half the delay", false);
    private static final Circuit.Node HEAT = new Circuit.Node("heat", "rise of the channel temperature in K", true);
    private static final Circuit.Node TRAP =
            new Circuit.Node("trap", "drain voltage that the traps have settled to", true);

    private static final Expr RTH = Expr.variable("rth");
    private static final Expr EXPONENT = Expr.variable("exponent");
    private static final Expr TRAPPING = Expr.variable("trapping");
    private static final Expr HEAT_TIME = Expr.variable("tau_heat");
    private static final Expr TRAP_TIME = Expr.variable("tau_trap");

    /** The most that the trap branch adds to the current or takes from it. */
    private static final double TRAP_LIMIT = 0.9;

    private static final double COLDEST_K = 10;

    /** With no charges, and with the three numbers of a {@link Dispersion} and then the time constants as parameters. */
    Circuit adjustable() {
        List<Circuit.Parameter> parameters = Stream.of(RTH, EXPONENT, TRAPPING, HEAT_TIME, TRAP_TIME)
                .map(each -> new Circuit.Parameter(each.name(), "", 1))
                .toList();
        return Circuit.of(equations(Charges.NONE, RTH, EXPONENT, TRAPPING), parameters, range);
    }

    Circuit finished(Charges charges, Dispersion dispersion, double heatS, double trapS) {
        return Circuit.of(
                equations(
                        charges,
                        Expr.constant(dispersion.rth()),
                        Expr.constant(dispersion.exponent()),
                        Expr.constant(dispersion.trapping())),
                List.of(
                        new Circuit.Parameter(
                                RTH.name(),
                                "thermal resistance of the fitted size in K/W, which scales as 1/width",
                                dispersion.rth()),
                        new Circuit.Parameter(HEAT_TIME.name(), "thermal time constant in s", heatS),
                        new Circuit.Parameter(TRAP_TIME.name(), "time constant of the traps in s", trapS)),
                range);
    }

    private List<Circuit.Equation> equations(Charges charges, Expr measuredRth, Expr exponent, Expr trapping) {
        Expr drain = DRAIN.value();
        // (1 − sτ/2)/(1 + sτ/2) delays without loss, in any simulator.
        Expr steady = channel.at(LATE.value().times(2).minus(CHARGED.value()), drain);
        Expr measuredK =
                measuredRth.times(channel.measuredAt(drain)).times(steady).plus(baseC + KELVIN);
        Expr actualK = HEAT.value().plus(Expr.variable(Circuit.AMBIENT)).plus(KELVIN);
        Expr ratio = measuredK.max(Expr.constant(COLDEST_K)).over(actualK.max(Expr.constant(COLDEST_K)));
        Expr cooling = exponent.is(1) ? ratio : ratio.ln().times(exponent).exp();
        Expr traps = trapping.over(TRAP_LIMIT)
                .times(drain.minus(TRAP.value()))
                .tanh()
                .times(TRAP_LIMIT)
                .plus(1);
        Expr current = steady.times(cooling).times(traps);
        Expr charging = GATE.value().minus(CHARGED.value()).times(1 / charges.rgs());
        Expr behind = charges.source().with(Map.of(GATE.name(), CHARGED.value()));
        return List.of(
                new Circuit.Equation(
                        GATE,
                        leakage.toSource().plus(leakage.toDrain()).plus(charging),
                        charges.drain().times(Charges.PICO)),
                new Circuit.Equation(
                        DRAIN,
                        current.minus(leakage.toDrain()),
                        drain.times(charges.cds() / Charges.PICO)
                                .minus(charges.drain())
                                .times(Charges.PICO)),
                new Circuit.Equation(CHARGED, charging.negated(), behind.times(Charges.PICO)),
                new Circuit.Equation(
                        LATE, LATE.value().minus(CHARGED.value()), LATE.value().times(charges.delayS() / 2)),
                new Circuit.Equation(
                        HEAT, HEAT.value().minus(RTH.times(drain).times(current)), HEAT_TIME.times(HEAT.value())),
                new Circuit.Equation(TRAP, TRAP.value().minus(drain), TRAP_TIME.times(TRAP.value())));
    }
}
