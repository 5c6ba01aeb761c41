package org.pinchoff.bench.spectral;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * The scale and centre of the waves at one drive. It puts the measured a21 in the unit disc, {@code w = (a21/G −
 * centre)/radius}, and makes the outputs of the order of one, so the coefficients change slowly with drive and bias.
 * Waves are referred to the phase of a11.
 *
 * @param logDrive {@code ln|a11|}
 * @param logGain {@code ln|G/a11|}, where G is a typical b21
 * @param phase of G in radians, unwrapped
 */
public record Frame(double logDrive, double logGain, double phase, Complex centre, double logRadius) {
    /** Decibels of power in one unit of {@code logDrive}. */
    public static final double DB_PER_NEPER = 20 / Math.log(10);

    /** The names of the numbers that {@link #of} reads. */
    public static final List<String> CHANNELS =
            List.of("frame_log_gain", "frame_phase", "frame_centre_x", "frame_centre_y", "frame_log_radius");

    static final int LOG_GAIN = 0;
    static final int PHASE = 1;
    static final int CENTRE = 2;
    static final int LOG_RADIUS = 4;

    public static Frame of(double logDrive, double[] channels) {
        return new Frame(logDrive, channels[0], channels[1], new Complex(channels[2], channels[3]), channels[4]);
    }

    public static double logDriveOf(double dbm) {
        return (dbm - 30) / DB_PER_NEPER;
    }

    public static double dbmOf(double logDrive) {
        return logDrive * DB_PER_NEPER + 30;
    }

    public double[] channels() {
        return new double[] {logGain, phase, centre.getReal(), centre.getImaginary(), logRadius};
    }

    /** G. */
    public Complex gain() {
        return scale(Output.B21);
    }

    public Complex toDisc(Complex a21) {
        return a21.divide(gain()).subtract(centre).divide(StrictMath.exp(logRadius));
    }

    public Complex fromDisc(Complex w) {
        return w.multiply(StrictMath.exp(logRadius)).add(centre).multiply(gain());
    }

    /** What an output's sum of terms is multiplied by. */
    public Complex scale(Output output) {
        if (output.harmonic() == 0) {
            return Complex.ONE;
        }
        if (output.port() == 1) {
            return new Complex(StrictMath.exp(logDrive));
        }
        double size = StrictMath.exp(logDrive + logGain);
        double angle = output.harmonic() * phase;
        return new Complex(size * StrictMath.cos(angle), size * StrictMath.sin(angle));
    }
}
