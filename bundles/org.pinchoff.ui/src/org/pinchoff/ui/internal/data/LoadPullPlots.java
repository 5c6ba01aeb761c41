package org.pinchoff.ui.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.MeasuredCompression;
import org.pinchoff.bench.MeasuredLoadPull;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;
import org.pinchoff.ui.internal.plots.Picks;
import org.pinchoff.ui.internal.plots.WavePlots;

/** The plots of measured waves. An overlaid file shows what it has nearest to the picks, and is named with that. */
final class LoadPullPlots {
    private static final List<String> COMPRESSIONS = List.of("0.5 dB", "1 dB", "2 dB", "3 dB", "4 dB", "5 dB", "6 dB");
    private static final int MOST_WAVEFORMS = 8;

    private final Picks picks;
    private final List<Group> groups = new ArrayList<>();

    /** One file's points under one set of conditions. */
    private record Group(String name, int color, List<WavePoint> points) {}

    LoadPullPlots(List<DataSet> all, Picks picks) {
        this.picks = picks;
        List<DataSet> sets = DataPlots.having(all, set -> !set.waves().isEmpty(), "waves", picks);
        List<Conditions> choices = List.copyOf(sets.get(0).waves().keySet());
        Conditions chosen = choices.size() == 1
                ? choices.get(0)
                : picks.pick("Conditions", choices, LoadPullPlots::brief, choices.get(0));
        picks.note("At " + chosen + ".");
        for (DataSet set : sets) {
            Conditions own = set.waves().keySet().stream()
                    .min(Comparator.comparingDouble(each -> distance(each, chosen)))
                    .orElseThrow();
            if (distance(own, chosen) > 0) {
                picks.note(set.name() + " is at " + own + ".");
            }
            groups.add(new Group(
                    sets.size() > 1 ? set.name() : "Measured",
                    groups.size(),
                    set.waves().getOrDefault(own, List.of())));
        }
    }

    /** Whether the first conditions of a file have loads enough for contours. */
    static boolean isLoadPull(DataSet set) {
        return Sweeps.byLoad(set.waves().values().iterator().next()).size() > 5;
    }

    List<Plot> atDrive() {
        List<MeasuredLoadPull> levels = MeasuredLoadPull.split(groups.get(0).points());
        double dbm = picks.pick("Drive", levels, LoadPullPlots::drive, levels.get(levels.size() - 1))
                .driveDbm();
        return contours(group -> MeasuredLoadPull.split(group.points()).stream()
                .min(Comparator.comparingDouble(pull -> Math.abs(pull.driveDbm() - dbm)))
                .map(pull -> {
                    if (Math.abs(pull.driveDbm() - dbm) > 0.1) {
                        picks.note(group.name() + " is driven at " + drive(pull) + ".");
                    }
                    return pull;
                }));
    }

    List<Plot> atCompression() {
        double decibels = Quantities.parse(picks.pick("Compression", COMPRESSIONS, "1 dB"), "dB");
        picks.note(
                "Compression is counted from the gain at each load's lowest drive. Loads that do not compress so far are left out.");
        return contours(group -> MeasuredCompression.at(group.points(), decibels));
    }

    List<Plot> powerSweeps() {
        Complex load = pickLoad();
        List<WavePlots.Series> sweeps = groups.stream()
                .flatMap(group -> Stream.of(Trace.Style.LINE, Trace.Style.DOTS)
                        .map(style -> WavePlots.Series.measured(
                                groups.size() > 1 ? group.name() : "",
                                at(group, load),
                                trace -> trace.color(group.color()).style(style))))
                .toList();
        List<Plot> plots = new ArrayList<>(WavePlots.powerSweeps(sweeps));
        List<WavePoint> loads = Sweeps.byLoad(groups.get(0).points()).stream()
                .map(sweep -> sweep.get(0))
                .toList();
        plots.add(Plot.smith(
                        "Load",
                        PowerWaves.REFERENCE_OHM,
                        List.of(
                                Trace.of(
                                                "Measured",
                                                loads.stream()
                                                        .map(WavePoint::load)
                                                        .toList())
                                        .style(Trace.Style.DOTS),
                                Trace.of("Picked", List.of(load))
                                        .style(Trace.Style.MARKER)
                                        .color(1)))
                .withCloseUp(true));
        return plots;
    }

    List<Plot> waveforms() {
        return WavePlots.waveforms(overDrive());
    }

    List<Plot> loadLines() {
        return List.of(WavePlots.loadLines(overDrive()));
    }

