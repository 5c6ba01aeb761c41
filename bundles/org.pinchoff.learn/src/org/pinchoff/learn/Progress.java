package org.pinchoff.learn;

/** Hears how far a learner has come, on the thread that called it. It cancels the work by throwing. */
@FunctionalInterface
public interface Progress {
    Progress NONE = fraction -> {};

    /** From 0 to 1. */
    void reached(double fraction);

    /** For a part of the work that runs between two fractions of the whole. */
    default Progress between(double from, double to) {
        return fraction -> reached(from + (to - from) * fraction);
    }
}
