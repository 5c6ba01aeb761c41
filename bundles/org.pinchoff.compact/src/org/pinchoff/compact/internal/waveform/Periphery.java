package org.pinchoff.compact.internal.waveform;

import static org.pinchoff.compact.internal.waveform.Unknown.BYPASS;
import static org.pinchoff.compact.internal.waveform.Unknown.CONTROL_SHARE;
import static org.pinchoff.compact.internal.waveform.Unknown.DELAY;
import static org.pinchoff.compact.internal.waveform.Unknown.DRAIN_INDUCTANCE;
import static org.pinchoff.compact.internal.waveform.Unknown.DRAIN_PAD;
import static org.pinchoff.compact.internal.waveform.Unknown.DRAIN_RESISTANCE;
import static org.pinchoff.compact.internal.waveform.Unknown.GATE_INDUCTANCE;
import static org.pinchoff.compact.internal.waveform.Unknown.GATE_PAD;
import static org.pinchoff.compact.internal.waveform.Unknown.GATE_RESISTANCE;
import static org.pinchoff.compact.internal.waveform.Unknown.SOURCE_INDUCTANCE;
import static org.pinchoff.compact.internal.waveform.Unknown.SOURCE_RESISTANCE;
import static org.pinchoff.compact.internal.waveform.Unknown.THERMAL_RESISTANCE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.compact.internal.memory.SlowStates;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.graph.Expr;

/**
 * All that lies between the shell and the core's currents and charges: Rgs, a capacitor around it, the delay, the slow
 * states, and pads and leads where no shell holds them. A measurement gives both voltage and current, so it can be
 * followed through to the core with no equation to solve.
 */
record Periphery(Values values, SlowStates memory) {
    private static final Circuit.Node GATE = new Circuit.Node("vg", "intrinsic gate voltage", false);
    private static final Circuit.Node DRAIN = new Circuit.Node("vd", "intrinsic drain voltage", false);
    private static final Circuit.Node CORE_GATE = new Circuit.Node("vc", "voltage on the gate's charge", false);
    private static final Circuit.Node CORE_DRAIN = new Circuit.Node("vk", "drain voltage behind the leads", false);
    private static final Circuit.Node GATE_LEAD = new Circuit.Node("lead_g", "current in the gate's lead in A", false);
    private static final Circuit.Node DRAIN_LEAD =
            new Circuit.Node("lead_d", "current in the drain's lead in A", false);
    private static final Circuit.Node LATE =
            new Circuit.Node("late", "controlling voltage, low-passed by half the delay", false);

    /**
     * A load line at the core.
     *
     * @param signals the samples of each {@link Signal}
     * @param currents the phasors into the gate and into the drain
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and made too often to be copied.
    record State(double[][] signals, Complex[][] currents) {
        double[] of(Signal signal) {
            return signals[signal.index()];
        }
    }

    State follow(WavePoint line) {
        int count = line.harmonics() + 1;
        Complex[][] currents = new Complex[2][count];
        Complex[] gate = new Complex[count];
        Complex[] drain = new Complex[count];
        Complex[] control = new Complex[count];
        double watts = 0;
        for (int h = 0; h < count; h++) {
            double omega = 2 * Math.PI * h * line.frequencyHz();
            Complex v1 = line.voltage(1, h);
            Complex v2 = line.voltage(2, h);
            Complex around = v1.subtract(v2).multiply(reactive(BYPASS, omega));
            Complex i1 = line.current(1, h).subtract(around).subtract(v1.multiply(reactive(GATE_PAD, omega)));
            Complex i2 = line.current(2, h).add(around).subtract(v2.multiply(reactive(DRAIN_PAD, omega)));
            Complex source = i1.add(i2).multiply(lead(SOURCE_RESISTANCE, SOURCE_INDUCTANCE, omega));
            gate[h] = v1.subtract(source).subtract(i1.multiply(lead(GATE_RESISTANCE, GATE_INDUCTANCE, omega)));
            drain[h] = v2.subtract(source).subtract(i2.multiply(lead(DRAIN_RESISTANCE, DRAIN_INDUCTANCE, omega)));
            Complex pole = new Complex(1, omega * values.get(DELAY) / 2);
            control[h] = gate[h].add(i1.multiply(values.get(CONTROL_SHARE) * values.get(GATE_RESISTANCE)))
                    .multiply(pole.conjugate().divide(pole));
            currents[0][h] = i1;
            currents[1][h] = i2;
            watts += (h == 0 ? 1 : 0.5) * (inPhase(gate[h], i1) + inPhase(drain[h], i2));
        }
        double junctionC = line.conditions().temperatureC() + values.get(THERMAL_RESISTANCE) * watts;
        return new State(signals(gate, drain, control, junctionC), currents);
    }

    private double[][] signals(Complex[] gate, Complex[] drain, Complex[] control, double junctionC) {
        double[] vg = Cycle.of(gate);
        double[] vd = Cycle.of(drain);
        double[] late = Cycle.of(control);
        double lowest = remembered(Cycle.peak(vg, -1), gate[0].getReal());
        double highest = remembered(Cycle.peak(vd, 1), drain[0].getReal());
        double[][] signals = new double[Signal.COUNT][Cycle.SAMPLES];
        signals[Signal.GATE.index()] = vg;
        signals[Signal.DRAIN.index()] = vd;
        signals[Signal.CONTROL.index()] = late;
        Arrays.fill(signals[Signal.JUNCTION.index()], junctionC);
        Arrays.fill(signals[Signal.GATE_TRAP.index()], lowest);
        Arrays.fill(signals[Signal.DRAIN_TRAP.index()], highest);
        Arrays.setAll(signals[Signal.GATE_LAG.index()], t -> late[t] - lowest);
        Arrays.setAll(signals[Signal.DRAIN_LAG.index()], t -> highest - vd[t]);
        return signals;
    }

    /** A trap falls short of the peak, as {@link SlowStates} says. */
    private double remembered(double peak, double mean) {
        double root = StrictMath.cbrt(3.3 * memory.captureS() / memory.releaseS());
        return peak - root * root / (1 + root * root) * (peak - mean);
    }

