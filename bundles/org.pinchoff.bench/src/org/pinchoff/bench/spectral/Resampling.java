package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.DiscMesh;
import org.pinchoff.math.Interval;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/**
 * A resized model is implicit. This makes a plain map of it: the model is solved over its valid range, and the solutions
 * are fitted again, at a higher degree until the two agree.
 *
 * @param worstErrorDb the largest difference in output power, at drives and loads between those that were fitted
 */
public record Resampling(SpectralMap map, double worstErrorDb) {
    /** What an export should reach. */
    public static final double GOOD_DB = 0.02;

    private static final double STEP_DB = 1.25;
    private static final int[] DEGREES = {4, 8, 10, 12, 14};
    /** Harmonics do not enter the solution, and need no more than a fit has. */
    private static final int HARMONIC_DEGREE = 8;

    private static final double MARGIN = 1.03;
    private static final DiscMesh FITTED = DiscMesh.of(10);
    private static final DiscMesh JUDGED =
            DiscMesh.of(4).map(point -> point.multiply(ComplexUtils.polar2Complex(1, 0.1)));

    /** The bench under the given conditions. At the measured size that is its own map, with no error. */
    public static Resampling of(SpectralBench bench, List<Conditions> conditions, Monitor monitor) {
        if (!bench.isResized()) {
            return new Resampling(bench.map(), 0);
        }
        List<Samples> samples = conditions.stream()
                .map(each -> new Samples(bench, each, monitor))
                .toList();
        Resampling best = fit(samples, DEGREES[0], bench.harmonics(), monitor);
        for (int i = 1; i < DEGREES.length && best.worstErrorDb > GOOD_DB / 2; i++) {
            Resampling next = fit(samples, DEGREES[i], bench.harmonics(), monitor);
            best = next.worstErrorDb <= best.worstErrorDb ? next : best;
        }
        if (!(best.worstErrorDb <= GOOD_DB)) {
            monitor.warn(
                    "The export is resampled for this size, and its output power differs from the model's by up to "
                            + Quantities.digits(best.worstErrorDb, 2) + " dB. Its header says so.");
        }
        return best;
    }

    private static Resampling fit(List<Samples> samples, int degree, int harmonics, Monitor monitor) {
        List<Smoothing> choices = Output.all(harmonics).stream()
                .map(output -> new Smoothing(
                        Term.upTo(output.harmonic() > 1 ? Math.min(degree, HARMONIC_DEGREE) : degree), 0, 0))
                .toList();
        SpectralMap map = new SpectralMap(
                SurfaceFit.layoutOf(choices),
                samples.stream().map(each -> each.table(choices, monitor)).toList());
        SpectralBench plain = new SpectralBench(map);
        double worst = samples.stream().flatMap(each -> each.judged.stream()).toList().parallelStream()
                .mapToDouble(
                        point -> Math.abs(plain.solve(Stimulus.of(point)).get(Metric.OUTPUT_POWER) - point.outputDbm()))
                .map(error -> Double.isNaN(error) ? Double.POSITIVE_INFINITY : error)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        return new Resampling(map, worst);
    }

    /** The resized model's solutions under one set of conditions. */
    private static final class Samples {
        private final SpectralBench bench;
        private final Conditions conditions;
        private final SplineBasis basis;
        private final List<List<WavePoint>> atNode = new ArrayList<>();
        private final List<WavePoint> judged = new ArrayList<>();
        private final List<ConvexRegion> regions = new ArrayList<>();
        private final double[][] frames;

        Samples(SpectralBench bench, Conditions conditions, Monitor monitor) {
            this.bench = bench;
            this.conditions = conditions;
            double[] drives = drivesDbm(bench, conditions);
            basis = new SplineBasis(Arrays.stream(drives).map(Frame::logDriveOf).toArray());
            for (int node = 0; node < drives.length; node++) {
                monitor.checkCancelled();
                List<WavePoint> points =
                        solve(bench, conditions, drives[node], FITTED.map(point -> point.multiply(MARGIN)));
                if (2 * points.size() < FITTED.points().size()) {
                    throw new InputException("At this size the model has no solution for most loads at " + conditions
                            + " and " + Quantities.format(drives[node], "dBm") + ", so it cannot be exported.");
                }
                atNode.add(points);
                regions.add(bench.loads(conditions, drives[node]));
                double between = (drives[node] + drives[Math.max(node - 1, 0)]) / 2;
                solve(bench, conditions, between, JUDGED).stream()
                        .filter(point -> point.outputWatts() > 0)
                        .forEach(judged::add);
            }
            frames = new Framing(basis, atNode.stream().flatMap(List::stream).toList()).frames();
        }

        DriveTable table(List<Smoothing> choices, Monitor monitor) {
            double[][] channels = IntStream.range(0, basis.size())
                    .parallel()
                    .mapToObj(node -> {
                        monitor.checkCancelled();
                        SurfaceFit fit = new SurfaceFit(
                                new SplineBasis(basis.node(node)),
                                new double[][] {frames[node]},
                                choices.get(0).terms(),
                                bench.harmonics());
                        return fit.channels(
                                        fit.equations(atNode.get(node).stream().map(fit::row)),
                                        choices,
                                        only -> regions.get(node))
                                .orElseThrow(() -> new InputException(
                                        "The valid loads at " + conditions + " cover too small an area to resample."))[
                                0];
                    })
                    .toArray(double[][]::new);
            Interval valid = bench.drivesDbm(conditions);
            return new DriveTable(
                    conditions,
                    true,
                    new Interval(Frame.logDriveOf(valid.min()), Frame.logDriveOf(valid.max())),
                    basis,
                    channels);
        }

        /** Covers the valid drives of every load. */
        private static double[] drivesDbm(SpectralBench bench, Conditions conditions) {
            Slice slice = bench.slice(conditions);
            if (!slice.sweepsDrive()) {
                return new double[] {bench.drivesDbm(conditions).middle()};
            }
            double[] ends = DoubleStream.of(
                            slice.validDrive().min(), slice.validDrive().max())
                    .flatMap(own -> slice.validLoads(own).corners().stream()
                            .mapToDouble(load -> bench.availableDbm(conditions, own, load)))
                    .toArray();
            Interval drives = Interval.around(ends).orElseGet(() -> bench.drivesDbm(conditions));
            return Vectors.evenly(
                    drives.min(), drives.max(), Math.max(4, (int) Math.ceil(drives.width() / STEP_DB) + 1));
        }

        private static List<WavePoint> solve(SpectralBench bench, Conditions conditions, double dbm, DiscMesh disc) {
            return disc.map(bench.ownLoads(conditions, dbm).fromDisc()).points().parallelStream()
                    .flatMap(load -> bench.solveAtOwnLoad(conditions, dbm, load).point().stream())
                    .toList();
        }
    }
}
