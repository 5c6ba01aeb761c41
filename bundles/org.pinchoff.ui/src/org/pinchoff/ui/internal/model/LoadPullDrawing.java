package org.pinchoff.ui.internal.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.LoadPull;
import org.pinchoff.bench.LoadSurface;
import org.pinchoff.bench.MeasuredCompression;
import org.pinchoff.bench.MeasuredLoadPull;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.Wave;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Interval;
import org.pinchoff.ui.internal.plots.Picks;
import org.pinchoff.ui.internal.plots.WavePlots;

/** The model over the data at one {@link Tuning}: its plots and its table of loads. It is made in a job. */
final class LoadPullDrawing {
    private static final String MEASURED_LEVEL = "Measured levels";
    private static final String COMPRESSION = "Compression";
    private static final String MODEL = "Model";
    private static final String MEASURED = "Measured";
    private static final int SWEEP_POINTS = 31;
    /** How near a measured drive in dB, and a measured load, must be to count as the one that is set. */
    private static final double SAME_DRIVE_DB = 0.1;

    private static final double SAME_LOAD = 0.02;

    private final Study study;
    private final Picks picks;
    private final Optional<Size> size;
    private final TunerBench bench;
    private final Optional<TunerBench> rival;
    private final Conditions conditions;
    private final Interval drives;
    private final List<Evidence> evidence;
    private final Drive drive;
    private final Optional<Overlay> overlay;
    private final LoadPull pull;
    private final Map<Metric, LoadSurface.Peak> optima = new EnumMap<>(Metric.class);
    private final List<Plot> plots;
    private final List<List<String>> rows = new ArrayList<>();

    private record Overlay(Evidence evidence, MeasuredLoadPull pull) {}

    LoadPullDrawing(Study study, Tuning tuning, Picks picks, Monitor monitor) {
        this.study = study;
        this.picks = picks;
        String shown = picks.pick("Show", List.of("Contours", "Power sweep", "Waveforms", "Load line"), "Contours");
        String driveBy =
                picks.pick("Set the drive by", List.of(MEASURED_LEVEL, "Available power", COMPRESSION), MEASURED_LEVEL);
        size = tuning.size.or(() -> study.model().model().size());
        bench = TerminatedBench.of(study.model().model().onTuners(size, monitor).orElseThrow(), tuning.terminations);
        rival = study.rival()
                .flatMap(other -> other.model().onTuners(size, monitor))
                .map(other -> TerminatedBench.of(other, tuning.terminations));
        Conditions typical = bench.typicalConditions();
        conditions = Conditions.of(axis -> tuning.conditions.getOrDefault(axis, typical.get(axis)));
        drives = bench.drivesDbm(conditions);
        evidence = study.evidence().stream()
                .filter(each -> each.size().equals(size) && tuning.terminations.isEmpty())
                .toList();
        double dbm = drives.max() - tuning.backOffDb;
        overlay = driveBy.equals(COMPRESSION)
                ? compressed(tuning.compressionDb)
                : nearest(dbm, driveBy.equals(MEASURED_LEVEL));
        drive = driveBy.equals(COMPRESSION)
                ? Drive.compression(tuning.compressionDb)
                : Drive.available(overlay.map(found -> found.pull().driveDbm()).orElse(dbm));
        pull = new LoadPull(bench, conditions, drive);
        WavePlots.CONTOURED.parallelStream()
                .flatMap(metric -> pull.optimum(metric).map(peak -> Map.entry(metric, peak)).stream())
                .forEachOrdered(found -> optima.put(found.getKey(), found.getValue()));
        optima.forEach((metric, peak) ->
                addRow(metric == Metric.OUTPUT_POWER ? "Best power" : "Best efficiency", peak.load()));
        tuning.load.ifPresent(load -> addRow("Your load", load));
        Complex load = tuning.load
                .or(() -> Optional.ofNullable(optima.get(Metric.OUTPUT_POWER)).map(LoadSurface.Peak::load))
                .orElse(pull.region().centre());
        plots = switch (shown) {
            case "Contours" ->
                WavePlots.CONTOURED.stream()
                        .map(metric -> contours(metric, tuning.load))
                        .toList();
            case "Power sweep" -> withLoadChart(tuning, load, at -> WavePlots.powerSweeps(sweeps(at)));
            case "Waveforms" -> withLoadChart(tuning, load, at -> WavePlots.waveforms(states(at)));
            default -> withLoadChart(tuning, load, at -> List.of(WavePlots.loadLines(states(at))));
        };
        picks.note(overlay.map(found -> "Drawn over "
                        + (found.evidence().isFitted()
                                ? "the fitted data"
                                : found.evidence().name()) + ".")
                .orElse(
                        tuning.terminations.isEmpty()
                                ? "There is no data at this size, drive and bias."
                                : "No data is drawn while a harmonic is tuned."));
        if (rival.filter(other -> !tuning.terminations.keySet().stream().allMatch(other::tunes))
                .isPresent()) {
            picks.note(study.rivalName() + " does not respond to a harmonic that is tuned.");
        }
        pull.flaggedPct()
                .forEach((flag, pct) -> picks.note(
                        "At " + Quantities.digits(Math.ceil(pct - 1e-6), 3) + " % of the loads: " + flag + "."));
    }

