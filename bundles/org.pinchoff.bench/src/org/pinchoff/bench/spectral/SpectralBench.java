package org.pinchoff.bench.spectral;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;

/** A {@link SpectralMap} at one size, between a source and a load. */
public final class SpectralBench implements TunerBench {
    private static final double DRIVE_TOLERANCE = 0.15 / Frame.DB_PER_NEPER;
    private static final double LOAD_TOLERANCE = 0.02;
    private static final double SMALL_SIGNAL_SLOPE = 0.1;
    private static final int BIAS_STEPS = 20;
    private static final double BIAS_TOLERANCE_V = 1e-8;
    private static final ComplexMatrix SAME_PLANE = ComplexMatrix.identity(4);

    private final SpectralMap map;
    private final Resizing resizing;

    /** At the size that was measured. */
    public SpectralBench(SpectralMap map) {
        this(map, Resizing.NONE);
    }

    SpectralBench(SpectralMap map, Resizing resizing) {
        this.map = map;
        this.resizing = resizing;
    }

    public SpectralMap map() {
        return map;
    }

    /** Whether this is another size than the measured one. */
    public boolean isResized() {
        return !resizing.isNone();
    }

    @Override
    public int harmonics() {
        return map.layout().harmonics();
    }

    @Override
    public List<Conditions> conditions() {
        return map.tables().stream()
                .filter(DriveTable::isMeasured)
                .map(DriveTable::conditions)
                .toList();
    }

    @Override
    public Interval drivesDbm(Conditions conditions) {
        Slice slice = slice(conditions);
        double[] ends = DoubleStream.of(
                        slice.validDrive().min(), slice.validDrive().max())
                .map(logDrive -> availableDbm(
                        conditions, logDrive, slice.validLoads(logDrive).centre()))
                .toArray();
        return Interval.around(ends)
                .orElseThrow(() -> new InputException("The model has no solution at " + conditions + "."));
    }

    @Override
    public ConvexRegion loads(Conditions conditions, double availableDbm) {
        ConvexRegion own = ownLoads(conditions, availableDbm);
        if (!isResized()) {
            return own;
        }
        UnaryOperator<Complex> place = own.fromDisc();
        List<Complex> rim = IntStream.range(0, 48)
                .mapToObj(k -> place.apply(ComplexUtils.polar2Complex(1, Math.PI * k / 24)))
                .flatMap(load -> solveAtOwnLoad(conditions, availableDbm, load).point().stream())
                .map(WavePoint::load)
                .toList();
        if (rim.isEmpty()) {
            throw new InputException("The model has no solution at " + Quantities.format(availableDbm, "dBm") + ".");
        }
        return ConvexRegion.around(rim);
    }

    @Override
    public Solution solve(Stimulus stimulus) {
        return solve(stimulus, resizing.onWaves(stimulus.conditions().frequencyHz()));
    }

    /** The valid loads of the measured size, at the drive that it has when this size has the given one. */
    ConvexRegion ownLoads(Conditions conditions, double availableDbm) {
        Slice slice = slice(conditions);
        return slice.validLoads(
                slice.validDrive().min() + (availableDbm - drivesDbm(conditions).min()) / Frame.DB_PER_NEPER);
    }

    /** Solves with the load given as the one that the measured size would have. */
    Solution solveAtOwnLoad(Conditions conditions, double availableDbm, Complex ownLoad) {
        return solve(new Stimulus(conditions, Drive.available(availableDbm), ownLoad), SAME_PLANE);
    }

    /** This size's drive when the measured size has the given drive and load; NaN if there is no solution. */
    double availableDbm(Conditions conditions, double ownLogDrive, Complex ownLoad) {
        if (!isResized()) {
            return Frame.dbmOf(ownLogDrive);
        }
        TerminatedSlice circuit = new TerminatedSlice(
                slice(conditions), resizing.onWaves(conditions.frequencyHz()), Complex.ZERO, SAME_PLANE, ownLoad);
        return circuit.atOwnDrive(ownLogDrive).map(circuit::availableDbm).orElse(Double.NaN);
    }

