package org.pinchoff.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * What a bench holds fixed while it sweeps drive and load.
 *
 * @param frequencyHz the fundamental
 * @param temperatureC of the chuck
 * @param gateV the DC voltage at port 1
 * @param drainV the DC voltage at port 2
 */
public record Conditions(double frequencyHz, double temperatureC, double gateV, double drainV) {
    /** Stands for a temperature that is not given. */
    public static final double ROOM_TEMPERATURE_C = 25;

    /** One of the conditions. */
    public enum Axis {
        FREQUENCY(Names.FREQUENCY, "frequency"),
        TEMPERATURE(Names.TEMPERATURE, "temperature"),
        GATE_BIAS("v1_0", "gate bias"),
        DRAIN_BIAS("v2_0", "drain bias");

        private final String column;
        private final String label;

        Axis(String column, String label) {
            this.column = column;
            this.label = label;
        }

        public String column() {
            return column;
        }

        public String label() {
            return label;
        }

        public String unit() {
            return Names.unitOf(column);
        }
    }

    public static Conditions of(ToDoubleFunction<Axis> value) {
        return new Conditions(
                value.applyAsDouble(Axis.FREQUENCY),
                value.applyAsDouble(Axis.TEMPERATURE),
                value.applyAsDouble(Axis.GATE_BIAS),
                value.applyAsDouble(Axis.DRAIN_BIAS));
    }

    /** Every combination of the given values of each axis; the last axis runs fastest. */
    public static List<Conditions> combinations(Function<Axis, double[]> values) {
        List<Conditions> all = List.of(new Conditions(0, 0, 0, 0));
        for (Axis axis : Axis.values()) {
            all = all.stream()
                    .flatMap(start -> Arrays.stream(values.apply(axis)).mapToObj(value -> start.with(axis, value)))
                    .toList();
        }
        return all;
    }

    public double get(Axis axis) {
        return switch (axis) {
            case FREQUENCY -> frequencyHz;
            case TEMPERATURE -> temperatureC;
            case GATE_BIAS -> gateV;
            case DRAIN_BIAS -> drainV;
        };
    }

    public Conditions with(Axis changed, double value) {
        return of(axis -> axis == changed ? value : get(axis));
    }

    /** Such as {@code 5 GHz, 25 °C, gate -2.85 V, drain 28 V}. */
    @Override
    public String toString() {
        return Quantities.format(frequencyHz, "Hz") + ", " + Quantities.format(temperatureC, "°C") + ", gate "
                + Quantities.format(gateV, "V") + ", drain " + Quantities.format(drainV, "V");
    }
}
