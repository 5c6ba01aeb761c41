package org.pinchoff.compact.internal.spacemap;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.pinchoff.compact.internal.memory.SlowStates;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;

/**
 * The checked settings of a fit.
 *
 * @param baseline whether one static mapping stands in for the three steps
 * @param goodPct the range error at which a step stops
 */
record Options(
        CoarseModel coarse,
        boolean baseline,
        OptionalDouble rth,
        double goodPct,
        int sections,
        int neurons,
        int steps,
        long seed,
        SlowStates states) {
    private static final Setting COARSE = Setting.choice(
            "coarse",
            "Coarse model",
            "The closed form that is fitted first, and that the mappings repair.",
            Arrays.stream(CoarseModel.values()).map(CoarseModel::word).toArray(String[]::new));
    private static final Setting MAPPING = Setting.choice(
            "mapping",
            "Mapping",
            "One mapping for each of current, traps and charges; or the baseline, one static mapping of the two voltages.",
            "branches",
            "static");
    private static final Setting RTH = Setting.of(
            "rth", "Thermal resistance", "In K/W, if it is known. Otherwise it is fitted.", Setting.Kind.NUMBER, "");
    private static final Setting GOOD = Setting.of(
            "good-enough",
            "Good enough (%)",
            "The range error of the current, in percent, at which a step adds nothing more. For S-parameters it is four times that.",
            Setting.Kind.NUMBER,
            "0.05");
    private static final Setting SECTIONS = Setting.of(
            "delays",
            "Delay sections",
            "How many delayed copies of each voltage the charges may use, from 0 to 8.",
            Setting.Kind.INTEGER,
            "3");
    private static final Setting NEURONS = Setting.of(
            "neurons",
            "Neurons",
            "The width of the current's network, from 2 to 20. The other networks go with it.",
            Setting.Kind.INTEGER,
            "9");
    private static final Setting STEPS =
            Setting.of("steps", "Training steps", "The most steps for each network.", Setting.Kind.INTEGER, "80");
    private static final Setting SEED = Setting.of(
            "seed", "Seed", "Decides the held-out rows, and where each network starts.", Setting.Kind.INTEGER, "1");

    static final List<Setting> SETTINGS = Stream.of(
                    List.of(COARSE, MAPPING, RTH), SlowStates.SETTINGS, List.of(GOOD, SECTIONS, NEURONS, STEPS, SEED))
            .flatMap(List::stream)
            .toList();

    static Options of(Settings settings) {
        OptionalDouble rth = settings.number(RTH, "K/W");
        double good = settings.number(GOOD, "%").orElseThrow();
        require(rth.orElse(1) > 0, RTH, "above zero");
        require(good >= 0, GOOD, "zero or more");
        return new Options(
                CoarseModel.valueOf(settings.text(COARSE).toUpperCase(Locale.ROOT)),
                settings.text(MAPPING).equals("static"),
                rth,
                good,
                within(settings, SECTIONS, 0, 8),
                within(settings, NEURONS, 2, 20),
                within(settings, STEPS, 1, 100_000),
                settings.integer(SEED).orElseThrow(),
                SlowStates.of(settings));
    }

    /** A network analyser is less exact than an ammeter, and each delay section slows every simulation. */
    double goodNetworkPct() {
        return 4 * goodPct;
    }

    /** The width of the networks that have less to learn than the current's. */
    int fewerNeurons() {
        return (2 * neurons + 2) / 3;
    }

    private static int within(Settings settings, Setting setting, int least, int most) {
        int value = settings.integer(setting).orElseThrow();
        require(value >= least && value <= most, setting, "from " + least + " to " + most);
        return value;
    }

    private static void require(boolean holds, Setting setting, String wanted) {
        if (!holds) {
            throw new InputException("The setting " + setting.name() + " must be " + wanted + ".");
        }
    }
}
