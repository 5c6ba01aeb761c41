package org.pinchoff.compact.internal.waveform;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.pinchoff.compact.internal.electrothermal.Shapes;
import org.pinchoff.data.InputException;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Interval;

/** The scales of a device, read off its load lines, and the values that a fit starts from. */
final class Guess {
    /** The rise of the channel at the highest dissipation, where nothing tells the thermal resistance. */
    private static final double USUAL_RISE_K = 80;

    private final List<WavePoint> lines;
    private final Interval gateV;
    private final double drainTopV;
    private final double topA;
    private final double thresholdV;
    private final double gm;
    private final double inputF;
    private final double omega;

    Guess(List<LoadLine> loadLines) {
        lines = loadLines.stream().map(LoadLine::inner).toList();
        double[] gate = Cycle.ofAll(lines, 0);
        double[] drain = Cycle.ofAll(lines, 1);
        double[] current = Cycle.ofAll(lines, 3);
        gateV = Interval.around(gate).orElseThrow();
        drainTopV = Arrays.stream(drain).max().orElseThrow();
        topA = Arrays.stream(current).max().orElseThrow();
        // Above the knee the current follows the gate; in the knee and in pinch-off it does not.
        double kneeV = Shapes.median(
                        lines.stream().mapToDouble(line -> line.conditions().drainV()))
                / 2;
        double restV = Shapes.median(
                lines.stream().mapToDouble(line -> line.conditions().gateV()));
        SimpleRegression transfer = new SimpleRegression();
        IntStream.range(0, gate.length)
                .filter(t -> drain[t] > kneeV && gate[t] > restV)
                .forEach(t -> transfer.addData(gate[t], current[t]));
        if (!(kneeV > 0 && topA > 0 && gateV.width() > 0)) {
            throw new InputException("These are not the load lines of a transistor with a positive drain supply. Port 1"
                    + " must be the gate and port 2 the drain, with currents flowing into the device.");
        }
        boolean rises = transfer.getSlope() > 0.05 * topA / gateV.width();
        gm = rises ? transfer.getSlope() : 2 * topA / gateV.width();
        thresholdV = Math.min(rises ? -transfer.getIntercept() / gm : restV, gateV.max() - 0.1 * gateV.width());
        omega = 2 * Math.PI * Shapes.median(lines.stream().mapToDouble(WavePoint::frequencyHz));
        inputF = typical(
                line -> line.current(1, 1).divide(line.voltage(1, 1)).abs() / (2 * Math.PI * line.frequencyHz()));
    }

    /** From the threshold to the highest gate voltage. */
    Interval openV() {
        return new Interval(thresholdV, gateV.max());
    }

    double gateSwingV() {
        return gateV.width();
    }

    double drainTopV() {
        return drainTopV;
    }

    /** A charge that is large for the gate. */
    double chargeC() {
        return inputF * openV().width();
    }

    boolean gateConducts() {
        return gateCurrents().max().orElseThrow() > noticeableGateA();
    }

    /** A behavioural model's forward current ripples below zero, which is no breakdown. */
    boolean breaksDown() {
        double reverseA = -gateCurrents().min().orElseThrow();
        return reverseA > Math.max(noticeableGateA(), 1e-4 * topA)
                && reverseA > 0.3 * gateCurrents().max().orElseThrow();
    }

    /** A DC gate current that is neither leakage nor noise. The median is those, unless most load lines conduct. */
    double noticeableGateA() {
        return new Interval(1e-5 * topA, 1e-3 * topA)
                .clamp(10 * Shapes.median(gateCurrents().map(Math::abs)));
    }

    double typical(ToDoubleFunction<WavePoint> quantity) {
        return Shapes.median(lines.stream().mapToDouble(quantity));
    }

    /** Everything free that the load lines can show, but for the leads. */
    Values start() {
        double heat = lines.stream()
                .mapToDouble(line -> line.supplyWatts() - line.addedWatts())
                .max()
                .orElseThrow();
        // A transistor is used at a small part of the frequency at which its gate's time constants matter.
        double quickS = Math.min(0.1 / omega, 0.3 * inputF / gm);
        Values periphery = Values.NONE
                .fitted(Unknown.GATE_RESISTANCE, quickS / inputF)
                .fitted(Unknown.BYPASS, 0.01 * inputF)
                .fitted(Unknown.DELAY, quickS)
                .fitted(Unknown.CONTROL_SHARE, 0, 1)
                .fitted(Unknown.THERMAL_RESISTANCE, USUAL_RISE_K / Math.max(heat, 1e-3 * topA * drainTopV));
        return gateCurrent(charges(channel(periphery)));
    }

