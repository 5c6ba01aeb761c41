package org.pinchoff.ui.internal.shell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.shell.Direction;
import org.pinchoff.shell.Fixture;
import org.pinchoff.ui.internal.plots.WavePlots;

/** Large-signal waves: a power sweep at each load, and the load line that it gives at the other plane. */
final class MeasuredWaves implements Measured {
    private static final String LOAD_LINE = "Load line and loads";
    private static final String WAVEFORMS = "Waveforms";
    private static final String POWER_SWEEP = "Power sweep";

    private final List<Sweep> sweeps = new ArrayList<>();

    /** The points at one load in rising drive, and the last point of each sweep under the same conditions. */
    private record Sweep(String name, List<WavePoint> points, List<WavePoint> peers) {
        WavePoint last() {
            return points.get(points.size() - 1);
        }
    }

    MeasuredWaves(Table table, Monitor monitor) {
        Map<Conditions, List<WavePoint>> groups = Sweeps.byConditions(Sweeps.points(table, monitor));
        groups.forEach((conditions, points) -> {
            List<WavePoint> peers = new ArrayList<>();
            for (List<WavePoint> atLoad : Sweeps.byLoad(points)) {
                List<WavePoint> rising = atLoad.stream()
                        .sorted(Comparator.comparingDouble(WavePoint::driveDbm))
                        .toList();
                WavePoint last = rising.get(rising.size() - 1);
                peers.add(last);
                sweeps.add(new Sweep(
                        (sweeps.size() + 1) + ":  " + WavePlots.ohms(last.load())
                                + (groups.size() > 1 ? ", " + conditions : ""),
                        rising,
                        peers));
            }
        });
        if (sweeps.isEmpty()) {
            throw table.origin().error("It has no complete row of waves.");
        }
    }

    @Override
    public List<String> plots(Direction direction) {
        return List.of(LOAD_LINE, WAVEFORMS, POWER_SWEEP);
    }

    @Override
    public List<String> sweeps() {
        return sweeps.stream().map(Sweep::name).toList();
    }

    @Override
    public int usualSweep() {
        return sweeps.indexOf(Collections.max(
                sweeps, Comparator.comparingDouble(sweep -> sweep.last().outputWatts())));
    }

    @Override
    public List<Plot> draw(Fixture fixture, View view, Monitor monitor) {
        UnaryOperator<WavePoint> move =
                point -> view.direction() == Direction.INWARD ? fixture.deembed(point) : fixture.embed(point);
        Sweep sweep = sweeps.get(view.sweep());
        List<WavePoint> points = view.plot().equals(POWER_SWEEP) ? sweep.points() : List.of(sweep.last());
        List<WavePlots.Series> both = List.of(
                WavePlots.Series.measured(
                        "As read", points, trace -> Measured.asRead(trace).color(1)),
                WavePlots.Series.measured(
                        view.result(), points.stream().map(move).toList(), UnaryOperator.identity()));
        return switch (view.plot()) {
            case WAVEFORMS -> WavePlots.waveforms(both);
            case POWER_SWEEP -> WavePlots.powerSweeps(both);
            default ->
                List.of(
                        WavePlots.loadLines(both),
                        Plot.smith(
                                "Loads",
                                PowerWaves.REFERENCE_OHM,
                                List.of(
                                        WavePlots.loads("As read", sweep.peers(), Metric.OUTPUT_POWER)
                                                .color(1),
                                        WavePlots.loads(
                                                view.result(),
                                                sweep.peers().stream().map(move).toList(),
                                                Metric.OUTPUT_POWER),
                                        Trace.of(
                                                        "",
                                                        List.of(move.apply(sweep.last())
                                                                .load()))
                                                .style(Trace.Style.MARKER)
                                                .color(6))));
        };
    }
}
