package org.pinchoff.bench;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.WavePoint;

/**
 * One setting of a load-pull bench. Reflection coefficients are at 50 Ω.
 *
 * @param source the source's reflection coefficient at the fundamental
 * @param load the load's
 * @param terminations those above the fundamental; one that is left out is 50 Ω
 * @param injections waves above the fundamental that an active bench imposes, referred to the phase of a11; a model that
 *     can impose a wave does so in place of its termination
 */
public record Stimulus(
        Conditions conditions,
        Drive drive,
        Complex source,
        Complex load,
        Map<Wave, Complex> terminations,
        Map<Wave, Complex> injections) {
    public Stimulus {
        terminations = Map.copyOf(terminations);
        injections = Map.copyOf(injections);
    }

    public Stimulus(Conditions conditions, Drive drive, Complex source, Complex load) {
        this(conditions, drive, source, load, Map.of(), Map.of());
    }

    /** With a 50 Ω source. */
    public Stimulus(Conditions conditions, Drive drive, Complex load) {
        this(conditions, drive, Complex.ZERO, load);
    }

    /** The setting that gives a measured point's a11 and loads. */
    public static Stimulus of(WavePoint measured) {
        return new Stimulus(measured.conditions(), Drive.available(measured.driveDbm()), measured.load())
                .withHarmonicsOf(measured);
    }

    /** With a measured point's harmonic terminations. One that gives power is taken as an injected wave too. */
    public Stimulus withHarmonicsOf(WavePoint measured) {
        WavePoint point = measured.referredTo(measured.incident(1, 1));
        Map<Wave, Complex> reflections = new HashMap<>();
        Map<Wave, Complex> injected = new HashMap<>();
        for (Wave wave : Wave.harmonicsUpTo(point.harmonics())) {
            Complex incident = point.incident(wave.port(), wave.harmonic());
            Complex gamma = incident.divide(point.reflected(wave.port(), wave.harmonic()));
            if (Double.isFinite(gamma.abs())) {
                reflections.put(wave, gamma);
            }
            if (gamma.abs() > 1) {
                injected.put(wave, incident);
            }
        }
        return new Stimulus(conditions, drive, source, load, reflections, injected);
    }

    public Stimulus with(Drive other) {
        return new Stimulus(conditions, other, source, load, terminations, injections);
    }

    /** With a termination, and no injection, at a harmonic. */
    public Stimulus terminated(Wave wave, Complex gamma) {
        Map<Wave, Complex> reflections = new HashMap<>(terminations);
        reflections.put(wave, gamma);
        Map<Wave, Complex> injected = new HashMap<>(injections);
        injected.remove(wave);
        return new Stimulus(conditions, drive, source, load, reflections, injected);
    }
}
