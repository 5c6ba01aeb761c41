package org.pinchoff.math.rational;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pinchoff.math.Vectors;

/**
 * Makes a fitted scattering matrix passive at the least cost in error. With the poles held, the passive residues form a
 * convex set, so each peak of gain gives a plane that cuts off no passive model. Planes are added until the gain that is
 * left is small beside the error, and a common factor removes that.
 */
public final class Passivity {
    private static final int ROUNDS = 80;

    private final Sampled data;
    /** Just below 1, which keeps rounding from bringing gain back, and costs little beside the error. */
    private final double limit;

    private final PoleResidue free;
    private final Triangle factor;
    private final Cuts cuts;
    private final List<List<Integer>> equals;

    private Passivity(PoleResidue fit, Sampled data) {
        this.data = data;
        double margin = Math.min(1e-7, Math.max(1e-10, fit.error(data)));
        limit = 1 - margin;
        int terms = fit.order() + 1;
        // Outside the band the residues are hardly fixed, and the gain may be huge. A faint pull to zero tames it.
        double[] outside = Arrays.stream(Gains.sweep(fit, new double[0]))
                .filter(omega -> omega < data.omega(0) || omega > data.omega(data.points() - 1))
                .toArray();
        double pull = Math.min(0.01, Math.max(margin, 0.1 * fit.error(data)))
                * Math.sqrt(data.points() / (double) outside.length);
        List<double[]> rows = VectorFitting.rows(data, fit.poles());
        for (double omega : outside) {
            for (double[] part : PoleResidue.basis(fit.poles(), omega)) {
                rows.add(Arrays.copyOf(
                        Arrays.stream(part).map(value -> pull * value).toArray(), terms + data.responses()));
            }
        }
        factor = new Triangle(rows, terms);
        free = new PoleResidue(
                fit.poles(),
                IntStream.range(0, data.responses()).mapToObj(factor::solution).toArray(double[][]::new));
        cuts = new Cuts(data.responses(), terms);
        double[][] coefficients = fit.coefficients();
        equals = List.copyOf(IntStream.range(0, data.responses())
                .boxed()
                .collect(Collectors.groupingBy(
                        k -> Arrays.stream(coefficients[k]).boxed().toList(), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /**
     * The fit itself if it is passive, and else the passive model on its poles that is nearest to the data. Responses
     * that are equal stay so. The heartbeat cancels the work by throwing.
     */
    public static PoleResidue enforced(PoleResidue fit, Sampled data, Runnable heartbeat) {
        return Gains.highest(fit).gain() <= 1 ? fit : new Passivity(fit, data).run(heartbeat);
    }

    private PoleResidue run(Runnable heartbeat) {
        PoleResidue model = free;
        double[] sweep = Gains.sweep(
                free,
                IntStream.range(0, 200)
                        .mapToDouble(k -> data.omega(k * (data.points() - 1) / 199))
                        .toArray());
        PoleResidue best = free;
        double least = Double.POSITIVE_INFINITY;
        int certificates = 0;
        for (int round = 0; round < ROUNDS; round++) {
            heartbeat.run();
            double slack = Math.max(1 - limit, 0.03 * model.error(data) / Gains.ports(data.responses()));
            List<Gains.Peak> peaks = Gains.peaks(model, sweep);
            if (top(peaks) <= 1 + slack && certificates++ < 3) {
                sweep = DoubleStream.concat(Arrays.stream(sweep), Arrays.stream(Gains.crossings(model)))
                        .sorted()
                        .distinct()
                        .toArray();
                peaks = Gains.peaks(model, sweep);
            }
            double error = scaled(model, top(peaks)).error(data);
            if (error < least) {
                least = error;
                best = model;
            }
            if (top(peaks) <= 1 + slack) {
                break;
            }
            PoleResidue cut = model;
            peaks.stream().filter(peak -> peak.gain() > 1).forEach(peak -> cut(cut, peak.omega()));
            model = changed(cuts.solve(slack / 10));
        }
        return scaled(
                best,
                Math.max(top(Gains.peaks(best, sweep)), Gains.highest(best).gain()));
    }

    private static double top(List<Gains.Peak> peaks) {
        return peaks.stream().mapToDouble(Gains.Peak::gain).max().orElse(Double.NaN);
    }

    private void cut(PoleResidue model, double omega) {
        double[][] basis = Arrays.stream(PoleResidue.basis(model.poles(), omega))
                .map(factor::forward)
                .toArray(double[][]::new);
        double[] unchanged = free.at(omega);
        for (double[] parts : Gains.directions(model.at(omega), limit)) {
            double[][] direction = new double[2][data.responses()];
            double gain = 0;
            for (List<Integer> group : equals) {
                double real =
                        group.stream().mapToDouble(k -> parts[2 * k]).average().orElseThrow();
                double imaginary = group.stream()
                        .mapToDouble(k -> parts[2 * k + 1])
                        .average()
                        .orElseThrow();
                for (int k : group) {
                    direction[0][k] = real;
                    direction[1][k] = imaginary;
                    gain += real * unchanged[2 * k] - imaginary * unchanged[2 * k + 1];
                }
            }
            cuts.add(direction, basis, gain - limit);
        }
    }

    private PoleResidue changed(double[][] change) {
        double[][] coefficients = free.coefficients();
        for (int k = 0; k < change.length; k++) {
            Vectors.addScaled(coefficients[k], 1, factor.backward(change[k]));
        }
        return new PoleResidue(free.poles(), coefficients);
    }

    private PoleResidue scaled(PoleResidue model, double gain) {
        double factor = Math.min(1, limit / gain);
        return new PoleResidue(
                model.poles(),
                Arrays.stream(model.coefficients())
                        .map(row ->
                                Arrays.stream(row).map(value -> factor * value).toArray())
                        .toArray(double[][]::new));
    }
}
