package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.spectral.Term;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Origin;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Phasors;

/** Finds the incident harmonics that the data varies apart from drive and load, and so can fix terms in. */
final class Excitation {
    static final Setting WAVES = Setting.of(
            "waves",
            "Waves",
            "The incident waves to take terms in, such as a2_1,a2_2. Default: those that the data varies independently.",
            Setting.Kind.TEXT,
            "");

    /** Shares of the fundamental: a tone above the first is no noise, and one below the second is rounding. */
    private static final double CLEAR = 2e-3;

    private static final double FAINT = 1e-5;
    private static final double SMALL_TONE = 0.1;
    private static final int MAX_POINTS = 600;
    private static final int ROWS_WITHOUT_REPEATS = 30;

    private final List<Wave> tones = new ArrayList<>();
    private final Optional<List<Wave>> wanted;
    private final List<LoadPullData> data;
    private final Map<Wave, Double> strongest = new HashMap<>();
    private final Map<Wave, Set<WavePoint>> silent = new LinkedHashMap<>();

    /** How a wave varies at one drive. */
    private enum Variation {
        NONE,
        ONE_PHASE,
        FREE
    }

    Excitation(List<LoadPullData> data, int harmonics, Settings settings, Origin origin, Monitor monitor) {
        this.data = data;
        wanted = Optional.of(settings.text(WAVES))
                .filter(text -> !text.isEmpty())
                .map(text ->
                        Arrays.stream(text.split("[,;\\s]+")).map(Wave::parse).toList());
        for (Wave wave : wanted.orElse(List.of())) {
            if (wave.harmonic() > harmonics) {
                throw origin.error("It has " + Quantities.count(harmonics, "harmonic")
                        + ", so there can be no terms in " + wave + ".");
            }
        }
        List<List<WavePoint>> levels = data.stream()
                .flatMap(each -> Sweeps.byDrive(each.points()).stream())
                .toList();
        for (Wave wave : Wave.harmonicsUpTo(harmonics)) {
            if (wanted.map(list -> list.contains(wave)).orElse(true)) {
                judge(wave, levels, warning -> monitor.warn(origin.locate(warning)));
            }
        }
    }

    List<Wave> tones() {
        return List.copyOf(tones);
    }

    /** Whether the model may have terms in a21. */
    boolean takesLoad() {
        return wanted.map(list -> list.contains(new Wave(2, 1))).orElse(true);
    }

    /** Whether the tones are too small to show more than their first order. */
    boolean tonesAreSmall() {
        return data.stream()
                .flatMap(each -> each.points().stream())
                .allMatch(point -> tones.stream()
                        .allMatch(wave -> incident(point, wave).abs() < SMALL_TONE * fundamental(point, wave)));
    }

    /** Whether tones were applied at too few loads to tell how their effect changes with the load. */
    boolean tonesAtOneLoad() {
        return data.stream()
                .anyMatch(each -> each.loads().stream().filter(this::hasTones).count() < 3);
    }

    /** The data, with noise taken out of the tones that are not excited, and the only loads that have tones pinned. */
    List<LoadPullData> prepared() {
        boolean pin = !tones.isEmpty() && tonesAtOneLoad();
        return data.stream()
                .map(each -> each.with(each.loads().stream()
                        .map(load -> new Load(load.points(), load.onRim(), pin && hasTones(load)).map(this::silenced))
                        .toList()))
                .toList();
    }

    /** The points by the termination of a tone. */
    static List<Load> settings(LoadPullData data, Wave tone) {
        return Load.sorted(
                data.points(),
                point -> {
                    Complex gamma = incident(point, tone).divide(point.reflected(tone.port(), tone.harmonic()));
                    return Double.isFinite(gamma.abs()) ? gamma.divide(Math.max(1, gamma.abs() / 2)) : Complex.ZERO;
                },
                1);
    }

