package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pinchoff.bench.spectral.Smoothing;
import org.pinchoff.data.Monitor;
import org.pinchoff.math.Vectors;

/** Chooses terms and smoothing by cross-validation. */
final class TermSearch {
    /** A simpler or smoother candidate wins if it comes this near to the best. */
    private static final double NEAR_ENOUGH = 1.005;

    private final List<FoldedFit> fits;
    private final Monitor monitor;

    TermSearch(List<FoldedFit> fits, Monitor monitor) {
        this.fits = fits;
        this.monitor = monitor;
    }

    /** A choice of its own for each output. */
    List<Smoothing> eachApart(SearchPlan plan, int outputs) {
        List<Smoothing> choices = new ArrayList<>(Collections.nCopies(outputs, plan.start()));
        for (Function<Smoothing, List<Smoothing>> stage : plan.stages()) {
            List<Smoothing> before = List.copyOf(choices);
            for (Smoothing chosen : new LinkedHashSet<>(before)) {
                int[] users = IntStream.range(0, outputs)
                        .filter(output -> before.get(output).equals(chosen))
                        .toArray();
                List<Smoothing> candidates = stage.apply(chosen);
                List<double[]> errors = errors(candidates, users);
                for (int i = 0; i < users.length; i++) {
                    int user = i;
                    choices.set(
                            users[i],
                            candidates.get(best(errors.stream()
                                    .mapToDouble(each -> each[user])
                                    .toArray())));
                }
            }
        }
        return choices;
    }

    /** One choice for all the given outputs, which is much less work. Each one's error counts against its own least. */
    Smoothing together(SearchPlan plan, int... outputs) {
        Smoothing choice = plan.start();
        for (Function<Smoothing, List<Smoothing>> stage : plan.stages()) {
            List<Smoothing> candidates = stage.apply(choice);
            List<double[]> errors = errors(candidates, outputs);
            double[] total = new double[candidates.size()];
            for (int i = 0; i < outputs.length; i++) {
                int output = i;
                double[] own = errors.stream().mapToDouble(each -> each[output]).toArray();
                Vectors.addScaled(total, 1 / Math.max(Arrays.stream(own).min().orElseThrow(), Double.MIN_NORMAL), own);
            }
            choice = candidates.get(best(total));
        }
        return choice;
    }

    private static int best(double[] errors) {
        double least = Arrays.stream(errors).min().orElseThrow();
        return IntStream.range(0, errors.length)
                .filter(i -> errors[i] <= NEAR_ENOUGH * least)
                .findFirst()
                .orElse(0);
    }

    private List<double[]> errors(List<Smoothing> candidates, int[] outputs) {
        return candidates.parallelStream()
                .map(candidate -> {
                    double[] sum = new double[outputs.length];
                    for (FoldedFit fit : fits) {
                        monitor.checkCancelled();
                        Vectors.addScaled(sum, 1, fit.errors(candidate, outputs));
                    }
                    return sum;
                })
                .toList();
    }
}
