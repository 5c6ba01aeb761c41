package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Newton;
import org.pinchoff.math.Phasors;

/**
 * A {@link Slice} with a source and a load, both of which are linear conditions on its fundamental waves. The unknowns
 * are the measured device's {@code ln|a11|} and w, held in that order as a state.
 */
final class TerminatedSlice {
    private static final double MAX_STEP = 0.5;
    private static final double SCAN_STEP = 1.5 / Frame.DB_PER_NEPER;
    private static final int RESTARTS = 6;

    private final Slice slice;
    private final ComplexMatrix toOuter;
    /** Gives the wave whose square is the available power. */
    private final Complex[] sourceRow;
    /** Gives zero at the load. */
    private final Complex[] loadRow;

    /**
     * Takes the matrices from the slice's {@code {a1, a2, b1, b2}} to those at the source's and at the load's plane.
     */
    TerminatedSlice(Slice slice, ComplexMatrix toOuter, Complex source, ComplexMatrix toLoadPlane, Complex load) {
        this.slice = slice;
        this.toOuter = toOuter;
        sourceRow = row(toOuter, 0, source, 1 / Math.sqrt(1 - Phasors.norm(source)));
        loadRow = row(toLoadPlane, 1, load, 1);
    }

    static Complex w(double[] state) {
        return new Complex(state[1], state[2]);
    }

    /** The state in which the measured device has this drive. */
    Optional<double[]> atOwnDrive(double logDrive) {
        return solve(logDrive, (drive, waves) -> drive - logDrive);
    }

    Optional<double[]> atAvailablePower(double dbm) {
        double wanted = Frame.logDriveOf(dbm);
        double middle = slice.validDrive().middle();
        double guess = wanted + middle - logAvailable(slice.fundamental(middle, Complex.ZERO));
        return solve(guess, (drive, waves) -> logAvailable(waves) - wanted);
    }

    /** The first state, up to a little above the valid drives, with the gain so far below that at the lowest. */
    Optional<double[]> atCompression(double decibels) {
        Optional<double[]> below = atOwnDrive(slice.validDrive().min());
        if (below.isEmpty()) {
            return below;
        }
        double wanted = logGain(waves(below.get())) - decibels / Frame.DB_PER_NEPER;
        double end = slice.validDrive().max() + DriveTable.REACH;
        while (below.isPresent() && below.get()[0] < end - 1e-9) {
            double[] last = below.get();
            Optional<double[]> next = follow(last, Math.min(end, last[0] + SCAN_STEP));
            if (next.isPresent() && logGain(waves(next.get())) <= wanted) {
                return refine(last, next.get(), wanted);
            }
            below = next;
        }
        return Optional.empty();
    }

    /** The compression, in dB for each dB of drive, at the lowest valid drive. */
    double firstCompressionSlope() {
        return atOwnDrive(slice.validDrive().min())
                .flatMap(low -> follow(low, low[0] + SCAN_STEP)
                        .map(high -> (logGain(waves(low)) - logGain(waves(high))) / SCAN_STEP))
                .orElse(0.0);
    }

    double availableDbm(double[] state) {
        return Frame.dbmOf(logAvailable(waves(state)));
    }

    private Optional<double[]> refine(double[] below, double[] above, double wanted) {
        double[] low = below;
        double[] high = above;
        for (int halving = 0; halving < 30; halving++) {
            double from = low[0];
            double to = high[0];
            Optional<double[]> root = newton(high, (drive, waves) -> logGain(waves) - wanted)
                    .filter(state -> state[0] >= from - 1e-9 && state[0] <= to + 1e-9);
            Optional<double[]> middle = root.isPresent() ? root : follow(low, (from + to) / 2);
            if (root.isPresent() || middle.isEmpty()) {
                return root;
            }
            if (logGain(waves(middle.get())) <= wanted) {
                high = middle.get();
            } else {
                low = middle.get();
            }
        }
        return Optional.of(high);
    }

    private Optional<double[]> follow(double[] near, double logDrive) {
        return newton(new double[] {logDrive, near[1], near[2]}, (drive, waves) -> drive - logDrive)
                .or(() -> atOwnDrive(logDrive));
    }

    /** Of several roots, the one nearest the data is the one that the measurement would show. */
    private Optional<double[]> solve(double logDrive, DriveEquation equation) {
        Optional<double[]> first = newton(new double[] {logDrive, 0, 0}, equation);
        if (first.isPresent() && w(first.get()).abs() <= 1) {
            return first;
        }
        Stream<double[]> others = IntStream.range(0, RESTARTS)
                .mapToObj(k -> ComplexUtils.polar2Complex(0.7, 2 * Math.PI * k / RESTARTS))
                .flatMap(w -> newton(new double[] {logDrive, w.getReal(), w.getImaginary()}, equation).stream());
        return Stream.concat(first.stream(), others).min(Comparator.comparingDouble(state -> w(state).abs()));
    }

    private Optional<double[]> newton(double[] start, DriveEquation equation) {
        return Newton.solve(
                (state, residuals) -> {
                    Complex[] waves = waves(state);
                    double size = Math.sqrt(Phasors.norm(waves[1]) + Phasors.norm(waves[3]));
                    Complex mismatch = dot(loadRow, waves);
                    residuals[0] = equation.error(state[0], waves);
                    residuals[1] = mismatch.getReal() / size;
                    residuals[2] = mismatch.getImaginary() / size;
                },
                start,
                MAX_STEP);
    }

    private Complex[] waves(double[] state) {
        return slice.fundamental(state[0], w(state));
    }

    private double logAvailable(Complex[] waves) {
        return StrictMath.log(Phasors.norm(dot(sourceRow, waves))) / 2;
    }

    /** At a fixed load the transducer gain is this, squared, times a constant. */
    private double logGain(Complex[] waves) {
        return StrictMath.log(Phasors.norm(toOuter.apply(waves)[3])) / 2 - logAvailable(waves);
    }

    /** {@code factor·(a − Γ·b)} at a port, counted from 0. */
    private static Complex[] row(ComplexMatrix matrix, int port, Complex gamma, double factor) {
        Complex[] row = new Complex[4];
        Arrays.setAll(
                row,
                k -> matrix.get(port, k)
                        .subtract(gamma.multiply(matrix.get(port + 2, k)))
                        .multiply(factor));
        return row;
    }

    private static Complex dot(Complex[] row, Complex[] waves) {
        Complex sum = Complex.ZERO;
        for (int k = 0; k < row.length; k++) {
            sum = sum.add(row[k].multiply(waves[k]));
        }
        return sum;
    }

    @FunctionalInterface
    private interface DriveEquation {
        double error(double logDrive, Complex[] waves);
    }
}
