package org.pinchoff.math.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable real expression of named variables. Using one twice shares it. Constants are folded, and so are sums
 * with 0 and products with 0 or 1. To evaluate, store or print expressions, put them in a {@link Graph}.
 */
public final class Expr {
    public static final Expr ZERO = constant(0);
    public static final Expr ONE = constant(1);

    private final Operation operation;
    private final List<Expr> operands;
    private final double value;
    private final String name;

    private Expr(Operation operation, List<Expr> operands, double value, String name) {
        this.operation = operation;
        this.operands = operands;
        this.value = value;
        this.name = name;
    }

    /** A finite number. */
    public static Expr constant(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("An expression cannot hold " + value + ".");
        }
        return new Expr(Operation.CONSTANT, List.of(), value + 0.0, "");
    }

    /** Variables of one name are the same variable. The name may hold any text. */
    public static Expr variable(String name) {
        return new Expr(Operation.INPUT, List.of(), Double.NaN, name);
    }

    public static List<Expr> variables(List<String> names) {
        return names.stream().map(Expr::variable).toList();
    }

    /** {@code a < b ? then : otherwise}. A simulator may work out both branches, so keep both finite. */
    public static Expr ifLess(Expr a, Expr b, Expr then, Expr otherwise) {
        return of(Operation.IFLESS, List.of(a, b, then, otherwise));
    }

    /** {@code offset + Σ factors[i]·terms[i]}. */
    public static Expr linear(double offset, double[] factors, List<Expr> terms) {
        Expr sum = constant(offset);
        for (int i = 0; i < terms.size(); i++) {
            sum = sum.plus(terms.get(i).times(factors[i]));
        }
        return sum;
    }

    public Expr plus(Expr other) {
        return of(Operation.ADD, List.of(this, other));
    }

    public Expr plus(double number) {
        return plus(constant(number));
    }

    public Expr minus(Expr other) {
        return of(Operation.SUB, List.of(this, other));
    }

    public Expr minus(double number) {
        return minus(constant(number));
    }

    public Expr times(Expr other) {
        return of(Operation.MUL, List.of(this, other));
    }

    public Expr times(double number) {
        return constant(number).times(this);
    }

    public Expr over(Expr other) {
        return of(Operation.DIV, List.of(this, other));
    }

    public Expr over(double number) {
        return over(constant(number));
    }

    public Expr min(Expr other) {
        return of(Operation.MIN, List.of(this, other));
    }

    public Expr max(Expr other) {
        return of(Operation.MAX, List.of(this, other));
    }

    public Expr squared() {
        return times(this);
    }

    public Expr negated() {
        return of(Operation.NEG, List.of(this));
    }

    public Expr abs() {
        return of(Operation.ABS, List.of(this));
    }

    public Expr sqrt() {
        return of(Operation.SQRT, List.of(this));
    }

    public Expr exp() {
        return of(Operation.EXP, List.of(this));
    }

    public Expr ln() {
        return of(Operation.LN, List.of(this));
    }

    public Expr sin() {
        return of(Operation.SIN, List.of(this));
    }

    public Expr cos() {
        return of(Operation.COS, List.of(this));
    }

    public Expr atan() {
        return of(Operation.ATAN, List.of(this));
    }

    public Expr tanh() {
        return of(Operation.TANH, List.of(this));
    }

    public Expr cosh() {
        return of(Operation.COSH, List.of(this));
    }

    /** {@code ln(1 + exp(x))}, which never overflows and has the right derivatives at 0 too. */
    public Expr softplus() {
        Expr positive = max(ZERO);
        return positive.plus(minus(positive.times(2)).exp().plus(1).ln());
    }

    /** The exact derivative. At the corner of abs, min or max it is that of one side. */
    public Expr derivative(String variable) {
        return derivatives(List.of(this), variable).get(0);
    }

    /** The derivatives of several expressions, which share their work as the expressions do. */
    public static List<Expr> derivatives(List<Expr> expressions, String variable) {
        return fold(expressions, (node, slopes) -> Derivatives.of(node, slopes, variable));
    }

    /** The expression with some variables replaced, all at once. */
    public Expr with(Map<String, Expr> replacements) {
        return substitute(List.of(this), replacements).get(0);
    }

    /** As {@link #with}, keeping what the expressions share. */
    public static List<Expr> substitute(List<Expr> expressions, Map<String, Expr> replacements) {
        return fold(expressions, (node, operands) -> switch (node.operation) {
            case CONSTANT -> node;
            case INPUT -> replacements.getOrDefault(node.name, node);
            default -> of(node.operation, operands);
        });
    }

    /** Whether it has been folded to this number. */
    public boolean is(double number) {
        return value == number;
    }

    public Operation operation() {
        return operation;
    }

    public List<Expr> operands() {
        return operands;
    }

    /** A constant's value; NaN for any other node. */
    public double value() {
        return value;
    }

    /** A variable's name; empty for any other node. */
    public String name() {
        return name;
    }

    /**
     * Visits each node once, after its operands, and returns what the visits of the roots gave. It does not recurse,
     * since a sum of thousands of terms is that deep.
     */
    public static <T> List<T> fold(List<Expr> roots, BiFunction<Expr, List<T>, T> visit) {
        IdentityHashMap<Expr, T> results = new IdentityHashMap<>();
        Deque<Expr> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            Expr node = open.element();
            List<T> known = new ArrayList<>(node.operands.size());
            for (Expr operand : node.operands) {
                T result = results.get(operand);
                if (result == null) {
                    open.push(operand);
                    break;
                }
                known.add(result);
            }
            if (known.size() == node.operands.size()) {
                results.computeIfAbsent(open.pop(), each -> visit.apply(each, known));
            }
        }
        return roots.stream()
                .map(root -> Objects.requireNonNull(results.get(root)))
                .toList();
    }

    static Expr of(Operation operation, List<Expr> operands) {
        Expr a = operands.get(0);
        Expr b = operands.get(Math.min(1, operands.size() - 1));
        boolean known = a.operation == Operation.CONSTANT && b.operation == Operation.CONSTANT;
        Expr simpler;
        if (operation == Operation.IFLESS) {
            boolean decided = known || operands.get(2).is(operands.get(3).value);
            simpler = decided ? operands.get(a.value < b.value ? 2 : 3) : null;
        } else if (known && Double.isFinite(operation.apply(a.value, b.value))) {
            simpler = constant(operation.apply(a.value, b.value));
        } else {
            simpler = operation == Operation.MUL ? simplerProduct(a, b) : simpler(operation, a, b);
        }
        return simpler != null ? simpler : new Expr(operation, List.copyOf(operands), Double.NaN, "");
    }

    private static @Nullable Expr simplerProduct(Expr a, Expr b) {
        if (a.is(0) || b.is(1)) {
            return a;
        }
        return b.is(0) || a.is(1) ? b : null;
    }

    private static @Nullable Expr simpler(Operation operation, Expr a, Expr b) {
        return switch (operation) {
            case ADD -> a.is(0) ? b : b.is(0) ? a : null;
            case SUB -> b.is(0) ? a : a.is(0) ? b.negated() : null;
            case DIV -> a.is(0) || b.is(1) ? a : null;
            case NEG -> a.operation == Operation.NEG ? a.operands.get(0) : null;
            default -> null;
        };
    }
}
