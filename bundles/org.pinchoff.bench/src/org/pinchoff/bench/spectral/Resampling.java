package org.pinchoff.bench.spectral;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;

/**
 * A resized model is implicit, and some models are no table of coefficients at all. This makes a plain map of it: the model is solved over its valid range, and the solutions
 * are fitted again, with more drives and a higher degree until the two agree.
 *
 * @param worstErrorDb the largest difference in output power, at drives and loads between those that were fitted
 */
public record Resampling(SpectralMap map, double worstErrorDb) {
    /** What an export should reach. */
    public static final double GOOD_DB = 0.02;

    private static final int[] DEGREES = {10, 12, 14};
    /** Harmonics do not enter the solution, and need no more than a fit has. */
    private static final int HARMONIC_DEGREE = 8;

    /**
     * The bench under the given conditions: its own map, with no error, if it has one that will do. A map that is made
     * here has no tones, and holds with those harmonics at 50 Ω.
     */
    public static Resampling of(
            SpectralBench bench, List<Conditions> conditions, boolean tonesAllowed, Monitor monitor) {
        Optional<SpectralMap> explicit =
                bench.explicitMap().filter(map -> tonesAllowed || map.tones().isEmpty());
        if (explicit.isPresent()) {
            return new Resampling(explicit.get(), 0);
        }
        if (!bench.spectrum().tones().isEmpty()) {
            monitor.warn("This export has no terms in "
                    + bench.spectrum().tones().stream().map(Wave::toString).collect(Collectors.joining(", "))
                    + ", and holds with those harmonics terminated in 50 Ω.");
        }
        List<ResizedSamples> samples = conditions.stream()
                .map(each -> new ResizedSamples(bench, each, monitor))
                .toList();
        int own = bench.spectrum() instanceof SpectralMap map ? map.layout().degree() : HARMONIC_DEGREE;
        Resampling best = fit(samples, Math.min(own + 2, DEGREES[0]), bench.harmonics());
        for (int degree : DEGREES) {
            if (best.worstErrorDb > GOOD_DB / 2 && degree > best.map.layout().degree()) {
                Resampling next = fit(samples, degree, bench.harmonics());
                best = next.worstErrorDb <= best.worstErrorDb ? next : best;
            }
        }
        if (!(best.worstErrorDb <= GOOD_DB)) {
            monitor.warn("The export is resampled, and its output power differs from the model's by up to "
                    + Quantities.digits(best.worstErrorDb, 2) + " dB. Its header says so.");
        }
        return best;
    }

    private static Resampling fit(List<ResizedSamples> samples, int degree, int harmonics) {
        List<Smoothing> choices = Output.all(harmonics).stream()
                .map(output -> new Smoothing(
                        Monomial.of(Term.upTo(output.harmonic() > 1 ? Math.min(degree, HARMONIC_DEGREE) : degree), 0),
                        0,
                        0))
                .toList();
        FitSpace space = new FitSpace(Domain.WAVES, List.of(), harmonics, choices.get(0), 1);
        SpectralMap map = new SpectralMap(
                space.layoutOf(choices),
                samples.stream().map(each -> each.table(space, choices)).toList());

        return new Resampling(
                map,
                samples.stream()
                        .mapToDouble(each -> each.worstErrorDb(map))
                        .max()
                        .orElseThrow());
    }
}
