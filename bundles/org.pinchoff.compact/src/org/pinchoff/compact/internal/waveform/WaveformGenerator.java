package org.pinchoff.compact.internal.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.MeasuredLoadPull;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.WaveErrors;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.compact.internal.memory.SlowStates;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.learn.Samples;
import org.pinchoff.math.Phasors;
import org.pinchoff.shell.Fixture;
import org.pinchoff.shell.Shells;

/** A circuit with heat and traps, trained on load lines that were measured or drawn from another model. */
public final class WaveformGenerator implements Generator {
    private static final Setting RTH = Setting.of(
            "rth",
            "Thermal resistance",
            "In K/W at this size, if it is known. Otherwise it is fitted.",
            Setting.Kind.NUMBER,
            "");
    private static final Setting NEURONS = Setting.of(
            "neurons",
            "Neurons",
            "In the first layer of the channel's network; the other layers follow. More fit closer and take longer.",
            Setting.Kind.INTEGER,
            "8");
    private static final Setting STEPS = Setting.of(
            "steps",
            "Training steps",
            "The most steps that the networks are trained for.",
            Setting.Kind.INTEGER,
            "100");
    private static final Setting ROWS = Setting.of(
            "rows",
            "Load lines",
            "How many load lines are drawn from a model, and the most that are taken from data.",
            Setting.Kind.INTEGER,
            "1200");
    private static final Setting SEED = Setting.of(
            "seed",
            "Seed",
            "Chooses the networks' start, and the rows that are drawn or held out.",
            Setting.Kind.INTEGER,
            "1");

    private static final int LEAST_ROWS = 20;

    private static final int SAMPLE_ROWS = 400;
    private static final double POOR_DB = 0.3;
    private static final double POOR_POINTS = 2;
    private static final String NO_SMALL_SIGNALS = "The data has only high drives, so the quiescent current, the"
            + " small-signal gain and the compression are guesses, and lower drives are flagged. Measure a power sweep.";

    @Override
    public String name() {
        return "waveform";
    }

    @Override
    public String summary() {
        return "A circuit with self-heating and traps, trained on load lines or on a behavioural model.";
    }

    @Override
    public String example() {
        return "waveforms.mdf --shell shell.csv --size 2x200 -o hemt.rfmodel";
    }

