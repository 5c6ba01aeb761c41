package org.pinchoff.compact.internal.waveform;

import java.util.List;
import org.pinchoff.data.WavePoint;
import org.pinchoff.shell.Fixture;

/**
 * One steady state, with a11 real.
 *
 * @param outer as it was measured
 * @param inner inside the shell. Above the measured harmonics it may hold those that a model expects
 */
record LoadLine(WavePoint outer, WavePoint inner) {
    static LoadLine of(WavePoint measured, Fixture shell) {
        WavePoint referred = measured.referredTo(measured.incident(1, 1));
        WavePoint outer = new WavePoint(
                referred.frequencyHz(),
                referred.conditions().temperatureC(),
                Math.min(referred.harmonics(), Cycle.HARMONICS),
                referred::phasors);
        return new LoadLine(outer, shell.deembed(outer));
    }

    static List<WavePoint> measured(List<LoadLine> lines) {
        return lines.stream().map(LoadLine::outer).toList();
    }

    boolean lacksHarmonics() {
        return outer.harmonics() < Cycle.HARMONICS;
    }

    /** With the harmonics that were not measured taken from a simulation of the same state. */
    LoadLine completedBy(WavePoint simulated, Fixture shell) {
        WavePoint whole = new WavePoint(
                outer.frequencyHz(),
                outer.conditions().temperatureC(),
                Math.min(simulated.harmonics(), Cycle.HARMONICS),
                harmonic -> (harmonic <= outer.harmonics() ? outer : simulated).phasors(harmonic));
        return new LoadLine(outer, shell.deembed(whole));
    }
}
