package org.pinchoff.bench.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.BoundedLeastSquares;
import org.pinchoff.math.Elementary;
import org.pinchoff.math.Interval;
import org.pinchoff.math.NormalEquations;
import org.pinchoff.math.Vectors;

/**
 * Finds the geometry with the largest margin to a mask, inside the valid range. Levenberg–Marquardt, on the model's exact
 * derivatives, first removes the breaches and then raises the least margin. If the start leads to no geometry that meets
 * the mask, the best of many spread over the range are tried.
 */
public final class MaskOptimiser {
    private static final double DB_PER_NEPER = 20 / StrictMath.log(10);
    private static final int STEPS_OVER_BAND = 400;
    private static final int FINER = 5;
    private static final int SCREENED = 1500;
    private static final int RESTARTS = 24;
    /** In 1/dB: how sharply each stage tells the least margin from the others. */
    private static final List<Double> SHARPNESS = List.of(1.0, 4.0, 16.0, 64.0, 256.0, 1024.0);

    private final ParametricNetwork part;
    private final Mask mask;
    private final double[] start;
    private final int[] free;
    private final List<double[]> grids;

    /** A geometry, with the margin in dB to each limit; a negative one is a breach. */
    public record Design(List<Double> geometry, List<Double> marginsDb) {
        public double[] values() {
            return geometry.stream().mapToDouble(Double::doubleValue).toArray();
        }

        /** The least margin; infinite for a mask with no limit. */
        public double marginDb() {
            return marginsDb.stream().mapToDouble(Double::doubleValue).min().orElse(Double.POSITIVE_INFINITY);
        }

        public boolean isMet() {
            return marginDb() >= 0;
        }

        /** Whether the mask is met, and by how much, as a sentence. */
        public String verdict(Mask mask) {
            return marginsDb.isEmpty()
                    ? "There is no mask."
                    : "The mask is " + (isMet() ? "met with a margin of " : "missed by ")
                            + Quantities.format(Math.abs(marginDb()), "dB", 3) + " ("
                            + mask.limits().get(marginsDb.indexOf(marginDb())).text() + ").";
        }
    }

    private MaskOptimiser(ParametricNetwork part, Mask mask, double[] start, Set<Integer> held) {
        this.part = part;
        this.mask = mask;
        this.start = start.clone();
        free = IntStream.range(0, start.length)
                .filter(index -> !held.contains(index) && range(index).width() > 0)
                .toArray();
        grids = mask.limits().stream().map(limit -> grid(part, limit, 1)).toList();
    }

    /** The held dimensions, given by index, keep their values of the start. */
    public static Design optimise(
            ParametricNetwork part, Mask mask, double[] start, Set<Integer> held, Monitor monitor) {
        MaskOptimiser optimiser = new MaskOptimiser(part, mask, start, held);
        return optimiser.free.length == 0 || mask.limits().isEmpty()
                ? judge(part, mask, start)
                : optimiser.run(monitor);
    }

    /** The margins of a geometry, on a finer grid than the search uses. */
    public static Design judge(ParametricNetwork part, Mask mask, double[] geometry) {
        ParametricNetwork.Response response = part.at(geometry);
        double[] s = new double[2 * part.ports() * part.ports()];
        return new Design(
                Arrays.stream(geometry).boxed().toList(),
                mask.limits().stream()
                        .map(limit -> Arrays.stream(grid(part, limit, FINER))
                                .map(hertz -> {
                                    response.s(hertz, s);
                                    return -breach(limit, s, element(part, limit));
                                })
                                .min()
                                .orElseThrow())
                        .toList());
    }

    private static double[] grid(ParametricNetwork part, Mask.Limit limit, int fineness) {
        new Mask(List.of(limit)).require(part.ports(), part.bandHz());
        int steps = limit.bandHz().width() == 0
                ? 0
                : 4
                        + (int) (STEPS_OVER_BAND
                                * limit.bandHz().width()
                                / part.bandHz().width());
        return Vectors.evenly(limit.bandHz().min(), limit.bandHz().max(), fineness * steps + 1);
    }

    private static int element(ParametricNetwork part, Mask.Limit limit) {
        return 2 * ((limit.to() - 1) * part.ports() + limit.from() - 1);
    }

    private static double power(double[] s, int at) {
        return s[at] * s[at] + s[at + 1] * s[at + 1] + 1e-30;
    }

    private static double breach(Mask.Limit limit, double[] s, int at) {
        return (limit.upper() ? 1 : -1) * (DB_PER_NEPER / 2 * StrictMath.log(power(s, at)) - limit.levelDb());
    }

    private Interval range(int dimension) {
        return part.dimensions().ranges().get(dimension);
    }

