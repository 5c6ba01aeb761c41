package org.pinchoff.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.math.Elementary;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/**
 * Minus the logarithm of a Gaussian process's marginal likelihood, with the best signal variance put in, and weak priors.
 * Above a few hundred rows it is summed over blocks of neighbours. That keeps the rows' full density, which the length
 * scales and the noise show in, at a cost in proportion to their number.
 *
 * <p>The unknowns are, for each input, the logarithm of its gain, the centre of its warp in [−1, 1] and the logarithm of
 * its bend; and last the logarithm of the noise variance over the signal's.
 */
final class Likelihood implements QuasiNewton.Smooth {
    private static final int STEPS = 60;
    private static final int WINDOW = 3;
    private static final double NEGLIGIBLE_GAIN = 0.3;
    private static final int BLOCK = 260;
    private static final int MOST_BLOCKS = 32;
    private static final int PER_INPUT = 3;
    static final double LEAST_NOISE = 1e-11;
    private static final double GAPS_PER_BEND = 4;
    private static final double NUDGE = 1e-5;
    private static final double TYPICAL_NOISE = -9;
    private static final double[] PRIOR_WIDTHS = {2, 1.5, 2.5};
    private static final double NOISE_PRIOR_WIDTH = 8;

    private final List<Warp> even;
    private final List<Interval> ranges;
    private final List<Samples> blocks;
    private final double[] tightest;
    private final double[] leastLengths;
    private final int inputs;
    private final int rows;

    /** One block under given unknowns. */
    private static final class Solved {
        final Samples block;
        final double[][] points;
        final double[][] kernel;
        final Cholesky factors;
        final double[] weights;
        final double misfit;

        Solved(Samples block, List<Warp> warps, double noise) {
            this.block = block;
            points = Warp.apply(warps, block);
            kernel = Dense.triangle(points.length);
            for (int i = 0; i < points.length; i++) {
                for (int j = 0; j <= i; j++) {
                    kernel[i][j] = block.factor(i) * block.factor(j) * Features.kernel(points[i], points[j]);
                }
            }
            factors = Cholesky.ofNearly(kernel, noise);
            double[] values =
                    IntStream.range(0, points.length).mapToDouble(block::value).toArray();
            weights = factors.solve(values);
            misfit = Dense.dot(weights, values);
        }
    }

    Likelihood(Samples samples, double[] values, double[] factors, long seed) {
        inputs = samples.inputs();
        even = Warp.even(samples);
        ranges = IntStream.range(0, inputs)
                .mapToObj(input -> Interval.around(samples.column(input)).orElseThrow())
                .toList();
        tightest = IntStream.range(0, inputs)
                .mapToDouble(input -> tightest(samples.column(input), even.get(input)))
                .toArray();
        leastLengths = IntStream.range(0, inputs)
                .mapToDouble(input -> FewLevels.leastLength(samples.column(input)))
                .toArray();
        Samples scaled = Samples.of(
                        IntStream.range(0, values.length)
                                .mapToObj(samples::point)
                                .toArray(double[][]::new),
                        values)
                .withFactors(factors);
        List<int[]> all = new ArrayList<>();
        split(
                Warp.apply(even, samples),
                Arrays.stream(Samples.shuffled(values.length, seed))
                        .filter(row -> factors[row] != 0)
                        .toArray(),
                all);
        blocks = Arrays.stream(Samples.shuffled(all.size(), seed))
                .limit(MOST_BLOCKS)
                .mapToObj(i -> scaled.select(all.get(i)))
                .toList();
        rows = blocks.stream().mapToInt(Samples::rows).sum();
    }

    /**
     * The least width of a bend. A tighter one could open a chasm between two levels of a sweep, which flatters the
     * likelihood and leaves the function free in between.
     */
    private static double tightest(double[] values, Warp even) {
        double[] levels = Arrays.stream(values).sorted().distinct().toArray();
        double[] gaps = IntStream.range(1, levels.length)
                .mapToDouble(i -> levels[i] - levels[i - 1])
                .sorted()
                .toArray();
        return gaps.length == 0 ? 0 : Math.min(GAPS_PER_BEND * gaps[gaps.length / 2], 1 / even.bend());
    }

