package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.network.Mask;
import org.pinchoff.bench.network.MaskOptimiser;
import org.pinchoff.bench.network.NetworkRun;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Table;
import org.pinchoff.learn.Samples;
import org.pinchoff.math.rational.Gains;
import org.pinchoff.math.rational.Sampled;

/** Fits a passive part's S-parameters over its geometry, as transfer functions whose coefficients follow the dimensions. */
public final class NeuroTfGenerator implements Generator {
    private static final int FOLDS = 7;
    private static final int SAMPLE_ROWS = 4000;
    private static final int GAIN_PROBES = 200;
    private static final double POOR = 0.03;
    private static final double NOTABLE_GAIN = 0.05;

    @Override
    public String name() {
        return "neuro-tf";
    }

    @Override
    public String summary() {
        return "A passive part's S-parameters at any geometry, from an MDIF sweep or a folder of Touchstone files with an index.";
    }

    @Override
    public String example() {
        return "sweep.mdf -o filter.rfmodel";
    }

    @Override
    public List<Setting> settings() {
        return Wishes.ALL;
    }

    @Override
    public Result fit(Input input, Monitor monitor) {
        if (input.shell().isPresent() || input.size().isPresent()) {
            monitor.warn(
                    "A passive part takes its S-parameters as they are, so a shell or a size has no effect. De-embed the data first if it should.");
        }
        Wishes wishes = new Wishes(input.settings());
        Mask mask = input.files().table(Wishes.MASK).map(Mask::of).orElse(Mask.NONE);
        GeometrySweep sweep = new GeometrySweep(input.data(), wishes.dimensions(), monitor);
        mask.require(sweep.ports(), sweep.bandHz);
        SamplingPlan.check(sweep, wishes.degree.orElse(Direct.MOST_DEGREE), monitor);
        Symmetry symmetry = new Symmetry(sweep);
        List<int[]> folds = folds(sweep.count(), wishes.seed);
        List<Selection> chosen = choose(symmetry, folds, wishes, monitor);
        List<Block> blocks = chosen.stream().map(selection -> selection.block).toList();

        monitor.step("Fitting all geometries");
        ParametricNetwork part = Fitted.assemble(
                sweep,
                blocks,
                chosen.parallelStream()
                        .map(selection -> whole(selection, folds.size(), monitor))
                        .toList());
        Table heldOut = heldOut(
                sweep,
                folds,
                fold -> Fitted.assemble(
                        sweep,
                        blocks,
                        chosen.stream()
                                .map(selection -> selection.without(fold))
                                .toList()));
        List<Figure> scores = NetworkRun.errors(Networks.of(sweep.table(sweep.responses)), Networks.of(heldOut));
        double missed = new Comparison(scores, heldOut).value("s_mae_abs");
        if (!(missed < POOR)) {
            monitor.warn(sweep.origin.locate("The model misses held-out geometries by " + Quantities.digits(missed, 2)
                    + " on average. There may be too few samples for so wide a range, or a dimension may be missing."));
        }
        List<String> notes = notes(sweep, symmetry, chosen, folds.size());
        notes.add(gainNote(sweep, part, wishes.seed, monitor));
        if (!mask.limits().isEmpty()) {
            monitor.step("Optimising the geometry to the mask");
            MaskOptimiser.Design design = MaskOptimiser.optimise(part, mask, part.design(), Set.of(), monitor);
            part = part.designed(design.values(), mask);
            if (!design.isMet()) {
                monitor.warn("No geometry in the valid range was found to meet the mask. " + design.verdict(mask));
            }
        }
        int points = Math.max(20, SAMPLE_ROWS / sweep.count());
        return new Result(
                part.toForm(),
                scores,
                notes,
                sweep.table(sweep.responses.stream()
                        .limit(SAMPLE_ROWS / points)
                        .map(each -> each.thinned(points))
                        .toList()));
    }

    private static List<int[]> folds(int count, long seed) {
        int[] order = Samples.shuffled(count, seed);
        int folds = Math.min(FOLDS, count);
        return IntStream.range(0, folds)
                .mapToObj(fold -> IntStream.iterate(fold, k -> k < count, k -> k + folds)
                        .map(k -> order[k])
                        .toArray())
                .toList();
    }

