package org.pinchoff.bench.circuit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;

/** What the data of a circuit covered. The voltages are those at the outer plane. */
public record CircuitRange(Interval gateV, Interval drainV, Interval frequencyHz, Interval temperatureC) {
    /** How far past an end, as a part of the whole span, a waveform may swing with no flag. */
    private static final double SWING_MARGIN = 0.1;

    private static final double BIAS_MARGIN = 0.005;

    static CircuitRange of(Table ends) {
        Function<String, Interval> column =
                name -> Interval.around(ends.real(name).toArray())
                        .orElseThrow(() -> new IllegalArgumentException("It has no range of " + name + "."));
        return new CircuitRange(
                column.apply(Bias.GATE),
                column.apply(Bias.DRAIN),
                column.apply(Names.FREQUENCY),
                column.apply(Names.TEMPERATURE));
    }

    Table toTable() {
        return Table.of(
                new RealColumn(Bias.GATE, gateV.min(), gateV.max()),
                new RealColumn(Bias.DRAIN, drainV.min(), drainV.max()),
                new RealColumn(Names.FREQUENCY, frequencyHz.min(), frequencyHz.max()),
                new RealColumn(Names.TEMPERATURE, temperatureC.min(), temperatureC.max()));
    }

    /** For rows that state none: the only one measured, or else the room's. */
    public double defaultTemperatureC() {
        return temperatureC.width() == 0 ? temperatureC.min() : Conditions.ROOM_TEMPERATURE_C;
    }

    /** False for a circuit from I-V curves alone. */
    public boolean hasBand() {
        return frequencyHz.max() > 0;
    }

    /** What lies outside the range. Give a frequency of zero for DC. */
    public List<String> flags(Conditions at) {
        List<String> flags = new ArrayList<>();
        if (!gateV.contains(at.gateV(), BIAS_MARGIN * gateV.width())) {
            flags.add("the gate bias is outside " + Quantities.format(gateV, "V"));
        }
        if (!drainV.contains(at.drainV(), BIAS_MARGIN * drainV.width())) {
            flags.add("the drain bias is outside " + Quantities.format(drainV, "V"));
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
        return flags;
    }

    /** The flags of intrinsic waveforms with these peaks. Nothing happens below the lowest gate voltage, so that is free. */
    List<String> swingFlags(double gatePeakV, double drainPeakV) {
        List<String> flags = new ArrayList<>();
        if (gatePeakV > gateV.max() + SWING_MARGIN * gateV.width()) {
            flags.add("the gate swings well above the measured " + Quantities.format(gateV.max(), "V"));
        }
        if (drainPeakV > drainV.max() + SWING_MARGIN * drainV.width()) {
            flags.add("the drain swings well above the measured " + Quantities.format(drainV.max(), "V"));
        }
        return flags;
    }

    Map<String, String> lines() {
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("Gate voltage", Quantities.format(gateV, "V"));
        lines.put("Drain voltage", Quantities.format(drainV, "V"));
        lines.put(
                "Frequency",
                !hasBand()
                        ? "none: DC and pulses only"
                        : "up to " + Quantities.format(frequencyHz.max(), "Hz") + ", measured from "
                                + Quantities.format(frequencyHz.min(), "Hz"));
        lines.put("Temperature", Quantities.format(temperatureC, "°C"));
        return lines;
    }
}