    Slice slice(Conditions conditions) {
        return map.at(map.grid().snapped(conditions));
    }

    /** The shells' DC drops differ, so the measured size's bias is adjusted until this size has the wanted one. */
    private Solution solve(Stimulus stimulus, ComplexMatrix toLoadPlane) {
        Conditions wanted = stimulus.conditions();
        Conditions start = map.grid().snapped(wanted);
        ComplexMatrix toOuter = resizing.onWaves(wanted.frequencyHz());
        boolean biasSwept =
                map.levels(Conditions.Axis.GATE_BIAS).length * map.levels(Conditions.Axis.DRAIN_BIAS).length > 1;
        Conditions own = start;
        for (int step = 0; step < BIAS_STEPS; step++) {
            Slice slice = map.at(own);
            if (stimulus.drive().kind() != Drive.Kind.AVAILABLE_DBM && !slice.sweepsDrive()) {
                return Solution.none("a model of one drive level cannot know its compression");
            }
            TerminatedSlice circuit =
                    new TerminatedSlice(slice, toOuter, stimulus.source(), toLoadPlane, stimulus.load());
            Optional<double[]> state = stateAt(circuit, slice, stimulus.drive());
            if (state.isEmpty()) {
                return Solution.none(
                        stimulus.drive().kind() == Drive.Kind.COMPRESSION_DB
                                ? "the compression is not reached at the measured drives"
                                : "no solution was found");
            }
            WavePoint inner = slice.state(state.get()[0], TerminatedSlice.w(state.get()));
            WavePoint outer = resizing.apply(inner);
            double gateError = start.gateV() - outer.conditions().gateV();
            double drainError = start.drainV() - outer.conditions().drainV();
            own = new Conditions(
                    own.frequencyHz(), own.temperatureC(), own.gateV() + gateError, own.drainV() + drainError);
            if (!biasSwept || Math.abs(gateError) + Math.abs(drainError) < BIAS_TOLERANCE_V) {
                List<String> flags = flags(own, slice, state.get()[0], inner, outer);
                if (stimulus.drive().kind() == Drive.Kind.COMPRESSION_DB
                        && circuit.firstCompressionSlope() > SMALL_SIGNAL_SLOPE) {
                    flags.add("the lowest measured drive, from which compression counts, is already compressed");
                }
                return new Solution(Optional.of(under(wanted, outer)), circuit.availableDbm(state.get()), flags);
            }
        }
        return Solution.none("the bias does not settle");
    }

    private static Optional<double[]> stateAt(TerminatedSlice circuit, Slice slice, Drive drive) {
        return switch (drive.kind()) {
            case AVAILABLE_DBM -> circuit.atAvailablePower(drive.value());
            case COMPRESSION_DB -> circuit.atCompression(drive.value());
            case SMALL_SIGNAL -> circuit.atOwnDrive(slice.validDrive().min());
        };
    }

    private List<String> flags(Conditions own, Slice slice, double logDrive, WavePoint inner, WavePoint outer) {
        List<String> flags = map.grid().flags(own);
        if (!slice.validDrive().contains(logDrive, DRIVE_TOLERANCE)) {
            flags.add("the drive is outside the measured range");
        }
        if (slice.validLoads(logDrive).excess(inner.load()) > LOAD_TOLERANCE) {
            flags.add("the load is outside the measured range");
        }
        if (outer.outputWatts() - outer.inputWatts() > Math.max(0, outer.supplyWatts())) {
            flags.add("the output exceeds the DC power");
        }
        return flags;
    }

    /** The state with exactly the given conditions, and with a11 real. */
    private static WavePoint under(Conditions conditions, WavePoint point) {
        WavePoint turned = point.referredTo(point.incident(1, 1));
        return new WavePoint(
                conditions.frequencyHz(),
                conditions.temperatureC(),
                point.harmonics(),
                harmonic -> harmonic > 0
                        ? turned.phasors(harmonic)
                        : new Complex[] {
                            new Complex(conditions.gateV()),
                            new Complex(conditions.drainV()),
                            point.current(1, 0),
                            point.current(2, 0)
                        });
    }
}
