package org.pinchoff.compact.internal.waveform;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Interval;

/** What a set of load lines cannot fix: which unknowns then stay as they are, and which measurement is missing. */
final class Gaps {
    /** Chuck temperatures closer together than this say less about heat than the drift of a bench does. */
    private static final double LEAST_TEMPERATURE_SPAN_K = 10;

    private final List<WavePoint> points;
    private final List<String> messages = new ArrayList<>();
    private Values values;

    /** Takes a thermal resistance that is known. */
    Gaps(List<WavePoint> points, Guess guess, Values start, OptionalDouble rth) {
        this.points = points;
        values = start;
        rth.ifPresent(known -> values = values.fixed(Unknown.THERMAL_RESISTANCE, known));
        checkTemperature(rth.isPresent());
        checkBias();
        checkFrequency();
        if (!guess.gateConducts()) {
            messages.add("No load line drives the gate into conduction, so the gate diodes are skipped and strong"
                    + " overdrive will be too hopeful. Measure at higher drive, with the DC gate current.");
        }
        if (points.stream().anyMatch(point -> point.harmonics() < 2)) {
            messages.add("The data has no harmonics, so the shape of its waveforms is a guess, with all harmonics taken"
                    + " to end in 50 Ω. Measure the second and third harmonic too.");
        }
    }

    Values values() {
        return values;
    }

    List<String> messages() {
        return List.copyOf(messages);
    }

    private void checkTemperature(boolean rthIsKnown) {
        Interval chuck = span(Conditions.Axis.TEMPERATURE);
        if (chuck.width() >= LEAST_TEMPERATURE_SPAN_K) {
            return;
        }
        String fact = "The data has one temperature, " + Quantities.format(chuck.middle(), "°C") + ", ";
        if (rthIsKnown) {
            messages.add(fact + "so the effect of temperature rests on self-heating and the given thermal resistance"
                    + " alone. Measure at a second chuck temperature to confirm it.");
        } else {
            values = values.fixed(Unknown.THERMAL_EXPONENT, 1).fixed(Unknown.THRESHOLD_BY_HEAT, 0);
            messages.add(
                    fact + "so learning the effect of temperature is skipped: the current is taken to fall as 1/Tj,"
                            + " and the thermal resistance rests on that. Measure at a second chuck temperature, or give rth.");
        }
    }

    private void checkBias() {
        boolean oneGate = isSingle(Conditions.Axis.GATE_BIAS);
        boolean oneDrain = isSingle(Conditions.Axis.DRAIN_BIAS);
        if (oneGate || oneDrain) {
            String what = oneGate && oneDrain ? "quiescent point" : oneGate ? "gate bias" : "drain bias";
            messages.add("The data has one " + what
                    + ", so telling the traps from the bias is skipped: they are learned"
                    + " from drive and load alone, and any other " + what + " is flagged. Measure at a second " + what
                    + ".");
        }
    }

    private void checkFrequency() {
        if (isSingle(Conditions.Axis.FREQUENCY)) {
            values = values.fixed(Unknown.CONTROL_SHARE, 0);
            messages.add("The data has one frequency, "
                    + Quantities.format(span(Conditions.Axis.FREQUENCY).middle(), "Hz")
                    + ", so telling the transit delay from the charges is skipped, and any other frequency is flagged."
                    + " Measure at a second frequency.");
        }
    }

    private boolean isSingle(Conditions.Axis axis) {
        Interval span = span(axis);
        return span.width() <= 2 * Sweeps.tolerance(axis, span.middle());
    }

    private Interval span(Conditions.Axis axis) {
        return Interval.around(points.stream()
                        .mapToDouble(point -> point.conditions().get(axis))
                        .toArray())
                .orElseThrow();
    }
}