    @Override
    public List<Setting> settings() {
        return Stream.of(List.of(RTH), SlowStates.SETTINGS, List.of(NEURONS, STEPS, ROWS, SEED))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public boolean trainsOnModels() {
        return true;
    }

    @Override
    public Result fit(Input input, Monitor monitor) {
        Settings settings = input.settings();
        SlowStates memory = SlowStates.of(settings);
        OptionalDouble rth = settings.number(RTH, "K/W");
        if (rth.orElse(0) < 0) {
            throw new InputException("The setting rth must not be below zero.");
        }
        int neurons = within(settings, NEURONS, 2, 24);
        int steps = within(settings, STEPS, 1, 10_000);
        Fixture shell = input.shell()
                .map(layers -> Shells.fixture(layers, input.size(), Monitor.SILENT))
                .orElse(Fixture.NONE);
        List<WavePoint> points = points(input, monitor);
        List<String> notes = new ArrayList<>();
        List<LoadLine> lines = Arrays.stream(Samples.shuffled(points.size(), seed(settings)))
                .limit(within(settings, ROWS, LEAST_ROWS, 100_000))
                .mapToObj(row -> LoadLine.of(points.get(row), shell))
                .toList();
        notes.add(origin(input, lines.size(), points.size()));
        harmonicLoads(LoadLine.measured(lines)).ifPresent(notes::add);
        Guess guess = new Guess(lines);
        Values start = input.shell().isPresent() ? guess.start() : guess.withLeads(guess.start());
        Gaps gaps = new Gaps(LoadLine.measured(lines), guess, start, rth);
        gaps.messages().forEach(monitor::warn);

        Core core = new Core(gaps.values(), List.of(), memory);
        Schedule.Judged best = new Schedule(lines, neurons, steps, seed(settings), monitor)
                .best(loose -> new WaveformFit(lines, guess, core, shell, loose, monitor));
        WaveformFit fit = best.fit();
        warnIfPoor(best, monitor);
        monitor.step("Finishing on all " + Quantities.count(lines.size(), "load line"));
        fit.completeHarmonics(lines.size());
        fit.train(lines.size(), 1 + steps / 25);

        notes.addAll(findings(fit));
        notes.add(
                "The errors are those of the model before its last steps, on the eighth of the load lines that it had not seen"
                        + (input.source().isPresent()
                                ? ". They are against the other model, whose own errors add to them."
                                : "."));
        notes.addAll(gaps.messages());
        Circuit circuit = fit.circuit(lines.size());
        if (!circuit.range().loadLines().orElseThrow().hasSmallSignals()) {
            monitor.warn(NO_SMALL_SIGNALS);
            notes.add(NO_SMALL_SIGNALS);
        }
        List<Figure> scores = best.errors().figures().stream()
                .filter(figure ->
                        Double.isFinite(figure.value()) && !figure.name().equals("rows_outside_range"))
                .toList();
        // Drawn rows must not be shown as measured ones.
        Table sample = input.source().isPresent() ? Table.of() : sample(points);
        return new Result(circuit.toForm(), scores, notes, sample, CircuitPlots.of(circuit, shell));
    }

    private static List<WavePoint> points(Input input, Monitor monitor) {
        List<WavePoint> points = new ArrayList<>();
        input.source().ifPresent(model -> points.addAll(drawn(model, input, monitor)));
        for (Table table : input.data()) {
            if (!Waves.isIn(table)) {
                throw table.origin()
                        .error("It holds no load lines: phasors such as v1_1 and i2_1 are missing. I-V curves and"
                                + " S-parameters are for fit electrothermal and fit space-map.");
            }
            Waves.of(table).checkPhysics(monitor);
            points.addAll(Sweeps.points(table, monitor));
        }
        if (points.size() < LEAST_ROWS) {
            throw new InputException((input.source().isPresent() ? "The model gave only " : "The data has only ")
                    + Quantities.count(points.size(), "usable load line") + ", and the fit needs " + LEAST_ROWS
                    + ". Measure over more loads and drives.");
        }
        return points;
    }

    private static List<WavePoint> drawn(Model model, Input input, Monitor monitor) {
        input.size()
                .filter(size -> model.size().isEmpty())
                .ifPresent(
                        size -> monitor.warn("The model does not know its size, so it is not scaled, but taken to be a "
                                + size + ". To reach another size, fit it again with its shell and its own size."));
        TunerBench bench = model.onTuners(model.size().isPresent() ? input.size() : Optional.empty(), monitor)
                .orElseThrow(() -> new InputException("The model is not one of a device under large signals, so no load"
                        + " lines can be drawn from it. Give a behavioural model, such as one from fit cardiff."));
        int rows = within(input.settings(), ROWS, LEAST_ROWS, 100_000);
        monitor.step("Drawing " + Quantities.count(rows, "load line") + " from the model");
        return DrawnRows.from(bench, rows, seed(input.settings()), monitor);
    }

    private static String origin(Input input, int used, int all) {
        String rows = "Trained on " + Quantities.count(used, "load line");
        if (input.source().isPresent()) {
            return rows + " drawn from the other model"
                    + input.size().map(size -> " at " + size).orElse("")
                    + ", over all that it holds for. The circuit holds for the same bias, band and loads, and no others.";
        }
        return rows + (used < all ? ", chosen at random from " + all + ". The setting rows allows more." : ".");
    }

    /** The loads are weighted by the harmonic's power, since a weak harmonic's load is noise. */
    private static Optional<String> harmonicLoads(List<WavePoint> lines) {
        List<WavePoint> known =
                lines.stream().filter(line -> line.harmonics() > 1).toList();
        double returned = known.stream()
                .mapToDouble(line -> Phasors.norm(line.incident(2, 2)))
                .sum();
        double sent = known.stream()
                .mapToDouble(line -> Phasors.norm(line.reflected(2, 2)))
                .sum();
        return sent > 0
                ? Optional.of(
                        "Their second harmonic ends in |Γ| = " + Quantities.decimals(Math.sqrt(returned / sent), 2)
                                + " (RMS). Other harmonic loads are flagged only if the voltages leave the covered plane.")
                : Optional.empty();
    }

    private static List<String> findings(WaveformFit fit) {
        Values values = fit.values();
        List<String> notes = new ArrayList<>();
        notes.add("Networks of " + fit.weights() + " weights. A harmonic's current is off by "
                + Schedule.percent(fit.error()) + " of the fundamental (RMS).");
        notes.add("The thermal resistance is " + Quantities.digits(values.get(Unknown.THERMAL_RESISTANCE), 3)
                + " K/W, as "
                + (values.isFree(Unknown.THERMAL_RESISTANCE) ? "fitted" : "given") + ". Rgs is "
                + Quantities.format(values.get(Unknown.GATE_RESISTANCE), "Ω", 3) + " and the delay "
                + Quantities.format(values.get(Unknown.DELAY), "s", 3) + ".");
        if (values.isFree(Unknown.GATE_INDUCTANCE)) {
            notes.add("With no shell, pads and leads were fitted too. They serve this size only: Lg is "
                    + Quantities.format(values.get(Unknown.GATE_INDUCTANCE), "H", 3) + " and Ld "
                    + Quantities.format(values.get(Unknown.DRAIN_INDUCTANCE), "H", 3) + ".");
        }
        if (fit.isLoose()) {
            notes.add("The closed forms suit this device poorly, so the networks were let free of them. Trust the model"
                    + " only inside its valid range, and none of these values as the device's own.");
        }
        notes.add("Steady load lines cannot show the time constants of heat and traps, so those are the settings'.");
        return notes;
    }

    private static void warnIfPoor(Schedule.Judged judged, Monitor monitor) {
        WaveErrors errors = judged.errors();
        long unsolved = judged.unsolved();
        if (unsolved > 0) {
            monitor.warn("The model has no steady state on " + unsolved + " of the "
                    + Quantities.count(errors.solutions().size(), "load line") + " that were held out.");
        }
        double decibels = errors.mean(Metric.OUTPUT_POWER);
        double points = errors.mean(Metric.DRAIN_EFFICIENCY);
        if (decibels > POOR_DB || points > POOR_POINTS) {
            monitor.warn("The model fits poorly: its output power is off by " + Quantities.digits(decibels, 2)
                    + " dB and its efficiency by " + Quantities.digits(points, 2)
                    + " points on average. Check that the shell, the size and all files belong to one device.");
        }
    }

    /** Whole load-pulls, so that contours can be drawn over them, from the highest drives down. */
    private static Table sample(List<WavePoint> points) {
        int harmonics =
                Math.min(5, points.stream().mapToInt(WavePoint::harmonics).min().orElseThrow());
        List<MeasuredLoadPull> pulls = MeasuredLoadPull.split(points);
        int stride = (points.size() + SAMPLE_ROWS - 1) / SAMPLE_ROWS;
        return Waves.tableOf(IntStream.range(0, pulls.size())
                .filter(pull -> (pulls.size() - 1 - pull) % stride == 0)
                .mapToObj(pulls::get)
                .flatMap(pull -> pull.points().stream().limit(SAMPLE_ROWS))
                .map(point -> new WavePoint(
                        point.frequencyHz(), point.conditions().temperatureC(), harmonics, point::phasors))
                .toList());
    }

    private static long seed(Settings settings) {
        return settings.integer(SEED).orElseThrow();
    }

    private static int within(Settings settings, Setting setting, int least, int most) {
        int value = settings.integer(setting).orElseThrow();
        if (value < least || value > most) {
            throw new InputException("The setting " + setting.name() + " must be from " + least + " to " + most
                    + ", not " + value + ".");
        }
        return value;
    }
}
