package org.pinchoff.bench.spectral;

import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;

/**
 * A {@link Spectrum} under fixed conditions. Its inputs are the logarithm of a drive, such as {@code ln|a11|}, and some
 * variables: w for the load, then z for each tone, each of which lies in the unit disc where there was data.
 */
public interface Slice {
    /** The slice at one drive. */
    interface Section {
        /** {@code {a11, a21, b11, b21}} with every tone at zero. */
        Complex[] fundamental(Complex w);

        WavePoint state(Complex... variables);
    }

    Interval validDrive();

    /** Whether the data swept the drive. */
    boolean sweepsDrive();

    /** The valid values of {@link #place}. */
    ConvexRegion validLoads(double logDrive);

    Section at(double logDrive);

    /** What stands for the load: its reflection coefficient, unless that depends on the frequency. */
    default Complex place(Complex w, Complex a21, Complex b21) {
        return a21.divide(b21);
    }

    /** How far w lies outside the data, to choose among several roots; below zero inside it. */
    default double beyond(double logDrive, Complex w) {
        return Phasors.norm(w) - 1;
    }

    /** Whether a tone of this size is within what the data can tell. */
    default boolean covers(int tone, Complex z) {
        return true;
    }
}
