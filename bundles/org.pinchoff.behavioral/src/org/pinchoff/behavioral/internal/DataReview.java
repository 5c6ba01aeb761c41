package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.WaveErrors;
import org.pinchoff.bench.spectral.Output;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.DiscMesh;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;

/** Says what in a load-pull a model cannot capture. */
final class DataReview {
    private static final double STRAY_DB = 0.5;
    private static final int MAX_REVIEWED = 20_000;
    private static final double THIN = 0.1;
    private static final double HOLE = 0.36;
    private static final int LOADS_FOR_A_HOLE = 8;

    private DataReview() {}

    /** The model's drive is a11, which is the available power only for a 50 Ω source. */
    static void checkSource(Table table, Monitor monitor) {
        double difference = Sweeps.sourceMismatchDb(table);
        if (difference > Sweeps.MATCHED_SOURCE_DB) {
            monitor.warn(table.origin()
                    .locate("|a11|² differs from " + Names.AVAILABLE_POWER + " by " + Quantities.decimals(difference, 1)
                            + " dB on average, so the source was not 50 Ω or that column is of another plane. The model follows a11: give "
                            + Names.termination(1, 1) + " when you simulate."));
        }
    }

    static void checkConditions(LoadPullData data, Origin origin, Monitor monitor) {
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            Interval readings = Interval.around(data.points().stream()
                            .mapToDouble(point -> point.conditions().get(axis))
                            .toArray())
                    .orElseThrow();
            double setting = data.conditions().get(axis);
            if (readings.width() > 2 * Sweeps.tolerance(axis, setting)) {
                monitor.warn(
                        origin.locate("The " + axis.label() + " runs from " + Quantities.format(readings, axis.unit())
                                + " with no clear steps, and is taken as " + Quantities.format(setting, axis.unit())
                                + ". If the data was de-embedded, fit the measured file with its shell instead."));
            }
        }
    }

    /** Names the row that the model misses by far the most, which is likely a bad reading that bends the fit. */
    static void checkStrays(TunerBench bench, Table table, Monitor monitor) {
        Waves waves = Waves.of(table);
        int[] rows = table.rows() > MAX_REVIEWED ? new int[0] : waves.usableRows(Monitor.SILENT);
        double[] errors = Arrays.stream(new WaveErrors(
                                bench,
                                Arrays.stream(rows).mapToObj(waves::point).toList(),
                                monitor)
                        .rows()
                        .real(WaveErrors.errorColumn(Metric.OUTPUT_POWER))
                        .toArray())
                .map(error -> Double.isNaN(error) ? 0 : Math.abs(error))
                .toArray();
        double usual = Arrays.stream(errors)
                .sorted()
                .skip(errors.length * 9L / 10)
                .findFirst()
                .orElse(0);
        IntStream.range(0, rows.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> errors[i]))
                .filter(worst -> errors[worst] > Math.max(STRAY_DB, 8 * usual))
                .ifPresent(
                        worst -> monitor.warn(
                                table.origin()
                                        .locate(
                                                rows[worst],
                                                "The model misses this row by " + Quantities.decimals(errors[worst], 1)
                                                        + " dB, far more than the others. If it is a bad reading, remove it and fit again.")));
    }

    static boolean liesOnALine(LoadPullData data) {
        Interval breadth = data.region().breadth();
        return breadth.min() < (THIN + Math.sin(Math.PI / ConvexRegion.DIRECTIONS) / 2) * breadth.max();
    }

    /** A doubt about the pattern of the loads, if there is one. */
    static Optional<String> doubtAboutLoads(LoadPullData data) {
        List<Complex> loads = data.gammas();
        ConvexRegion region = data.region();
        Interval breadth = region.breadth();
        if (liesOnALine(data)) {
            return Optional.of(
                    "The loads at " + data.conditions() + " lie nearly on a line. The model holds only along it.");
        }
        double hole = DiscMesh.of(3).map(region.fromDisc()).points().stream()
                .mapToDouble(place -> loads.stream()
                        .mapToDouble(load -> load.subtract(place).abs())
                        .min()
                        .orElseThrow())
                .max()
                .orElseThrow();
        if (loads.size() >= LOADS_FOR_A_HOLE && hole > HOLE * breadth.max()) {
            return Optional.of(
                    "The loads at " + data.conditions() + " lie around a hole, as on one ring. Inside it the model is "
                            + "not fixed by data, and the held-out error does not show that. Measure some loads there.");
        }
        return Optional.empty();
    }

    /** A harmonic wave that is large and does not follow drive and load was varied on its own. */
    static Optional<String> checkHarmonics(TunerBench bench, List<WavePoint> points, List<Solution> solutions) {
        int harmonics = solutions.stream()
                .flatMap(each -> each.point().stream())
                .mapToInt(WavePoint::harmonics)
                .min()
                .orElse(1);
        List<String> free = new ArrayList<>();
        for (Output output : Output.all(harmonics)) {
            double unexplained = 0;
            double own = 0;
            double fundamental = 0;
            for (int row = 0; output.incident() && row < points.size(); row++) {
                Complex wave = output.of(points.get(row));
                unexplained += Phasors.norm(
                        solutions.get(row).point().map(output::of).orElse(wave).subtract(wave));
                own += Phasors.norm(wave);
                fundamental += Phasors.norm(points.get(row).reflected(output.port(), 1));
            }
            if (!bench.tunes(new Wave(output.port(), output.harmonic()))
                    && unexplained > 0.25 * own
                    && unexplained > 1e-4 * fundamental) {
                free.add(output.name());
            }
        }
        return Optional.of(free)
                .filter(names -> !names.isEmpty())
                .map(
                        names -> "The data varies " + String.join(", ", names)
                                + " apart from drive and load, as a harmonic pull does. This model has no terms in that, and averages over it.");
    }
}
