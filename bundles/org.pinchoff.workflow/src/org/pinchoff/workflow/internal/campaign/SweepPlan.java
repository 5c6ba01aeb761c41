package org.pinchoff.workflow.internal.campaign;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Setting.Kind;
import org.pinchoff.data.Settings;
import org.pinchoff.data.WavePoint;

/** A campaign's checked settings: the operating points to run, and how to run each. */
public final class SweepPlan {
    private static final String LIST = " A list, or from:step:to.";
    private static final Setting FREQUENCY =
            text("freq", "Frequencies", "The fundamentals, such as 1GHz,2GHz." + LIST, "");
    private static final Setting INPUT_BIAS =
            text("v1", "Input biases", "The DC voltages at the gate or base." + LIST, "");
    private static final Setting OUTPUT_BIAS =
            text("v2", "Output biases", "The DC voltages at the drain or collector." + LIST, "");
    private static final Setting DRIVE =
            text("drive", "Drives, dBm", "The available powers of the 50 Ω source, such as -20:2:0." + LIST, "");
    private static final Setting TEMPERATURE =
            text("temp", "Temperatures, °C", "The circuit's temperatures." + LIST, "25");
    private static final Setting LOADS =
            text("loads", "Loads", "Reflection coefficients as magnitude@degrees, such as 0,0.3@0,0.3@120.", "0");
    private static final Setting HARMONICS = Setting.of(
            "harmonics", "Harmonics", "The highest harmonic that is kept and gets small tones.", Kind.INTEGER, "3");
    private static final Setting TONE = Setting.of(
            "tone",
            "Small tones, dBc",
            "Their size against the fundamental at their port. The one in a21 is 10 dB larger.",
            Kind.NUMBER,
            "-40");
    private static final Setting PHASES = Setting.choice(
            "tone-phases",
            "Phases of a tone",
            "Two runs for each tone, at 0° and 90°; or four, which cancels the error of second order; or none.",
            "2",
            "4",
            "0");
    private static final Setting TONE_LOADS = Setting.choice(
            "tone-loads",
            "Loads with tones",
            "Small tones at every load; or at the first only, whose S and T then serve all, for far fewer runs.",
            "all",
            "first");
    private static final Setting CHECK_DRIVE =
            text("check-drive", "Check drives, dBm", "Drives of further runs that only judge the model." + LIST, "");
    private static final Setting CHECK_LOADS = text(
            "check-loads",
            "Check loads",
            "The loads of those runs. Unlike the sweep's, they reflect the harmonics too.",
            "0");
    private static final Setting PERIODS = Setting.of(
            "periods",
            "Periods",
            "The length of a run. One that has not settled is repeated 3 and then 9 times as long.",
            Kind.INTEGER,
            "16");
    private static final Setting STEPS = Setting.of(
            "steps", "Steps in a period", "The least number of time steps in a period.", Kind.INTEGER, "128");
    private static final Setting TIME_LIMIT = Setting.of(
            "time-limit",
            "Time limit, s",
            "A run that takes longer is stopped, and counts as failed.",
            Kind.NUMBER,
            "600");
    static final Setting SUBCIRCUIT =
            text("subcircuit", "Subcircuit", "The device, if the netlist has several subcircuits.", "");
    static final Setting PINS =
            text("pins", "Pins", "What each pin is, in order, if its name does not say: in, out, ground or open.", "");

    public static final List<Setting> SETTINGS = List.of(
            FREQUENCY,
            INPUT_BIAS,
            OUTPUT_BIAS,
            DRIVE,
            TEMPERATURE,
            LOADS,
            HARMONICS,
            TONE,
            PHASES,
            TONE_LOADS,
            CHECK_DRIVE,
            CHECK_LOADS,
            PERIODS,
            STEPS,
            TIME_LIMIT,
            SUBCIRCUIT,
            PINS);

    /** The tone in a21 is larger by this, so that a fit can tell its loads from the scatter of one. */
    private static final double LOAD_TONE_DB = 10;

