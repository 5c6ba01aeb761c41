package org.pinchoff.export.internal;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;

/** Says for which terminations an export holds at the harmonics in which it has no terms. */
final class FixedHarmonics {
    /** A termination with a larger |Γ| than this is not what a user would take for granted. */
    private static final double NEAR_MATCH = 0.1;

    private FixedHarmonics() {}

    /** A sentence for the header, if there is such a harmonic. It is a warning too if one is not near 50 Ω. */
    static Optional<String> describe(Map<Wave, Complex> terminations, Monitor monitor) {
        if (terminations.isEmpty()) {
            return Optional.empty();
        }
        String text = terminations.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<Wave, Complex> entry) ->
                                entry.getKey().harmonic())
                        .thenComparing(entry -> entry.getKey().port()))
                .map(entry -> entry.getKey().termination() + " = "
                        + Quantities.decimals(entry.getValue().abs(), 2)
                        + (entry.getValue().abs() < 0.005
                                ? ""
                                : " at "
                                        + Quantities.decimals(
                                                Math.toDegrees(entry.getValue().getArgument()), 0) + "°"))
                .collect(Collectors.joining(
                        ", ",
                        "The export does not respond to these harmonic terminations, and holds only near the values "
                                + "that the model has for them: ",
                        "."));
        if (terminations.values().stream().anyMatch(gamma -> gamma.abs() > NEAR_MATCH)) {
            monitor.warn(text);
        }
        return Optional.of(text);
    }
}
