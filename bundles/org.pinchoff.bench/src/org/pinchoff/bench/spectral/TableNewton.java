package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/**
 * The usual case of a {@link TerminatedSlice}, solved several times as fast: a table with its tones at zero and its root
 * among the data. Newton's method has true derivatives here, and takes about four steps.
 *
 * <p>A jet holds both parts of a complex value, then of its derivatives by the drive, by x and by y, where {@code w = x +
 * j·y}. All waves are divided by the drive.
 */
final class TableNewton {
    private static final int JET = 8;
    private static final int MAX_STEPS = 10;
    private static final double DIFFERENCE = 1e-6;
    /** The error after a step is about its square. */
    private static final double LAST_STEP = 1e-5;
    /** The polynomials grow fast outside the unit disc, so the steps stay this near it. */
    private static final double RIM = 1.1;

    private final TableSlice slice;
    private final PowerSeries series;
    private final Complex[] sourceRow;
    private final Complex[] loadRow;
    private final double[] channels;
    private final double[] higher;
    private final double[] xs;
    private final double[] ys;
    private final double[] in2 = new double[JET];
    private final double[] out1 = new double[JET];
    private final double[] out2 = new double[JET];
    private final double[] source = new double[JET];
    private final double[] load = new double[JET];

    /** Takes the rows of the {@link TerminatedSlice}, which act on true waves. */
    TableNewton(TableSlice slice, Complex[] sourceRow, Complex[] loadRow) {
        this.slice = slice;
        this.sourceRow = slice.layout().domain().onOwn(sourceRow);
        this.loadRow = slice.layout().domain().onOwn(loadRow);
        series = slice.layout().series();
        channels = new double[series.channels()];
        higher = new double[series.channels()];
        xs = new double[2 * series.degree() + 2];
        ys = new double[xs.length];
    }

    /**
     * The state at which the logarithm of the available wave is {@code wanted}. A root just outside the unit disc is that of
     * the polynomials, and so only near the model's.
     */
    Optional<double[]> solve(double wanted, double[] start) {
        double[] state = start.clone();
        for (int count = 0; count < MAX_STEPS; count++) {
            evaluate(state[0], state[1], state[2]);
            if (!(determinant() > 0)) {
                // Past a fold of the polynomials, where a root would be a false one.
                break;
            }
            double length = step(state, wanted);
            if (length < LAST_STEP) {
                return Optional.of(state);
            }
            double reach = Math.sqrt(state[1] * state[1] + state[2] * state[2]);
            if (!Double.isFinite(length) || (reach > RIM && count > 2)) {
                break;
            }
            if (reach > RIM) {
                state[1] *= RIM / reach;
                state[2] *= RIM / reach;
            }
        }
        return Optional.empty();
    }

    private void evaluate(double logDrive, double x, double y) {
        slice.series(logDrive, channels);
        slice.series(logDrive + DIFFERENCE, higher);
        PowerSeries.powers(x, xs);
        PowerSeries.powers(y, ys);
        output(0, out1);
        output(1, out2);
        double radius = Math.exp(channels[Frame.LOG_RADIUS]);
        in2[0] = x * radius + channels[Frame.CENTRE];
        in2[1] = y * radius + channels[Frame.CENTRE + 1];
        in2[2] = x * radius * slope(Frame.LOG_RADIUS) + slope(Frame.CENTRE);
        in2[3] = y * radius * slope(Frame.LOG_RADIUS) + slope(Frame.CENTRE + 1);
        in2[4] = radius;
        in2[5] = 0;
        in2[6] = 0;
        in2[7] = radius;
        double size = Math.exp(channels[Frame.LOG_GAIN]);
        double real = size * Math.cos(channels[Frame.PHASE]);
        double imaginary = size * Math.sin(channels[Frame.PHASE]);
        timesGain(in2, real, imaginary);
        timesGain(out2, real, imaginary);
        combine(sourceRow, source);
        combine(loadRow, load);
    }

    private void output(int output, double[] jet) {
        series.evaluate(output, channels, higher, xs, ys, jet);
        jet[2] = (jet[2] - jet[0]) * (1 / DIFFERENCE);
        jet[3] = (jet[3] - jet[1]) * (1 / DIFFERENCE);
    }

    private double slope(int channel) {
        return (higher[channel] - channels[channel]) * (1 / DIFFERENCE);
    }

    private void timesGain(double[] jet, double real, double imaginary) {
        jet[2] += jet[0] * slope(Frame.LOG_GAIN) - jet[1] * slope(Frame.PHASE);
        jet[3] += jet[1] * slope(Frame.LOG_GAIN) + jet[0] * slope(Frame.PHASE);
        for (int k = 0; k < JET; k += 2) {
            double before = jet[k];
            jet[k] = before * real - jet[k + 1] * imaginary;
            jet[k + 1] = before * imaginary + jet[k + 1] * real;
        }
    }

    private void combine(Complex[] row, double[] sum) {
        Arrays.fill(sum, 0);
        sum[0] = row[0].getReal();
        sum[1] = row[0].getImaginary();
        addScaled(sum, row[1], in2);
        addScaled(sum, row[2], out1);
        addScaled(sum, row[3], out2);
    }

    private static void addScaled(double[] sum, Complex factor, double[] jet) {
        for (int k = 0; k < JET; k += 2) {
            sum[k] += factor.getReal() * jet[k] - factor.getImaginary() * jet[k + 1];
            sum[k + 1] += factor.getReal() * jet[k + 1] + factor.getImaginary() * jet[k];
        }
    }

    /** Of the load's two equations in x and y. */
    private double determinant() {
        return load[4] * load[7] - load[5] * load[6];
    }

    /** Moves the state, and returns by how much. The load's two equations give x and y for any change of the drive. */
    private double step(double[] state, double wanted) {
        double inverse = 1 / determinant();
        double x = (load[1] * load[6] - load[0] * load[7]) * inverse;
        double y = (load[0] * load[5] - load[1] * load[4]) * inverse;
        double xSlope = (load[3] * load[6] - load[2] * load[7]) * inverse;
        double ySlope = (load[2] * load[5] - load[3] * load[4]) * inverse;
        // The source's equation is logDrive + ln|source| = wanted, here times |source|².
        double power = source[0] * source[0] + source[1] * source[1];
        double byDrive = power + source[0] * source[2] + source[1] * source[3];
        double byX = source[0] * source[4] + source[1] * source[5];
        double byY = source[0] * source[6] + source[1] * source[7];
        double drive = (power * (wanted - state[0] - Math.log(power) / 2) - byX * x - byY * y)
                / (byDrive + byX * xSlope + byY * ySlope);
        x += xSlope * drive;
        y += ySlope * drive;
        state[0] += drive;
        state[1] += x;
        state[2] += y;
        return Math.abs(drive) + Math.abs(x) + Math.abs(y);
    }
}
