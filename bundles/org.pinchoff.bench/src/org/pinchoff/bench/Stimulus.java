package org.pinchoff.bench;

import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.WavePoint;

/**
 * One setting of a load-pull bench.
 *
 * @param source the source's reflection coefficient at the fundamental, at 50 Ω
 * @param load the load's
 */
public record Stimulus(Conditions conditions, Drive drive, Complex source, Complex load) {
    /** With a 50 Ω source. */
    public Stimulus(Conditions conditions, Drive drive, Complex load) {
        this(conditions, drive, Complex.ZERO, load);
    }

    /** The setting that gives a measured point's a11 and load. */
    public static Stimulus of(WavePoint measured) {
        return new Stimulus(measured.conditions(), Drive.available(measured.driveDbm()), measured.load());
    }

    public Stimulus with(Drive other) {
        return new Stimulus(conditions, other, source, load);
    }
}
