package org.pinchoff.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far some sampled signals have come towards a periodic steady state. Periods are counted back from the last sample,
 * and each is fitted by itself. Changes are shares of each signal's amplitude.
 */
public final class Settling {
    /** A period's samples must outnumber its unknowns, or noise could not be told from change. */
    private static final double STEPS_PER_HARMONIC = 2.5;
    /** A steady drift is taken to go on for this many blocks more. */
    private static final double LONGEST_DECAY = 20;
    /** Drift is looked for over the periods that lie within so many tolerances of the last. */
    private static final double NEAR = 10;
    /** A drift of less than this share of the tolerance in a block may be a simulator's rounding. */
    private static final double SLIGHT = 0.2;
    /** The cosine between two successive changes above which they are a drift and no jitter. */
    private static final double ALIGNED = 0.9;

    private static final double STANDARD_ERRORS = 5;
    /** No more of a change than this share of the amplitude is put down to noise. */
    private static final double MOST_NOISE = 0.01;

    private final double[] times;
    private final double[][] signals;
    private final int harmonics;
    private final double[] scales;
    private final double[] noise;
    /** By period, the last one first, then by signal. */
    private final List<double[][]> fits = new ArrayList<>();

    private int settledPeriods = 1;
    private double remaining;
    private int worstSignal;

    /**
     * Judges signals that have at least two {@link #wholePeriods}.
     *
     * @param times in periods, never falling
     * @param harmonics to fit; at most {@link #resolvedHarmonics}
     * @param tolerance the change within which a period counts as settled
     */
    public Settling(double[] times, double[][] signals, int harmonics, double tolerance) {
        this.times = times.clone();
        this.signals = Vectors.copy(signals);
        this.harmonics = harmonics;
        scales = new double[signals.length];
        noise = new double[signals.length];
        int from = startOf(times, 1);
        List<HarmonicSeries> last = HarmonicSeries.fit(times, signals, from, times.length, harmonics);
        double spare = Math.max(1, times.length - from - 2 * harmonics - 1);
        for (int s = 0; s < signals.length; s++) {
            HarmonicSeries series = last.get(s);
            // A signal that an ideal source holds still has no amplitude, only rounding.
            scales[s] = Math.max(series.amplitude(), 1e-4 * series.phasor(0).abs() + 1e-15);
            // The residual also holds the harmonics that were not fitted, and the scatter also holds true change.
            double fromResidual = 2 * series.residual(times, signals[s], from, times.length) / Math.sqrt(spare);
            noise[s] = Math.min(MOST_NOISE * scales[s], STANDARD_ERRORS * Math.min(fromResidual, scatter(s)));
        }
        while (isUsable(settledPeriods) && isLikeTheLast(settledPeriods, tolerance)) {
            settledPeriods++;
        }
        int near = settledPeriods;
        while (isUsable(near) && isLikeTheLast(near, NEAR * tolerance)) {
            near++;
        }
        for (int s = 0; s < signals.length; s++) {
            double left = remainingOf(s, near, tolerance);
            worstSignal = left > remaining ? s : worstSignal;
            remaining = Math.max(remaining, left);
        }
    }

    public static int wholePeriods(double[] times) {
        return (int) Math.min(Integer.MAX_VALUE, Math.floor(times[times.length - 1] - times[0] + 1e-3));
    }

    /** The highest harmonic that the longest step of the last two periods can resolve. */
    public static int resolvedHarmonics(double[] times) {
        return (int) Math.min(
                Integer.MAX_VALUE, 1 / (STEPS_PER_HARMONIC * longestStep(times, startOf(times, 2), times.length)));
    }

    /** The first sample of the last so many periods. */
    public static int startOf(double[] times, int periods) {
        double start = times[times.length - 1] - periods + 1e-6;
        int low = 0;
        int high = times.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] > start) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** How many periods at the end are alike. */
    public int settledPeriods() {
        return settledPeriods;
    }

    /** The change between the last two periods, or the change still to come if the signals drift and that is more. */
    public double remaining() {
        return remaining;
    }

    /** The signal that has the {@link #remaining} change. */
    public int worstSignal() {
        return worstSignal;
    }

    /** What a signal's changes are a share of. */
    public double scale(int signal) {
        return scales[signal];
    }

    /** The RMS change of the upper harmonics' factors between the last two periods. Noise fills all alike. */
    private double scatter(int signal) {
        double[] upper = Arrays.copyOfRange(change(signal, 0, 1), harmonics + 1, 2 * harmonics + 1);
        return Math.sqrt(dot(upper, upper) / upper.length);
    }

    private double remainingOf(int signal, int periods, double tolerance) {
        double left = size(signal, change(signal, 0, 1), 1);
        for (int block = Math.max(1, periods / 3); block > 0 && isUsable(3 * block - 1); block /= 2) {
            double[] later = change(signal, 0, block);
            double[] earlier = change(signal, block, block);
            double overlap = dot(later, earlier);
            if (size(signal, later, block) > SLIGHT * tolerance
                    && overlap > ALIGNED * Math.sqrt(dot(later, later) * dot(earlier, earlier))) {
                // Changes that shrink by r from block to block sum to r/(1 − r) times the last one.
                double ratio = overlap / dot(earlier, earlier);
                double toCome = ratio < 1 ? Math.min(LONGEST_DECAY, ratio / (1 - ratio)) : LONGEST_DECAY;
                left = Math.max(left, toCome * size(signal, later, block));
            }
        }
        return left;
    }

    private boolean isLikeTheLast(int period, double tolerance) {
        return IntStream.range(0, signals.length).allMatch(s -> {
            double[] change = fit(0)[s].clone();
            Vectors.addScaled(change, -1, fit(period)[s]);
            return size(s, change, 1) <= tolerance;
        });
    }

    /** The mean of a block of periods, less that of the block before it. */
    private double[] change(int signal, int latest, int block) {
        double[] change = new double[2 * harmonics + 1];
        for (int k = 0; k < 2 * block; k++) {
            Vectors.addScaled(change, (k < block ? 1.0 : -1.0) / block, fit(latest + k)[signal]);
        }
        return change;
    }

    /** The largest change of a phasor, past what noise explains. */
    private double size(int signal, double[] change, int block) {
        double largest = Math.abs(change[0]);
        for (int k = 1; k < change.length; k += 2) {
            largest = Math.max(largest, Math.hypot(change[k], change[k + 1]));
        }
        return Math.max(0, largest - noise[signal] / Math.sqrt(block)) / scales[signal];
    }

    private boolean isUsable(int period) {
        return period < wholePeriods(times)
                && longestStep(times, startOf(times, period + 1), startOf(times, period) + 1) * (2 * harmonics + 0.4)
                        <= 1;
    }

    private double[][] fit(int period) {
        while (fits.size() <= period) {
            int to = fits.isEmpty() ? times.length : startOf(times, fits.size());
            fits.add(HarmonicSeries.fit(times, signals, startOf(times, fits.size() + 1), to, harmonics).stream()
                    .map(HarmonicSeries::factors)
                    .toArray(double[][]::new));
        }
        return fits.get(period);
    }

    private static double longestStep(double[] times, int from, int to) {
        return IntStream.range(Math.max(1, from), to)
                .mapToDouble(n -> times[n] - times[n - 1])
                .max()
                .orElse(1);
    }

    private static double dot(double[] a, double[] b) {
        return Vectors.dot(a, 0, b, 0, a.length);
    }
}
