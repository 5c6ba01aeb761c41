package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.WavePoint;

/**
 * A quantity that a spectral map gives: a reflected wave, the DC current (harmonic 0), or an incident wave above the
 * fundamental, which records the termination that the measurement had.
 */
public record Output(boolean incident, int port, int harmonic) {
    public static final Output B11 = new Output(false, 1, 1);
    public static final Output B21 = new Output(false, 2, 1);
    public static final Output DRAIN_CURRENT = new Output(false, 2, 0);

    /** All outputs of a map with so many harmonics. The two that a solver needs come first. */
    public static List<Output> all(int harmonics) {
        List<Output> outputs = new ArrayList<>(List.of(B11, B21, new Output(false, 1, 0), DRAIN_CURRENT));
        for (int harmonic = 2; harmonic <= harmonics; harmonic++) {
            for (int k = 0; k < 4; k++) {
                outputs.add(new Output(k >= 2, 1 + k % 2, harmonic));
            }
        }
        return List.copyOf(outputs);
    }

    public Complex of(WavePoint point) {
        if (harmonic == 0) {
            return point.current(port, 0);
        }
        return incident ? point.incident(port, harmonic) : point.reflected(port, harmonic);
    }

    /** Such as {@code b2_1}, {@code a1_2} or {@code i2_0}. */
    public String name() {
        return (harmonic == 0 ? "i" : incident ? "a" : "b") + port + "_" + harmonic;
    }
}
