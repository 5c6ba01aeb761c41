package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.jspecify.annotations.Nullable;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;

/** A {@link Spectrum} at one size, between a source and a load. */
public final class SpectralBench implements TunerBench {
    private static final double SMALL_SIGNAL_SLOPE = 0.2;
    private static final double SCAN_STEP_DB = 2;
    private static final int MAX_STEPS = 60;
    private static final double BIAS_TOLERANCE_V = 1e-7;
    private static final double TEMPERATURE_TOLERANCE_K = 0.01;
    /** Heating takes at least so many passes, so that the result does not jump where one fewer would do. */
    private static final int HEATING_PASSES = 3;

    private final Spectrum spectrum;
    private final Resizing resizing;
    /** How much hotter than the measured size this one runs, for each watt in the measured one. */
    private final double extraKPerW;

    private final boolean biasSwept;
    /** A load-pull asks for the same conditions many times over. */
    private volatile @Nullable Prepared latest;

    private record Prepared(Conditions asked, Conditions snapped, Slice slice) {}

    /** The spectrum as it is. */
    public SpectralBench(Spectrum spectrum) {
        this(spectrum, Resizing.NONE, 0);
    }

    SpectralBench(Spectrum spectrum, Resizing resizing, double extraKPerW) {
        this.spectrum = spectrum;
        this.resizing = resizing;
        this.extraKPerW = extraKPerW;
        biasSwept = spectrum.grid().levels(Conditions.Axis.GATE_BIAS).length
                        * spectrum.grid().levels(Conditions.Axis.DRAIN_BIAS).length
                > 1;
    }

    public Spectrum spectrum() {
        return spectrum;
    }

    /** The table of coefficients that gives this bench's waves as they are, if there is one. */
    public Optional<SpectralMap> explicitMap() {
        return isDirect() && spectrum instanceof SpectralMap map ? Optional.of(map) : Optional.empty();
    }

    @Override
    public int harmonics() {
        return spectrum.harmonics();
    }

    @Override
    public boolean tunes(Wave wave) {
        return spectrum.tones().contains(wave);
    }

