package org.pinchoff.bench.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;

/**
 * What the data of a circuit covered. The voltages are those at the outer plane.
 *
 * @param loadLines if the circuit was trained on any; the voltages are then all that those reached
 * @param curves what its DC curves cover, if they leave out a corner, as a power limit does
 */
public record CircuitRange(
        Interval gateV,
        Interval drainV,
        Interval frequencyHz,
        Interval temperatureC,
        Optional<LoadLineRange> loadLines,
        Optional<VoltagePlane> curves) {
    private static final String CURVES = "curves";

    /** How far past an end, as a part of the whole span, a waveform may swing with no flag. */
    private static final double SWING_MARGIN = 0.1;

    private static final double BIAS_MARGIN = 0.005;

    /** Of I-V curves and S-parameters. */
    public CircuitRange(Interval gateV, Interval drainV, Interval frequencyHz, Interval temperatureC) {
        this(gateV, drainV, frequencyHz, temperatureC, Optional.empty());
    }

    /** With no corner left out of any curves. */
    public CircuitRange(
            Interval gateV,
            Interval drainV,
            Interval frequencyHz,
            Interval temperatureC,
            Optional<LoadLineRange> loadLines) {
        this(gateV, drainV, frequencyHz, temperatureC, loadLines, Optional.empty());
    }

    public CircuitRange withCurves(VoltagePlane covered) {
        return new CircuitRange(gateV, drainV, frequencyHz, temperatureC, loadLines, Optional.of(covered));
    }

    static CircuitRange of(Table ends) {
        return new CircuitRange(
                span(ends, Bias.GATE),
                span(ends, Bias.DRAIN),
                span(ends, Names.FREQUENCY),
                span(ends, Names.TEMPERATURE),
                LoadLineRange.in(ends),
                VoltagePlane.isIn(ends, CURVES) ? Optional.of(VoltagePlane.in(ends, CURVES)) : Optional.empty());
    }

    Table toTable() {
        int rows = loadLines.isPresent() || curves.isPresent() ? VoltagePlane.STRIPS : 2;
        return Table.of(
                        ends(Bias.GATE, gateV, rows),
                        ends(Bias.DRAIN, drainV, rows),
                        ends(Names.FREQUENCY, frequencyHz, rows),
                        ends(Names.TEMPERATURE, temperatureC, rows))
                .with(loadLines.map(LoadLineRange::columns).orElse(List.of()))
                .with(curves.map(plane -> plane.columns(CURVES)).orElse(List.of()));
    }

    static Interval span(Table table, String name) {
        return Interval.around(table.real(name).toArray())
                .orElseThrow(() -> new IllegalArgumentException("It has no range of " + name + "."));
    }

    /** A column that holds the two ends, and nothing in its other rows. */
    static RealColumn ends(String name, Interval range, int rows) {
        return RealColumn.of(name, rows, row -> row == 0 ? range.min() : row == 1 ? range.max() : Double.NaN);
    }

    /** For rows that state none: the only one measured, or else the room's. */
    public double defaultTemperatureC() {
        return temperatureC.width() == 0 ? temperatureC.min() : Conditions.ROOM_TEMPERATURE_C;
    }

    /** False for a circuit from I-V curves alone. */
    public boolean hasBand() {
        return frequencyHz.max() > 0;
    }

    /** What lies outside the range. Give a frequency of zero for DC. Load lines have flags of their own. */
    public List<String> flags(Conditions at) {
        List<String> flags = new ArrayList<>();
        if (loadLines.isEmpty() && !gateV.contains(at.gateV(), BIAS_MARGIN * gateV.width())) {
            flags.add("the gate bias is outside " + Quantities.format(gateV, "V"));
        }
        if (loadLines.isEmpty() && !drainV.contains(at.drainV(), BIAS_MARGIN * drainV.width())) {
            flags.add("the drain bias is outside " + Quantities.format(drainV, "V"));
        }
        if (isInOpenCorner(at.gateV(), at.drainV())) {
            flags.add("the bias lies in a corner that the DC curves leave out");
        }
        if (!temperatureC.contains(at.temperatureC(), Sweeps.tolerance(Conditions.Axis.TEMPERATURE, 0))) {
            flags.add("the temperature is outside " + Quantities.format(temperatureC, "°C"));
        }
        if (at.frequencyHz() > 1.001 * frequencyHz.max()) {
            flags.add(
                    hasBand()
                            ? "the frequency is above " + Quantities.format(frequencyHz.max(), "Hz")
                            : "the model has no charges");
        }
        if (loadLines.isPresent() && at.frequencyHz() > 0 && at.frequencyHz() < 0.999 * frequencyHz.min()) {
            flags.add("the frequency is below " + Quantities.format(frequencyHz.min(), "Hz"));
        }
        return flags;
    }

    /** The flags of samples of the intrinsic voltages. Nothing happens below the lowest gate voltage, so that is free. */
    List<String> swingFlags(double[] gate, double[] drain) {
        double gatePeakV = Arrays.stream(gate).max().orElseThrow();
        double drainPeakV = Arrays.stream(drain).max().orElseThrow();
        List<String> flags = new ArrayList<>();
        if (gatePeakV > gateV.max() + SWING_MARGIN * gateV.width()) {
            flags.add("the gate swings well above the measured " + Quantities.format(gateV.max(), "V"));
        }
        if (drainPeakV > drainV.max() + SWING_MARGIN * drainV.width()) {
            flags.add("the drain swings well above the measured " + Quantities.format(drainV.max(), "V"));
        }
        if (IntStream.range(0, gate.length).anyMatch(t -> isInOpenCorner(gate[t], drain[t]))) {
            flags.add("the voltages reach a corner that the DC curves leave out");
        }
        return flags;
    }

    private boolean isInOpenCorner(double gate, double drain) {
        return curves.filter(plane -> !plane.covers(gateV.clamp(gate), drainV.clamp(drain)))
                .isPresent();
    }

    Map<String, String> lines() {
        Map<String, String> lines = new LinkedHashMap<>();
        if (loadLines.isPresent()) {
            lines.put("Frequency", Quantities.format(frequencyHz, "Hz"));
            lines.put("Temperature", Quantities.format(temperatureC, "°C"));
            lines.putAll(loadLines.get().lines());
            return lines;
        }
        lines.put("Gate voltage", Quantities.format(gateV, "V"));
        lines.put(
                "Drain voltage",
                Quantities.format(drainV, "V")
                        + curves.map(CircuitRange::openGateReach).orElse(""));
        lines.put(
                "Frequency",
                !hasBand()
                        ? "none: DC and pulses only"
                        : "up to " + Quantities.format(frequencyHz.max(), "Hz") + ", measured from "
                                + Quantities.format(frequencyHz.min(), "Hz"));
        lines.put("Temperature", Quantities.format(temperatureC, "°C"));
        return lines;
    }

    private static String openGateReach(VoltagePlane curves) {
        return "; at the highest gate voltage only to "
                + Quantities.format(curves.drainV().get(VoltagePlane.STRIPS - 1).max(), "V");
    }
}
