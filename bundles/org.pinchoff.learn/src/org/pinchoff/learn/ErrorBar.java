package org.pinchoff.learn;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The standard deviation that a Gaussian process expects of a new reading at a point, its noise included. */
public final class ErrorBar {
    private static final int MOST_ROWS = 5000;

    private final List<Warp> warps;
    private final Samples samples;
    private final double signal;
    private final double noise;
    private @Nullable Posterior posterior;

    /**
     * Takes the parts that the accessors give, so that a document can keep them.
     *
     * @param warps which take each input to units of its length scale
     * @param samples whose points and factors count, with factors of at most 1
     * @param signal the standard deviation of the function before any data
     * @param noise that of a reading
     */
    public ErrorBar(List<Warp> warps, Samples samples, double signal, double noise) {
        if (!(signal > 0 && noise > 0 && Double.isFinite(signal + noise))) {
            throw new IllegalArgumentException("An error bar needs a positive signal and noise.");
        }
        Warp.requireInputs(warps, samples.inputs());
        this.warps = List.copyOf(warps);
        // Leaving rows out can only widen the bar.
        this.samples = samples.rows() <= MOST_ROWS
                ? samples
                : samples.select(Arrays.copyOf(Samples.shuffled(samples.rows(), 0), MOST_ROWS));
        this.signal = signal;
        this.noise = noise;
    }

    public List<Warp> warps() {
        return warps;
    }

    public Samples samples() {
        return samples;
    }

    public double signal() {
        return signal;
    }

    public double noise() {
        return noise;
    }

    /** The first call factors the kernel, which may take a second. */
    public double at(double... point) {
        return Math.hypot(noise, signal * Math.sqrt(posterior().variance(Warp.apply(warps, point))));
    }

    private synchronized Posterior posterior() {
        if (posterior == null) {
            double[] factors = IntStream.range(0, samples.rows())
                    .mapToDouble(samples::factor)
                    .toArray();
            posterior = Posterior.of(
                    Warp.apply(warps, samples), factors, (noise / signal) * (noise / signal), Progress.NONE);
        }
        return posterior;
    }
}
