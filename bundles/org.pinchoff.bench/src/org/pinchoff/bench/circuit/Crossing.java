package org.pinchoff.bench.circuit;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** Finds where a rising function passes zero, by the Illinois form of false position. */
final class Crossing {
    private static final int MOST_STEPS = 100;

    private Crossing() {}

    /** The function's last call is at the result. There is none unless it is below zero at one end and above at the other. */
    static OptionalDouble between(DoubleUnaryOperator function, double low, double high, double tolerance) {
        double[] ends = {low, high};
        double[] values = {function.applyAsDouble(low), function.applyAsDouble(high)};
        int last = -1;
        for (int step = 0; step < MOST_STEPS && values[0] <= 0 && values[1] >= 0; step++) {
            double x = ends[0] + (ends[1] - ends[0]) * values[0] / (values[0] - values[1]);
            double value = function.applyAsDouble(x);
            if (Math.abs(value) <= tolerance) {
                return OptionalDouble.of(x);
            }
            int side = value < 0 ? 0 : 1;
            if (side == last) {
                values[1 - side] /= 2;
            }
            ends[side] = x;
            values[side] = value;
            last = side;
        }
        return OptionalDouble.empty();
    }
}
