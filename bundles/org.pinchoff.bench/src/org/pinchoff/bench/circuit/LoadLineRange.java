package org.pinchoff.bench.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.Column;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;

/**
 * What the load lines covered on which a circuit was trained. They swing far from their few biases, so the voltages that
 * were reached say little about the biases that hold.
 *
 * @param driveDbm with {@code loads}, at the outer plane of the fitted size
 * @param gateTrapV the lowest gate voltage of each load line
 * @param drainTrapV the highest drain voltage of each
 */
public record LoadLineRange(
        Interval gateBiasV,
        Interval drainBiasV,
        Interval driveDbm,
        ConvexRegion loads,
        VoltagePlane plane,
        Interval junctionC,
        Interval gateTrapV,
        Interval drainTrapV) {
    static final String OFF_THE_PLANE = "the voltages leave the part of the plane that the load lines cover";

    private static final String LOADS = "load_extent";
    private static final String PLANE = "plane";
    private static final double LOAD_MARGIN = 0.05;

    /** As shares of the gate voltages that are covered: an amplitude that counts as small, and a margin. */
    private static final double SMALL_SWING = 0.15;

    private static final double SWING_MARGIN = 0.05;

    /** Reads the columns of a {@link CircuitRange}'s table, if it has them. */
    static Optional<LoadLineRange> in(Table table) {
        if (!table.has(LOADS)) {
            return Optional.empty();
        }
        ConvexRegion loads = new ConvexRegion(table.real(LOADS).toArray());
        return Optional.of(new LoadLineRange(
                CircuitRange.span(table, Names.voltage(1, 0)),
                CircuitRange.span(table, Names.voltage(2, 0)),
                CircuitRange.span(table, Names.AVAILABLE_POWER),
                loads,
                VoltagePlane.in(table, PLANE),
                CircuitRange.span(table, HeldStates.JUNCTION),
                CircuitRange.span(table, HeldStates.GATE_TRAP),
                CircuitRange.span(table, HeldStates.DRAIN_TRAP)));
    }

    /** A row for each strip of the plane, which are as many as a region's directions. */
    List<Column> columns() {
        int rows = VoltagePlane.STRIPS;
        List<Column> columns = new ArrayList<>(List.of(
                CircuitRange.ends(Names.voltage(1, 0), gateBiasV, rows),
                CircuitRange.ends(Names.voltage(2, 0), drainBiasV, rows),
                CircuitRange.ends(Names.AVAILABLE_POWER, driveDbm, rows),
                CircuitRange.ends(HeldStates.JUNCTION, junctionC, rows),
                CircuitRange.ends(HeldStates.GATE_TRAP, gateTrapV, rows),
                CircuitRange.ends(HeldStates.DRAIN_TRAP, drainTrapV, rows)));
        columns.addAll(plane.columns(PLANE));
        columns.add(new RealColumn(LOADS, loads.extents()));
        return columns;
    }

    /** Of a quiescent point at the outer plane, and of samples of the intrinsic voltages around it. */
    public List<String> flags(Bias bias, double[] gate, double[] drain) {
        List<String> flags = new ArrayList<>();
        if (!gateBiasV.contains(bias.restingGateV(), Sweeps.tolerance(Conditions.Axis.GATE_BIAS, gateBiasV.min()))
                || !drainBiasV.contains(
                        bias.restingDrainV(), Sweeps.tolerance(Conditions.Axis.DRAIN_BIAS, drainBiasV.max()))) {
            flags.add("the quiescent point is outside those of the load lines (" + biases() + ")");
        }
        // One bias never shows an open gate with its trap at rest, as a pulse does.
        if (bias.isPulse()
                && gateBiasV.width() <= 2 * Sweeps.tolerance(Conditions.Axis.GATE_BIAS, gateBiasV.middle())) {
            flags.add("load lines at one gate bias do not fix a pulse's current");
        }
        double weakestV = gateTrapV.max() + SWING_MARGIN * plane.gateV().width();
        if (!hasSmallSignals() && Arrays.stream(gate).allMatch(volts -> volts > weakestV)) {
            flags.add("the drive is below those of the load lines");
        }
        if (!IntStream.range(0, gate.length).allMatch(t -> plane.covers(gate[t], drain[t]))) {
            flags.add(OFF_THE_PLANE);
        }
        return flags;
    }

    /** Whether the weakest load line is small enough to speak for all lower drives. */
    public boolean hasSmallSignals() {
        return gateBiasV.max() - gateTrapV.max() <= SMALL_SWING * plane.gateV().width();
    }

    boolean holdsAt(Complex load) {
        return loads.excess(load) <= LOAD_MARGIN;
    }

    private String biases() {
        return "gate " + Quantities.format(gateBiasV, "V") + ", drain " + Quantities.format(drainBiasV, "V");
    }

    Map<String, String> lines() {
        Complex centre = loads.centre();
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("Gate bias", Quantities.format(gateBiasV, "V"));
        lines.put("Drain bias", Quantities.format(drainBiasV, "V"));
        String drives = hasSmallSignals()
                ? "up to " + Quantities.decimals(driveDbm.max(), 1) + " dBm"
                : rounded(driveDbm, "dBm");
        lines.put("Drive at the fitted size", drives + " from 50 Ω");
        lines.put(
                "Loads at the fitted size",
                "about " + Quantities.decimals(loads.breadth().middle() / 2, 2) + " around Γ = "
                        + Quantities.decimals(centre.abs(), 2) + " at "
                        + Quantities.decimals(Math.toDegrees(centre.getArgument()), 0) + "°");
        lines.put(
                "Voltage plane",
                "gate " + rounded(plane.gateV(), "V") + ", drain " + rounded(plane.allDrainV(), "V")
                        + "; load lines cover " + Math.round(100 * plane.share()) + " % of that");
        lines.put("Junction temperature", rounded(junctionC, "°C"));
        lines.put("Trap states", "gate " + rounded(gateTrapV, "V") + ", drain " + rounded(drainTrapV, "V"));
        return lines;
    }

    private static String rounded(Interval range, String unit) {
        String low = Quantities.decimals(range.min(), 1);
        String high = Quantities.decimals(range.max(), 1);
        return (low.equals(high) ? low : low + " to " + high) + " " + unit;
    }
}
