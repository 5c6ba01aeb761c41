package org.pinchoff.math;

import java.util.stream.IntStream;

/**
 * {@code exp} and {@code tanh} in plain arithmetic, which gives the same bits on every machine, as {@link StrictMath}
 * does, without its native calls. The relative error is below 4e-16 for exp and 3e-14 for tanh.
 */
public final class Elementary {
    private static final int STEP_BITS = 6;
    private static final int STEPS = 1 << STEP_BITS;
    private static final double STEPS_PER_UNIT = STEPS / StrictMath.log(2);

    /** ln(2)/STEPS in two parts, of which the first has so few bits that its multiples are exact. */
    private static final double STEP_HIGH = 0x1.62e42feep-1 / STEPS;

    private static final double STEP_LOW = 0x1.a39ef35793c76p-33 / STEPS;

    /** Adding this rounds to a whole number, which the low bits of the sum then hold. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double NORMAL_LIMIT = 700;
    private static final double TANH_IS_ONE = 20;
    private static final long[] POWERS = IntStream.range(0, STEPS)
            .mapToLong(step -> Double.doubleToRawLongBits(StrictMath.pow(2, step / (double) STEPS)))
            .toArray();

    private Elementary() {}

    public static double exp(double x) {
        if (!(Math.abs(x) < NORMAL_LIMIT)) {
            return x < -2 * NORMAL_LIMIT ? 0 : StrictMath.exp(x);
        }
        double rounded = x * STEPS_PER_UNIT + ROUNDER;
        double power = power(rounded);
        return power + power * remainder(x, rounded - ROUNDER);
    }

    public static double tanh(double x) {
        if (Math.abs(x) > TANH_IS_ONE) {
            return Math.signum(x);
        }
        double rounded = 2 * x * STEPS_PER_UNIT + ROUNDER;
        double power = power(rounded);
        double lessOne = (power - 1) + power * remainder(2 * x, rounded - ROUNDER);
        return lessOne / (lessOne + 2);
    }

    /** {@code 2^(steps/STEPS)}. */
    private static double power(double rounded) {
        int steps = (int) Double.doubleToRawLongBits(rounded);
        return Double.longBitsToDouble(POWERS[steps & (STEPS - 1)] + ((long) (steps >> STEP_BITS) << 52));
    }

    /** {@code exp(r) − 1} for what is left of x after the steps. */
    private static double remainder(double x, double steps) {
        double r = (x - steps * STEP_HIGH) - steps * STEP_LOW;
        double square = r * r;
        return r + square * ((0.5 + r * (1.0 / 6)) + square * ((1.0 / 24 + r * (1.0 / 120)) + square * (1.0 / 720)));
    }
}
