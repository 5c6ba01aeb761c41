package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;

/**
 * Chooses a block's form and orders by cross-validation over geometries. A candidate that falls clearly behind the best is
 * dropped without its other folds.
 */
final class Selection {
    /** A change must gain this much, so that the simpler choice wins a tie. */
    private static final double GAIN = 0.9;

    private static final int MOST_MOVES = 6;
    /** No solver is better than this, so there is nothing more to gain. */
    private static final double EXACT = 2e-6;
    /** The default leaves out networks with more weights than this, which would take minutes. */
    private static final int MOST_WEIGHTS = 600;

    final Block block;
    private final List<int[]> folds;
    private final Monitor monitor;
    private final Map<List<Object>, Optional<Fitted>> fits = new ConcurrentHashMap<>();
    private @Nullable Trial best;

    /** A candidate with the sum of its errors over the folds so far, after each fold. */
    private record Trial(Candidate candidate, List<Double> sums) {
        double total() {
            return sums.get(sums.size() - 1);
        }
    }

    /** Takes the geometries that each fold holds out. */
    Selection(Block block, List<int[]> folds, Monitor monitor) {
        this.block = block;
        this.folds = folds;
        this.monitor = monitor;
    }

    Candidate winner() {
        if (best == null) {
            throw new InputException("No transfer function could be fitted. Try another form, or fewer poles.");
        }
        return best.candidate();
    }

    /** The winner's mean error on held-out geometries. */
    double error() {
        return best == null ? Double.POSITIVE_INFINITY : best.total() / block.points.length;
    }

    /** The winner as fitted without a fold. */
    Fitted without(int fold) {
        return fit(winner(), fold).orElseThrow();
    }

    /** Walks from the start to ever better neighbours, among those that the filter allows. */
    void climb(Direct start, Predicate<Direct> allowed) {
        Set<Direct> tried = new HashSet<>(Set.of(start));
        race(List.of(start));
        Direct at = start;
        for (int move = 0; move < MOST_MOVES && error() > EXACT; move++) {
            race(at.neighbours().stream()
                    .filter(allowed)
                    .filter(each -> each.suits(block))
                    .filter(tried::add)
                    .toList());
            if (best == null || !(best.candidate() instanceof Direct next) || next.equals(at)) {
                return;
            }
            at = next;
        }
    }

    /** Fits each candidate without the first fold, and lets the best of them race. */
    void screen(List<? extends Candidate> candidates) {
        double[] errors = candidates.parallelStream()
                .mapToDouble(candidate -> error(candidate, 0))
                .toArray();
        IntStream.range(0, errors.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> errors[k]))
                .ifPresent(k -> {
                    if (best == null) {
                        IntStream.range(1, folds.size()).parallel().forEach(fold -> error(candidates.get(k), fold));
                    }
                    race(List.of(candidates.get(k)));
                });
    }

    /** Whether the default may try a network of so many weights. */
    boolean affords(int weights) {
        return weights <= MOST_WEIGHTS && error() > EXACT;
    }

    void race(List<? extends Candidate> candidates) {
        Trial rival = best;
        candidates.parallelStream().flatMap(candidate -> run(candidate, rival).stream()).toList().stream()
                .min(Comparator.comparingDouble(Trial::total))
                .ifPresent(winner -> best = winner);
        // Only the winner's fits are needed again.
        Trial kept = best;
        fits.keySet().removeIf(key -> kept == null || !key.get(0).equals(kept.candidate()));
    }

    private Optional<Trial> run(Candidate candidate, @Nullable Trial rival) {
        List<Double> sums = new ArrayList<>();
        double sum = 0;
        for (int fold = 0; fold < folds.size(); fold++) {
            sum += error(candidate, fold);
            sums.add(sum);
            double limit = rival == null
                    ? Double.MAX_VALUE
                    : Math.min(
                            GAIN * rival.total(),
                            (1 + 0.6 / (fold + 1)) * rival.sums().get(fold));
            if (!(sum < limit)) {
                return Optional.empty();
            }
        }
        return Optional.of(new Trial(candidate, sums));
    }

    private double error(Candidate candidate, int fold) {
        return fit(candidate, fold)
                .map(fitted -> fitted.error(block, folds.get(fold)))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Optional<Fitted> fit(Candidate candidate, int fold) {
        List<Object> key = List.of(candidate, fold);
        if (!fits.containsKey(key)) {
            int[] others = IntStream.range(0, folds.size())
                    .filter(other -> other != fold)
                    .flatMap(other -> Arrays.stream(folds.get(other)))
                    .sorted()
                    .toArray();
            fits.put(key, candidate.fit(block, others, monitor));
        }
        return fits.getOrDefault(key, Optional.empty());
    }
}
