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

    static void scaleAdd(double[] out, double[] a, double factor, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * factor + b[i];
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
            case DIV -> {
                for (int i = 0; i < count; i++) {
                    out[i] = a[i] / b[i];
                }
            }
            case MIN -> {
                for (int i = 0; i < count; i++) {
                    out[i] = Math.min(a[i], b[i]);
                }
            }
            case MAX -> {
                for (int i = 0; i < count; i++) {
                    out[i] = Math.max(a[i], b[i]);
                }
            }
            default -> function(operation, out, a, count);
        }
    }

    private static void function(Operation operation, double[] out, double[] a, int count) {
        switch (operation) {
            case NEG -> {
                for (int i = 0; i < count; i++) {
                    out[i] = -a[i];
                }
            }
            case ABS -> {
                for (int i = 0; i < count; i++) {
                    out[i] = Math.abs(a[i]);
                }
            }
            case LN -> {
                for (int i = 0; i < count; i++) {
                    out[i] = StrictMath.log(a[i]);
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
                    out[i] = operation.apply(a[i], a[i]);
                }
            }
        }
    }
}
