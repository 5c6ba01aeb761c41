package org.pinchoff.compact.internal.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pinchoff.bench.Plot;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.HeldStates;
import org.pinchoff.bench.circuit.LoadLineRange;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.bench.circuit.VoltagePlane;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Vectors;
import org.pinchoff.shell.Fixture;

/** What a report shows of a trained circuit: the plane that its load lines cover, and how the traps take its current. */
final class CircuitPlots {
    private static final int POINTS = 60;

    private CircuitPlots() {}

    static List<Plot> of(Circuit circuit, Fixture shell) {
        LoadLineRange range = circuit.range().loadLines().orElseThrow();
        return List.of(plane(range.plane()), collapse(new Transistor(circuit, shell), range));
    }

    private static Plot plane(VoltagePlane plane) {
        int strips = plane.drainV().size();
        return new Plot(
                "The voltage plane that the load lines cover",
                "Intrinsic gate voltage (V)",
                "Intrinsic drain voltage (V)",
                Table.of(
                        RealColumn.of("vg", strips, k -> stored(plane.strip(k).middle())),
                        RealColumn.of(
                                "highest",
                                strips,
                                k -> stored(plane.drainV().get(k).max())),
                        RealColumn.of(
                                "lowest",
                                strips,
                                k -> stored(plane.drainV().get(k).min()))));
    }

    private static Plot collapse(Transistor transistor, LoadLineRange range) {
        double gateV = Math.floor(2
                        * (range.plane().gateV().max()
                                - 0.1 * range.plane().gateV().width()))
                / 2;
        double junctionC = Math.rint(range.junctionC().middle());
        double[] drainV = Vectors.evenly(0, range.drainBiasV().max(), POINTS);
        List<RealColumn> columns = new ArrayList<>(List.of(new RealColumn("vds", drainV)));
        for (double place : new double[] {0, 0.5, 1}) {
            HeldStates states = new HeldStates(
                    junctionC,
                    range.gateTrapV().max() - place * range.gateTrapV().width(),
                    range.drainTrapV().min() + place * range.drainTrapV().width());
            String name = (place == 0 ? "least" : place == 1 ? "most" : "half") + " trapped: "
                    + Quantities.decimals(states.gateTrapV(), 1) + " V, " + Quantities.decimals(states.drainTrapV(), 0)
                    + " V";
            columns.add(new RealColumn(
                    name,
                    Arrays.stream(drainV)
                            .map(volts -> transistor
                                    .operate(gateV, volts, states)
                                    .map(point -> stored(point.currentA(2)))
                                    .orElse(Double.NaN))
                            .toArray()));
        }
        return new Plot(
                "Current collapse at " + Quantities.digits(gateV, 3) + " V on the gate and " + Math.round(junctionC)
                        + " °C",
                "Drain voltage (V)",
                "Drain current (A)",
                Table.of(columns));
    }

    private static double stored(double value) {
        return Double.parseDouble(Quantities.digits(value, 5));
    }
}