    /** Halves the rows along their widest input until they fit a block. */
    private void split(double[][] points, int[] chosen, List<int[]> found) {
        if (chosen.length <= BLOCK) {
            found.add(chosen);
            return;
        }
        int widest = IntStream.range(0, inputs)
                .boxed()
                .max(Comparator.comparingDouble(input -> Interval.around(Arrays.stream(chosen)
                                .mapToDouble(row -> points[row][input])
                                .toArray())
                        .orElseThrow()
                        .width()))
                .orElseThrow();
        int[] sorted = Arrays.stream(chosen)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> points[row][widest]))
                .mapToInt(Integer::intValue)
                .toArray();
        split(points, Arrays.copyOfRange(sorted, 0, sorted.length / 2), found);
        split(points, Arrays.copyOfRange(sorted, sorted.length / 2, sorted.length), found);
    }

    /** The most likely unknowns; the search ends when a few steps gain less than so much for each row. */
    double[] best(double gainPerRow, Progress progress) {
        QuasiNewton search = new QuasiNewton(this, start(progress.between(0, 0.2)), 1);
        search.run(STEPS, WINDOW, value -> Math.max(NEGLIGIBLE_GAIN, gainPerRow * rows), progress.between(0.2, 1));
        return search.point();
    }

    /** An input's length scale, after its unit warp. */
    double length(double[] unknowns, int input) {
        return leastLengths[input] + Elementary.exp(-unknowns[PER_INPUT * input]);
    }

    /** Above zero for an input with {@link FewLevels}. */
    double leastLength(int input) {
        return leastLengths[input];
    }

    /** They take each input to [−1, 1]. */
    List<Warp> unitWarps(double[] unknowns) {
        return IntStream.range(0, inputs)
                .mapToObj(input -> warp(unknowns, input).times(length(unknowns, input)))
                .toList();
    }

    /** The best of a few guesses: first at the lengths and the noise, then at where each input needs spreading. */
    private double[] start(Progress progress) {
        List<double[]> guesses = new ArrayList<>();
        for (double gain : new double[] {0.5, 1.8}) {
            for (double noise : new double[] {-4, -12}) {
                double[] guess = new double[PER_INPUT * inputs + 1];
                for (int input = 0; input < inputs; input++) {
                    Warp warp = even.get(input);
                    guess[PER_INPUT * input] = gain;
                    guess[PER_INPUT * input + 1] =
                            Warp.linear(ranges.get(input)).at(warp.centre());
                    guess[PER_INPUT * input + 2] = warp.bend() == 0
                            ? 0
                            : StrictMath.log(warp.bend() * ranges.get(input).width() / 2);
                }
                guess[guess.length - 1] = noise;
                guesses.add(guess);
            }
        }
        IdentityHashMap<double[], Double> values = new IdentityHashMap<>();
        Comparator<double[]> byValue =
                Comparator.comparingDouble(guess -> values.computeIfAbsent(guess, each -> value(solve(each), each)));
        for (int input = 0; input < inputs; input++) {
            progress.reached(input / (double) inputs);
            double[] best = Collections.min(guesses, byValue);
            for (int end = -1; end <= 1 && even.get(input).bend() == 0; end += 2) {
                double[] guess = best.clone();
                guess[PER_INPUT * input + 1] = end;
                guess[PER_INPUT * input + 2] = 1;
                guesses.add(guess);
            }
        }
        return Collections.min(guesses, byValue);
    }

    /** They take each input to units of its length scale. */
    List<Warp> warps(double[] unknowns) {
        return IntStream.range(0, inputs)
                .mapToObj(input -> warp(unknowns, input))
                .toList();
    }

    private Warp warp(double[] unknowns, int input) {
        Interval range = ranges.get(input);
        double half = range.width() / 2;
        int at = PER_INPUT * input;
        return half == 0
                ? Warp.linear(range)
                : Warp.bent(
                                range,
                                range.middle() + half * unknowns[at + 1],
                                1 / (tightest[input] + half * Elementary.exp(-unknowns[at + 2])))
                        .times(1 / length(unknowns, input));
    }

    /** The variance of the noise over that of the signal. */
    static double noise(double[] unknowns) {
        return LEAST_NOISE + Elementary.exp(unknowns[unknowns.length - 1]);
    }

    boolean isInBlocks() {
        return blocks.size() > 1;
    }

    private double signal(List<Solved> solved) {
        return Math.max(1e-30, solved.stream().mapToDouble(each -> each.misfit).sum() / rows);
    }

    private List<Solved> solve(double[] unknowns) {
        List<Warp> warps = warps(unknowns);
        return blocks.parallelStream()
                .map(block -> new Solved(block, warps, noise(unknowns)))
                .toList();
    }

    private double value(List<Solved> solved, double[] unknowns) {
        double sum = rows * StrictMath.log(signal(solved));
        for (Solved each : solved) {
            sum += each.factors.logDeterminant();
        }
        for (int i = 0; i < unknowns.length; i++) {
            sum += priorPull(unknowns, i) * (unknowns[i] - priorMiddle(i));
        }
        return sum / 2;
    }

    private double priorMiddle(int unknown) {
        return unknown == PER_INPUT * inputs ? TYPICAL_NOISE : 0;
    }

    private double priorPull(double[] unknowns, int unknown) {
        double width = unknown == PER_INPUT * inputs ? NOISE_PRIOR_WIDTH : PRIOR_WIDTHS[unknown % PER_INPUT];
        return (unknowns[unknown] - priorMiddle(unknown)) / (width * width);
    }

    @Override
    public double at(double[] unknowns, double[] gradient) {
        List<Solved> solved = solve(unknowns);
        double signal = signal(solved);
        Arrays.setAll(gradient, i -> priorPull(unknowns, i));
        solved.parallelStream()
                .map(each -> gradient(each, unknowns, signal))
                .toList()
                .forEach(share -> Vectors.addScaled(gradient, 1, share));
        return value(solved, unknowns);
    }

    /** {@code ½·trace((K⁻¹ − α·αᵀ/signal)·∂K)}, through the warped points. */
    private double[] gradient(Solved solved, double[] unknowns, double signal) {
        double[][] inverse = solved.factors.inverse();
        double[][] points = solved.points;
        double[][] byPoint = new double[points.length][inputs];
        double[] gradient = new double[unknowns.length];
        for (int i = 0; i < points.length; i++) {
            double weight = solved.weights[i] / signal;
            for (int j = 0; j < i; j++) {
                double share = (inverse[i][j] - weight * solved.weights[j]) * solved.kernel[i][j];
                for (int input = 0; input < inputs; input++) {
                    double pull = share * (points[i][input] - points[j][input]);
                    byPoint[i][input] -= pull;
                    byPoint[j][input] += pull;
                }
            }
            gradient[unknowns.length - 1] +=
                    (inverse[i][i] - weight * solved.weights[i]) * (noise(unknowns) - LEAST_NOISE) / 2;
        }
        for (int unknown = 0; unknown < PER_INPUT * inputs; unknown++) {
            int input = unknown / PER_INPUT;
            double[] nudged = unknowns.clone();
            nudged[unknown] += NUDGE;
            Warp moved = warp(nudged, input);
            double[] column = solved.block.column(input);
            for (int i = 0; i < points.length; i++) {
                gradient[unknown] += byPoint[i][input] * (moved.at(column[i]) - points[i][input]) / NUDGE;
            }
        }
        return gradient;
    }
}
