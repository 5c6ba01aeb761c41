package org.pinchoff.compact.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.bench.circuit.HarmonicBalance;
import org.pinchoff.bench.circuit.OperatingPoint;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Settings;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.shell.Fixture;

class SlowStatesTest {
    private static final double GM = 0.1;
    private static final double GATE_LAG = 0.02;
    private static final double DRAIN_LAG = 0.001;
    private static final double RTH = 10;
    private static final Circuit.Node GATE = new Circuit.Node("vg", "", false);
    private static final Circuit.Node DRAIN = new Circuit.Node("vd", "", false);
    private static final Expr GATE_EXCESS = GATE.value().minus(SlowStates.GATE_TRAP.value());
    private static final Expr DRAIN_DEFICIT = SlowStates.DRAIN_TRAP.value().minus(DRAIN.value());
    private static final Transistor LINEAR = transistor(
            GATE.value().times(GM).plus(0.3).minus(GATE_EXCESS.times(GATE_LAG)).minus(DRAIN_DEFICIT.times(DRAIN_LAG)),
            Expr.ZERO);

    private static Transistor transistor(Expr current, Expr gateCharge) {
        List<Circuit.Equation> equations = new ArrayList<>(List.of(
                new Circuit.Equation(GATE, Expr.ZERO, gateCharge), new Circuit.Equation(DRAIN, current, Expr.ZERO)));
        equations.addAll(SlowStates.equations(GATE.value(), DRAIN.value(), current.times(DRAIN.value())));
        Circuit circuit = Circuit.of(
                equations,
                SlowStates.of(new Settings(SlowStates.SETTINGS, Map.of())).parameters(RTH),
                new CircuitRange(
                        new Interval(-3, 3), new Interval(0, 90), new Interval(1e9, 9e9), new Interval(25, 25)));
        return new Transistor(Circuit.of(circuit.toForm()), Fixture.NONE);
    }

    @Test
    void aPulseKeepsTheHeatAndCapturesNewPeaksWhichASmallSignalDoesNotMove() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            double vg = random.nextDouble(-2, 2);
            double vd = random.nextDouble(0, 50);
            double vgq = trial % 4 == 0 ? vg : random.nextDouble(-2, 2);
            double vdq = trial % 5 == 0 ? vd : random.nextDouble(0, 50);
            OperatingPoint point =
                    LINEAR.operate(new Bias(vg, vd, 25, vgq, vdq)).orElseThrow();
            assertEquals(RTH * vdq * (0.3 + GM * vgq), point.levels()[2], 1e-6);
            assertEquals(Math.min(vg, vgq), point.levels()[3], 1e-8);
            assertEquals(Math.max(vd, vdq), point.levels()[4], 1e-8);
            ComplexMatrix y = point.intrinsicY(1e9).orElseThrow();
            assertEquals(0, y.get(1, 0).subtract(GM - GATE_LAG).abs(), 1e-6);
            assertEquals(0, y.get(1, 1).subtract(DRAIN_LAG).abs(), 1e-8);
        }
    }

    @Test
    void harmonicBalanceHoldsThePeaks() {
        WavePoint point = new HarmonicBalance(LINEAR)
                .solve(new Stimulus(new Conditions(2e9, 25, 0, 28), Drive.available(10), Complex.ZERO))
                .point()
                .orElseThrow();
        double lost = GATE_LAG * point.voltage(1, 1).abs()
                + DRAIN_LAG * point.voltage(2, 1).abs();
        assertEquals(lost, 0.3 - point.current(2, 0).getReal(), 0.003 * lost);
    }

    @Test
    void harmonicBalanceConvergesDeepInCompressionWithOneToneOrTwo() {
        Expr gate = GATE.value().minus(GATE_EXCESS.times(0.05)).minus(DRAIN_DEFICIT.times(0.02));
        HarmonicBalance bench = new HarmonicBalance(transistor(
                gate.tanh()
                        .plus(1)
                        .times(DRAIN.value().times(0.4).tanh())
                        .times(Expr.constant(0.25).minus(SlowStates.JUNCTION_C.times(3e-4))),
                GATE.value().softplus().times(0.3e-12)));
        Random random = new Random(2);
        for (int trial = 0; trial < 60; trial++) {
            Stimulus stimulus = new Stimulus(
                    new Conditions(3e9, 25, random.nextDouble(-2, 0), 28),
                    Drive.available(random.nextDouble(-20, 18)),
                    ComplexUtils.polar2Complex(random.nextDouble(0.85), random.nextDouble(7)));
            Solution solution = trial < 3
                    ? bench.twoTones(stimulus.with(Drive.available(8)), 1e3 * Math.pow(100, trial))
                            .solution()
                    : bench.solve(stimulus);
            assertTrue(solution.point().isPresent(), "trial " + trial);
        }
    }

    @Test
    void timeConstantsAreChecked() {
        for (String capture : List.of("0", "1m")) {
            Settings settings = new Settings(SlowStates.SETTINGS, Map.of("tau-capture", capture));
            assertTrue(assertThrows(InputException.class, () -> SlowStates.of(settings))
                    .getMessage()
                    .contains("tau-capture"));
        }
    }
}
