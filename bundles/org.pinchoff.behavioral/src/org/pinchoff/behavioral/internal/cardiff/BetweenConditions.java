package org.pinchoff.behavioral.internal.cardiff;

import java.util.List;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.WaveErrors;
import org.pinchoff.bench.spectral.SpectralBench;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;

/** Held-out loads say nothing of interpolation over bias, frequency or temperature, so a whole level is left out. */
final class BetweenConditions {
    private static final double POOR_DB = 0.3;
    private static final int MAX_POINTS = 2000;

    private BetweenConditions() {}

    /** Adds a score for each swept condition that has an inner level, and a note for each that has none. */
    static void judge(
            SpectralMap map, List<LoadPullData> data, List<Figure> scores, List<String> notes, Monitor monitor) {
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            double[] levels = map.levels(axis);
            if (levels.length == 2) {
                notes.add("The " + axis.label()
                        + " has two values. Between them the model is a straight blend that no data checks.");
            } else if (levels.length > 2) {
                double level = levels[levels.length / 2];
                SpectralMap rest = new SpectralMap(
                        map.layout(),
                        map.tables().stream()
                                .filter(table -> table.conditions().get(axis) != level)
                                .toList());
                List<WavePoint> points = Thinning.of(
                        data.stream()
                                .filter(each -> each.conditions().get(axis) == level)
                                .flatMap(each -> each.points().stream())
                                .toList(),
                        MAX_POINTS);
                double error = new WaveErrors(new SpectralBench(rest), points, monitor).mean(Metric.OUTPUT_POWER);
                String left = Quantities.format(level, axis.unit());
                scores.add(new Figure(
                        "pout_mae_db_between_" + axis.column(),
                        "Output power, mean error with " + axis.label() + " " + left + " left out",
                        error,
                        "dB"));
                if (!(error <= POOR_DB)) {
                    monitor.warn("The steps in " + axis.label() + " are coarse: with " + left
                            + " left out, output power there is off by " + Quantities.decimals(error, 2)
                            + " dB. Trust the model at the measured values more than between them.");
                }
            }
        }
    }
}
