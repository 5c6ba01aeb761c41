package org.pinchoff.shell;

import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Interval;

/** The S-parameters of a two-port at 50 Ω, interpolated between the frequencies of its file. Safe on any thread. */
public final class SampledTwoPort {
    /** A larger change from one sample to the next leaves the values between them in doubt. */
    private static final double COARSE_STEP = 0.25;

    private final SampledMatrix samples;
    private final Monitor monitor;
    private final AtomicBoolean warnedOfGrid = new AtomicBoolean();

    /**
     * Takes one frequency sweep at any references.
     *
     * @param subject starts a sentence, such as "The input network"
     */
    public SampledTwoPort(Table table, String subject, Monitor monitor) {
        if (!Networks.isIn(table)) {
            throw table.origin().error(subject + " holds no S-parameters. Give a two-port, such as an .s2p file.");
        }
        Networks networks = Networks.of(table);
        if (networks.ports() != 2) {
            throw table.origin()
                    .error(subject + " has " + Quantities.count(networks.ports(), "port")
                            + ". Give a two-port, such as an .s2p file.");
        }
        this.monitor = monitor;
        samples = new SampledMatrix(networks.at50Ohm().table(), "s", 2, subject);
        samples.firstGain()
                .ifPresent(hertz -> warn("gives out more power than it takes at " + Quantities.format(hertz, "Hz")
                        + ". Check that it is the passive network that you meant."));
    }

    public Interval bandHz() {
        return new Interval(samples.frequency(0), samples.frequency(samples.count() - 1));
    }

    public boolean covers(double frequencyHz) {
        return samples.covers(frequencyHz);
    }

    /** Refuses a frequency outside the band: nothing is extrapolated. */
    public void require(double frequencyHz) {
        if (!covers(frequencyHz)) {
            throw samples.origin()
                    .error(samples.subject() + " covers " + Quantities.format(bandHz(), "Hz") + ", but "
                            + Quantities.format(frequencyHz, "Hz")
                            + " is needed. Use a file that covers it, or leave that frequency out.");
        }
    }

    /** The matrix at a frequency of the band. */
    public ComplexMatrix s(double frequencyHz) {
        require(frequencyHz);
        return samples.at(frequencyHz, () -> checkGrid(frequencyHz));
    }

    /** Warns with the file's name. The text goes on from the subject. */
    public void warn(String predicate) {
        monitor.warn(samples.origin().locate(samples.subject() + " " + predicate));
    }

    private void checkGrid(double frequencyHz) {
        int above = 1;
        while (samples.frequency(above) < frequencyHz) {
            above++;
        }
        double step = 0;
        for (int k = 0; k < 4; k++) {
            Complex before = samples.get(above - 1, k / 2, k % 2);
            step = Math.max(
                    step, samples.get(above, k / 2, k % 2).subtract(before).abs());
        }
        if (step > COARSE_STEP && !warnedOfGrid.getAndSet(true)) {
            warn("changes by " + Quantities.decimals(step, 2) + " between its points around "
                    + Quantities.format(frequencyHz, "Hz")
                    + ", so the interpolated values are doubtful. Use a file with more points.");
        }
    }
}