    private void judge(Wave wave, List<List<WavePoint>> levels, Consumer<String> warn) {
        List<Variation> found = levels.stream()
                .map(level -> variation(wave, Thinning.of(level, MAX_POINTS)))
                .toList();
        int free = Collections.frequency(found, Variation.FREE);
        boolean onePhase = 3 * Collections.frequency(found, Variation.ONE_PHASE) > found.size();
        if (free == 0 || (wanted.isEmpty() && 3 * free <= found.size())) {
            if (onePhase || wanted.isPresent()) {
                warn.accept(
                        wave + (onePhase ? " is varied at one phase only" : " is not varied apart from drive and load")
                                + " in all rows, which cannot fix terms in it. The model has none.");
            }
            return;
        }
        tones.add(wave);
        strongest.put(
                wave,
                data.stream()
                        .flatMap(each -> each.loads().stream())
                        .mapToDouble(load -> strength(load, wave))
                        .max()
                        .orElseThrow());
        List<List<WavePoint>> weak = IntStream.range(0, levels.size())
                .filter(i -> found.get(i) != Variation.FREE)
                .mapToObj(levels::get)
                .toList();
        if (!weak.isEmpty()) {
            warn.accept(wave + " has too little excitation to fix its terms in the rows at "
                    + weak.stream()
                            .limit(4)
                            .map(level -> Quantities.format(level.get(0).driveDbm(), "dBm") + " ("
                                    + level.get(0).conditions() + ")")
                            .collect(Collectors.joining(", "))
                    + (weak.size() > 4 ? " and " + (weak.size() - 4) + " more drives" : "")
                    + ". There they follow the neighbouring drives, or are zero if there are none.");
        }
        silent.put(
                wave,
                weak.stream()
                        .flatMap(List::stream)
                        .filter(point -> incident(point, wave).abs() < 2 * CLEAR * fundamental(point, wave))
                        .collect(Collectors.toSet()));
    }

    private Variation variation(Wave wave, List<WavePoint> points) {
        Function<WavePoint, Complex> own = point -> incident(point, wave).divide(fundamental(point, wave));
        double power =
                points.stream().map(own).mapToDouble(Phasors::norm).average().orElseThrow();
        if (power < FAINT * FAINT || !canTellFromLoad(points)) {
            return Variation.NONE;
        }
        Function<WavePoint, Complex[]> smooth = smoothFeatures(points);
        double freedom = Math.max(1, points.size() - smooth.apply(points.get(0)).length);
        Complex[] rest = Regression.residuals(points, smooth, own);
        double unexplained = squares(rest) / freedom;
        // A fixed termination makes a follow b, however rough b is.
        boolean terminated = unexplained < 0.8 * power
                && squares(Regression.residuals(
                                points,
                                point -> new Complex[] {reflected(point, 1, wave), reflected(point, 2, wave)},
                                own))
                        < 0.01 * power * points.size();
        if (unexplained < 0.25 * power
                || terminated
                || (unexplained < 2 * CLEAR * CLEAR && !standsOut(wave, points, smooth, unexplained))) {
            return Variation.NONE;
        }
        // |Σ r²| equals Σ |r|² only if all r lie on one line.
        double alignment = Arrays.stream(rest)
                        .map(value -> value.multiply(value))
                        .reduce(Complex.ZERO, Complex::add)
                        .abs()
                / squares(rest);
        return alignment > 0.96 ? Variation.ONE_PHASE : Variation.FREE;
    }

    /**
     * A tuner moves the harmonics' terminations with the load. Unless rows share a load, only many rows can tell a wave's
     * effect from the load's, or the user's word that it was varied.
     */
    private boolean canTellFromLoad(List<WavePoint> points) {
        int loads = Sweeps.byLoad(points).size();
        return points.size() >= Math.min(loads, SpectralGenerator.LEAST_LOADS) + 2
                && (wanted.isPresent() || points.size() >= Math.min(loads + 2, ROWS_WITHOUT_REPEATS));
    }