    Values withLeads(Values values) {
        double henry = 0.02 / (omega * omega * inputF);
        double ohm = 0.01 * drainTopV / topA;
        return values.fitted(Unknown.GATE_PAD, 0.05 * inputF)
                .fitted(Unknown.DRAIN_PAD, 0.05 * inputF)
                .fitted(Unknown.GATE_INDUCTANCE, henry)
                .fitted(Unknown.DRAIN_INDUCTANCE, henry)
                .fitted(Unknown.SOURCE_INDUCTANCE, 0.05 * henry)
                .fitted(Unknown.DRAIN_RESISTANCE, ohm)
                .fitted(Unknown.SOURCE_RESISTANCE, Math.min(ohm / 2, 0.1 / gm));
    }

    private Values channel(Values values) {
        double open = openV().width();
        return values.fitted(Unknown.THRESHOLD, thresholdV, open / 4)
                .fitted(Unknown.ONSET, open / 12)
                .fitted(Unknown.TRANSCONDUCTANCE, 1.3 * gm)
                .fitted(Unknown.FULL_CURRENT, 1.5 * topA)
                .fitted(Unknown.KNEE, 25 / drainTopV)
                .fitted(Unknown.THERMAL_EXPONENT, 1)
                .fitted(Unknown.THRESHOLD_BY_DRAIN, 0, 0.2 * open / drainTopV)
                .fitted(Unknown.THRESHOLD_BY_HEAT, 0, 0.05 * open / USUAL_RISE_K)
                .fitted(Unknown.THRESHOLD_BY_GATE_LAG, 0, 0.1)
                .fitted(Unknown.THRESHOLD_BY_DRAIN_LAG, 0, 0.2 * open / drainTopV)
                .fitted(Unknown.CURRENT_BY_DRAIN, 0, 0.3 / drainTopV)
                .fitted(Unknown.CURRENT_BY_DRAIN_LAG, 0, 0.3 / drainTopV)
                .fitted(Unknown.KNEE_BY_DRAIN_LAG, 0, 0.5 / drainTopV);
    }

    private Values charges(Values values) {
        double open = openV().width();
        return values.fitted(Unknown.CGS_PINCHED, 0.5 * inputF)
                .fitted(Unknown.CGS_STEP, 0.5 * inputF)
                .fitted(Unknown.CGS_STEP_AT, thresholdV, open / 4)
                .fitted(Unknown.CGS_STEP_WIDTH, open / 10)
                .fitted(Unknown.CGD_PINCHED, 0.02 * inputF)
                .fitted(Unknown.CGD_STEP, 0.2 * inputF)
                // Load lines see only the foot of this step, and a free top would run off to any height.
                .fixed(Unknown.CGD_STEP_AT, gateV.max())
                .fitted(Unknown.CGD_STEP_WIDTH, 0.04 * drainTopV)
                .fitted(Unknown.CDS, 0.2 * inputF);
    }

    private Values gateCurrent(Values values) {
        double leakage = -typical(line -> line.current(1, 0).getReal()
                / (line.conditions().drainV() - line.conditions().gateV()));
        Values all = values.fixed(Unknown.DIODE_WIDTH, 1).fixed(Unknown.BREAKDOWN_WIDTH, 1);
        if (leakage > 0) {
            all = all.fitted(Unknown.SOURCE_LEAKAGE, leakage).fitted(Unknown.DRAIN_LEAKAGE, leakage);
        }
        if (gateConducts()) {
            // Conduction lasts for some hundredths of the period, around the peak.
            double width = 0.012 * openV().width();
            all = all.fitted(Unknown.DIODE_AT, gateV.max() + width, 4 * width)
                    .fitted(Unknown.DIODE_WIDTH, width, 0.3)
                    .fitted(Unknown.DIODE_CONDUCTANCE, 50 * gateCurrents().max().orElseThrow() / width, 0.3);
        }
        if (breaksDown()) {
            double width = 0.04 * drainTopV;
            all = all.fitted(Unknown.BREAKDOWN_AT, drainTopV - thresholdV + width, 4 * width)
                    .fitted(Unknown.BREAKDOWN_WIDTH, width, 0.3)
                    .fitted(
                            Unknown.BREAKDOWN_CONDUCTANCE,
                            -30 * gateCurrents().min().orElseThrow() / width,
                            0.3);
        }
        return all;
    }

    private DoubleStream gateCurrents() {
        return lines.stream().mapToDouble(line -> line.current(1, 0).getReal());
    }
}
