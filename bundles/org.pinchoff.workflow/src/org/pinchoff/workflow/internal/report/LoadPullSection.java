package org.pinchoff.workflow.internal.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.LoadPull;
import org.pinchoff.bench.MeasuredLoadPull;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;

/** The plots of a model over one file of load-pull data. */
final class LoadPullSection {
    private static final int SWEEP_POINTS = 40;

    private LoadPullSection() {}

    /** Shows the measured conditions nearest the model's typical ones, at their highest drive. */
    static String of(TunerBench bench, Table data) {
        List<MeasuredLoadPull> pulls = MeasuredLoadPull.split(Sweeps.points(data, Monitor.SILENT));
        if (pulls.isEmpty()) {
            return "";
        }
        Conditions typical = bench.typicalConditions();
        Conditions conditions = pulls.stream()
                .map(MeasuredLoadPull::conditions)
                .min(Comparator.comparingDouble(each -> Arrays.stream(Conditions.Axis.values())
                        .mapToDouble(axis -> Math.abs(each.get(axis) - typical.get(axis))
                                / Sweeps.tolerance(axis, typical.get(axis)))
                        .sum()))
                .orElseThrow();
        List<MeasuredLoadPull> drives = pulls.stream()
                .filter(each -> each.conditions().equals(conditions))
                .toList();
        MeasuredLoadPull top = drives.get(drives.size() - 1);
        LoadPull model = new LoadPull(bench, conditions, Drive.available(top.driveDbm()));
        StringBuilder html = new StringBuilder(
                Html.text(
                        "p",
                        "At " + conditions
                                + ". Solid blue contours are the model's, dashed orange ones the data's, dots the measured loads, and the shaded area the valid range."));
        html.append("<div class=\"row\">\n")
                .append(SmithFigure.of(model, top, Metric.OUTPUT_POWER))
                .append(SmithFigure.of(model, top, Metric.DRAIN_EFFICIENCY))
                .append("</div>\n");
        if (bench.drivesDbm(conditions).width() > 1) {
            List<SweepFigure.Sweep> sweeps = sweeps(
                    bench,
                    conditions,
                    drives.stream().flatMap(each -> each.points().stream()).toList());
            html.append(SweepFigure.legend(sweeps)).append("<div class=\"row\">\n");
            Stream.of(Metric.OUTPUT_POWER, Metric.GAIN, Metric.DRAIN_EFFICIENCY)
                    .forEach(metric -> html.append(SweepFigure.of(sweeps, metric)));
            html.append("</div>\n");
        }
        return html.toString();
    }

    /** At the measured loads of most power, most efficiency and least power. */
    private static List<SweepFigure.Sweep> sweeps(TunerBench bench, Conditions conditions, List<WavePoint> points) {
        List<List<WavePoint>> loads = Sweeps.byLoad(points);
        Comparator<List<WavePoint>> power =
                Comparator.comparingDouble(load -> strongest(load).outputWatts());
        Comparator<List<WavePoint>> efficiency =
                Comparator.comparingDouble(load -> strongest(load).drainEfficiencyPct());
        return Stream.of(power, efficiency, power.reversed())
                .map(order -> Collections.max(loads, order))
                .distinct()
                .map(load -> new SweepFigure.Sweep(
                        strongest(load).load(),
                        bench.powerSweep(conditions, strongest(load).load(), SWEEP_POINTS),
                        load.stream().map(Solution::of).toList()))
                .toList();
    }

    private static WavePoint strongest(List<WavePoint> points) {
        return Collections.max(points, Comparator.comparingDouble(WavePoint::driveDbm));
    }
}