    List<Plot> plots() {
        return plots;
    }

    /** For each load of note: its name, impedance, power, efficiency, gain, P1dB and P3dB. */
    List<List<String>> rows() {
        return rows;
    }

    Optional<Size> size() {
        return size;
    }

    Conditions conditions() {
        return conditions;
    }

    /** The measured values of a condition. */
    Interval range(Conditions.Axis axis) {
        Interval all = Interval.around(bench.conditions().stream()
                        .mapToDouble(each -> each.get(axis))
                        .toArray())
                .orElseThrow();
        return all.width() > Sweeps.tolerance(axis, all.min()) ? all : new Interval(all.min(), all.min());
    }

    /** The harmonics, up to the third, to whose terminations the model responds. */
    List<Wave> tunedWaves() {
        return Wave.harmonicsUpTo(Math.min(3, bench.harmonics())).stream()
                .filter(bench::tunes)
                .toList();
    }

    Drive drive() {
        return drive;
    }

    Interval drives() {
        return drives;
    }

    private Optional<Overlay> nearest(double dbm, boolean atAnyDistance) {
        return evidence.stream()
                .flatMap(each -> each.pullsAt(conditions).stream().map(level -> new Overlay(each, level)))
                .filter(found -> atAnyDistance || Math.abs(found.pull().driveDbm() - dbm) <= SAME_DRIVE_DB)
                .min(Comparator.comparingLong(
                        found -> Math.round(Math.abs(found.pull().driveDbm() - dbm) / SAME_DRIVE_DB)));
    }

    private Optional<Overlay> compressed(double decibels) {
        return evidence.stream()
                .flatMap(each ->
                        MeasuredCompression.at(each.pointsAt(conditions), decibels)
                                .map(found -> new Overlay(each, found))
                                .stream())
                .findFirst();
    }

    private Plot contours(Metric metric, Optional<Complex> chosen) {
        LoadSurface surface = pull.surface(metric);
        List<Double> levels = WavePlots.levels(surface);
        List<Trace> traces = new ArrayList<>(List.of(validLoads()));
        overlay.ifPresent(found ->
                traces.add(WavePlots.loads("", found.pull().points(), metric).color(1)));
        traces.addAll(WavePlots.contours(MODEL, surface, levels, true, trace -> trace));
        rival.ifPresent(other -> traces.addAll(WavePlots.contours(
                study.rivalName(),
                new LoadPull(other, conditions, drive).surface(metric),
                levels,
                false,
                trace -> trace.color(2))));
        overlay.flatMap(found -> found.evidence().surface(found.pull(), metric))
                .ifPresent(measured -> traces.addAll(WavePlots.contours(
                        MEASURED,
                        measured,
                        levels,
                        false,
                        trace -> trace.color(1).style(Trace.Style.DASHED))));
        Optional.ofNullable(optima.get(metric)).ifPresent(peak -> traces.add(WavePlots.peak(MODEL, peak, metric)));
        chosen.ifPresent(load -> traces.add(marker(load)));
        return WavePlots.smith(metric, traces);
    }

