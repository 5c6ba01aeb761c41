package org.pinchoff.ui.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.MatchedBench;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Solution;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.Interval;
import org.pinchoff.ui.internal.plots.Picks;

/** The charts of the amplifier page. Make it in a job. */
final class AmplifierDrawing {
    private static final String OVER_FREQUENCY = "Over frequency";
    private static final int DRIVE_POINTS = 31;

    private final Conditions conditions;
    private final List<Conditions> measured;
    private final Interval drives;
    private final double driveDbm;
    private final List<Plot> plots = new ArrayList<>();

    /** What the user has not set takes a value that suits the amplifier. */
    AmplifierDrawing(MatchedBench bench, Map<Conditions.Axis, Double> set, OptionalDouble drive, Picks picks) {
        Conditions typical = bench.typicalConditions();
        conditions = Conditions.of(axis -> set.getOrDefault(axis, typical.get(axis)));
        measured = bench.conditions();
        drives = bench.drivesDbm(conditions);
        driveDbm = drive.orElse(drives.clamp(Math.floor(drives.max() - 1)));
        double[] frequencies = bench.frequenciesHz();
        String shown = picks.pick(
                "Show", List.of(OVER_FREQUENCY, "Over drive"), frequencies.length > 1 ? OVER_FREQUENCY : "Over drive");
        List<Solution> solutions;
        if (shown.equals(OVER_FREQUENCY)) {
            solutions = bench.frequencySweep(conditions, Drive.available(driveDbm));
            addSweeps(new Axis("Frequency", "Hz"), frequencies, solutions);
        } else {
            solutions = bench.powerSweep(conditions, Complex.ZERO, DRIVE_POINTS);
            double[] powers =
                    solutions.stream().mapToDouble(Solution::availableDbm).toArray();
            addSweeps(new Axis("Available power", "dBm"), powers, solutions);
        }
        plots.add(loadChart(bench, frequencies));
        picks.note("The source and the load are 50 Ω.");
        List<String> flags = solutions.stream()
                .flatMap(each -> each.flags().stream())
                .distinct()
                .toList();
        if (!flags.isEmpty()) {
            picks.note("Lines are dashed or missing where " + String.join(", or ", flags) + ".");
        }
    }

    Conditions conditions() {
        return conditions;
    }

    Interval range(Conditions.Axis axis) {
        return Interval.around(
                        measured.stream().mapToDouble(each -> each.get(axis)).toArray())
                .orElseThrow();
    }

    Interval drives() {
        return drives;
    }

    double driveDbm() {
        return driveDbm;
    }

    List<Plot> plots() {
        return plots;
    }

    private void addSweeps(Axis across, double[] x, List<Solution> solutions) {
        for (List<Metric> metrics : List.of(
                List.of(Metric.GAIN),
                List.of(Metric.OUTPUT_POWER),
                List.of(Metric.DRAIN_EFFICIENCY, Metric.POWER_ADDED_EFFICIENCY))) {
            List<Trace> traces = new ArrayList<>();
            for (Metric metric : metrics) {
                double[] all =
                        solutions.stream().mapToDouble(each -> each.get(metric)).toArray();
                double[] valid = solutions.stream()
                        .mapToDouble(each -> each.isValid() ? each.get(metric) : Double.NaN)
                        .toArray();
                if (!Arrays.equals(all, valid)) {
                    // With nothing valid, the dashed line must set the scale.
                    boolean anyValid = solutions.stream().anyMatch(Solution::isValid);
                    traces.add(Trace.of("", x, all)
                            .color(metrics.indexOf(metric))
                            .style(anyValid ? Trace.Style.GUIDE : Trace.Style.DASHED));
                }
                traces.add(Trace.of(metric.label(), x, valid)
                        .color(metrics.indexOf(metric))
                        .style(x.length > 1 ? Trace.Style.LINE : Trace.Style.DOTS));
            }
            String title = metrics.size() > 1 ? "Efficiency" : metrics.get(0).label();
            plots.add(Plot.xy(title, across, new Axis(title, metrics.get(0).unit()), traces));
        }
    }

    private Plot loadChart(MatchedBench bench, double[] frequencies) {
        List<Complex> rim =
                new ArrayList<>(bench.deviceLoads(conditions, driveDbm).corners());
        rim.add(rim.get(0));
        String at = Quantities.format(conditions.frequencyHz(), "Hz");
        return Plot.smith(
                "Load at the device",
                PowerWaves.REFERENCE_OHM,
                List.of(
                        Trace.of("Valid at " + at, rim).style(Trace.Style.GUIDE),
                        Trace.of(
                                        OVER_FREQUENCY,
                                        Arrays.stream(frequencies)
                                                .mapToObj(bench::deviceLoad)
                                                .toList())
                                .color(0)
                                .notes(point -> Quantities.format(frequencies[point], "Hz")),
                        Trace.of(at, List.of(bench.deviceLoad(conditions.frequencyHz())))
                                .style(Trace.Style.MARKER)
                                .color(3)));
    }
}
