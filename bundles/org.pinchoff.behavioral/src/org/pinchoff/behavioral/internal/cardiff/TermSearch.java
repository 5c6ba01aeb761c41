package org.pinchoff.behavioral.internal.cardiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.spectral.Output;
import org.pinchoff.bench.spectral.Smoothing;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.SurfaceFit;
import org.pinchoff.bench.spectral.Term;
import org.pinchoff.data.Monitor;
import org.pinchoff.math.Vectors;

/** Chooses each output's terms and smoothing by cross-validation over the loads, and fits the map. */
final class TermSearch {
    private static final int[] DEGREES = {1, 2, 3, 4, 5, 6, 8};
    private static final double[] OVER_LOAD = {0.2, 0.03, 3e-3, 3e-5};
    private static final double[] OVER_DRIVE = {1e-1, 1e-3, 1e-6};
    /** A simpler or smoother candidate wins if it comes this near to the best. */
    private static final double NEAR_ENOUGH = 1.005;
    /** The penalty settles what the loads leave open, but not for many more terms than loads. */
    private static final double TERMS_PER_LOAD = 1.5;

    private final List<FoldedFit> fits;
    private final Monitor monitor;

    private TermSearch(List<FoldedFit> fits, Monitor monitor) {
        this.fits = fits;
        this.monitor = monitor;
    }

    /** Takes the terms that the user asked for, if any; those are fitted with no penalty over the load. */
    static SpectralMap fit(List<LoadPullData> data, int harmonics, Optional<List<Term>> fixed, Monitor monitor) {
        int loads = data.stream().mapToInt(each -> each.loads().size()).sorted().toArray()[data.size() / 2];
        List<Smoothing> candidates = fixed.map(terms -> List.of(new Smoothing(terms, 0, OVER_DRIVE[1])))
                .orElseGet(() -> candidates(loads));
        int degree = candidates.stream()
                .flatMap(each -> each.terms().stream())
                .mapToInt(Term::degree)
                .max()
                .orElseThrow();
        List<FoldedFit> fits = data.stream()
                .map(each -> new FoldedFit(each, Term.upTo(degree), harmonics, monitor))
                .toList();
        TermSearch search = new TermSearch(fits, monitor);
        int[] outputs = IntStream.range(0, Output.all(harmonics).size()).toArray();
        List<Smoothing> overLoad = search.best(candidates, outputs);
        List<Smoothing> choices = new ArrayList<>(overLoad);
        for (Smoothing chosen : new LinkedHashSet<>(overLoad)) {
            int[] users = Arrays.stream(outputs)
                    .filter(output -> overLoad.get(output).equals(chosen))
                    .toArray();
            List<Smoothing> overDrive = search.best(
                    Arrays.stream(OVER_DRIVE)
                            .mapToObj(weight -> new Smoothing(chosen.terms(), chosen.overLoad(), weight))
                            .toList(),
                    users);
            for (int i = 0; i < users.length; i++) {
                choices.set(users[i], overDrive.get(i));
            }
        }
        return new SpectralMap(
                SurfaceFit.layoutOf(choices),
                fits.stream().map(each -> each.table(choices)).toList());
    }

    /** From the simplest and smoothest on. */
    private static List<Smoothing> candidates(int loads) {
        return Stream.concat(Arrays.stream(DEGREES).mapToObj(Term::upTo), Stream.of(Term.nine()))
                .filter(terms -> terms.size() <= Math.max(3, TERMS_PER_LOAD * loads))
                .sorted(Comparator.comparingInt(List::size))
                .flatMap(terms ->
                        Arrays.stream(OVER_LOAD).mapToObj(weight -> new Smoothing(terms, weight, OVER_DRIVE[1])))
                .toList();
    }

    private List<Smoothing> best(List<Smoothing> candidates, int[] outputs) {
        List<double[]> errors = candidates.parallelStream()
                .map(candidate -> errors(candidate, outputs))
                .toList();
        return IntStream.range(0, outputs.length)
                .mapToObj(output -> {
                    double least = errors.stream()
                            .mapToDouble(each -> each[output])
                            .min()
                            .orElseThrow();
                    return candidates.get(IntStream.range(0, candidates.size())
                            .filter(i -> errors.get(i)[output] <= NEAR_ENOUGH * least)
                            .findFirst()
                            .orElse(0));
                })
                .toList();
    }

    private double[] errors(Smoothing candidate, int[] outputs) {
        double[] sum = new double[outputs.length];
        for (FoldedFit fit : fits) {
            monitor.checkCancelled();
            Vectors.addScaled(sum, 1, fit.errors(candidate, outputs));
        }
        return sum;
    }
}