    /** Noise in a comes with as much noise in b, which a true tone's own response explains. */
    private static boolean standsOut(
            Wave wave, List<WavePoint> points, Function<WavePoint, Complex[]> smooth, double unexplained) {
        Function<WavePoint, Complex[]> withTone = point -> {
            Complex tone = incident(point, wave).divide(fundamental(point, wave));
            return Stream.concat(Arrays.stream(smooth.apply(point)), Stream.of(tone, tone.conjugate()))
                    .toArray(Complex[]::new);
        };
        int freedom = points.size() - withTone.apply(points.get(0)).length;
        return freedom > 1
                && unexplained
                        > 25
                                * squares(Regression.residuals(
                                        points, withTone, point -> reflected(point, wave.port(), wave)))
                                / freedom;
    }

    /** What a wave may follow without being free: the load, the drive, and the tones that were found before. */
    private Function<WavePoint, Complex[]> smoothFeatures(List<WavePoint> points) {
        int budget = Math.min(Sweeps.byLoad(points).size(), points.size() / 3);
        List<Term> terms = IntStream.of(3, 2, 1, 0)
                .mapToObj(Term::upTo)
                .filter(set -> set.size() <= Math.max(1, budget))
                .findFirst()
                .orElseThrow();
        DoubleSummaryStatistics drives =
                points.stream().mapToDouble(WavePoint::driveDbm).summaryStatistics();
        int powers = drives.getMax() - drives.getMin() > 3 && points.size() >= 9 * terms.size() ? 3 : 1;
        List<Wave> known = points.size() > 3 * (terms.size() + tones.size()) ? tones() : List.of();
        return point -> Stream.concat(
                        terms.stream()
                                .flatMap(term -> IntStream.range(0, powers)
                                        .mapToObj(power -> Phasors.power(point.load(), term.p())
                                                .multiply(Phasors.power(
                                                        point.load().conjugate(), term.q()))
                                                .multiply(StrictMath.pow(
                                                        point.driveDbm() - drives.getAverage(), power)))),
                        known.stream().map(wave -> incident(point, wave).divide(fundamental(point, wave))))
                .toArray(Complex[]::new);
    }

    private boolean hasTones(Load load) {
        return tones.stream().anyMatch(wave -> strength(load, wave) > 0.2 * strongest.getOrDefault(wave, 0.0));
    }

    private static double strength(Load load, Wave wave) {
        return load.points().stream()
                .mapToDouble(point -> incident(point, wave).abs() / fundamental(point, wave))
                .max()
                .orElseThrow();
    }

    private WavePoint silenced(WavePoint point) {
        List<Wave> quiet = silent.keySet().stream()
                .filter(wave -> silent.getOrDefault(wave, Set.of()).contains(point))
                .toList();
        return quiet.isEmpty()
                ? point
                : new WavePoint(point.frequencyHz(), point.conditions().temperatureC(), point.harmonics(), harmonic -> {
                    Complex[] phasors = point.phasors(harmonic);
                    for (Wave wave : quiet.stream()
                            .filter(each -> each.harmonic() == harmonic)
                            .toList()) {
                        phasors[wave.port() - 1] =
                                PowerWaves.voltage(Complex.ZERO, point.reflected(wave.port(), harmonic));
                        phasors[wave.port() + 1] =
                                PowerWaves.current(Complex.ZERO, point.reflected(wave.port(), harmonic));
                    }
                    return phasors;
                });
    }

    private static Complex incident(WavePoint point, Wave wave) {
        return point.incident(wave.port(), wave.harmonic());
    }

    private static Complex reflected(WavePoint point, int port, Wave wave) {
        return point.reflected(port, wave.harmonic()).divide(fundamental(point, wave));
    }

    /** The size of the larger fundamental wave at the wave's port. */
    private static double fundamental(WavePoint point, Wave wave) {
        return wave.port() == 1
                ? point.incident(1, 1).abs()
                : point.reflected(2, 1).abs();
    }

    private static double squares(Complex[] values) {
        return Arrays.stream(values).mapToDouble(Phasors::norm).sum();
    }
}