    private Complex reactive(Unknown element, double omega) {
        return new Complex(0, omega * values.get(element));
    }

    private Complex lead(Unknown resistance, Unknown inductance, double omega) {
        return new Complex(values.get(resistance), omega * values.get(inductance));
    }

    private static double inPhase(Complex voltage, Complex current) {
        return voltage.getReal() * current.getReal() + voltage.getImaginary() * current.getImaginary();
    }

    boolean hasLeads() {
        return values.get(GATE_INDUCTANCE) > 0;
    }

    /** Each signal in terms of the circuit's nodes. */
    Map<Signal, Expr> signals() {
        Expr gate = CORE_GATE.value();
        Expr drain = (hasLeads() ? CORE_DRAIN : DRAIN).value();
        // (1 − sτ/2)/(1 + sτ/2) delays without loss, in any simulator.
        Expr control = isDelayed() ? LATE.value().times(2).minus(undelayed()) : undelayed();
        Map<Signal, Expr> signals = new EnumMap<>(Signal.class);
        signals.put(Signal.GATE, gate);
        signals.put(Signal.DRAIN, drain);
        signals.put(Signal.CONTROL, control);
        signals.put(Signal.JUNCTION, SlowStates.JUNCTION_C);
        signals.put(Signal.GATE_TRAP, SlowStates.GATE_TRAP.value());
        signals.put(Signal.DRAIN_TRAP, SlowStates.DRAIN_TRAP.value());
        signals.put(Signal.GATE_LAG, control.minus(SlowStates.GATE_TRAP.value()));
        signals.put(Signal.DRAIN_LAG, SlowStates.DRAIN_TRAP.value().minus(drain));
        return signals;
    }

    /** The whole circuit around a core, whose four expressions are those of {@link Formulas#flows}. */
    List<Circuit.Equation> equations(List<Expr> core) {
        Expr gate = CORE_GATE.value();
        Expr drain = (hasLeads() ? CORE_DRAIN : DRAIN).value();
        Expr around = GATE.value().minus(DRAIN.value()).times(values.get(BYPASS));
        Expr gateCharge = GATE.value().times(values.get(GATE_PAD)).plus(around);
        Expr drainCharge = DRAIN.value().times(values.get(DRAIN_PAD)).minus(around);
        List<Circuit.Equation> equations = new ArrayList<>();
        equations.add(new Circuit.Equation(GATE, gateCurrent(), gateCharge));
        if (hasLeads()) {
            equations.add(new Circuit.Equation(DRAIN, DRAIN_LEAD.value(), drainCharge));
            equations.add(new Circuit.Equation(CORE_DRAIN, core.get(2).minus(DRAIN_LEAD.value()), core.get(3)));
            equations.add(lead(GATE_LEAD, GATE.value().minus(gate), GATE_RESISTANCE, GATE_INDUCTANCE));
            equations.add(lead(DRAIN_LEAD, DRAIN.value().minus(drain), DRAIN_RESISTANCE, DRAIN_INDUCTANCE));
        } else {
            equations.add(new Circuit.Equation(DRAIN, core.get(2), core.get(3).plus(drainCharge)));
        }
        equations.add(new Circuit.Equation(CORE_GATE, core.get(0).minus(gateCurrent()), core.get(1)));
        if (isDelayed()) {
            equations.add(new Circuit.Equation(
                    LATE, LATE.value().minus(undelayed()), LATE.value().times(values.get(DELAY) / 2)));
        }
        equations.addAll(
                SlowStates.equations(gate, drain, gate.times(core.get(0)).plus(drain.times(core.get(2)))));
        return equations;
    }

    /** {@code R·i + L·di/dt = v}, with the source's lead in both. */
    private Circuit.Equation lead(Circuit.Node current, Expr across, Unknown resistance, Unknown inductance) {
        Expr both = GATE_LEAD.value().plus(DRAIN_LEAD.value());
        return new Circuit.Equation(
                current,
                current.value()
                        .times(values.get(resistance))
                        .plus(both.times(values.get(SOURCE_RESISTANCE)))
                        .minus(across),
                current.value().times(values.get(inductance)).plus(both.times(values.get(SOURCE_INDUCTANCE))));
    }

    private boolean isDelayed() {
        return values.get(DELAY) > 0;
    }

    private Expr gateCurrent() {
        return hasLeads()
                ? GATE_LEAD.value()
                : GATE.value().minus(CORE_GATE.value()).times(1 / values.get(GATE_RESISTANCE));
    }

    private Expr undelayed() {
        return CORE_GATE.value().plus(gateCurrent().times(values.get(CONTROL_SHARE) * values.get(GATE_RESISTANCE)));
    }
}
