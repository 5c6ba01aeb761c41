package org.pinchoff.learn;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.pinchoff.math.Vectors;

/**
 * Gaussian process regression with a constant mean, a squared-exponential kernel and noise. Each input's length scale
 * and {@link Warp}, and the noise, are those of the greatest marginal likelihood: quasi-Newton steps find them on blocks
 * of rows, and a short search on all rows together corrects the lengths and the noise.
 */
public final class GaussianProcessLearner implements Learner {

    /** In the logarithm of the likelihood. */
    private static final double NEGLIGIBLE_GAIN_PER_ROW = 3e-3;

    private static final double SHORTENING = 1.3;
    private static final int MOST_SHORTENINGS = 4;
    private static final double NOISE_STEP = 3;

    /** Rows times centres squared, over all trials of the lengths: a few seconds. */
    private static final double TRIAL_BUDGET = 1e10;

    private record Trial(List<Warp> warps, Posterior.Fit fit) {}

    @Override
    public Learned learn(Samples samples, long seed, Progress progress) {
        Targets targets = new Targets(samples);
        double mean = Dense.dot(targets.values, targets.factors) / Dense.dot(targets.factors, targets.factors);
        double[] values = targets.values.clone();
        Vectors.addScaled(values, -mean, targets.factors);
        double offset = targets.range.middle() + targets.half() * mean;
        if (Dense.dot(values, values) == 0) {
            progress.reached(1);
            return new KernelSum(
                    Warp.even(samples), new double[0][], new double[0], offset, "A constant.", Optional.empty());
        }
        Likelihood likelihood = new Likelihood(samples, values, targets.factors, seed);
        double[] found = likelihood.best(NEGLIGIBLE_GAIN_PER_ROW, progress.between(0, 0.6));
        BiFunction<List<Warp>, Double, Trial> trial = (warps, noise) -> new Trial(
                warps,
                Posterior.of(Warp.apply(warps, samples), targets.factors, noise, progress.between(0.6, 0.6))
                        .fit(values));
        Trial best = trial.apply(likelihood.warps(found), Likelihood.noise(found));
        if (likelihood.isInBlocks()) {
            List<Integer> dense = IntStream.range(0, samples.inputs())
                    .filter(input -> likelihood.leastLength(input) == 0)
                    .boxed()
                    .toList();
            best = shortened(best, dense, values, trial);
        }
        Posterior posterior = best.fit.posterior();
        double signal = targets.half() * Math.sqrt(best.fit.signal());
        double[] weights = best.fit.weights().stream()
                .mapToDouble(weight -> weight * targets.half())
                .toArray();
        ErrorBar bar = new ErrorBar(
                best.warps, samples.withFactors(targets.factors), signal, signal * Math.sqrt(posterior.noise()));
        String description = String.format(
                Locale.ROOT,
                "A Gaussian process on %d centres, which puts the noise at %.2g.",
                weights.length,
                bar.noise());
        progress.reached(1);
        return new KernelSum(best.warps, posterior.centres(), weights, offset, description, Optional.of(bar));
    }

    /** Blocks need not agree with each other, so they get by with longer lengths than one function for all rows does. */
    private static Trial shortened(
            Trial start, List<Integer> inputs, double[] values, BiFunction<List<Warp>, Double, Trial> trial) {
        Trial best = withBestNoise(start, values);
        Deque<Integer> open = new ArrayDeque<>(inputs);
        double spent = 0;
        for (int count = 0; count < MOST_SHORTENINGS * start.warps.size() && !open.isEmpty(); count++) {
            double centres = best.fit.weights().size();
            spent += values.length * centres * centres;
            if (spent > TRIAL_BUDGET) {
                break;
            }
            int input = open.remove();
            List<Warp> warps = new ArrayList<>(best.warps);
            warps.set(input, warps.get(input).times(SHORTENING));
            Trial next = withBestNoise(
                    trial.apply(List.copyOf(warps), best.fit.posterior().noise()), values);
            if (next.fit.surprise() < best.fit.surprise()) {
                best = next;
                open.add(input);
            }
        }
        return best;
    }

    private static Trial withBestNoise(Trial start, double[] values) {
        Posterior.Fit best = start.fit;
        for (double step : new double[] {NOISE_STEP, 1 / NOISE_STEP}) {
            for (int count = 0; count < MOST_SHORTENINGS; count++) {
                double noise =
                        Math.max(Likelihood.LEAST_NOISE, step * best.posterior().noise());
                Posterior.Fit next = best.posterior().withNoise(noise).fit(values);
                if (!(next.surprise() < best.surprise())) {
                    break;
                }
                best = next;
            }
        }
        return new Trial(start.warps, best);
    }
}
