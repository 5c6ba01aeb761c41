package org.pinchoff.math.graph;

import java.util.List;

/** The chain rule for each operation. */
final class Derivatives {
    private Derivatives() {}

    /** The derivative of a node, given those of its operands. */
    static Expr of(Expr node, List<Expr> slopes, String variable) {
        if (node.operation() == Operation.INPUT) {
            return node.name().equals(variable) ? Expr.ONE : Expr.ZERO;
        }
        if (slopes.stream().allMatch(slope -> slope.is(0))) {
            return Expr.ZERO;
        }
        return slopes.size() == 1 ? ofOne(node, slopes.get(0)) : ofSeveral(node, slopes);
    }

    private static Expr ofOne(Expr node, Expr slope) {
        Expr a = node.operands().get(0);
        return switch (node.operation()) {
            case NEG -> slope.negated();
            case ABS -> Expr.ifLess(a, Expr.ZERO, slope.negated(), slope);
            case SQRT -> slope.over(node.times(2));
            case EXP -> slope.times(node);
            case LN -> slope.over(a);
            case SIN -> slope.times(a.cos());
            case COS -> slope.times(a.sin()).negated();
            case ATAN -> slope.over(a.squared().plus(1));
            case TANH -> slope.times(Expr.ONE.minus(node.squared()));
            // Verilog-A's portable subset has no sinh.
            case COSH -> slope.times(node.times(a.tanh()));
            default -> throw new IllegalStateException(node.operation() + " has more than one operand.");
        };
    }

    private static Expr ofSeveral(Expr node, List<Expr> slopes) {
        Expr a = node.operands().get(0);
        Expr b = node.operands().get(1);
        Expr da = slopes.get(0);
        Expr db = slopes.get(1);
        return switch (node.operation()) {
            case ADD -> da.plus(db);
            case SUB -> da.minus(db);
            case MUL -> a.equals(b) ? da.times(2).times(a) : da.times(b).plus(a.times(db));
            case DIV -> da.minus(node.times(db)).over(b);
            // At a tie min follows b and max follows a, so that min + max has the slope of a + b.
            case MIN -> Expr.ifLess(a, b, da, db);
            case MAX -> Expr.ifLess(a, b, db, da);
            case IFLESS -> Expr.ifLess(a, b, slopes.get(2), slopes.get(3));
            default -> throw new IllegalStateException(node.operation() + " has one operand.");
        };
    }
}
