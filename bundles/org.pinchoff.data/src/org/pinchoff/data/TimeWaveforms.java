package org.pinchoff.data;

import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.Vectors;

/** A steady state's voltages and currents over one period, which starts where the incident wave a11 has its peak. */
public final class TimeWaveforms {
    private static final int LEAST_STEPS = 96;
    private static final int STEPS_PER_HARMONIC = 16;

    private final WavePoint point;
    private final int steps;

    public TimeWaveforms(WavePoint point) {
        this.point = point.referredTo(point.incident(1, 1));
        steps = Math.max(LEAST_STEPS, STEPS_PER_HARMONIC * point.harmonics());
    }

    /** From zero to one period, both included. */
    public double[] seconds() {
        return Vectors.evenly(0, 1 / point.frequencyHz(), steps + 1);
    }

    public double[] volts(int port) {
        return sum(harmonic -> point.voltage(port, harmonic));
    }

    /** Into the device. */
    public double[] amperes(int port) {
        return sum(harmonic -> point.current(port, harmonic));
    }

    /** {@code x(t) = Σ Re(X_h·exp(j·h·ω·t))}. */
    private double[] sum(IntFunction<Complex> phasorOfHarmonic) {
        double[] values = new double[steps + 1];
        for (int harmonic = 0; harmonic <= point.harmonics(); harmonic++) {
            Complex phasor = phasorOfHarmonic.apply(harmonic);
            for (int step = 0; step <= steps; step++) {
                double angle = 2 * Math.PI * harmonic * step / steps;
                values[step] += phasor.getReal() * Math.cos(angle) - phasor.getImaginary() * Math.sin(angle);
            }
        }
        return values;
    }
}
