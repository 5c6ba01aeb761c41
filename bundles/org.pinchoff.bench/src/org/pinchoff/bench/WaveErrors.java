package org.pinchoff.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Phasors;

/** Judges a model on measured waves: each point is solved at its own conditions, a11 and load. */
public final class WaveErrors {
    private final List<WavePoint> measured;
    private final List<Solution> modelled;

    public WaveErrors(TunerBench bench, List<WavePoint> points, Monitor monitor) {
        measured = points.stream()
                .map(point -> point.referredTo(point.incident(1, 1)))
                .toList();
        modelled = points.parallelStream()
                .map(point -> {
                    monitor.checkCancelled();
                    return bench.solve(Stimulus.of(point));
                })
                .toList();
    }

    /** The model's solution for each point. */
    public List<Solution> solutions() {
        return modelled;
    }

    /** The mean absolute error. */
    public double mean(Metric metric) {
        return errors(metric).average().orElse(Double.NaN);
    }

    /** Errors over the points that have a solution, and counts of those that have none or lie outside the range. */
    public List<Figure> figures() {
        long unsolved =
                modelled.stream().filter(solution -> solution.point().isEmpty()).count();
        long flagged = modelled.stream().filter(solution -> !solution.isValid()).count();
        List<Figure> figures = new ArrayList<>(List.of(
                new Figure("rows", "Rows", measured.size(), ""),
                new Figure("rows_outside_range", "Rows outside the valid range", (double) (flagged - unsolved), ""),
                new Figure("rows_unsolved", "Rows with no solution", (double) unsolved, ""),
                new Figure("pout_mae_db", "Output power, mean error", mean(Metric.OUTPUT_POWER), "dB"),
                new Figure("pout_max_db", "Output power, worst error", worst(Metric.OUTPUT_POWER), "dB"),
                new Figure("de_mae_points", "Drain efficiency, mean error", mean(Metric.DRAIN_EFFICIENCY), "points"),
                new Figure("de_max_points", "Drain efficiency, worst error", worst(Metric.DRAIN_EFFICIENCY), "points"),
                new Figure(
                        "pae_mae_points",
                        "Power-added efficiency, mean error",
                        mean(Metric.POWER_ADDED_EFFICIENCY),
                        "points"),
                new Figure("nmse_i2_0_db", "NMSE of the DC drain current", nmse(point -> point.current(2, 0)), "dB"),
                new Figure("nmse_b11_db", "NMSE of b11", nmse(point -> point.reflected(1, 1)), "dB")));
        int harmonics = Stream.concat(
                        measured.stream(), modelled.stream().flatMap(solution -> solution.point().stream()))
                .mapToInt(WavePoint::harmonics)
                .min()
                .orElse(1);
        IntStream.rangeClosed(1, Math.min(harmonics, 3))
                .forEach(harmonic -> figures.add(new Figure(
                        "nmse_b2" + harmonic + "_db",
                        "NMSE of b2" + harmonic,
                        nmse(point -> point.reflected(2, harmonic)),
                        "dB")));
        return figures;
    }

    /** For each point its settings, then each metric as measured, as modelled ({@code model_}) and their difference. */
    public Table rows() {
        int rows = measured.size();
        List<Column> columns = new ArrayList<>();
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            columns.add(RealColumn.of(
                    axis.column(), rows, row -> measured.get(row).conditions().get(axis)));
        }
        columns.add(RealColumn.of(
                Names.AVAILABLE_POWER, rows, row -> measured.get(row).driveDbm()));
        columns.add(ComplexColumn.of(
                Names.termination(2, 1), rows, row -> measured.get(row).load()));
        for (Metric metric : Metric.values()) {
            columns.add(RealColumn.of(
                    metric.column(), rows, row -> Solution.of(measured.get(row)).get(metric)));
            columns.add(RealColumn.of(
                    "model_" + metric.column(), rows, row -> modelled.get(row).get(metric)));
            columns.add(RealColumn.of(errorColumn(metric), rows, row -> error(row, metric)));
        }
        return Table.of(columns);
    }

    /** The name of the column of {@link #rows} that holds model less measurement. */
    public static String errorColumn(Metric metric) {
        return "error_" + metric.column().replace("_dbm", "_db");
    }

    private double error(int row, Metric metric) {
        return modelled.get(row).get(metric) - Solution.of(measured.get(row)).get(metric);
    }

    private DoubleStream errors(Metric metric) {
        return IntStream.range(0, measured.size())
                .mapToDouble(row -> Math.abs(error(row, metric)))
                .filter(Double::isFinite);
    }

    private double worst(Metric metric) {
        return errors(metric).max().orElse(Double.NaN);
    }

    private double nmse(Function<WavePoint, Complex> wave) {
        double error = 0;
        double signal = 0;
        for (int row = 0; row < measured.size(); row++) {
            Optional<WavePoint> model = modelled.get(row).point();
            if (model.isPresent()) {
                Complex truth = wave.apply(measured.get(row));
                error += Phasors.norm(wave.apply(model.get()).subtract(truth));
                signal += Phasors.norm(truth);
            }
        }
        return signal > 0 ? 10 * Math.log10(Math.max(error / signal, 1e-32)) : Double.NaN;
    }
}
