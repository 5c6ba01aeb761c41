package org.pinchoff.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.math.Interval;

/**
 * ε-SVR with a Gaussian kernel on warped inputs. A particle swarm tunes C, ε and each input's σ on the error of rows
 * that it keeps aside; the result is then fitted to all rows. The warps, and the lengths near which the swarm starts, come
 * from a rough {@link Likelihood}, which lets a small swarm do.
 */
public record SupportVectorLearner(Search swarm) implements Learner {
    public static final SupportVectorLearner DEFAULT = new SupportVectorLearner(new Search(6, 4));

    private static final int FOLDS = 4;
    private static final int JUDGED_ROWS = 200;
    private static final int TUNING_ROWS = 1400;
    private static final int TUNING_CENTRES = 160;
    private static final int CENTRES = 400;
    private static final double TUNING_GAP = 0.03;
    private static final double FINAL_GAP = 1e-5;
    private static final double ROUGH_GAIN_PER_ROW = 0.05;
    private static final double KERNEL_TOLERANCE = 1e-10;

    /** Of the logarithms to base 10 of C, ε and σ, for values and inputs in [−1, 1]. */
    private static final List<Interval> BOUNDS = List.of(new Interval(-3, 3), new Interval(-5, -0.5));

    private static final Interval SIGMAS = new Interval(-3, 3);
    private static final List<Interval> LIKELY = List.of(new Interval(1.5, 3), new Interval(-4, -2.3));

    @Override
    public Learned learn(Samples samples, long seed, Progress progress) {
        int[] order = Arrays.stream(Samples.shuffled(samples.rows(), seed))
                .filter(row -> samples.factor(row) != 0)
                .limit(TUNING_ROWS)
                .toArray();
        Samples tuning = samples.select(order);
        Targets targets = new Targets(tuning);
        Likelihood likelihood = new Likelihood(tuning, targets.values, targets.factors, seed);
        double[] guess = likelihood.best(ROUGH_GAIN_PER_ROW, progress.between(0, 0.2));
        List<Warp> warps = likelihood.unitWarps(guess);
        List<Interval> likely = new ArrayList<>(LIKELY);
        List<Interval> bounds = new ArrayList<>(BOUNDS);
        for (int input = 0; input < samples.inputs(); input++) {
            double least = Math.max(SIGMAS.min(), StrictMath.log10(likelihood.leastLength(input)));
            double length = Math.max(least, StrictMath.log10(likelihood.length(guess, input)));
            likely.add(new Interval(Math.max(least, length - 0.3), length + 0.05));
            bounds.add(new Interval(least, SIGMAS.max()));
        }
        double[] best = Swarm.minimise(
                place -> validationError(samples, order, warps, place),
                likely,
                bounds,
                swarm,
                Seeds.random(seed),
                progress.between(0.2, 0.9));

        Learned learned = fit(samples, warps, best, CENTRES, FINAL_GAP, progress.between(0.9, 1));
        progress.reached(1);
        return learned;
    }

    /**
     * The absolute error, since a few rows at the edge would rule the squared one and buy a wide tube. As many folds are
     * judged as it takes to see enough rows.
     */
    private static double validationError(Samples samples, int[] order, List<Warp> warps, double[] place) {
        double sum = 0;
        int judged = 0;
        for (int fold = 0; fold < FOLDS && judged < JUDGED_ROWS && order.length > 1; fold++) {
            int held = fold;
            int[] kept = IntStream.range(0, order.length)
                    .filter(i -> i % FOLDS != held)
                    .map(i -> order[i])
                    .toArray();
            Learned trial = fit(samples.select(kept), warps, place, TUNING_CENTRES, TUNING_GAP, Progress.NONE);
            for (int i = fold; i < order.length; i += FOLDS) {
                double miss = samples.factor(order[i]) * trial.value(samples.point(order[i])) - samples.value(order[i]);
                sum += Math.abs(miss);
                judged++;
            }
        }
        return sum;
    }

    /** The place holds the logarithms of C, ε and each σ. */
    static Learned fit(Samples samples, List<Warp> unit, double[] place, int centres, double gap, Progress progress) {
        double[] chosen = Arrays.stream(place)
                .map(logarithm -> StrictMath.pow(10, logarithm))
                .toArray();
        List<Warp> warps = IntStream.range(0, unit.size())
                .mapToObj(input -> unit.get(input).times(1 / chosen[2 + input]))
                .toList();
        Targets targets = new Targets(samples);
        Features features =
                new Features(Warp.apply(warps, samples), KERNEL_TOLERANCE, centres, progress.between(0, 0.1));
        int count = features.centres().length;
        double[][] columns = Arrays.copyOf(features.columns(targets.factors), count + 1);
        columns[count] = targets.factors;
        double[] weights =
                new TubeFit(columns, targets.values, chosen[0], chosen[1]).solve(gap, progress.between(0.1, 1));
        String description = String.format(
                Locale.ROOT,
                "An ε-SVR on %d centres, with C = %.3g, ε = %.2g and σ = %s for data scaled to ±1.",
                count,
                chosen[0],
                chosen[1],
                Arrays.stream(chosen)
                        .skip(2)
                        .mapToObj(sigma -> String.format(Locale.ROOT, "%.3g", sigma))
                        .collect(Collectors.joining(", ")));
        return new KernelSum(
                warps,
                features.centres(),
                Arrays.stream(features.ofKernels(Arrays.copyOf(weights, count)))
                        .map(weight -> weight * targets.half())
                        .toArray(),
                targets.range.middle() + targets.half() * weights[count],
                description,
                Optional.empty());
    }
}
