package org.pinchoff.bench.spectral;

import java.util.List;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;

/**
 * A resized model is implicit. This makes a plain map of it: the model is solved over its valid range, and the solutions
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

    /** The bench under the given conditions. At the measured size that is its own map, with no error. */
    public static Resampling of(SpectralBench bench, List<Conditions> conditions, Monitor monitor) {
        if (!bench.isResized()) {
            return new Resampling(bench.map(), 0);
        }
        List<ResizedSamples> samples = conditions.stream()
                .map(each -> new ResizedSamples(bench, each, monitor))
                .toList();
        int own = bench.map().layout().degree();
        Resampling best = fit(samples, Math.min(own + 2, DEGREES[0]), bench.harmonics());
        for (int degree : DEGREES) {
            if (best.worstErrorDb > GOOD_DB / 2 && degree > best.map.layout().degree()) {
                Resampling next = fit(samples, degree, bench.harmonics());
                best = next.worstErrorDb <= best.worstErrorDb ? next : best;
            }
        }
        if (!(best.worstErrorDb <= GOOD_DB)) {
            monitor.warn(
                    "The export is resampled for this size, and its output power differs from the model's by up to "
                            + Quantities.digits(best.worstErrorDb, 2) + " dB. Its header says so.");
        }
        return best;
    }

    private static Resampling fit(List<ResizedSamples> samples, int degree, int harmonics) {
        List<Smoothing> choices = Output.all(harmonics).stream()
                .map(output -> new Smoothing(
                        Term.upTo(output.harmonic() > 1 ? Math.min(degree, HARMONIC_DEGREE) : degree), 0, 0))
                .toList();
        SpectralMap map = new SpectralMap(
                SurfaceFit.layoutOf(choices),
                samples.stream().map(each -> each.table(choices)).toList());
        SpectralBench plain = new SpectralBench(map);
        return new Resampling(
                map,
                samples.stream()
                        .mapToDouble(each -> each.worstErrorDb(plain))
                        .max()
                        .orElseThrow());
    }
}
