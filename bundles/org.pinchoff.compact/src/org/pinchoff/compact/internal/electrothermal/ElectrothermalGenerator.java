package org.pinchoff.compact.internal.electrothermal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.compact.curve.CurveSettings;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.learn.Learned;
import org.pinchoff.learn.Learner;
import org.pinchoff.learn.Samples;
import org.pinchoff.shell.Fixture;
import org.pinchoff.shell.Shells;

/** An equivalent circuit with self-heating and traps, from DC curves and S-parameters over bias. */
public final class ElectrothermalGenerator implements Generator {
    private static final Setting RTH = Setting.of(
            "rth",
            "Thermal resistance",
            "In K/W, if it is known. It fixes how the current follows the ambient temperature.",
            Setting.Kind.NUMBER,
            "");
    private static final Setting HEAT_TIME = Setting.of(
            "tau-heat", "Thermal time constant", "The thermal time constant in seconds.", Setting.Kind.NUMBER, "1m");
    private static final Setting TRAP_TIME = Setting.of(
            "tau-trap",
            "Trap time constant",
            "The time constant of the trap branch in seconds.",
            Setting.Kind.NUMBER,
            "10u");

    /** The settings of a curve's fit that choose and steer the learner. */
    private static final Set<String> LEARNING =
            Set.of("learner", "seed", "layers", "activation", "loss", "steps", "search");

    /** One row or bias in so many is held out of the fit that is judged. */
    private static final int HELD_OUT = 5;

    private static final int SAMPLE_READINGS = 2000;
    private static final int SAMPLE_SWEEPS = 40;
    private static final double POOR_DC_PCT = 1;
    private static final double POOR_S_PCT = 8;

    @Override
    public String name() {
        return "electrothermal";
    }

    @Override
    public String summary() {
        return "A circuit with self-heating and traps, from DC curves and S-parameters over bias.";
    }

    @Override
    public String example() {
        return "dc.csv sparams.mdf --shell shell.csv --size 2x200 -o hemt.rfmodel";
    }

    @Override
    public List<Setting> settings() {
        return Stream.concat(
                        Stream.of(RTH, HEAT_TIME, TRAP_TIME),
                        CurveSettings.ALL.stream().filter(each -> LEARNING.contains(each.name())))
                .toList();
    }

    @Override
    public Result fit(Input input, Monitor monitor) {
        Settings settings = input.settings();
        DispersionFit.Givens givens = new DispersionFit.Givens(
                positive(settings, RTH, "K/W"),
                positive(settings, HEAT_TIME, "s").orElseThrow(),
                positive(settings, TRAP_TIME, "s").orElseThrow());
        long seed = Long.parseLong(settings.asMap().getOrDefault("seed", ""));
        Learner chosen = CurveSettings.learner(settings, monitor);
        Function<Samples, Learned> learner =
                samples -> chosen.learn(samples, seed, fraction -> monitor.checkCancelled());
        BiasData data = BiasData.of(input.data(), monitor);
        Fixture fixture = input.shell()
                .map(shell -> Shells.fixture(shell, input.size(), Monitor.SILENT))
                .orElse(Fixture.NONE);
        if (input.shell().isEmpty()) {
            monitor.warn(
                    "With no shell the data is taken as intrinsic. Pads and leads that it still holds will show as errors at high frequencies.");
        }
        ElectrothermalFit fit = ElectrothermalFit.of(data, fixture, learner, givens, monitor);

        monitor.step("Fitting again without a fifth of the data, to judge the model on that");
        List<String> notes = new ArrayList<>(fit.notes());
        List<Figure> scores = List.of();
        Monitor quiet = monitor.withWarningsTo(warning -> {});
        try {
            Circuit trial = ElectrothermalFit.of(part(data, seed, false), fixture, learner, givens, quiet)
                    .circuit();
            scores = errors(trial, part(data, seed, true).toTable(), input, quiet);
            notes.add(
                    "The errors are those of a second fit, on the fifth of the I-V points and S-parameter biases that it never saw.");
        } catch (InputException e) {
            monitor.warn(
                    "The data is too little to hold any out, so the model has no error figures. Compare it with other data.");
        }
        Table sample = new BiasData(
                        BiasData.thinned(data.readings(), SAMPLE_READINGS),
                        BiasData.thinned(data.sweeps(), SAMPLE_SWEEPS))
                .toTable();
        // The saved model is another fit than the judged one, and could fail where that did not.
        warnIfPoor(Stream.concat(scores.stream(), errors(fit.circuit(), sample, input, quiet).stream()), monitor);
        TrialSweep.warnIfUnsolved(fit.circuit(), input, monitor);
        return new Result(fit.circuit().toForm(), scores, notes, sample);
    }

    private static List<Figure> errors(Circuit circuit, Table data, Input input, Monitor monitor) {
        return new CircuitModel(circuit, input.size(), input.shell())
                .compare(data, Optional.empty(), monitor).figures().stream()
                        .filter(figure -> Double.isFinite(figure.value())
                                && !figure.name().equals("rows_outside_range"))
                        .toList();
    }

    private static void warnIfPoor(Stream<Figure> errors, Monitor monitor) {
        errors.filter(error -> (error.name().equals("id_range_error_pct") && error.value() > POOR_DC_PCT)
                        || (error.name().equals("s_range_error_pct") && error.value() > POOR_S_PCT))
                .collect(Collectors.toMap(Figure::name, error -> error, (first, second) -> first, LinkedHashMap::new))
                .values()
                .forEach(error -> monitor.warn("The model fits poorly. " + error.label() + ": " + error.text()
                        + ". Check that the shell, the size and all files belong to one device."));
    }

    /** Repeated readings of a bias stay together, or the held-out ones would have been seen. */
    private static BiasData part(BiasData data, long seed, boolean heldOut) {
        return new BiasData(
                part(data.readings(), BiasData.Reading::bias, seed, heldOut),
                part(data.sweeps(), BiasData.Sweep::bias, seed, heldOut));
    }

    private static <T> List<T> part(List<T> items, Function<T, Bias> biasOf, long seed, boolean heldOut) {
        List<Bias> biases = items.stream().map(biasOf).distinct().toList();
        Set<Bias> held = Arrays.stream(Samples.shuffled(biases.size(), seed))
                .limit(biases.size() / HELD_OUT)
                .mapToObj(biases::get)
                .collect(Collectors.toSet());
        return items.stream()
                .filter(item -> held.contains(biasOf.apply(item)) == heldOut)
                .toList();
    }

    private static OptionalDouble positive(Settings settings, Setting setting, String unit) {
        OptionalDouble value = settings.number(setting, unit);
        if (value.orElse(1) <= 0) {
            throw new InputException("The setting " + setting.name() + " must be above zero.");
        }
        return value;
    }
}
