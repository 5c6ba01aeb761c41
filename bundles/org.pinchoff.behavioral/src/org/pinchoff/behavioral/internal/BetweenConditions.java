package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.WaveErrors;
import org.pinchoff.bench.spectral.Spectrum;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;

/** Held-out loads say nothing of interpolation over bias, frequency or temperature, so a whole level is left out. */
final class BetweenConditions {
    private static final double POOR_DB = 0.3;
    private static final int MAX_POINTS = 2000;

    private BetweenConditions() {}

    /** A score for each swept condition that has an inner level. One that has none gets a note. */
    static List<Figure> judge(Spectrum spectrum, SpectralGenerator.Approach approach, SpectralGenerator.Work work) {
        List<Figure> scores = new ArrayList<>();
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            double[] levels = approach.data().stream()
                    .mapToDouble(each -> each.conditions().get(axis))
                    .distinct()
                    .sorted()
                    .toArray();
            if (levels.length == 2) {
                work.notes().add("The " + axis.label() + " has two values, so no data checks the model between them.");
            } else if (levels.length > 2) {
                double level = levels[levels.length / 2];
                Map<Boolean, List<LoadPullData>> split = approach.data().stream()
                        .collect(Collectors.partitioningBy(
                                each -> each.conditions().get(axis) == level));
                Spectrum rest = approach.method().restricted(spectrum, split.getOrDefault(false, List.of()));
                List<WavePoint> points = Thinning.of(
                        split.getOrDefault(true, List.of()).stream()
                                .flatMap(each -> each.points().stream())
                                .toList(),
                        MAX_POINTS);
                double error = new WaveErrors(work.bench(rest), points, work.monitor()).mean(Metric.OUTPUT_POWER);
                String left = Quantities.format(level, axis.unit());
                scores.add(new Figure(
                        "pout_mae_db_between_" + axis.column(),
                        "Output power, mean error with " + axis.label() + " " + left + " left out",
                        error,
                        "dB"));
                if (!(error <= POOR_DB)) {
                    work.doubt("The steps in " + axis.label() + " are coarse: with " + left
                            + " left out, output power there is off by " + Quantities.decimals(error, 2)
                            + " dB. Trust the model at the measured values more than between them.");
                }
            }
        }
        return scores;
    }
}
