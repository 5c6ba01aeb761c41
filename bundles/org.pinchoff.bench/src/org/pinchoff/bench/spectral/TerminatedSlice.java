package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.jspecify.annotations.Nullable;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Newton;
import org.pinchoff.math.Phasors;

/**
 * A {@link Slice} with its terminations, each of which is a linear condition on its waves. The unknowns, held in this
 * order as a state, are the slice's drive and the real and imaginary part of each of its variables.
 */
final class TerminatedSlice {
    private static final double MAX_STEP = 1;
    private static final int RESTARTS = 6;
    private static final double NUDGE = 1e-6;

    private final Slice slice;
    private final List<Wave> tones;
    private final Resizing resizing;
    private final Stimulus stimulus;
    private final boolean ownLoad;
    /** Gives the wave whose square is the available power. */
    private final Complex[] sourceRow;
    /** Gives zero at the load. */
    private final Complex[] loadRow;
    /** A Newton step varies the drive only once, so the last section is worth keeping. */
    private Slice.@Nullable Section section;

    private double sectionDrive = Double.NaN;

    /** With {@code ownLoad}, the stimulus's load is the slice's {@link Slice#place} and not the load outside the shell. */
    TerminatedSlice(Slice slice, List<Wave> tones, Resizing resizing, Stimulus stimulus, boolean ownLoad) {
        this.slice = slice;
        this.tones = tones;
        this.resizing = resizing;
        this.stimulus = stimulus;
        this.ownLoad = ownLoad;
        ComplexMatrix toOuter = resizing.onWaves(stimulus.conditions().frequencyHz());
        sourceRow = row(toOuter, 0, stimulus.source(), 1 / Math.sqrt(1 - Phasors.norm(stimulus.source())));
        loadRow = row(toOuter, 1, stimulus.load(), 1);
    }

    static Complex[] variables(double[] state) {
        Complex[] variables = new Complex[state.length / 2];
        Arrays.setAll(variables, k -> new Complex(state[2 * k + 1], state[2 * k + 2]));
        return variables;
    }

    /** The state in which the slice has this drive. */
    Optional<double[]> atOwnDrive(double logDrive, Optional<double[]> near) {
        return solve(near, () -> logDrive, (drive, waves) -> drive - logDrive);
    }

    Optional<double[]> atAvailablePower(double dbm, Optional<double[]> near) {
        double wanted = Frame.logDriveOf(dbm);
        double middle = slice.validDrive().middle();
        DoubleSupplier guess = () -> wanted + middle - logAvailable(at(middle).fundamental(Complex.ZERO));
        Optional<double[]> quick = Optional.empty();
        boolean atRest = tonesAreZero();
        if (slice instanceof TableSlice table && !ownLoad && (atRest || near.isEmpty())) {
            boolean takesWaves = !table.layout().domain().admittance();
            quick = new TableNewton(table, sourceRow, loadRow)
                    .solve(wanted, near.orElseGet(() -> start(takesWaves ? wanted : guess.getAsDouble(), Complex.ZERO)))
                    .filter(state -> reach(state) <= 1 && beyond(state) <= 0);
            if (atRest && quick.isPresent()) {
                return quick;
            }
        }
        return solve(quick.or(() -> near), guess, (drive, waves) -> logAvailable(waves) - wanted);
    }

    WavePoint point(double[] state) {
        return at(state[0]).state(variables(state));
    }

    double availableDbm(WavePoint point) {
        return Frame.dbmOf(logAvailable(Domain.wavesOf(point.phasors(1))));
    }

    private boolean tonesAreZero() {
        return tones.isEmpty()
                || (resizing.isNone()
                        && stimulus.terminations().isEmpty()
                        && stimulus.injections().isEmpty());
    }

    /** Of several roots, the one nearest the data is the one that the measurement would show. */
    private Optional<double[]> solve(Optional<double[]> near, DoubleSupplier guess, DriveEquation equation) {
        Optional<double[]> first = newton(near.orElseGet(() -> start(guess.getAsDouble(), Complex.ZERO)), equation);
        if (first.isPresent() && (near.isPresent() || doubt(first.get()) <= 0)) {
            return first;
        }
        double logDrive = guess.getAsDouble();
        Stream<double[]> others = IntStream.range(0, RESTARTS)
                .mapToObj(k -> ComplexUtils.polar2Complex(0.7, 2 * Math.PI * k / RESTARTS))
                .flatMap(w -> newton(start(logDrive, w), equation).stream());
        return Stream.concat(first.stream(), others).min(Comparator.comparingDouble(this::doubt));
    }

    /**
     * The data need not fill the unit disc, and in the rest a table's polynomials can fold back and meet a load again. Such a
     * root is mirrored, and comes after any other in the disc.
     */
    private double doubt(double[] state) {
        double beyond = beyond(state);
        return beyond <= 0 && slice instanceof TableSlice && !ownLoad && isMirrored(state) ? Double.MIN_NORMAL : beyond;
    }

