package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.DiscMesh;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/** A resized model's solutions under one set of conditions, at drives that are close where the model bends. */
final class ResizedSamples {
    private static final double FIRST_STEP_DB = 2.5;
    private static final int MAX_HALVINGS = 3;
    private static final double SPLINE_ERROR_DB = 0.004;
    /** Beyond this |Γ| the output power is a small difference of two large waves. */
    private static final double RIM_OF_CHART = 0.9;

    private static final double SHRINKING_DB = 6;
    private static final double MARGIN = 1.02;
    /** The rings close up towards the rim, where a polynomial would otherwise swing between them. */
    private static final DiscMesh FITTED =
            DiscMesh.of(9).map(point -> Phasors.unit(point).multiply(MARGIN * Math.sin(Math.PI / 2 * point.abs())));

    private static final DiscMesh JUDGED =
            DiscMesh.of(4).map(point -> point.multiply(ComplexUtils.polar2Complex(1, 0.1)));
    private static final DiscMesh PROBED = DiscMesh.of(2);

    private final SpectralBench bench;
    private final Conditions conditions;
    private final Monitor monitor;
    private final SplineBasis basis;
    private final List<List<WavePoint>> atNode = new ArrayList<>();
    private final List<WavePoint> judged = new ArrayList<>();
    private final List<ConvexRegion> regions = new ArrayList<>();
    private final double[][] frames;

    ResizedSamples(SpectralBench bench, Conditions conditions, Monitor monitor) {
        this.bench = bench;
        this.conditions = conditions;
        this.monitor = monitor;
        double[] drives = drivesDbm();
        basis = new SplineBasis(Arrays.stream(drives).map(Frame::logDriveOf).toArray());
        Interval valid = bench.drivesDbm(conditions);
        for (int node = 0; node < drives.length; node++) {
            List<WavePoint> points = solve(drives[node], FITTED, fittedLoads(drives[node], valid));
            if (2 * points.size() < FITTED.points().size()) {
                throw new InputException("At this size the model has no solution for most loads at " + conditions
                        + " and " + Quantities.format(drives[node], "dBm") + ", so it cannot be exported.");
            }
            atNode.add(points);
            regions.add(bench.loads(conditions, drives[node]));
            double between = valid.clamp((drives[node] + drives[Math.max(node - 1, 0)]) / 2);
            solve(between, JUDGED, bench.ownLoads(conditions, between)).stream()
                    .filter(point -> point.outputWatts() > 0)
                    .forEach(judged::add);
        }
        frames = new Framing(basis, atNode.stream().flatMap(List::stream).toList()).frames();
    }

    DriveTable table(FitSpace space, List<Smoothing> choices) {
        double[][] channels = IntStream.range(0, basis.size())
                .parallel()
                .mapToObj(node -> channels(node, space, choices))
                .toArray(double[][]::new);
        Interval valid = bench.drivesDbm(conditions);
        return new DriveTable(
                conditions,
                true,
                new Interval(Frame.logDriveOf(valid.min()), Frame.logDriveOf(valid.max())),
                basis,
                channels);
    }

