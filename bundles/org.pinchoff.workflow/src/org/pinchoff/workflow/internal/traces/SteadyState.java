package org.pinchoff.workflow.internal.traces;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.HarmonicSeries;
import org.pinchoff.math.Settling;

/**
 * The phasors at the end of a transient run, with t = 0 as their time origin.
 *
 * @param periods the run's whole periods
 * @param fittedPeriods those at its end that were fitted
 * @param remaining how far the run is from settled, as a share of the amplitude of {@code restless}
 * @param residuals for v1, v2, i1 and i2: the RMS value that the harmonics leave, over that of the largest harmonic
 */
public record SteadyState(
        WavePoint point,
        int periods,
        int fittedPeriods,
        double remaining,
        String restless,
        Map<String, Double> residuals) {
    /** More harmonics are fitted than are kept, so that those above do not leak into them or pass for noise. */
    private static final int SPARE_HARMONICS = 12;

    private static final int LEAST_HARMONICS = 3;

    /**
     * What to fit.
     *
     * @param harmonics the most that are wanted; coarse time steps give fewer
     * @param tolerance the change, as a share of a signal's amplitude, that a settled run may have left
     * @param currentScale what the currents are multiplied by
     */
    public record Request(
            double frequencyHz, double temperatureC, int harmonics, double tolerance, double currentScale) {}

    /** Fits the later half of the settled periods, or the last period of a run that has not settled. */
    public static SteadyState of(Table trace, Request request, Monitor monitor) {
        double[] times = Arrays.stream(TraceColumns.times(trace, monitor))
                .map(time -> time * request.frequencyHz())
                .toArray();
        double[][] signals = TraceColumns.signals(trace, monitor);
        checkSampling(trace, times, request.frequencyHz());
        int fitted = Math.min(request.harmonics() + SPARE_HARMONICS, Settling.resolvedHarmonics(times));
        int kept = Math.min(request.harmonics(), fitted);
        Settling settling = new Settling(times, signals, fitted, request.tolerance());
        int periods = Math.max(1, settling.settledPeriods() / 2);
        int from = Settling.startOf(times, periods);
        List<HarmonicSeries> series = HarmonicSeries.fit(times, signals, from, times.length, fitted);
        if (settling.remaining() <= request.tolerance()
                && IntStream.range(0, signals.length)
                        .allMatch(k -> series.get(k).phasor(1).abs() < 0.02 * settling.scale(k))) {
            throw trace.origin()
                    .error("No signal has a part at " + Quantities.format(request.frequencyHz(), "Hz")
                            + ". Give the frequency of the drive, and check that the drive is on.");
        }
        Map<String, Double> residuals = new LinkedHashMap<>();
        for (int k : new int[] {0, 2, 1, 3}) {
            residuals.put(
                    TraceColumns.SIGNALS.get(k),
                    Math.sqrt(2)
                            * series.get(k).upTo(kept).residual(times, signals[k], from, times.length)
                            / settling.scale(k));
        }
        WavePoint point = new WavePoint(
                request.frequencyHz(),
                request.temperatureC(),
                kept,
                harmonic -> IntStream.range(0, signals.length)
                        .mapToObj(k -> series.get(k).phasor(harmonic).multiply(k < 2 ? 1 : request.currentScale()))
                        .toArray(Complex[]::new));
        return new SteadyState(
                point,
                Settling.wholePeriods(times),
                periods,
                settling.remaining(),
                TraceColumns.SIGNALS.get(settling.worstSignal()),
                residuals);
    }

    /** The largest of the residuals. */
    public double residual() {
        return Collections.max(residuals.values());
    }

    /** A sentence for a run that has not settled. */
    public String unrest(double tolerance) {
        return "The run has not settled: after " + Quantities.count(periods, "period") + ", " + restless
                + " is still about " + Quantities.digits(100 * remaining, 2)
                + " % of its amplitude from a steady state, and " + Quantities.digits(100 * tolerance, 3)
                + " % is allowed.";
    }

    private static void checkSampling(Table trace, double[] times, double frequencyHz) {
        String frequency = Quantities.format(frequencyHz, "Hz");
        if (Settling.wholePeriods(times) < 2) {
            throw trace.origin()
                    .error(
                            "The run lasts " + Quantities.digits(times[times.length - 1] - times[0], 3) + " periods of "
                                    + frequency
                                    + ", and two are needed to tell whether it has settled. Run it for longer, and check the frequency.");
        }
        if (Settling.resolvedHarmonics(times) < LEAST_HARMONICS) {
            throw trace.origin()
                    .error(
                            "The time steps are too long for " + frequency
                                    + ": a period needs 8 or more, and better 50. Check the frequency, that the time is in seconds, and that the run is a transient and no DC ramp.");
        }
    }
}
