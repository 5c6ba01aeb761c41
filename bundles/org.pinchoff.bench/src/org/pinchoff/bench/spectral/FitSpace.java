package org.pinchoff.bench.spectral;

import java.util.List;

/**
 * All that the fits of one model may choose from.
 *
 * @param widest holds the terms and the frequency order of every {@link Smoothing} that will be tried
 * @param unitHz the frequency that the polynomials over frequency count as 1
 */
public record FitSpace(Domain domain, List<Tone> tones, int harmonics, Smoothing widest, double unitHz) {
    public FitSpace {
        tones = List.copyOf(tones);
    }

    /** The layout for a choice for each output. */
    public Layout layoutOf(List<Smoothing> choices) {
        return new Layout(domain, tones, choices.stream().map(Smoothing::terms).toList());
    }
}
