package org.pinchoff.passive.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;

/** The settings of a fit, and the search that they leave open. */
final class Wishes {
    private static final String AUTO = "auto";
    private static final String DIRECT = "direct";
    private static final String CORRECTED = "corrected";
    private static final String CHOSEN = " Default: chosen on held-out geometries.";
    private static final int USUAL_NEURONS = 10;
    private static final int MOST_NEURONS = 60;

    static final Setting FORM = Setting.choice(
            "form",
            "Form",
            "The form of the transfer function; auto chooses on held-out geometries.",
            AUTO,
            DIRECT,
            CORRECTED,
            "pole-residue",
            "rational",
            "hybrid",
            "decomposed");
    static final Setting ORDER = Setting.of(
            "order",
            "Order",
            "The count of complex poles in the direct form, or the even count of poles in a neural one; for each mode of a mirrored part."
                    + CHOSEN,
            Setting.Kind.INTEGER,
            "");
    static final Setting GROUPS = Setting.of(
            "groups",
            "Groups",
            "The count of rational parts in the decomposed form." + CHOSEN,
            Setting.Kind.INTEGER,
            "");
    static final Setting NEURONS =
            Setting.of("neurons", "Neurons", "The count of hidden neurons." + CHOSEN, Setting.Kind.INTEGER, "");
    static final Setting DEGREE = Setting.of(
            "degree", "Degree", "The degree of the direct form in the dimensions." + CHOSEN, Setting.Kind.INTEGER, "");
    static final Setting MODES = Setting.choice(
            "modes",
            "Modes",
            "Whether the even and odd modes of a mirrored part may get poles of their own.",
            AUTO,
            "common");
    static final Setting DIMENSIONS = Setting.of(
            "dimensions",
            "Dimensions",
            "The columns that are dimensions, such as L1,W1. Default: all that are constant in each sweep.",
            Setting.Kind.TEXT,
            "");
    static final Setting MASK = Setting.of(
            "mask",
            "Mask",
            "A table of limits on |S|. The model's design becomes the geometry that meets it best.",
            Setting.Kind.FILE,
            "");
    static final Setting SEED =
            Setting.of("seed", "Seed", "Fixes the folds and the networks' starts.", Setting.Kind.INTEGER, "1");
    static final List<Setting> ALL = List.of(FORM, ORDER, GROUPS, NEURONS, DEGREE, MODES, DIMENSIONS, MASK, SEED);

    final long seed;
    final OptionalInt degree;
    private final Settings settings;
    private final String form;
    private final OptionalInt order;
    private final OptionalInt groups;
    private final OptionalInt neurons;

    Wishes(Settings settings) {
        this.settings = settings;
        seed = settings.integer(SEED).orElseThrow();
        order = within(ORDER, Direct.MOST_POLES);
        groups = within(GROUPS, order.orElse(Direct.MOST_POLES) / 2);
        neurons = within(NEURONS, MOST_NEURONS);
        degree = within(DEGREE, Direct.MOST_DEGREE);
        String given = settings.text(FORM);
        form = !given.equals(AUTO) ? given : groups.isPresent() ? "decomposed" : degree.isPresent() ? DIRECT : AUTO;
        refuseIf(
                groups.isPresent() && !form.equals("decomposed"), "The setting groups belongs to the decomposed form.");
        refuseIf(degree.isPresent() && !isPolynomial(), "The setting degree belongs to the direct form.");
        refuseIf(neurons.isPresent() && form.equals(DIRECT), "The direct form has no neurons.");
        refuseIf(
                !isPolynomial() && order.orElse(0) % 2 == 1,
                "The " + form + " form takes its poles in pairs, so its order must be even.");
    }

    private static void refuseIf(boolean wrong, String problem) {
        if (wrong) {
            throw new InputException(problem);
        }
    }

    private OptionalInt within(Setting setting, int most) {
        OptionalInt value = settings.integer(setting);
        refuseIf(
                value.orElse(1) < 1 || value.orElse(0) > most,
                "The setting " + setting.name() + " must be from 1 to " + most + ".");
        return value;
    }

    boolean isPolynomial() {
        return List.of(AUTO, DIRECT, CORRECTED).contains(form);
    }

    boolean allowsModes() {
        return settings.text(MODES).equals(AUTO);
    }

    List<String> dimensions() {
        return Arrays.stream(settings.text(DIMENSIONS).split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    Direct firstDirect(Block block, Monitor monitor) {
        return Direct.first(block, order, degree, monitor);
    }

    /** The best direct form, where the settings allow one. */
    void searchDirect(Selection selection, Monitor monitor) {
        if (isPolynomial()) {
            monitor.step(selection.block.name + ": choosing the orders of the direct form");
            selection.climb(
                    firstDirect(selection.block, monitor),
                    each -> each.poles() == order.orElse(each.poles())
                            && each.degree() == degree.orElse(each.degree()));
        }
    }

    /** Goes on from {@link #searchDirect} with the forms that have a network. */
    Selection searchNeural(Selection direct, List<int[]> folds, Monitor monitor) {
        Block block = direct.block;
        if (form.equals(DIRECT) || !direct.affords(0)) {
            return direct;
        }
        monitor.step(block.name + ": training " + (form.equals(AUTO) ? "the neural forms" : "the " + form + " form"));
        int width = neurons.orElse(USUAL_NEURONS);
        if (form.equals(CORRECTED)) {
            Selection corrected = new Selection(block, folds, monitor);
            corrected.screen(List.of(new Corrected((Direct) direct.winner(), width, seed)));
            return corrected;
        }
        int poles = order.isPresent()
                ? order.getAsInt() + order.getAsInt() % 2
                : Math.max(2 * groups.orElse(1), Shift.order(block, monitor));
        if (form.equals(AUTO)) {
            Corrected corrected = new Corrected((Direct) direct.winner(), width, seed);
            direct.screen(Stream.<Candidate>concat(
                            Stream.of(corrected).filter(each -> direct.affords(each.size(block))),
                            Arrays.stream(Neural.Form.values())
                                    .flatMap(each -> variants(each, poles, width))
                                    .filter(each -> direct.affords(each.size(block))))
                    .toList());
        } else {
            Neural.Form wanted =
                    Neural.Form.valueOf(form.toUpperCase(Locale.ROOT).replace('-', '_'));
            direct.screen((order.isPresent() ? Stream.of(poles) : Stream.of(poles, poles + 2, poles - 2))
                    .filter(count -> count >= 2 * groups.orElse(1))
                    .flatMap(count -> variants(wanted, count, width))
                    .toList());
        }
        if (direct.winner() instanceof Neural winner && neurons.isEmpty()) {
            direct.race(Stream.of(width + width / 2, width - width / 3)
                    .map(count -> new Neural(winner.form(), winner.order(), winner.groups(), count, seed))
                    .toList());
        }
        return direct;
    }

    private Stream<Neural> variants(Neural.Form of, int poles, int width) {
        IntStream counts = of != Neural.Form.DECOMPOSED
                ? IntStream.of(1)
                : groups.isPresent()
                        ? groups.stream()
                        : IntStream.rangeClosed(Math.min(2, poles / 2), Math.min(4, poles / 2));
        return counts.mapToObj(count -> new Neural(of, poles, count, width, seed));
    }
}
