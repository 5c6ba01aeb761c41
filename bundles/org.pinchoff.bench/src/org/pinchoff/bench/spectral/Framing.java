package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.LeastSquares;
import org.pinchoff.math.Phasors;
import org.pinchoff.math.SplineBasis;

/** Finds frames that follow measured points smoothly over drive, and the loads that each drive covers. */
public final class Framing {
    private static final double SMOOTHING = 2.5 / Frame.DB_PER_NEPER;
    private static final double MARGIN = 1.1;
    /** A node with fewer points than this borrows its neighbours', unless the drives are levels. */
    private static final int POINTS_FOR_A_REGION = 24;

    /** At low drive a track hardly moves, so its end can stand for it further than at the top. */
    private static final double FRAMED_BELOW = 2 * SMOOTHING;

    private static final double VALID_BELOW = 2 / Frame.DB_PER_NEPER;
    private static final double VALID_ABOVE = 1 / Frame.DB_PER_NEPER;

    private final SplineBasis basis;
    private final List<WavePoint> points;
    private final double[] drives;
    private final boolean symmetric;
    private final List<int[]> nearNode = new ArrayList<>();

    /** For voltages, the rows of each load by their drive. */
    private final List<NavigableMap<Double, Integer>> tracks = new ArrayList<>();

    /** Takes waves that are referred to the phase of a11. */
    public Framing(SplineBasis basis, List<WavePoint> points) {
        this(basis, points, false);
    }

    private Framing(SplineBasis basis, List<WavePoint> points, boolean symmetric) {
        this.symmetric = symmetric;
        this.basis = basis;
        this.points = points;
        drives = points.stream()
                .mapToDouble(point -> Frame.logDriveOf(point.driveDbm()))
                .toArray();
        for (int node = 0; node < basis.size(); node++) {
            nearNode.add(rowsNear(node));
        }
    }

    /**
     * Takes each load's points in the admittance {@link Domain}. The frame has a real gain and centre, so that real
     * coefficients stay real in it. V11 follows the load, so the points near a node may be those of a few loads only, and
     * a frame of them would jump from node to node. So each load's sweep counts between its points too.
     */
    public static Framing ofVoltages(SplineBasis basis, List<List<WavePoint>> sweeps) {
        Framing framing =
                new Framing(basis, sweeps.stream().flatMap(List::stream).toList(), true);
        int row = 0;
        for (List<WavePoint> sweep : sweeps) {
            NavigableMap<Double, Integer> track = new TreeMap<>();
            for (int end = row + sweep.size(); row < end; row++) {
                track.put(framing.drives[row], row);
            }
            framing.tracks.add(track);
        }
        return framing;
    }

    /** The drives of the points, in {@code ln|a11|}. */
    public Interval drives() {
        return Interval.around(drives).orElseThrow();
    }

    /** The region of the loads near a node. */
    public ConvexRegion loads(int node) {
        return ConvexRegion.around(Arrays.stream(nearNode.get(node))
                .mapToObj(row -> points.get(row).load())
                .toList());
    }

    /** The region of w near each node. */
    public List<ConvexRegion> regionsInDisc(double[][] frames) {
        Complex[] inDisc = discPoints(frames);
        return IntStream.range(0, basis.size())
                .mapToObj(node -> ConvexRegion.around(near(node, inDisc, VALID_BELOW, VALID_ABOVE)))
                .toList();
    }

    /** The radius that puts every point's value of a tone well inside the unit disc. */
    public double toneRadius(double[][] frames, Wave wave) {
        double[][] controls = basis.controls(frames);
        return MARGIN
                * IntStream.range(0, drives.length)
                        .mapToDouble(row -> points.get(row)
                                        .incident(wave.port(), wave.harmonic())
                                        .abs()
                                / new Tone(wave, 1)
                                        .unit(frameAt(basis, controls, drives[row]))
                                        .abs())
                        .max()
                        .orElseThrow();
    }

    /** The frame's channels at each node. They put every point well inside the unit disc. */
    public double[][] frames() {
        double[][] frames = new double[basis.size()][Frame.CHANNELS.size()];
        fillGains(frames);
        Complex[] relative = discPoints(frames);
        fill(
                frames,
                2,
                node -> ConvexRegion.around(near(node, relative)).centre().getReal());
        fill(
                frames,
                3,
                node -> symmetric
                        ? 0
                        : ConvexRegion.around(near(node, relative)).centre().getImaginary());
        Complex[] centred = discPoints(frames);
        fill(frames, 4, node -> logReach(near(node, centred)));
        double excess = logReach(Arrays.asList(discPoints(frames))) + StrictMath.log(MARGIN);
        for (double[] frame : frames) {
            frame[4] += excess;
        }
        return frames;
    }