    private static List<Selection> choose(Symmetry symmetry, List<int[]> folds, Wishes wishes, Monitor monitor) {
        List<Selection> halves = (wishes.allowsModes() ? symmetry.halves() : List.<Block>of())
                .stream().map(block -> new Selection(block, folds, monitor)).toList();
        halves.forEach(half -> wishes.searchDirect(half, monitor));
        Selection whole = new Selection(symmetry.whole(), folds, monitor);
        // An S-parameter is half the sum of the modes, so this bounds its error.
        double modal = halves.stream().mapToDouble(Selection::error).average().orElse(Double.POSITIVE_INFINITY);
        if (!halves.isEmpty() && wishes.isPolynomial()) {
            whole.race(List.of(wishes.firstDirect(whole.block, monitor)));
        }
        if (halves.isEmpty() || whole.error() < 2 * modal) {
            wishes.searchDirect(whole, monitor);
        }
        return (halves.isEmpty() || whole.error() < modal ? List.of(whole) : halves)
                .stream()
                        .map(selection -> wishes.searchNeural(selection, folds, monitor))
                        .toList();
    }

    /** The winner on all geometries. A training can fail where those of the folds did not, and then one of theirs stands in. */
    private static Fitted whole(Selection selection, int folds, Monitor monitor) {
        Block block = selection.block;
        ToDoubleFunction<Fitted> error = fitted -> fitted.error(block, block.all());
        Fitted spare = IntStream.range(0, folds)
                .mapToObj(selection::without)
                .min(Comparator.comparingDouble(error))
                .orElseThrow();
        return selection
                .winner()
                .fit(block, block.all(), monitor)
                .filter(fitted -> error.applyAsDouble(fitted) < 1.5 * error.applyAsDouble(spare))
                .orElse(spare);
    }

    /** Each geometry as the fit that never saw it gives it. */
    private static Table heldOut(GeometrySweep sweep, List<int[]> folds, IntFunction<ParametricNetwork> without) {
        List<Sampled> predicted = new ArrayList<>(sweep.responses);
        for (int fold = 0; fold < folds.size(); fold++) {
            ParametricNetwork part = without.apply(fold);
            for (int geometry : folds.get(fold)) {
                Sampled data = sweep.responses.get(geometry);
                predicted.set(
                        geometry,
                        respond(
                                part,
                                sweep.geometries.get(geometry),
                                IntStream.range(0, data.points())
                                        .mapToDouble(data::omega)
                                        .toArray()));
            }
        }
        return sweep.table(predicted);
    }

    private static Sampled respond(ParametricNetwork part, double[] geometry, double[] hertz) {
        ParametricNetwork.Response response = part.at(geometry);
        double[][] parts = new double[hertz.length][2 * part.ports() * part.ports()];
        IntStream.range(0, hertz.length).forEach(point -> response.s(hertz[point], parts[point]));
        return new Sampled(hertz, parts);
    }

    private static List<String> notes(GeometrySweep sweep, Symmetry symmetry, List<Selection> chosen, int folds) {
        List<String> notes = new ArrayList<>();
        notes.add("It gives the S-parameters of " + Quantities.count(sweep.ports(), "port") + " at "
                + sweep.referencesOhm.stream()
                        .map(ohm -> Quantities.format(ohm, "Ω"))
                        .distinct()
                        .collect(Collectors.joining(" and "))
                + " from " + String.join(", ", sweep.dimensions.names()) + ", fitted to " + sweep.count()
                + " geometries.");
        if (!symmetry.equalities().isEmpty()) {
            notes.add("The data has " + symmetry.equalities() + ", which the model keeps exactly.");
        }
        chosen.forEach(selection ->
                notes.add(selection.block.name + " has " + selection.winner().text() + "."));
        notes.add(
                "The errors are those of " + folds
                        + " fits that each left some geometries out, and the form was chosen on them. The model was then fitted to all.");
        return notes;
    }

    /** Gain between the samples betrays a stray pole, or too few samples. */
    private static String gainNote(GeometrySweep sweep, ParametricNetwork part, long seed, Monitor monitor) {
        Random random = new Random(seed);
        double[] worst = part.design();
        double most = 0;
        for (int probe = 0; probe < GAIN_PROBES / Math.max(1, sweep.ports() - 1); probe++) {
            monitor.checkCancelled();
            double[] geometry = sweep.dimensions.ranges().stream()
                    .mapToDouble(range -> range.min() + range.width() * random.nextDouble())
                    .toArray();
            double gain = Gains.largest(respond(part, geometry, part.frequenciesHz(401)));
            worst = gain > most ? geometry : worst;
            most = Math.max(most, gain);
        }
        double measured =
                sweep.responses.stream().mapToDouble(Gains::largest).max().orElseThrow();
        if (most > Math.max(1, measured) + NOTABLE_GAIN) {
            monitor.warn(sweep.origin.locate("The model has a gain of " + Quantities.digits(most, 3) + " at "
                    + sweep.dimensions.text(worst) + ", which the data has nowhere. Add samples near there."));
        }
        return "The largest singular value of S is " + Quantities.digits(most, 4) + " at random geometries, and "
                + Quantities.digits(measured, 4) + " in the data.";
    }
}
