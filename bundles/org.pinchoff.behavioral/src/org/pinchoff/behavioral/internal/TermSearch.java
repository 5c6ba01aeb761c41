package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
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
    /** A later stage tries the choice that it starts from again. */
    private final Map<Trial, Double> known = new ConcurrentHashMap<>();

    private record Trial(Smoothing candidate, int output) {}

    TermSearch(List<FoldedFit> fits, Monitor monitor) {
        this.fits = fits;
        this.monitor = monitor;
    }

    /**
     * The first stage makes a choice for each output. Later ones, which would need a search for each distinct choice,
     * are run for the given leaders only, and the other outputs take the first leader's smoothing over drive.
     */
    List<Smoothing> eachApart(SearchPlan plan, int outputs, int... leaders) {
        List<Smoothing> choices = new ArrayList<>(Collections.nCopies(outputs, plan.start()));
        int[] searched = IntStream.range(0, outputs).toArray();
        for (Function<Smoothing, List<Smoothing>> stage : plan.stages()) {
            Map<Smoothing, List<Integer>> users = Arrays.stream(searched)
                    .boxed()
                    .collect(Collectors.groupingBy(choices::get, LinkedHashMap::new, Collectors.toList()));
            users.forEach((chosen, group) -> {
                List<Smoothing> candidates = stage.apply(chosen);
                List<double[]> errors = errors(
                        candidates, group.stream().mapToInt(Integer::intValue).toArray());
                for (int i = 0; i < group.size(); i++) {
                    int user = i;
                    choices.set(
                            group.get(i),
                            candidates.get(best(errors.stream()
                                    .mapToDouble(each -> each[user])
                                    .toArray())));
                }
            });
            searched = leaders;
        }
        double overDrive = choices.get(leaders[0]).overDrive();
        IntStream.range(0, outputs)
                .filter(output -> Arrays.stream(leaders).noneMatch(leader -> leader == output))
                .forEach(output -> choices.set(output, choices.get(output).withOverDrive(overDrive)));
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
        // The last candidates are the dearest, so they start first, and each core takes the next when it is free.
        AtomicInteger next = new AtomicInteger(candidates.size());
        IntStream.range(0, candidates.size())
                .parallel()
                .forEach(turn -> judge(candidates.get(next.decrementAndGet()), outputs));
        return candidates.stream()
                .map(candidate -> Arrays.stream(outputs)
                        .mapToDouble(output -> known.getOrDefault(new Trial(candidate, output), Double.NaN))
                        .toArray())
                .toList();
    }

    private void judge(Smoothing candidate, int[] outputs) {
        if (Arrays.stream(outputs).allMatch(output -> known.containsKey(new Trial(candidate, output)))) {
            return;
        }
        double[] sum = new double[outputs.length];
        for (FoldedFit fit : fits) {
            monitor.checkCancelled();
            Vectors.addScaled(sum, 1, fit.errors(candidate, outputs));
        }
        for (int i = 0; i < outputs.length; i++) {
            known.put(new Trial(candidate, outputs[i]), sum[i]);
        }
    }
}
