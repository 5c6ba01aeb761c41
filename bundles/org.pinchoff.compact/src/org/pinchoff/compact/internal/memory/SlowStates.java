package org.pinchoff.compact.internal.memory;

import java.util.List;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.math.graph.Expr;

/**
 * What a GaN transistor remembers, as three slow nodes of a circuit: its heat, its lowest gate voltage φg and its
 * highest drain voltage φd.
 *
 * <p>At DC the traps equal the voltages. In a pulse {@code φg = min(vg, VgQ)} and {@code φd = max(vd, VdQ)}. Under RF they
 * fall short of the peaks by {@code (3.3·capture/release)^⅔} of a sine's amplitude, which is 0.1 % with the defaults. A
 * small signal moves none of the three.
 */
public record SlowStates(double heatS, double captureS, double releaseS) {
    public static final Circuit.Node HEAT = new Circuit.Node("heat", "rise of the channel temperature in K", true);
    public static final Circuit.Node GATE_TRAP =
            new Circuit.Node("trap_g", "lowest gate voltage that the traps remember", true, -1);
    public static final Circuit.Node DRAIN_TRAP =
            new Circuit.Node("trap_d", "highest drain voltage that the traps remember", true, 1);

    /** The junction temperature in °C. */
    public static final Expr JUNCTION_C = HEAT.value().plus(Expr.variable(Circuit.AMBIENT));

    private static final Setting HEAT_TIME = Setting.of(
            "tau-heat", "Thermal time constant", "The thermal time constant in seconds.", Setting.Kind.NUMBER, "1m");
    private static final Setting CAPTURE_TIME = Setting.of(
            "tau-capture",
            "Capture time constant",
            "How fast the traps follow a new peak of voltage, in seconds.",
            Setting.Kind.NUMBER,
            "1n");
    private static final Setting RELEASE_TIME = Setting.of(
            "tau-release",
            "Release time constant",
            "How slowly the traps forget a peak, in seconds.",
            Setting.Kind.NUMBER,
            "100u");

    /** For a generator to offer, and {@link #of} to read. */
    public static final List<Setting> SETTINGS = List.of(HEAT_TIME, CAPTURE_TIME, RELEASE_TIME);

    private static final Expr RTH = Expr.variable("rth");
    private static final Expr TAU_HEAT = Expr.variable("tau_heat");
    private static final Expr TAU_CAPTURE = Expr.variable("tau_capture");
    private static final Expr TAU_RELEASE = Expr.variable("tau_release");

    /** Capture sets in over this much voltage, so that the equation is smooth at rest and a small signal does not cause it. */
    private static final double ONSET_V = 0.01;

    /** Keeps an export's equation finite if its user sets the capture time to zero. */
    private static final double QUICKEST_S = 1e-15;

    public static SlowStates of(Settings settings) {
        SlowStates states = new SlowStates(
                seconds(settings, HEAT_TIME), seconds(settings, CAPTURE_TIME), seconds(settings, RELEASE_TIME));
        if (states.captureS >= states.releaseS) {
            throw new InputException("The setting " + CAPTURE_TIME.name() + " must be below " + RELEASE_TIME.name()
                    + ": traps fill faster than they empty.");
        }
        return states;
    }

    /** The three nodes, for the intrinsic voltages and the power that heats the channel. */
    public static List<Circuit.Equation> equations(Expr gate, Expr drain, Expr powerW) {
        return List.of(
                new Circuit.Equation(HEAT, HEAT.value().minus(RTH.times(powerW)), TAU_HEAT.times(HEAT.value())),
                detector(GATE_TRAP, gate),
                detector(DRAIN_TRAP, drain));
    }

    /** What {@link #equations} need, with the thermal resistance in K/W first. */
    public List<Circuit.Parameter> parameters(double rth) {
        return List.of(
                new Circuit.Parameter(
                        RTH.name(), "thermal resistance of the fitted size in K/W, which scales as 1/width", rth),
                new Circuit.Parameter(TAU_HEAT.name(), "thermal time constant in s", heatS),
                new Circuit.Parameter(TAU_CAPTURE.name(), "time constant in s with which traps fill", captureS),
                new Circuit.Parameter(TAU_RELEASE.name(), "time constant in s with which traps empty", releaseS));
    }

    /** {@code dφ/dt = (v − φ)/release}, and {@code (v − φ)/capture} more while v is beyond φ. */
    private static Circuit.Equation detector(Circuit.Node node, Expr voltage) {
        Expr lag = node.value().minus(voltage);
        Expr beyond = (node.peak() > 0 ? lag.negated() : lag).max(Expr.ZERO);
        Expr capturing = beyond.over(lag.abs().plus(ONSET_V));
        Expr ratio = TAU_RELEASE.over(TAU_CAPTURE.max(Expr.constant(QUICKEST_S)));
        return new Circuit.Equation(node, lag.times(ratio.times(capturing).plus(1)), TAU_RELEASE.times(node.value()));
    }

    private static double seconds(Settings settings, Setting setting) {
        double value = settings.number(setting, "s").orElseThrow();
        if (value <= 0) {
            throw new InputException("The setting " + setting.name() + " must be above zero.");
        }
        return value;
    }
}