    private static final int MOST_RUNS = 200_000;

    final Settings settings;
    final int harmonics;
    final int phases;
    final int periods;
    final int steps;
    final double toneDbc;
    final double timeLimitSeconds;
    final List<Run> points;
    final List<Run> checks;

    /** An {@link InputException} names a setting that is missing or wrong. */
    public SweepPlan(Map<String, String> values) {
        settings = new Settings(SETTINGS, values);
        harmonics = (int) within(HARMONICS, "", 1, 9);
        periods = (int) within(PERIODS, "", 6, 100_000);
        steps = (int) within(STEPS, "", 8 * harmonics, 100_000);
        toneDbc = within(TONE, "dBc", -44, -20);
        timeLimitSeconds = within(TIME_LIMIT, "s", 1e-3, 1e7);
        phases = Integer.parseInt(settings.text(PHASES));
        points = sweep(DRIVE, LOADS);
        if (settings.text(CHECK_DRIVE).isEmpty() && !settings.text(CHECK_LOADS).equals(CHECK_LOADS.defaultValue())) {
            throw new InputException("The plan has check-loads, but no check-drive. Give both.");
        }
        List<Run> judges = settings.text(CHECK_DRIVE).isEmpty() ? List.of() : sweep(CHECK_DRIVE, CHECK_LOADS);
        if (!Collections.disjoint(new HashSet<>(points), judges)) {
            throw new InputException(
                    "A check run is also a run of the sweep. A check must be data that the fit never saw.");
        }
        // A real load tries the S and T terms of the harmonics as well.
        checks = judges.stream().map(Run::withBroadbandLoad).toList();
    }

    /** How many runs the plan has, before any is repeated. */
    public int runs() {
        return points.size() + (int) points.stream().filter(this::getsTones).count() * tonesPerPoint() + checks.size();
    }

    /** The runs with small tones about an operating point, whose own run gave these waves. */
    List<Run> tones(Run point, WavePoint waves) {
        if (!getsTones(point)) {
            return List.of();
        }
        double drive = waves.incident(1, 1).abs();
        List<Run> runs = new ArrayList<>();
        for (int port = 1; port <= 2; port++) {
            double large =
                    port == 1 ? drive : Math.max(drive, waves.reflected(2, 1).abs());
            // Whole decibels, so that the deck, by which a finished run is found again, does not hang on rounding.
            double dbm = Math.rint(PowerWaves.dbm(large * large) + toneDbc);
            for (int harmonic = 3 - port; harmonic <= harmonics; harmonic++) {
                for (int phase = 0; phase < phases; phase++) {
                    runs.add(point.with(
                            new Run.Tone(port, harmonic, harmonic == 1 ? dbm + LOAD_TONE_DB : dbm, 90 * phase)));
                }
            }
        }
        return runs;
    }

    private boolean getsTones(Run point) {
        return settings.text(TONE_LOADS).equals("all")
                || point.load().equals(points.get(0).load());
    }

    private int tonesPerPoint() {
        return phases * (2 * harmonics - 1);
    }

    private List<Run> sweep(Setting drive, Setting loads) {
        Map<Conditions.Axis, List<Double>> axes = Map.of(
                Conditions.Axis.FREQUENCY,
                numbers(FREQUENCY, "Hz"),
                Conditions.Axis.TEMPERATURE,
                numbers(TEMPERATURE, "°C"),
                Conditions.Axis.GATE_BIAS,
                numbers(INPUT_BIAS, "V"),
                Conditions.Axis.DRAIN_BIAS,
                numbers(OUTPUT_BIAS, "V"));
        List<Double> drives = numbers(drive, "dBm");
        List<Run.Load> gammas =
                items(loads).map(item -> load(loads, item)).distinct().toList();
        if (Collections.min(numbers(FREQUENCY, "Hz")) <= 0 || Collections.max(drives) > 100) {
            throw new InputException("Each frequency must be above zero, and each drive is in dBm and at most 100.");
        }
        double count = axes.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b)
                * drives.size()
                * gammas.size();
        double withTones = settings.text(TONE_LOADS).equals("all") ? count : count / gammas.size();
        if (count + withTones * tonesPerPoint() > MOST_RUNS) {
            throw new InputException("The plan has more than the limit of " + MOST_RUNS + " runs. Sweep fewer values.");
        }
        return Conditions.combinations(axis -> axes.getOrDefault(axis, List.of()).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .stream()
                .flatMap(conditions -> gammas.stream()
                        .flatMap(
                                gamma -> drives.stream().map(dbm -> new Run(conditions, dbm, gamma, Optional.empty()))))
                .toList();
    }

