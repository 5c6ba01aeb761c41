package org.pinchoff.math;

import java.util.stream.DoubleStream;

/** Steps that read well on a scale. */
public final class RoundNumbers {
    private RoundNumbers() {}

    /** The least of 1, 2 and 5 times a power of ten that is at least the given positive step. */
    public static double step(double least) {
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        return decade
                * DoubleStream.of(1, 2, 5)
                        .filter(factor -> factor * decade >= least)
                        .findFirst()
                        .orElse(10);
    }
}
