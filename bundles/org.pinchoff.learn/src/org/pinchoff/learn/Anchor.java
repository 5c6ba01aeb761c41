package org.pinchoff.learn;

import java.util.Arrays;

/**
 * The penalty {@code Σ stiffness·(w − rest)²} on a training's unknowns: the weights of each network, then the parameters.
 * With the Fisher diagonal of earlier data as the stiffness, it is elastic weight consolidation. Immutable.
 */
public final class Anchor {
    private final double[] rest;
    private final double[] stiffness;

    /** No stiffness at all, as in most trainings. */
    private final boolean slack;

    public Anchor(double[] rest, double[] stiffness) {
        boolean sound = rest.length == stiffness.length;
        boolean allZero = true;
        for (double each : stiffness) {
            sound &= each >= 0;
            allZero &= each == 0;
        }
        slack = allZero;
        if (!sound) {
            throw new IllegalArgumentException("An anchor needs a stiffness of 0 or more for each unknown.");
        }
        this.rest = rest.clone();
        this.stiffness = stiffness.clone();
    }

    public double[] rest() {
        return rest.clone();
    }

    public double[] stiffness() {
        return stiffness.clone();
    }

    double stiffness(int i) {
        return stiffness[i];
    }

    public Anchor times(double strength) {
        return new Anchor(
                rest, Arrays.stream(stiffness).map(each -> strength * each).toArray());
    }

    int size() {
        return rest.length;
    }

    double penalty(double[] unknowns) {
        double sum = 0;
        for (int i = 0; i < rest.length && !slack; i++) {
            sum += pull(unknowns, i) * (unknowns[i] - rest[i]);
        }
        return sum;
    }

    double pull(double[] unknowns, int i) {
        return stiffness[i] * (unknowns[i] - rest[i]);
    }
}