    private Design run(Monitor monitor) {
        // Just inside the range, since at its very end the sine gives no slope.
        Design best = descend(Arrays.stream(free)
                .mapToDouble(index -> StrictMath.asin(0.99
                        * (range(index).clamp(start[index]) - range(index).middle())
                        / (range(index).width() / 2)))
                .toArray());
        if (!best.isMet()) {
            monitor.step("Trying other starts");
            for (double[] angles : otherStarts(monitor)) {
                monitor.checkCancelled();
                Design trial = descend(angles);
                best = trial.marginDb() > best.marginDb() ? trial : best;
                if (best.isMet()) {
                    break;
                }
            }
        }
        Design own = judge(part, mask, start);
        return own.marginDb() > best.marginDb() && part.dimensions().flag(start).isEmpty() ? own : best;
    }

    private List<double[]> otherStarts(Monitor monitor) {
        Random random = new Random(1);
        List<double[]> starts = Stream.generate(() -> random.doubles(free.length)
                        .map(share -> StrictMath.asin(2 * share - 1))
                        .toArray())
                .limit(SCREENED)
                .toList();
        double[] costs = starts.parallelStream()
                .mapToDouble(angles -> {
                    monitor.checkCancelled();
                    return new Stage(0, 0).cost(angles);
                })
                .toArray();
        return IntStream.range(0, SCREENED)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> costs[k]))
                .limit(RESTARTS)
                .map(starts::get)
                .toList();
    }

    private Design descend(double[] from) {
        double[] none = new double[free.length];
        Arrays.fill(none, Double.NEGATIVE_INFINITY);
        double[] angles = BoundedLeastSquares.minimise(new Stage(0, 0), from, none, 1e-6, 60);
        Design best = judge(part, mask, rounded(angles));
        Design latest = best;
        for (double sharpness : SHARPNESS) {
            angles = BoundedLeastSquares.minimise(new Stage(sharpness, latest.marginDb()), angles, none, 1e-4, 30);
            latest = judge(part, mask, rounded(angles));
            best = latest.marginDb() > best.marginDb() ? latest : best;
        }
        return best;
    }

    /** Each free dimension is the sine of an angle, which keeps it in its range. */
    private double[] geometry(double[] angles) {
        double[] geometry = start.clone();
        for (int k = 0; k < free.length; k++) {
            geometry[free[k]] = range(free[k]).middle() + range(free[k]).width() / 2 * StrictMath.sin(angles[k]);
        }
        return geometry;
    }

    /** To the digits that are printed, so that the margin is that of what the user reads. */
    private double[] rounded(double[] angles) {
        double[] geometry = geometry(angles);
        Arrays.stream(free)
                .forEach(index -> geometry[index] =
                        range(index).clamp(Double.parseDouble(Quantities.digits(geometry[index], Dimensions.DIGITS))));
        return geometry;
    }

    /** With no sharpness the residuals are the breaches; with one they are {@code exp(sharpness·(breach + margin)/2)}. */
    private final class Stage implements BoundedLeastSquares.Problem {
        private final double sharpness;
        private final double marginDb;

        Stage(double sharpness, double marginDb) {
            this.sharpness = sharpness;
            this.marginDb = marginDb;
        }

        @Override
        public double cost(double[] angles) {
            double[] residuals = residuals(angles, new double[0][]);
            return Vectors.dot(residuals, 0, residuals, 0, residuals.length);
        }

        @Override
        public NormalEquations linearise(double[] angles) {
            double[][] slopes = new double[free.length][count()];
            return NormalEquations.of(residuals(angles, slopes), slopes);
        }

        private int count() {
            return grids.stream().mapToInt(grid -> grid.length).sum();
        }

        private double[] residuals(double[] angles, double[][] slopes) {
            ParametricNetwork.Response response = part.at(geometry(angles));
            double[] s = new double[2 * part.ports() * part.ports()];
            double[] moved = new double[s.length];
            double[] reach = IntStream.range(0, free.length)
                    .mapToDouble(k -> range(free[k]).width() / 2 * StrictMath.cos(angles[k]))
                    .toArray();
            double[] residuals = new double[count()];
            int row = 0;
            for (int index = 0; index < grids.size(); index++) {
                Mask.Limit limit = mask.limits().get(index);
                int at = element(part, limit);
                for (double hertz : grids.get(index)) {
                    response.s(hertz, s);
                    double breach = breach(limit, s, at);
                    residuals[row] =
                            sharpness == 0 ? Math.max(0, breach) : Elementary.exp(sharpness * (breach + marginDb) / 2);
                    double byBreach = sharpness == 0 ? 1 : residuals[row] * sharpness / 2;
                    for (int k = 0; k < slopes.length && residuals[row] > 1e-8; k++) {
                        response.slope(free[k], moved);
                        slopes[k][row] = (limit.upper() ? 1 : -1)
                                * byBreach
                                * reach[k]
                                * DB_PER_NEPER
                                * Vectors.dot(s, at, moved, at, 2)
                                / power(s, at);
                    }
                    row++;
                }
            }
            return residuals;
        }
    }
}