    private Stream<String> items(Setting setting) {
        if (settings.text(setting).isEmpty()) {
            throw new InputException("The plan needs a value for " + setting.name() + ". " + setting.help());
        }
        // 0,8 may be one number or two.
        if (settings.text(setting).matches("(?:[^.]*[^\\d.@])?0,\\d+[^.@]*")) {
            throw new InputException(
                    "The plan's " + setting.name()
                            + " may have a decimal comma. Write decimals with a point, or put a blank after each comma of a list.");
        }
        return Arrays.stream(settings.text(setting).split("[,;]", -1)).map(String::strip);
    }

    private List<Double> numbers(Setting setting, String unit) {
        List<Double> values = items(setting)
                .flatMap(item -> range(setting, item, unit))
                .limit(MOST_RUNS + 1L)
                .toList();
        if (values.size() > MOST_RUNS) {
            throw new InputException(
                    "The plan's " + setting.name() + " has more than the limit of " + MOST_RUNS + " values.");
        }
        return values.stream().map(value -> value + 0.0).distinct().toList();
    }

    private static Stream<Double> range(Setting setting, String item, String unit) {
        List<Double> parts = Arrays.stream(item.split(":", -1))
                .map(part -> number(setting, part, unit))
                .toList();
        if (parts.size() == 1) {
            return parts.stream();
        }
        double count = parts.size() == 3 ? (parts.get(2) - parts.get(0)) / parts.get(1) : Double.NaN;
        if (!(count >= 0 && count < MOST_RUNS)) {
            throw new InputException("\"" + item + "\" in the plan's " + setting.name()
                    + " must be from:step:to, with a step that leads from one to the other.");
        }
        return IntStream.rangeClosed(0, (int) (count + 1e-9))
                .mapToObj(k -> BigDecimal.valueOf(parts.get(1))
                        .multiply(BigDecimal.valueOf(k))
                        .add(BigDecimal.valueOf(parts.get(0)))
                        .doubleValue());
    }

    private static Run.Load load(Setting setting, String item) {
        String[] parts = item.split("@", 2);
        double magnitude = number(setting, parts[0], "");
        if (magnitude < 0 || magnitude > 0.95) {
            throw new InputException("\"" + item + "\" in the plan's " + setting.name()
                    + " must be magnitude@degrees, with a magnitude from 0 to 0.95.");
        }
        return new Run.Load(
                magnitude,
                parts.length == 1 || magnitude == 0 ? 0 : Math.IEEEremainder(number(setting, parts[1], "°"), 360) + 0.0,
                false);
    }

    private double within(Setting setting, String unit, double least, double most) {
        double value = number(setting, settings.text(setting), unit);
        if (value < least || value > most) {
            throw new InputException("The plan's " + setting.name() + " must be from " + Quantities.digits(least, 6)
                    + " to " + Quantities.digits(most, 6) + ".");
        }
        return value;
    }

    private static double number(Setting setting, String text, String unit) {
        try {
            return Quantities.parse(text, unit);
        } catch (InputException e) {
            throw new InputException("In the plan's " + setting.name() + ", " + e.problem());
        }
    }

    private static Setting text(String name, String label, String help, String defaultValue) {
        return Setting.of(name, label, help, Kind.TEXT, defaultValue);
    }
}
