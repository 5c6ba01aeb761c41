package org.pinchoff.math.graph;

import org.pinchoff.math.Elementary;

/** One operation over a batch of points, in loops so plain that the compiler vectorises them. */
final class Loops {
    private Loops() {}

    static void scale(double[] out, double[] a, double factor, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * factor;
        }
    }

    static void shift(double[] out, double[] a, double offset, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] + offset;
        }
    }

    static void apply(Operation operation, double[] out, double[] a, double[] b, int count) {
        switch (operation) {
            case ADD -> {
                for (int i = 0; i < count; i++) {
                    out[i] = a[i] + b[i];
                }
            }
            case SUB -> {
                for (int i = 0; i < count; i++) {
                    out[i] = a[i] - b[i];
                }
            }
            case MUL -> {
                for (int i = 0; i < count; i++) {
                    out[i] = a[i] * b[i];
                }
            }
            case TANH -> {
                for (int i = 0; i < count; i++) {
                    out[i] = Elementary.tanh(a[i]);
                }
            }
            case EXP -> {
                for (int i = 0; i < count; i++) {
                    out[i] = Elementary.exp(a[i]);
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    out[i] = operation.apply(a[i], b[i]);
                }
            }
        }
    }
}