    @Override
    public List<Conditions> conditions() {
        return spectrum.grid().measured();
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
        if (isDirect()) {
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
        if (stimulus.drive().kind() == Drive.Kind.AVAILABLE_DBM) {
            Optional<OperatingPoint> found = steadyState(stimulus, Optional.empty());
            if (found.isPresent() || stimulus.load().abs() > 1 + 1e-9) {
                return finish(stimulus, found, List.of());
            }
            return finish(
                    stimulus,
                    held(stimulus, false).or(() -> held(stimulus, true)),
                    List.of("the model has no steady state this far out, so its waves are held at measured values"));
        }
        Slice slice = slice(stimulus.conditions());
        if (!slice.sweepsDrive()) {
            return Solution.none("a model of one drive level cannot know its compression");
        }
        Optional<OperatingPoint> small =
                atOwnDrive(stimulus, false, slice.validDrive().min());
        return small.isEmpty() || stimulus.drive().kind() == Drive.Kind.SMALL_SIGNAL
                ? finish(stimulus, small, List.of())
                : compressed(stimulus, small.get());
    }

    /** At an available power. From a state nearby it follows that root, and so needs no search for a better one. */
    Optional<OperatingPoint> steadyState(Stimulus stimulus, Optional<OperatingPoint> near) {
        return atPower(stimulus, false, stimulus.drive().value(), near);
    }

    /** The spectrum's valid loads, at the drive that it has when this size has the given one. */
    ConvexRegion ownLoads(Conditions conditions, double availableDbm) {
        Slice slice = slice(conditions);
        return slice.validLoads(
                slice.validDrive().min() + (availableDbm - drivesDbm(conditions).min()) / Frame.DB_PER_NEPER);
    }

    /** Solves with the load given as a {@link Slice#place}. */
    Solution solveAtOwnLoad(Conditions conditions, double availableDbm, Complex ownLoad) {
        Stimulus stimulus = new Stimulus(conditions, Drive.available(availableDbm), ownLoad);
        return finish(stimulus, atPower(stimulus, true, availableDbm, Optional.empty()), List.of());
    }

    /** This size's drive when the spectrum has the given drive and load; NaN if there is no solution. */
    double availableDbm(Conditions conditions, double ownLogDrive, Complex ownLoad) {
        return isDirect()
                ? Frame.dbmOf(ownLogDrive)
                : atOwnDrive(new Stimulus(conditions, Drive.SMALL_SIGNAL, ownLoad), true, ownLogDrive)
                        .map(OperatingPoint::availableDbm)
                        .orElse(Double.NaN);
    }

    Slice slice(Conditions conditions) {
        return prepared(conditions).slice();
    }

    private Prepared prepared(Conditions conditions) {
        Prepared known = latest;
        if (known == null || !known.asked().equals(conditions)) {
            Conditions snapped = spectrum.grid().snapped(conditions);
            known = new Prepared(conditions, snapped, spectrum.at(snapped));
            latest = known;
        }
        return known;
    }

    private Optional<OperatingPoint> held(Stimulus stimulus, boolean atCentre) {
        return new SpectralBench(new HeldSpectrum(spectrum, atCentre), resizing, 0)
                .atPower(stimulus, false, stimulus.drive().value(), Optional.empty());
    }

    private boolean isDirect() {
        return resizing.isNone() && !spectrum.isIntrinsic();
    }

    /** Steps the drive up to a little above the valid ones, then closes in on the first that is compressed enough. */
    private Solution compressed(Stimulus stimulus, OperatingPoint small) {
        double wanted = small.gainDb() - stimulus.drive().value();
        double end =
                small.availableDbm() + (small.slice().validDrive().width() + DriveTable.REACH) * Frame.DB_PER_NEPER;
        List<String> flags = new ArrayList<>();
        OperatingPoint below = small;
        while (below.availableDbm() < end - 1e-6) {
            Optional<OperatingPoint> next =
                    atPower(stimulus, false, Math.min(end, below.availableDbm() + SCAN_STEP_DB), Optional.of(below));
            if (next.isEmpty()) {
                return finish(stimulus, next, flags);
            }
            if (below.equals(small) && small.gainDb() - next.get().gainDb() > SMALL_SIGNAL_SLOPE * SCAN_STEP_DB) {
                flags.add("the lowest measured drive, from which compression counts, is already compressed");
            }
            if (next.get().gainDb() <= wanted) {
                return finish(stimulus, between(stimulus, below, next.get(), wanted), flags);
            }
            below = next.get();
        }
        return Solution.none("the compression is not reached at the measured drives");
    }

    /** False position, in which an end that stays has its weight halved. */
    private Optional<OperatingPoint> between(
            Stimulus stimulus, OperatingPoint below, OperatingPoint above, double wantedDb) {
        OperatingPoint kept = below;
        OperatingPoint latest = above;
        double keptError = kept.gainDb() - wantedDb;
        for (int step = 0; step < MAX_STEPS && Math.abs(latest.gainDb() - wantedDb) > 1e-7; step++) {
            double error = latest.gainDb() - wantedDb;
            double dbm =
                    latest.availableDbm() - error * (latest.availableDbm() - kept.availableDbm()) / (error - keptError);
            Optional<OperatingPoint> next = atPower(stimulus, false, dbm, Optional.of(latest));
            if (next.isEmpty()) {
                return next;
            }
            boolean crossed = (next.get().gainDb() - wantedDb) * error < 0;
            kept = crossed ? latest : kept;
            keptError = crossed ? error : keptError / 2;
            latest = next.get();
        }
        return Optional.of(latest).filter(point -> Math.abs(point.gainDb() - wantedDb) < 1e-3);
    }

    private Optional<OperatingPoint> atPower(
            Stimulus stimulus, boolean ownLoad, double dbm, Optional<OperatingPoint> near) {
        return settle(stimulus, ownLoad, near, (circuit, start) -> circuit.atAvailablePower(dbm, start));
    }

    private Optional<OperatingPoint> atOwnDrive(Stimulus stimulus, boolean ownLoad, double logDrive) {
        return settle(stimulus, ownLoad, Optional.empty(), (circuit, start) -> circuit.atOwnDrive(logDrive, start));
    }

    /** Adjusts the spectrum's own bias and temperature until this size has the wanted ones. */
    private Optional<OperatingPoint> settle(
            Stimulus stimulus,
            boolean ownLoad,
            Optional<OperatingPoint> near,
            BiFunction<TerminatedSlice, Optional<double[]>, Optional<double[]>> solver) {
        Prepared prepared = prepared(stimulus.conditions());
        Conditions wanted = prepared.snapped();
        Conditions own = near.map(OperatingPoint::own).orElse(wanted);
        Optional<double[]> state = near.map(OperatingPoint::unknowns);
        double lastCelsius = Double.NaN;
        double lastError = Double.NaN;
        for (int step = 0; step < MAX_STEPS; step++) {
            Slice slice = own.equals(wanted) ? prepared.slice() : spectrum.at(own);
            TerminatedSlice circuit = new TerminatedSlice(slice, spectrum.tones(), resizing, stimulus, ownLoad);
            state = solver.apply(circuit, state);
            if (state.isEmpty()) {
                break;
            }
            WavePoint inner = circuit.point(state.get());
            double celsius = own.temperatureC();
            double error = extraKPerW == 0
                    ? 0
                    : wanted.temperatureC()
                            + extraKPerW * Math.max(0, inner.supplyWatts() - inner.addedWatts())
                            - celsius;
            boolean heatHolds =
                    extraKPerW == 0 || (step + 1 >= HEATING_PASSES && Math.abs(error) < TEMPERATURE_TOLERANCE_K);
            if (heatHolds || biasSwept) {
                WavePoint outer = resizing.apply(inner);
                // An intrinsic spectrum is filed under the bias that was applied outside its shell.
                Conditions applied = spectrum.isIntrinsic() ? wanted : outer.conditions();
                double gateError = wanted.gateV() - applied.gateV();
                double drainError = wanted.drainV() - applied.drainV();
                own = new Conditions(own.frequencyHz(), celsius, own.gateV() + gateError, own.drainV() + drainError);
                if (heatHolds && (!biasSwept || Math.abs(gateError) + Math.abs(drainError) < BIAS_TOLERANCE_V)) {
                    return Optional.of(
                            new OperatingPoint(own, slice, state.get(), inner, outer, circuit.availableDbm(inner)));
                }
            }
            // A secant step, unless its slope is no likely one.
            double stretch = (celsius - lastCelsius) / (lastError - error);
            own = own.with(Conditions.Axis.TEMPERATURE, celsius + error * (stretch > 0.5 && stretch < 2 ? stretch : 1));
            lastCelsius = celsius;
            lastError = error;
        }
        return Optional.empty();
    }

    private Solution finish(Stimulus stimulus, Optional<OperatingPoint> found, List<String> more) {
        return found.map(point -> {
                    Conditions wanted = stimulus.conditions();
                    List<String> flags =
                            spectrum.grid().flags(point.own().with(Conditions.Axis.TEMPERATURE, wanted.temperatureC()));
                    if (extraKPerW != 0
                            && !spectrum.grid()
                                    .straightTemperatures()
                                    .contains(point.own().temperatureC(), 0)) {
                        flags.add("the channel temperature is far outside the measured range");
                    }
                    flags.addAll(more);
                    return point.toSolution(wanted, flags);
                })
                .orElseGet(() -> Solution.none("no solution was found"));
    }
}
