package org.pinchoff.math.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A graph as assignments in the infix notation that Verilog-A and SPICE share. A node gets a variable if it is used more
 * than once or its text grows long, and each variable is assigned once, before its use.
 *
 * @param results the text of each output
 */
public record Listing(List<Assignment> assignments, List<String> results) {
    private static final int LONG_TEXT = 240;
    private static final int SUM = 0;
    private static final int PRODUCT = 1;
    private static final int ATOM = 2;

    /** {@code variable = expression}, where the variable is the one of that index. */
    public record Assignment(int index, String variable, String expression) {}

    private record Text(String text, int binding) {
        String boundAt(int least) {
            return binding >= least ? text : "(" + text + ")";
        }
    }

    public Listing {
        assignments = List.copyOf(assignments);
        results = List.copyOf(results);
    }

    /**
     * Prints a graph.
     *
     * @param inputs the text of each input, such as {@code V(g, s)}, which must need no brackets
     * @param variable the text of the variable of an index, such as {@code t3} or {@code v(t3)}
     * @param literal the text of a number, in brackets if it is negative
     */
    public static Listing of(
            Graph graph, List<String> inputs, IntFunction<String> variable, DoubleFunction<String> literal) {
        int[] uses = new int[graph.size()];
        IntStream.range(0, uses.length).forEach(node -> graph.operandsOf(node).forEach(operand -> uses[operand]++));
        graph.results().forEach(node -> uses[node]++);
        List<Assignment> assignments = new ArrayList<>();
        List<Text> texts = new ArrayList<>();
        for (int i = 0; i < uses.length; i++) {
            Expr node = graph.node(i);
            Text text = switch (node.operation()) {
                case INPUT -> new Text(inputs.get(i), ATOM);
                case CONSTANT -> new Text(literal.apply(node.value()), ATOM);
                default ->
                    text(
                            node.operation(),
                            graph.operandsOf(i).stream().map(texts::get).toList());
            };
            if (node.operation().arity() > 0 && (uses[i] > 1 || text.text.length() > LONG_TEXT)) {
                String name = variable.apply(assignments.size());
                assignments.add(new Assignment(assignments.size(), name, text.text));
                text = new Text(name, ATOM);
            }
            texts.add(text);
        }
        return new Listing(
                assignments,
                graph.results().stream().map(node -> texts.get(node).text).toList());
    }

    private static Text text(Operation operation, List<Text> of) {
        return switch (operation) {
            case ADD -> infix(of, " + ", SUM);
            case SUB -> infix(of, " - ", SUM);
            case MUL -> infix(of, " * ", PRODUCT);
            case DIV -> infix(of, " / ", PRODUCT);
            case NEG -> new Text("(-" + of.get(0).boundAt(ATOM) + ")", ATOM);
            case IFLESS ->
                new Text(
                        "(" + of.get(0).boundAt(ATOM) + " < " + of.get(1).boundAt(ATOM) + " ? "
                                + of.get(2).boundAt(ATOM) + " : " + of.get(3).boundAt(ATOM) + ")",
                        ATOM);
            default ->
                new Text(
                        of.stream().map(Text::text).collect(Collectors.joining(", ", operation.word() + "(", ")")),
                        ATOM);
        };
    }

    private static Text infix(List<Text> of, String sign, int binding) {
        return new Text(of.get(0).boundAt(binding) + sign + of.get(1).boundAt(binding + 1), binding);
    }
}
