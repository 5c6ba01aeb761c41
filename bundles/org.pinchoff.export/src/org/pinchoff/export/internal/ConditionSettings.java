package org.pinchoff.export.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pinchoff.bench.spectral.ConditionGrid;
import org.pinchoff.bench.spectral.SpectralBench;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.export.Exporter;

/** The settings that pick one set of conditions out of those that a model sweeps. */
final class ConditionSettings {
    private static final Map<Conditions.Axis, Setting> SETTINGS = new EnumMap<>(Map.of(
            Conditions.Axis.FREQUENCY, setting("freq", "Frequency"),
            Conditions.Axis.TEMPERATURE, setting("temp", "Temperature"),
            Conditions.Axis.GATE_BIAS, setting("vgs", "Gate bias"),
            Conditions.Axis.DRAIN_BIAS, setting("vds", "Drain bias")));

    private ConditionSettings() {}

    static List<Setting> all() {
        return List.copyOf(SETTINGS.values());
    }

    /** The conditions that the job names, if it names any. A table for all of them draws a warning if it loses some. */
    static Optional<Conditions> given(Exporter.Job job, SpectralBench bench, Monitor monitor) {
        if (all().stream().anyMatch(setting -> !job.settings().text(setting).isEmpty())) {
            return Optional.of(one(job, bench, monitor));
        }
        if (bench.spectrum().isIntrinsic()) {
            monitor.warn(
                    "The table holds at the measured frequencies, and is less accurate than the model between them. "
                            + "For another frequency, give the setting freq.");
        }
        return Optional.empty();
    }

    /** The conditions that the job names, with typical ones for the rest. */
    static Conditions one(Exporter.Job job, SpectralBench bench, Monitor monitor) {
        Conditions typical = bench.typicalConditions();
        Conditions chosen = typical;
        List<String> open = new ArrayList<>();
        for (Map.Entry<Conditions.Axis, Setting> entry : SETTINGS.entrySet()) {
            Conditions.Axis axis = entry.getKey();
            OptionalDouble given = job.settings().number(entry.getValue(), axis.unit());
            if (given.isPresent()) {
                chosen = chosen.with(axis, given.getAsDouble());
            } else if (bench.spectrum().grid().levels(axis).length > 1) {
                open.add(entry.getValue().name());
            }
        }
        ConditionGrid grid = bench.spectrum().grid();
        String outside = String.join(", and ", grid.flags(chosen));
        // A model of currents and charges is made to reach past its frequencies.
        boolean reaches = bench.spectrum().isIntrinsic() && chosen.frequencyHz() > 0;
        if (!grid.flags(reaches ? chosen.with(Conditions.Axis.FREQUENCY, typical.frequencyHz()) : chosen)
                .isEmpty()) {
            throw new InputException("The model cannot be exported for " + chosen + ": " + outside + ".");
        }
        if (!outside.isEmpty()) {
            monitor.warn("The export is extrapolated: " + outside + ".");
        }
        if (!open.isEmpty()) {
            monitor.warn("The export holds one set of conditions: " + chosen + ". Choose others with the settings "
                    + String.join(", ", open) + ".");
        }
        return chosen;
    }

    private static Setting setting(String name, String label) {
        return Setting.of(
                name, label, label + " at which to export a load-pull model that sweeps it.", Setting.Kind.NUMBER, "");
    }
}
