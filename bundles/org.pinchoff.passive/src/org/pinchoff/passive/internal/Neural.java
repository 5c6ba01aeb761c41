package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.network.Section;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.learn.Anchor;
import org.pinchoff.learn.Network;
import org.pinchoff.learn.Training;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;

/**
 * A published form: a network gives the numbers of a real transfer function. It is pre-trained on matched vector fits,
 * and then refined on the response.
 *
 * @param order the count of poles, which is even
 * @param groups how many rational parts the decomposed form has
 */
record Neural(Form form, int order, int groups, int neurons, long seed) implements Candidate {
    private static final int MOST_HYBRID_TRACKS = 4;
    private static final double HYBRID_THRESHOLD = 0.5;
    private static final int PRETRAINING_STEPS = 15;
    /** Keeps the pre-training smooth where the matched poles jump. */
    private static final double PRETRAINING_DECAY = 0.05;

    enum Form {
        POLE_RESIDUE,
        RATIONAL,
        HYBRID,
        DECOMPOSED;

        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The count of weights. */
    int size(Block block) {
        return neurons * (block.dimensions() + 1) + (neurons + 1) * (order + block.responses() * (order + 1));
    }

    @Override
    public Optional<Fitted> fit(Block block, int[] geometries, Monitor monitor) {
        Shift shift = Shift.of(block, geometries[0], order, monitor);
        PoleTracks tracks = new PoleTracks(block, geometries, order, shift, monitor);
        List<Term> terms = new ArrayList<>(terms(tracks));
        terms.add(new Term.Constant());
        double[][] targets = IntStream.range(0, geometries.length)
                .mapToObj(geometry -> terms.stream()
                        .flatMapToDouble(term -> term.targets(tracks, geometry))
                        .toArray())
                .toArray(double[][]::new);
        if (!Arrays.stream(targets).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        Iterator<Expr> outputs =
                Expr.variables(Refinement.outputNames(targets[0].length)).iterator();
        List<Section> sections = new ArrayList<>();
        List<Expr> coefficients = new ArrayList<>();
        for (Term term : terms) {
            List<List<Expr>> polynomials = term.polynomials(outputs, block.responses());
            sections.add(
                    Section.plain(polynomials.get(0).size(), polynomials.get(1).size(), block.responses()));
            IntStream.range(0, polynomials.size())
                    .forEach(k -> coefficients.addAll(shift.chebyshev(polynomials.get(k), k == 0)));
        }
        return Refinement.of(
                block,
                geometries,
                new Fitted(sections, coefficients),
                pretrained(block, geometries, targets, monitor),
                monitor);
    }

    private List<Term> terms(PoleTracks tracks) {
        List<Integer> all = IntStream.range(0, tracks.count()).boxed().toList();
        Function<Integer, Term> poles = track -> new Term.Poles(track, tracks.isAlwaysReal(track));
        return switch (form) {
            case POLE_RESIDUE -> all.stream().map(poles).toList();
            case RATIONAL -> List.of(new Term.Rational(all));
            case HYBRID -> {
                // To raise the threshold until the limit holds is to keep the most restless tracks.
                ToDoubleFunction<Integer> unrest = track -> tracks.turnsReal(track)
                        ? Double.MAX_VALUE
                        : Math.max(tracks.poleDeviation(track), tracks.residueDeviation(track));
                List<Integer> restless = all.stream()
                        .filter(track -> unrest.applyAsDouble(track) > HYBRID_THRESHOLD)
                        .sorted(Comparator.comparingDouble(unrest).reversed())
                        .limit(MOST_HYBRID_TRACKS)
                        .toList();
                yield Stream.concat(
                                all.stream()
                                        .filter(track -> !restless.contains(track))
                                        .map(poles),
                                restless.isEmpty() ? Stream.empty() : Stream.of(new Term.Rational(restless)))
                        .toList();
            }
            case DECOMPOSED -> {
                List<Integer> ranked = all.stream()
                        .sorted(Comparator.comparingDouble(
                                track -> StrictMath.hypot(tracks.poleDeviation(track), tracks.residueDeviation(track))))
                        .toList();
                yield IntStream.range(0, groups)
                        .<Term>mapToObj(group ->
                                new Term.Rational(IntStream.iterate(group, k -> k < ranked.size(), k -> k + groups)
                                        .mapToObj(ranked::get)
                                        .toList()))
                        .toList();
            }
        };
    }

    private Network pretrained(Block block, int[] geometries, double[][] targets, Monitor monitor) {
        List<Interval> ranges = IntStream.range(0, targets[0].length)
                .mapToObj(output -> {
                    // A few wild fits must not set an output's scale.
                    double[] sorted = Arrays.stream(targets)
                            .mapToDouble(row -> row[output])
                            .sorted()
                            .toArray();
                    Interval most =
                            new Interval(sorted[sorted.length / 10], sorted[sorted.length - 1 - sorted.length / 10]);
                    double reach = most.width() / 4 + 1e-3 * Math.abs(most.middle()) + 1e-9;
                    return new Interval(most.min() - reach, most.max() + reach);
                })
                .toList();
        double[][] tamed = Arrays.stream(targets)
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(k ->
                                ranges.get(k).softClamp(row[k], ranges.get(k).width() / 2))
                        .toArray())
                .toArray(double[][]::new);
        Network start = Refinement.untrained(block, neurons, ranges, seed);
        double[] stiffness = new double[start.size()];
        Arrays.fill(stiffness, PRETRAINING_DECAY);
        return Training.of(
                        start,
                        Arrays.stream(geometries)
                                .mapToObj(geometry -> block.points[geometry])
                                .toArray(double[][]::new),
                        tamed,
                        new double[0][][])
                .anchor(new Anchor(new double[start.size()], stiffness))
                .method(Training.Method.LBFGS)
                .steps(PRETRAINING_STEPS)
                .run(fraction -> monitor.checkCancelled())
                .network(0);
    }

    @Override
    public String text() {
        return "the " + form.word() + " form with " + order + " poles"
                + (form == Form.DECOMPOSED ? " in " + Quantities.count(groups, "group") : "") + " and "
                + Quantities.count(neurons, "neuron");
    }
}
