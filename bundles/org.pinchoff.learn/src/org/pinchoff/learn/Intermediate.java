package org.pinchoff.learn;

/**
 * A quantity that many residuals of a group are made from, such as a sample of a waveform whose harmonics are the
 * residuals. Its derivatives are stated once, and {@link Pass#by} hands them on. They add up.
 */
public final class Intermediate {
    final double[] slopes;
    private final int firstParameter;

    Intermediate(int unknownCount, int firstParameter) {
        slopes = new double[unknownCount];
        this.firstParameter = firstParameter;
    }

    /** Takes its derivative by each of the probe's values, and fills in those by each of the probe's inputs. */
    public void byValues(Probe probe, double[] derivatives, double[] byInputs) {
        probe.addGradient(derivatives, slopes, byInputs);
    }

    /** Its derivative by {@link Pass#parameter}. */
    public void byParameter(int index, double derivative) {
        slopes[firstParameter + index] += derivative;
    }
}