    /** The frame at any drive, from the controls of its splines. */
    static Frame frameAt(SplineBasis basis, double[][] controls, double logDrive) {
        double[] channels = new double[Frame.CHANNELS.size()];
        DriveTable.addChannels(basis, controls, logDrive, 1, channels);
        return Frame.of(logDrive, channels);
    }

    private void fillGains(double[][] frames) {
        Complex[] gains = new Complex[drives.length];
        Arrays.setAll(gains, row -> points.get(row).reflected(2, 1).multiply(StrictMath.exp(-drives[row])));
        fill(
                frames,
                Frame.LOG_GAIN,
                node -> near(node, gains).stream()
                        .mapToDouble(gain -> StrictMath.log(Phasors.norm(gain)) / 2)
                        .average()
                        .orElseThrow());
        double[] phases = new double[basis.size()];
        for (int node = 0; node < phases.length; node++) {
            double phase = near(node, gains).stream()
                    .reduce(Complex.ZERO, Complex::add)
                    .getArgument();
            phases[node] = node == 0 ? phase : Phasors.unwrap(phase, phases[node - 1]);
        }
        fill(frames, Frame.PHASE, node -> symmetric ? 0 : phases[node]);
    }

    /** Sets a channel to the values smoothed over the nodes, by a weighted straight line around each. */
    private void fill(double[][] frames, int channel, IntToDoubleFunction valueAtNode) {
        double[] values =
                IntStream.range(0, frames.length).mapToDouble(valueAtNode).toArray();
        for (int node = 0; node < frames.length; node++) {
            double[][] rows = new double[frames.length][];
            double[] weighted = new double[frames.length];
            for (int other = 0; other < frames.length; other++) {
                double distance = (basis.node(other) - basis.node(node)) / SMOOTHING;
                double weight = StrictMath.exp(-distance * distance / 4);
                rows[other] = new double[] {weight, weight * distance};
                weighted[other] = weight * values[other];
            }
            frames[node][channel] = LeastSquares.solve(rows, weighted)[0];
        }
    }

    private Complex[] discPoints(double[][] frames) {
        double[][] controls = basis.controls(frames);
        Complex[] result = new Complex[drives.length];
        Arrays.setAll(
                result,
                row -> frameAt(basis, controls, drives[row])
                        .toDisc(points.get(row).incident(2, 1)));
        return result;
    }

    private static double logReach(List<Complex> values) {
        return StrictMath.log(Math.max(
                        1e-4, values.stream().mapToDouble(Phasors::norm).max().orElseThrow()))
                / 2;
    }

    private List<Complex> near(int node, Complex[] values) {
        return near(node, values, FRAMED_BELOW, 0);
    }

    /** The values near a node, and those of the tracks at it. A track's end stands for it so far past that end. */
    private List<Complex> near(int node, Complex[] values, double pastBottom, double pastTop) {
        double drive = basis.node(node);
        List<Complex> near = new ArrayList<>();
        for (NavigableMap<Double, Integer> track : tracks) {
            if (drive >= track.firstKey() - pastBottom && drive <= track.lastKey() + pastTop) {
                double below = Objects.requireNonNullElse(track.floorKey(drive), track.firstKey());
                double above = Objects.requireNonNullElse(track.ceilingKey(drive), track.lastKey());
                double share = above == below ? 0 : (drive - below) / (above - below);
                near.add(values[Objects.requireNonNull(track.get(below))]
                        .multiply(1 - share)
                        .add(values[Objects.requireNonNull(track.get(above))].multiply(share)));
            }
        }
        if (pastTop > 0 || near.size() < POINTS_FOR_A_REGION) {
            Arrays.stream(nearNode.get(node)).forEach(row -> near.add(values[row]));
        }
        return near;
    }

    private int[] rowsNear(int node) {
        double here = basis.node(node);
        double from = node == 0 ? Double.NEGATIVE_INFINITY : (basis.node(node - 1) + here) / 2;
        double to = node == basis.size() - 1 ? Double.POSITIVE_INFINITY : (basis.node(node + 1) + here) / 2;
        int[] own = IntStream.range(0, drives.length)
                .filter(row -> drives[row] >= from && drives[row] <= to)
                .toArray();
        boolean isLevel =
                own.length >= 3 && Arrays.stream(own).allMatch(row -> Math.abs(drives[row] - here) < 0.1 * SMOOTHING);
        if (isLevel || own.length >= POINTS_FOR_A_REGION) {
            return own;
        }
        return IntStream.range(0, drives.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> Math.abs(drives[row] - here)))
                .limit(POINTS_FOR_A_REGION)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