    /** A load near a measured one moves onto it, so that the model and the data are at the same load. */
    private List<Plot> withLoadChart(Tuning tuning, Complex wanted, Function<Complex, List<Plot>> others) {
        List<Complex> measured = overlay.stream()
                .flatMap(found -> found.pull().points().stream())
                .map(WavePoint::load)
                .toList();
        Complex load = measured.stream()
                .filter(each -> tuning.load.isEmpty() || each.subtract(wanted).abs() < SAME_LOAD)
                .min(Comparator.comparingDouble(each -> each.subtract(wanted).abs()))
                .orElse(wanted);
        List<Plot> all = new ArrayList<>(others.apply(load));
        all.add(Plot.smith(
                        "Load: " + WavePlots.ohms(load),
                        PowerWaves.REFERENCE_OHM,
                        List.of(
                                validLoads(),
                                Trace.of(MEASURED, measured)
                                        .style(Trace.Style.DOTS)
                                        .color(1),
                                marker(load)))
                .withCloseUp(true));
        return all;
    }

    private List<WavePlots.Series> sweeps(Complex load) {
        List<WavePoint> measured = overlay.stream()
                .flatMap(found -> found.evidence().pointsAt(conditions).stream())
                .toList();
        return series(on -> on.powerSweep(conditions, load, SWEEP_POINTS), at(measured, load), Trace.Style.RINGS);
    }

    private List<WavePlots.Series> states(Complex load) {
        List<WavePoint> measured = overlay.map(found -> found.pull().points()).orElse(List.of());
        return series(
                on -> List.of(on.solve(new Stimulus(conditions, drive, load))), at(measured, load), Trace.Style.DASHED);
    }

    private List<WavePlots.Series> series(
            Function<TunerBench, List<Solution>> run, List<WavePoint> measured, Trace.Style style) {
        List<WavePlots.Series> series =
                new ArrayList<>(List.of(new WavePlots.Series(MODEL, run.apply(bench), trace -> trace)));
        rival.ifPresent(other ->
                series.add(new WavePlots.Series(study.rivalName(), run.apply(other), trace -> trace.color(2))));
        if (!measured.isEmpty()) {
            series.add(WavePlots.Series.measured(
                    MEASURED, measured, trace -> trace.color(1).style(style)));
        }
        return series;
    }

    private static List<WavePoint> at(List<WavePoint> points, Complex load) {
        return points.stream()
                .filter(point -> point.load().subtract(load).abs() < SAME_LOAD / 4)
                .toList();
    }

    private Trace validLoads() {
        List<Complex> corners = new ArrayList<>(pull.region().corners());
        corners.add(corners.get(0));
        return Trace.of("Valid loads", corners).style(Trace.Style.GUIDE);
    }

    private static Trace marker(Complex load) {
        return Trace.of("Load", List.of(load)).style(Trace.Style.MARKER).color(3);
    }

    private void addRow(String name, Complex load) {
        Solution here = bench.solve(new Stimulus(conditions, drive, load));
        rows.add(List.of(
                name,
                WavePlots.ohms(load),
                figure(here, Metric.OUTPUT_POWER),
                figure(here, Metric.DRAIN_EFFICIENCY),
                figure(here, Metric.GAIN),
                figure(bench.solve(new Stimulus(conditions, Drive.compression(1), load)), Metric.OUTPUT_POWER),
                figure(bench.solve(new Stimulus(conditions, Drive.compression(3), load)), Metric.OUTPUT_POWER)));
    }

    private String figure(Solution solution, Metric metric) {
        if (Double.isNaN(solution.get(metric))) {
            return "not reached";
        }
        if (!solution.isValid()) {
            picks.note("* Outside the valid range.");
        }
        return Quantities.decimals(solution.get(metric), metric.unit().equals("%") ? 1 : 2) + " " + metric.unit()
                + (solution.isValid() ? "" : " *");
    }
}