    private List<Plot> contours(Function<Group, Optional<MeasuredLoadPull>> pullOfGroup) {
        List<Optional<MeasuredLoadPull>> pulls =
                groups.stream().map(pullOfGroup).toList();
        Metric second = picks.pick(
                "Beside the power",
                List.of(Metric.values()).subList(1, Metric.values().length),
                Metric::label,
                Metric.DRAIN_EFFICIENCY);
        List<Plot> plots = new ArrayList<>();
        for (Metric metric : List.of(Metric.OUTPUT_POWER, second)) {
            List<Trace> traces = new ArrayList<>();
            for (Group group : groups) {
                Optional<MeasuredLoadPull> pull = pulls.get(group.color());
                UnaryOperator<Trace> look = trace -> trace.color(group.color());
                pull.flatMap(each -> each.surface(metric))
                        .ifPresentOrElse(
                                surface -> {
                                    traces.addAll(WavePlots.contours(
                                            group.name(), surface, WavePlots.levels(surface), true, look));
                                    surface.peak()
                                            .ifPresent(peak ->
                                                    traces.add(look.apply(WavePlots.peak(group.name(), peak, metric))));
                                },
                                () -> picks.note("There are too few loads here for contours"
                                        + (groups.size() > 1 ? " of " + group.name() : "") + "."));
                pull.ifPresent(each ->
                        traces.add(WavePlots.loads(groups.size() > 1 ? group.name() : "Loads", each.points(), metric)
                                .color(groups.size() > 1 ? group.color() : 4)));
            }
            plots.add(WavePlots.smith(metric, traces));
        }
        return plots;
    }

    private List<WavePlots.Series> overDrive() {
        Complex load = pickLoad();
        picks.note("The waveforms are those at the file's reference plane, shell included.");
        List<WavePlots.Series> series = new ArrayList<>();
        for (Group group : groups) {
            List<WavePoint> sweep = at(group, load).stream()
                    .sorted(Comparator.comparingDouble(WavePoint::driveDbm))
                    .toList();
            int stride = (sweep.size() + MOST_WAVEFORMS - 1) / MOST_WAVEFORMS;
            for (int k = (sweep.size() - 1) % stride; k < sweep.size(); k += stride) {
                double shade = (k + 0.5) / sweep.size();
                String drive = Quantities.decimals(sweep.get(k).driveDbm(), 1) + " dBm";
                series.add(WavePlots.Series.measured(
                        groups.size() > 1 ? group.name() : drive,
                        List.of(sweep.get(k)),
                        trace -> groups.size() > 1
                                ? trace.color(group.color()).notes(point -> drive)
                                : trace.shade(shade)));
            }
        }
        return series;
    }

    /** The loads come in order of the most power that they gave. */
    private Complex pickLoad() {
        List<Complex> loads = Sweeps.byLoad(groups.get(0).points()).stream()
                .map(sweep -> Collections.max(sweep, Comparator.comparingDouble(WavePoint::outputWatts)))
                .sorted(Comparator.comparingDouble(WavePoint::outputWatts).reversed())
                .map(WavePoint::load)
                .toList();
        return picks.pick("Load, best power first", loads, WavePlots::ohms, loads.get(0));
    }

    private List<WavePoint> at(Group group, Complex load) {
        List<WavePoint> nearest = Collections.min(
                Sweeps.byLoad(group.points()),
                Comparator.comparingDouble(sweep -> sweep.stream()
                        .mapToDouble(point -> point.load().subtract(load).abs())
                        .min()
                        .orElseThrow()));
        if (group.color() > 0) {
            picks.note(group.name() + " is at " + WavePlots.ohms(nearest.get(0).load()) + ".");
        }
        return nearest;
    }

    /** In steps of the scatter that readings have; zero within it. */
    private static double distance(Conditions a, Conditions b) {
        return Arrays.stream(Conditions.Axis.values())
                .mapToDouble(
                        axis -> Math.floor(Math.abs(a.get(axis) - b.get(axis)) / Sweeps.tolerance(axis, b.get(axis))))
                .sum();
    }

    private static String drive(MeasuredLoadPull pull) {
        return pull.drivesDbm().width() > 1
                ? Quantities.format(pull.drivesDbm(), "dBm")
                : Quantities.decimals(pull.driveDbm(), 1) + " dBm";
    }

    private static String brief(Conditions conditions) {
        return conditions.toString().replace("gate ", "").replace("drain ", "");
    }
}
