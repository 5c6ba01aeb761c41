package org.pinchoff.ui.internal.plots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.LoadSurface;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Solution;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Texts;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.TimeWaveforms;
import org.pinchoff.data.WavePoint;
import org.pinchoff.ui.internal.Preferences;

/** The plots of large signals that the data viewer and the model editor share. */
public final class WavePlots {
    /** The figures whose contours are drawn side by side. */
    public static final List<Metric> CONTOURED = List.of(Metric.OUTPUT_POWER, Metric.DRAIN_EFFICIENCY);

    public static final Axis DRIVE = new Axis("Available power", "dBm");
    private static final Axis TIME = new Axis("Time", "s");
    private static final Axis OUTPUT_VOLTAGE = new Axis("Output voltage", "V");
    private static final Axis OUTPUT_CURRENT = new Axis("Output current", "A");

    /**
     * Some points that are drawn alike.
     *
     * @param look gives a plain trace its colour and style
     */
    public record Series(String name, List<Solution> solutions, UnaryOperator<Trace> look) {
        public static Series measured(String name, List<WavePoint> points, UnaryOperator<Trace> look) {
            return new Series(
                    name,
                    points.stream()
                            .sorted(Comparator.comparingDouble(WavePoint::driveDbm))
                            .map(Solution::of)
                            .toList(),
                    look);
        }
    }

    private WavePlots() {}

    public static Axis axis(Metric metric) {
        return new Axis(metric.label(), metric.unit());
    }

    public static Plot smith(Metric metric, List<Trace> traces) {
        return Plot.smith(metric.label() + " (" + metric.unit() + ")", PowerWaves.REFERENCE_OHM, traces)
                .withCloseUp(true);
    }

    /** The levels to draw of a surface. */
    public static List<Double> levels(LoadSurface surface) {
        return surface.levels().stream().limit(Preferences.contours()).toList();
    }

    public static List<Trace> contours(
            String name, LoadSurface surface, List<Double> levels, boolean labelled, UnaryOperator<Trace> look) {
        List<Trace> traces = new ArrayList<>();
        for (LoadSurface.Contour contour : surface.contours(levels)) {
            String level = Quantities.digits(contour.level(), 5);
            for (List<Complex> line : contour.lines()) {
                Trace trace = Trace.of(name, line);
                traces.add(look.apply(labelled ? trace.label(level) : trace.notes(point -> "Level " + level)));
            }
        }
        return traces;
    }

    /** A dot at each measured load, which reads out its figure. */
    public static Trace loads(String name, List<WavePoint> points, Metric metric) {
        return Trace.of(name, points.stream().map(WavePoint::load).toList())
                .style(Trace.Style.DOTS)
                .notes(row -> metric.label() + ": "
                        + Quantities.format(Solution.of(points.get(row)).get(metric), metric.unit()));
    }

    public static Trace peak(String name, LoadSurface.Peak peak, Metric metric) {
        return Trace.of(name, List.of(peak.load()))
                .style(Trace.Style.MARKER)
                .label(Quantities.format(peak.value(), metric.unit()));
    }

    /** Such as {@code 31.2 + j40.5 Ω}. */
    public static String ohms(Complex load) {
        return Texts.complex(PowerWaves.impedance(load)) + " Ω";
    }

    /** Power, gain and efficiency over the drive. */
    public static List<Plot> powerSweeps(List<Series> sweeps) {
        return Stream.of(Metric.OUTPUT_POWER, Metric.GAIN, Metric.DRAIN_EFFICIENCY)
                .map(metric -> Plot.xy(
                        metric.label(),
                        DRIVE,
                        axis(metric),
                        sweeps.stream()
                                .map(sweep -> sweep.look()
                                        .apply(Trace.of(
                                                sweep.name(),
                                                sweep.solutions().stream()
                                                        .mapToDouble(Solution::availableDbm)
                                                        .toArray(),
                                                sweep.solutions().stream()
                                                        .mapToDouble(each -> each.get(metric))
                                                        .toArray())))
                                .toList()))
                .toList();
    }

    /** The voltage and the current at each port, over one period. */
    public static List<Plot> waveforms(List<Series> series) {
        return List.of(
                Plot.xy(
                        "Input voltage",
                        TIME,
                        new Axis("Input voltage", "V"),
                        traces(series, TimeWaveforms::seconds, waves -> waves.volts(1))),
                Plot.xy(
                        "Input current",
                        TIME,
                        new Axis("Input current", "A"),
                        traces(series, TimeWaveforms::seconds, waves -> waves.amperes(1))),
                Plot.xy(
                        "Output voltage",
                        TIME,
                        OUTPUT_VOLTAGE,
                        traces(series, TimeWaveforms::seconds, waves -> waves.volts(2))),
                Plot.xy(
                        "Output current",
                        TIME,
                        OUTPUT_CURRENT,
                        traces(series, TimeWaveforms::seconds, waves -> waves.amperes(2))));
    }

    public static Plot loadLines(List<Series> series) {
        return Plot.xy(
                "Load line",
                OUTPUT_VOLTAGE,
                OUTPUT_CURRENT,
                traces(series, waves -> waves.volts(2), waves -> waves.amperes(2)));
    }

    private static List<Trace> traces(
            List<Series> series, Function<TimeWaveforms, double[]> x, Function<TimeWaveforms, double[]> y) {
        return series.stream()
                .flatMap(each -> each.solutions().stream()
                        .flatMap(solution -> solution.point().stream())
                        .map(TimeWaveforms::new)
                        .map(waves -> each.look().apply(Trace.of(each.name(), x.apply(waves), y.apply(waves)))))
                .toList();
    }
}
