package org.pinchoff.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/**
 * Light rows across the wide gaps of an input, such as that between two temperatures. Nothing else holds a network
 * there, and it can swing by more than its whole range. The rows interpolate a first fit's values at the gaps' edges.
 */
final class Bridges {
    /** Of a warped input, which spans 2: an even sweep of up to five levels has such gaps. */
    private static final double WIDE = 0.48;

    /** Of the function's range: a first fit that strays less needs no second. */
    private static final double STRAY = 0.005;

    private static final double WEIGHT = 0.2;
    private static final int MOST_ROWS = 1500;
    private static final int LEAST_ROWS = 100;
    private static final int MOST_MOVED_INPUTS = 3;

    private final Samples samples;
    private final List<List<Gap>> gaps = new ArrayList<>();

    /** The levels through which a gap is interpolated: its two edges, and then up to two further out. */
    private static final class Gap {
        final int input;
        final double[] levels;

        Gap(int input, double[] sorted, int above) {
            this.input = input;
            double low = sorted[above - 1];
            double high = sorted[above];
            double apart = (high - low) / 2;
            levels = DoubleStream.concat(
                            DoubleStream.of(low, high),
                            DoubleStream.concat(
                                    Arrays.stream(sorted).filter(x -> x <= low - apart).max().stream(),
                                    Arrays.stream(sorted).filter(x -> x >= high + apart).min().stream()))
                    .toArray();
        }

        boolean touches(double x) {
            return Math.abs(x - (levels[0] + levels[1]) / 2) < 0.6 * (levels[1] - levels[0]);
        }
    }

    Bridges(Samples samples, List<Warp> warps) {
        this.samples = samples;
        for (int input = 0; input < samples.inputs(); input++) {
            double[] sorted = Warp.distinct(samples.column(input));
            Warp warp = warps.get(input);
            List<Gap> wide = new ArrayList<>();
            for (int i = 1; i < sorted.length; i++) {
                if (warp.at(sorted[i]) - warp.at(sorted[i - 1]) > WIDE) {
                    wide.add(new Gap(input, sorted, i));
                }
            }
            if (!wide.isEmpty()) {
                gaps.add(wide);
            }
        }
    }

    boolean hasGaps() {
        return !gaps.isEmpty();
    }

    /** The samples followed by the bridges; empty if the first fit keeps close to those anyway. */
    Optional<Samples> around(Learned first, long seed) {
        if (!hasGaps()) {
            return Optional.empty();
        }
        Random random = Seeds.random(seed);
        List<double[]> points = new ArrayList<>();
        DoubleStream.Builder values = DoubleStream.builder();
        DoubleStream.Builder factors = DoubleStream.builder();
        for (int row = 0; row < samples.rows(); row++) {
            points.add(samples.point(row));
            values.add(samples.value(row));
            factors.add(samples.factor(row));
        }
        double worst = 0;
        int[] order = Samples.shuffled(samples.rows(), seed);
        for (int i = 0; i < Math.max(LEAST_ROWS, Math.min(MOST_ROWS, order.length)); i++) {
            int row = order[i % order.length];
            double[] point = samples.point(row);
            List<Gap> crossed = moveIntoGaps(point, random);
            if (!crossed.isEmpty()) {
                double value = interpolated(first, point, crossed);
                worst = Math.max(worst, Math.abs(value - first.value(point)));
                points.add(point);
                values.add(WEIGHT * samples.factor(row) * value);
                factors.add(WEIGHT * samples.factor(row));
            }
        }
        return worst <= STRAY * new Targets(samples).range.width()
                ? Optional.empty()
                : Optional.of(Samples.of(
                                points.toArray(double[][]::new), values.build().toArray())
                        .withFactors(factors.build().toArray()));
    }

    private List<Gap> moveIntoGaps(double[] point, Random random) {
        List<Gap> crossed = new ArrayList<>();
        for (int index : Samples.shuffled(gaps.size(), random.nextLong())) {
            List<Gap> near = gaps.get(index).stream()
                    .filter(gap -> gap.touches(point[gap.input]))
                    .toList();
            // Some rows stay on a level of the further inputs, since users ask there too.
            if (!near.isEmpty()
                    && (crossed.isEmpty() || (crossed.size() < MOST_MOVED_INPUTS && random.nextBoolean()))) {
                Gap gap = near.get(random.nextInt(near.size()));
                point[gap.input] = gap.levels[0] + random.nextDouble() * (gap.levels[1] - gap.levels[0]);
                crossed.add(gap);
            }
        }
        return crossed;
    }

    /** By a polynomial across each gap, which is kept between the values at its edges. */
    private static double interpolated(Learned first, double[] point, List<Gap> crossed) {
        if (crossed.isEmpty()) {
            return first.value(point);
        }
        Gap gap = crossed.get(0);
        double[] values = IntStream.range(0, gap.levels.length)
                .mapToDouble(level -> {
                    double[] moved = point.clone();
                    moved[gap.input] = gap.levels[level];
                    return interpolated(first, moved, crossed.subList(1, crossed.size()));
                })
                .toArray();
        return Interval.around(values[0], values[1])
                .orElseThrow()
                .clamp(Dense.dot(values, Vectors.lagrange(gap.levels, point[gap.input])));
    }
}