    /** The largest difference in output power on points that {@link #table} does not use. */
    double worstErrorDb(SpectralMap map) {
        SpectralBench plain = new SpectralBench(map);
        TableSlice slice = map.at(conditions);
        return judged.parallelStream()
                .mapToDouble(point -> Math.max(
                        Math.abs(plain.solve(Stimulus.of(point)).get(Metric.OUTPUT_POWER) - point.outputDbm()),
                        point.load().abs() < RIM_OF_CHART ? errorAtSameWavesDb(slice, point) : 0))
                .map(error -> Double.isNaN(error) ? Double.POSITIVE_INFINITY : error)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** With a21 imposed, as an active bench does, and not the load. */
    private static double errorAtSameWavesDb(TableSlice slice, WavePoint point) {
        double logDrive = Frame.logDriveOf(point.driveDbm());
        Complex[] waves = slice.at(logDrive).fundamental(slice.frame(logDrive).toDisc(point.incident(2, 1)));
        return Math.abs(PowerWaves.dbm(Phasors.norm(waves[3]) - Phasors.norm(waves[1])) - point.outputDbm());
    }

    private double[] channels(int node, FitSpace space, List<Smoothing> choices) {
        monitor.checkCancelled();
        SurfaceFit fit = new SurfaceFit(space, new SplineBasis(basis.node(node)), new double[][] {frames[node]});
        return fit.channels(fit.equations(atNode.get(node)), choices, only -> regions.get(node), 0)
                .orElseThrow(() -> new InputException(
                        "The valid loads at " + conditions + " cover too small an area to resample."))[0][0];
    }

    /** Covers the valid drives of every load, and halves each step over which a spline misses the output power. */
    private double[] drivesDbm() {
        Slice slice = bench.slice(conditions);
        Interval valid = bench.drivesDbm(conditions);
        if (!slice.sweepsDrive()) {
            return new double[] {valid.middle()};
        }
        Interval all = Interval.around(DoubleStream.of(
                                slice.validDrive().min(), slice.validDrive().max())
                        .flatMap(own -> slice.validLoads(own).corners().stream()
                                .mapToDouble(load -> bench.availableDbm(conditions, own, load)))
                        .toArray())
                .orElse(valid);
        List<Complex> loads =
                PROBED.map(bench.loads(conditions, valid.max()).fromDisc()).points();
        Map<Double, double[]> known = new HashMap<>();
        DoubleFunction<double[]> powers = dbm -> known.computeIfAbsent(
                dbm,
                unused -> loads.stream()
                        .mapToDouble(load -> bench.solve(new Stimulus(conditions, Drive.available(dbm), load))
                                .get(Metric.OUTPUT_POWER))
                        .toArray());
        double[] drives =
                Vectors.evenly(all.min(), all.max(), Math.max(4, (int) Math.ceil(all.width() / FIRST_STEP_DB) + 1));
        for (int halving = 0; halving < MAX_HALVINGS; halving++) {
            drives = refined(drives, powers);
        }
        return drives;
    }

    private static double[] refined(double[] drives, DoubleFunction<double[]> powers) {
        SplineBasis spline = new SplineBasis(drives);
        double[][] controls =
                spline.controls(Arrays.stream(drives).mapToObj(powers).toArray(double[][]::new));
        DoubleStream middles = IntStream.range(1, drives.length)
                .mapToDouble(i -> (drives[i - 1] + drives[i]) / 2)
                .filter(middle -> {
                    double[] errors = spline.evaluate(controls, middle);
                    Vectors.addScaled(errors, -1, powers.apply(middle));
                    return Arrays.stream(errors).anyMatch(error -> Math.abs(error) > SPLINE_ERROR_DB);
                });
        return DoubleStream.concat(Arrays.stream(drives), middles).sorted().toArray();
    }

    /**
     * Only some loads give an admittance model its lowest voltages, so its region shrinks fast there. Fits on so small a
     * region would not blend with those of the next drives.
     */
    private ConvexRegion fittedLoads(double dbm, Interval valid) {
        double full = valid.clamp(valid.min() + SHRINKING_DB);
        if (!bench.spectrum().isIntrinsic() || dbm >= full) {
            return bench.ownLoads(conditions, dbm);
        }
        return ConvexRegion.around(DoubleStream.of(Vectors.evenly(dbm, full, 4))
                .boxed()
                .flatMap(each -> bench.ownLoads(conditions, each).corners().stream())
                .toList());
    }

    private List<WavePoint> solve(double dbm, DiscMesh disc, ConvexRegion loads) {
        monitor.checkCancelled();
        return disc.map(loads.fromDisc()).points().parallelStream()
                .flatMap(load -> bench.solveAtOwnLoad(conditions, dbm, load).point().stream())
                .toList();
    }
}
