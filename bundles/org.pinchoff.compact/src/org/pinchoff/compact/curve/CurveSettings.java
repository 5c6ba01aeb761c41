package org.pinchoff.compact.curve;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.learn.Activation;
import org.pinchoff.learn.GaussianProcessLearner;
import org.pinchoff.learn.Learner;
import org.pinchoff.learn.Loss;
import org.pinchoff.learn.NetworkLearner;
import org.pinchoff.learn.Search;
import org.pinchoff.learn.SupportVectorLearner;

/** The settings of a curve's fit, and the learners that they stand for. */
public final class CurveSettings {
    public static final Setting LEARNER = Setting.choice(
            "learner",
            "Learner",
            "A neural network, support vector regression, or a Gaussian process with its error bar.",
            "ann",
            "svr",
            "gpr");
    public static final Setting INPUTS = Setting.of(
            "inputs",
            "Inputs",
            "Column names, with commas between. Left out: the biases and the temperature of I-V curves.",
            Setting.Kind.TEXT,
            "");
    public static final Setting OUTPUTS = Setting.of(
            "outputs",
            "Outputs",
            "Column names, with commas between. Left out: id and ig, or else every other column of numbers.",
            Setting.Kind.TEXT,
            "");
    static final Setting SPLIT = Setting.choice(
            "split",
            "Held-out rows",
            "Which third of the rows judges the fit: a random one, or every third point of each sweep.",
            "random",
            "sweep");
    static final Setting SEED = Setting.of(
            "seed", "Seed", "Decides the random split, and where each search starts.", Setting.Kind.INTEGER, "1");
    private static final Setting LAYERS = Setting.of(
            "layers",
            "Hidden layers",
            "For ann: the neurons of each hidden layer, such as 4,4. Left out: two layers that suit the rows.",
            Setting.Kind.TEXT,
            "");
    private static final Setting ACTIVATION = Setting.choice(
            "activation", "Activation", "For ann. Only tanh has smooth derivatives.", "tanh", "relu", "leaky-relu");
    private static final Setting LOSS = Setting.choice(
            "loss",
            "Loss",
            "For ann. The absolute and the Huber loss give outliers less say.",
            "squared",
            "absolute",
            "huber");
    private static final Setting STEPS = Setting.of(
            "steps",
            "Training steps",
            "For ann: the most steps of training. With more it also goes on while the gain is smaller.",
            Setting.Kind.INTEGER,
            Integer.toString(NetworkLearner.DEFAULT.steps()));
    private static final Setting SEARCH = Setting.of(
            "search",
            "Search",
            "Population x generations of the genetic start (ann, 20x10) or the particle swarm (svr, 6x4).",
            Setting.Kind.TEXT,
            "");

    public static final List<Setting> ALL =
            List.of(LEARNER, INPUTS, OUTPUTS, SPLIT, SEED, LAYERS, ACTIVATION, LOSS, STEPS, SEARCH);

    private CurveSettings() {}

    static long seed(Settings settings) {
        return settings.integer(SEED).orElseThrow();
    }

    /** The learner that the settings choose. Those of them that it does not use get a warning. */
    public static Learner learner(Settings settings, Monitor monitor) {
        return learners(List.of(settings.text(LEARNER)), settings, monitor).get(0);
    }

    /** Takes choices of {@link #LEARNER}. A setting that none of them uses gets a warning. */
    static List<Learner> learners(List<String> names, Settings settings, Monitor monitor) {
        if (!names.contains("ann")) {
            String when = "on the learner " + String.join(" or ", names);
            settings.warnIfSet(monitor, when, LAYERS, ACTIVATION, LOSS, STEPS);
            if (!names.contains("svr")) {
                settings.warnIfSet(monitor, when, SEARCH);
            }
        }
        return names.stream().map(name -> learner(name, settings)).toList();
    }

    private static Learner learner(String name, Settings settings) {
        return switch (name) {
            case "svr" -> search(settings).map(SupportVectorLearner::new).orElse(SupportVectorLearner.DEFAULT);
            case "gpr" -> new GaussianProcessLearner();
            default -> network(settings);
        };
    }

    private static Learner network(Settings settings) {
        String layers = settings.text(LAYERS).replace(" ", "");
        if (!layers.matches("([1-9]\\d{0,2}(,[1-9]\\d{0,2}){0,7})?")) {
            throw new InputException("The setting layers must be up to eight numbers from 1 to 999, such as 4,4, not \""
                    + layers + "\".");
        }
        int steps = settings.integer(STEPS).orElseThrow();
        if (steps < 1) {
            throw new InputException("The setting steps must be 1 or more, not " + steps + ".");
        }
        return new NetworkLearner(
                names(layers).stream().map(Integer::valueOf).toList(),
                Activation.valueOf(
                        settings.text(ACTIVATION).toUpperCase(Locale.ROOT).replace('-', '_')),
                switch (settings.text(LOSS)) {
                    case "absolute" -> Loss.ABSOLUTE;
                    case "huber" -> Loss.HUBER;
                    default -> Loss.SQUARED;
                },
                search(settings).orElse(NetworkLearner.DEFAULT.genetic()),
                steps);
    }

    private static Optional<Search> search(Settings settings) {
        String text = settings.text(SEARCH);
        Matcher matcher =
                Pattern.compile("([2-9]|[1-9]\\d{1,3}) ?[x×] ?([1-9]\\d{0,3})").matcher(text);
        if (matcher.matches()) {
            return Optional.of(new Search(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2))));
        }
        if (text.isEmpty()) {
            return Optional.empty();
        }
        throw new InputException(
                "The setting search must be a population of 2 to 9999 and 1 to 9999 generations, such as 100x250, not \""
                        + text + "\".");
    }

    /** The items of a list with commas. */
    static List<String> names(String list) {
        return Arrays.stream(list.split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