    private boolean isMirrored(double[] state) {
        Slice.Section here = at(state[0]);
        Complex root = dot(loadRow, here.fundamental(new Complex(state[1], state[2])));
        Complex byX = dot(loadRow, here.fundamental(new Complex(state[1] + NUDGE, state[2])))
                .subtract(root);
        Complex byY = dot(loadRow, here.fundamental(new Complex(state[1], state[2] + NUDGE)))
                .subtract(root);
        return byX.getReal() * byY.getImaginary() < byX.getImaginary() * byY.getReal();
    }

    private double beyond(double[] state) {
        return slice.beyond(state[0], new Complex(state[1], state[2]));
    }

    private static double reach(double[] state) {
        return state[1] * state[1] + state[2] * state[2];
    }

    private double[] start(double logDrive, Complex w) {
        return Arrays.copyOf(new double[] {logDrive, w.getReal(), w.getImaginary()}, 3 + 2 * tones.size());
    }

    private Optional<double[]> newton(double[] start, DriveEquation equation) {
        boolean atRest = tonesAreZero();
        return Newton.solve(
                        (state, residuals) -> {
                            Complex w = new Complex(state[1], state[2]);
                            Complex[] waves = atRest ? at(state[0]).fundamental(w) : withTones(state, residuals);
                            Complex mismatch = ownLoad
                                    ? slice.place(w, waves[1], waves[3]).subtract(stimulus.load())
                                    : dot(loadRow, waves)
                                            .divide(Math.sqrt(Phasors.norm(waves[1]) + Phasors.norm(waves[3])));
                            residuals[0] = equation.error(state[0], waves);
                            residuals[1] = mismatch.getReal();
                            residuals[2] = mismatch.getImaginary();
                        },
                        atRest ? Arrays.copyOf(start, 3) : start,
                        MAX_STEP)
                .map(state -> Arrays.copyOf(state, start.length));
    }

    /** Fills in the tones' equations, and returns the fundamental waves. */
    private Complex[] withTones(double[] state, double[] residuals) {
        WavePoint own = point(state);
        WavePoint outer = resizing.apply(own);
        Complex phase = Phasors.unit(outer.incident(1, 1));
        for (int k = 0; k < tones.size(); k++) {
            Wave wave = tones.get(k);
            Complex injected = stimulus.injections().get(wave);
            Complex wanted = injected != null
                    ? injected.multiply(Phasors.power(phase, wave.harmonic()))
                    : stimulus.terminations()
                            .getOrDefault(wave, Complex.ZERO)
                            .multiply(outer.reflected(wave.port(), wave.harmonic()));
            double size = Math.sqrt(
                    Phasors.norm(outer.incident(wave.port(), 1)) + Phasors.norm(outer.reflected(wave.port(), 1)));
            Complex mismatch = outer.incident(wave.port(), wave.harmonic())
                    .subtract(wanted)
                    .divide(size);
            residuals[3 + 2 * k] = mismatch.getReal();
            residuals[4 + 2 * k] = mismatch.getImaginary();
        }
        return Domain.wavesOf(own.phasors(1));
    }

    private Slice.Section at(double logDrive) {
        if (section == null || logDrive != sectionDrive) {
            section = slice.at(logDrive);
            sectionDrive = logDrive;
        }
        return section;
    }

    private double logAvailable(Complex[] waves) {
        return Math.log(Phasors.norm(dot(sourceRow, waves))) / 2;
    }

    /** {@code factor·(a − Γ·b)} at a port, counted from 0. */
    private static Complex[] row(ComplexMatrix matrix, int port, Complex gamma, double factor) {
        Complex[] row = new Complex[4];
        for (int k = 0; k < row.length; k++) {
            Complex a = matrix.get(port, k);
            Complex b = matrix.get(port + 2, k);
            row[k] = new Complex(
                    factor * (a.getReal() - gamma.getReal() * b.getReal() + gamma.getImaginary() * b.getImaginary()),
                    factor
                            * (a.getImaginary()
                                    - gamma.getReal() * b.getImaginary()
                                    - gamma.getImaginary() * b.getReal()));
        }
        return row;
    }

    private static Complex dot(Complex[] row, Complex[] waves) {
        double real = 0;
        double imaginary = 0;
        for (int k = 0; k < row.length; k++) {
            real += row[k].getReal() * waves[k].getReal() - row[k].getImaginary() * waves[k].getImaginary();
            imaginary += row[k].getReal() * waves[k].getImaginary() + row[k].getImaginary() * waves[k].getReal();
        }
        return new Complex(real, imaginary);
    }

    @FunctionalInterface
    private interface DriveEquation {
        double error(double logDrive, Complex[] waves);
    }
}
