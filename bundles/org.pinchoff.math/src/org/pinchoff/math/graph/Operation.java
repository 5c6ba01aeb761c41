package org.pinchoff.math.graph;

import java.util.Locale;
import org.pinchoff.math.Elementary;

/** What a node of a graph does. Each can be written in the Verilog-A that every compiler reads, and in SPICE. */
public enum Operation {
    CONSTANT(0),
    INPUT(0),
    ADD(2),
    SUB(2),
    MUL(2),
    DIV(2),
    NEG(1),
    ABS(1),
    MIN(2),
    MAX(2),
    SQRT(1),
    EXP(1),
    LN(1),
    SIN(1),
    COS(1),
    ATAN(1),
    TANH(1),
    COSH(1),
    /** {@code a < b ? c : d}. */
    IFLESS(4);

    private final int arity;

    Operation(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    /** The word in a graph's text, which for a function is also its name in Verilog-A. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The result for one or two operands; {@code b} is ignored where there is one. */
    double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> a / b;
            case NEG -> -a;
            case ABS -> Math.abs(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            default -> function(a);
        };
    }

    private double function(double a) {
        return switch (this) {
            case SQRT -> Math.sqrt(a);
            case EXP -> Elementary.exp(a);
            case LN -> StrictMath.log(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case ATAN -> StrictMath.atan(a);
            case TANH -> Elementary.tanh(a);
            case COSH -> StrictMath.cosh(a);
            default -> throw new IllegalStateException(this + " is no function of one number.");
        };
    }
}
