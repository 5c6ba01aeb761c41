package org.pinchoff.learn;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;

/**
 * The smooth, monotonic map that an input passes on its way into a learner:
 * {@code z = offset + gain·asinh(bend·(x − centre))}, or {@code offset + gain·(x − centre)} where the bend is 0.
 * It spreads the values near the centre, as a logarithm would, but has a value everywhere.
 */
public record Warp(double centre, double bend, double gain, double offset) {
    private static final int CENTRES = 10;
    private static final int BENDS = 24;
    private static final int QUANTILES = 100;
    private static final int LEAST_LEVELS = 6;

    /** Levels whose root-mean-square distance from even places in [−1, 1] is below this need no warp. */
    private static final double EVEN_ENOUGH = 0.08;

    /** Takes the range to [−1, 1], and a range of one value to 0. */
    public static Warp linear(Interval range) {
        return new Warp(range.middle(), 0, range.width() == 0 ? 0 : 2 / range.width(), 0);
    }

    /** Takes the values to [−1, 1] so that the distinct ones lie about evenly, however densely a part was swept. */
    public static Warp even(double[] values) {
        Interval range = Interval.around(values).orElseThrow();
        double[] distinct = distinct(values);
        int count = Math.min(distinct.length, QUANTILES);
        Warp best = linear(range);
        if (count < LEAST_LEVELS) {
            return best;
        }
        double[] levels = new double[count];
        for (int i = 0; i < count; i++) {
            levels[i] = distinct[(int) ((distinct.length - 1L) * i / (count - 1))];
        }
        // A bend must earn its place: random scatter alone is a little uneven.
        double least = best.unevenness(levels, Double.POSITIVE_INFINITY) / 2;
        if (2 * least < EVEN_ENOUGH) {
            return best;
        }
        for (int place = 0; place <= CENTRES; place++) {
            for (int power = 1; power <= BENDS; power++) {
                Warp trial = bent(range, levels[(count - 1) * place / CENTRES], (1 << power) / range.width());
                double unevenness = trial.unevenness(levels, least);
                if (unevenness < 0.98 * least) {
                    least = unevenness;
                    best = trial;
                }
            }
        }
        return best;
    }

    /** In rising order. */
    static double[] distinct(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (double value : sorted) {
            if (count == 0 || value != sorted[count - 1]) {
                sorted[count++] = value + 0.0;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    /** Takes a range of some width to [−1, 1], with the given centre and a positive bend. */
    public static Warp bent(Interval range, double centre, double bend) {
        Warp raw = new Warp(centre, bend, 1, 0);
        double low = raw.at(range.min());
        double gain = 2 / (raw.at(range.max()) - low);
        return new Warp(centre, bend, gain, -1 - gain * low);
    }

    /** Gives up, with some value above the limit, once that is passed. */
    private double unevenness(double[] levels, double limit) {
        double sum = 0;
        for (int i = 0; i < levels.length && sum <= limit * limit * levels.length; i++) {
            double miss = at(levels[i]) - (2.0 * i / (levels.length - 1) - 1);
            sum += miss * miss;
        }
        return Math.sqrt(sum / levels.length);
    }

    public double at(double x) {
        if (bend == 0) {
            return offset + gain * (x - centre);
        }
        double u = bend * (x - centre);
        return offset + gain * Math.copySign(StrictMath.log(Math.abs(u) + Math.sqrt(u * u + 1)), u);
    }

    public double slope(double x) {
        double u = bend * (x - centre);
        return bend == 0 ? gain : gain * bend / Math.sqrt(u * u + 1);
    }

    public Expr of(Expr x) {
        if (bend == 0) {
            return x.minus(centre).times(gain).plus(offset);
        }
        Expr u = x.minus(centre).times(bend);
        Expr size = u.abs().plus(u.squared().plus(1).sqrt()).ln();
        return Expr.ifLess(u, Expr.ZERO, Expr.constant(-gain), Expr.constant(gain))
                .times(size)
                .plus(offset);
    }

    /** This map, with its result multiplied. */
    public Warp times(double factor) {
        return new Warp(centre, bend, gain * factor, offset * factor);
    }

    /** {@link #even} for each input. */
    public static List<Warp> even(Samples samples) {
        Warp[] warps = new Warp[samples.inputs()];
        for (int input = 0; input < warps.length; input++) {
            warps[input] = even(samples.column(input));
        }
        return List.of(warps);
    }

    static double[] apply(List<Warp> warps, double[] point) {
        requireInputs(warps, point.length);
        double[] warped = new double[point.length];
        for (int input = 0; input < point.length; input++) {
            warped[input] = warps.get(input).at(point[input]);
        }
        return warped;
    }

    static List<Expr> apply(List<Warp> warps, List<Expr> inputs) {
        requireInputs(warps, inputs.size());
        return IntStream.range(0, warps.size())
                .mapToObj(input -> warps.get(input).of(inputs.get(input)))
                .toList();
    }

    static double[][] apply(List<Warp> warps, Samples samples) {
        double[][] points = new double[samples.rows()][];
        for (int row = 0; row < points.length; row++) {
            points[row] = apply(warps, samples.point(row));
        }
        return points;
    }

    static void requireInputs(List<Warp> warps, int count) {
        if (count != warps.size()) {
            throw new IllegalArgumentException("There are " + warps.size() + " inputs, not " + count + ".");
        }
    }
}
