package org.pinchoff.bench.spectral;

import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;

/**
 * An incident harmonic that a map has terms in.
 *
 * @param radius the size, in units of the frame's scale, at which the tone's variable z reaches the unit circle
 */
public record Tone(Wave wave, double radius) {
    /** Such as {@code a22}. */
    public String label() {
        return "a" + wave.port() + wave.harmonic();
    }

    /** The wave for which z is 1. */
    public Complex unit(Frame frame) {
        return frame.scale(new Output(true, wave.port(), wave.harmonic())).multiply(radius);
    }
}
