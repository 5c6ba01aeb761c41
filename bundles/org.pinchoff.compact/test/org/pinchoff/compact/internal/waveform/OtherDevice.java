package org.pinchoff.compact.internal.waveform;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.compact.internal.memory.SlowStates;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;

/**
 * A low-voltage transistor that shares no equation with the fit: a square-root turn-on, an algebraic knee, traps that
 * saturate, a current that falls linearly with heat, and a gate that breaks down.
 */
final class OtherDevice {
    static final double RTH = 120;

    static final CircuitModel MODEL = new CircuitModel(circuit(), Optional.empty(), Optional.empty());

    private static final TunerBench BENCH =
            MODEL.onTuners(Optional.empty(), Monitor.SILENT).orElseThrow();

    private OtherDevice() {}

    private static Circuit circuit() {
        Circuit.Node gate = new Circuit.Node("vg", "", false);
        Circuit.Node drain = new Circuit.Node("vd", "", false);
        Circuit.Node inner = new Circuit.Node("vi", "", false);
        Expr vg = inner.value();
        Expr vd = drain.value();
        Expr trapped = SlowStates.DRAIN_TRAP.value().minus(vd).times(0.08).atan();
        Expr overdrive = vg.plus(0.8)
                .plus(vd.times(0.008))
                .minus(trapped.times(0.1))
                .minus(vg.minus(SlowStates.GATE_TRAP.value()).times(0.04));
        Expr sheet = hyperbola(overdrive, 0.12);
        Expr knee = sheet.times(0.5).plus(0.5).plus(trapped.times(0.2));
        Expr current = sheet.over(sheet.times(0.4).plus(1))
                .times(vd.over(vd.squared().plus(knee.squared()).sqrt()))
                .times(SlowStates.JUNCTION_C.times(-0.0018).plus(1))
                .times(0.2);
        Expr avalanche = hyperbola(vd.minus(vg).minus(13), 0.5).squared().times(1e-4);
        Expr qgd = hyperbola(vg.minus(vd).plus(1), 1.5)
                .times(0.1e-12)
                .plus(vg.minus(vd).times(0.03e-12));
        Expr qgs = hyperbola(vg.plus(0.8), 0.25).times(0.3e-12).plus(vg.times(0.25e-12));
        Expr charging = gate.value().minus(vg).times(1 / 3.0);
        List<Circuit.Equation> equations = new ArrayList<>(List.of(
                new Circuit.Equation(gate, charging, Expr.ZERO),
                new Circuit.Equation(
                        drain, current.plus(avalanche), vd.times(0.08e-12).minus(qgd)),
                new Circuit.Equation(inner, charging.plus(avalanche).negated(), qgs.plus(qgd))));
        equations.addAll(SlowStates.equations(vg, vd, current.times(vd)));
        return Circuit.of(
                equations,
                new SlowStates(1e-3, 1e-9, 1e-4).parameters(RTH),
                new CircuitRange(
                        new Interval(-3, 1), new Interval(0, 20), new Interval(1e9, 9e9), new Interval(0, 99)));
    }

    /** A smooth {@code max(x, 0)}. */
    private static Expr hyperbola(Expr x, double width) {
        return x.plus(x.squared().plus(width * width).sqrt()).times(0.5);
    }

    /** At random drives and loads, each under one of the conditions, with a noise of 0.1 % on the currents. */
    static Table loadLines(List<Conditions> conditions, int rows, int harmonics, long seed) {
        Random random = new Random(seed);
        List<WavePoint> points = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            Conditions at = conditions.get(row % conditions.size());
            Complex load = ComplexUtils.polar2Complex(0.6 * Math.sqrt(random.nextDouble()), 7 * random.nextDouble());
            WavePoint exact = BENCH.solve(new Stimulus(at, Drive.available(-10 + 17 * random.nextDouble()), load))
                    .point()
                    .orElseThrow();
            points.add(new WavePoint(at.frequencyHz(), at.temperatureC(), harmonics, harmonic -> {
                Complex[] phasors = exact.phasors(harmonic);
                for (int k = 2; k < 4; k++) {
                    phasors[k] = phasors[k].multiply(new Complex(
                            1 + 1e-3 * random.nextGaussian(), harmonic == 0 ? 0 : 1e-3 * random.nextGaussian()));
                }
                return phasors;
            }));
        }
        return Waves.tableOf(points);
    }
}
