package org.pinchoff.math.graph;

import java.math.BigDecimal;
import java.math.MathContext;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A graph as lines of words: {@code n0 input vgs}, {@code n1 mul 0.5 n0}, {@code n2 tanh n1}, {@code output id n2}.
 * Names are escaped as in a URL.
 */
final class GraphText {
    private static final String OUTPUT = "output";
    private static final MathContext ALL_DIGITS = new MathContext(17);
    private static final MathContext SAFE_DIGITS = new MathContext(15);

    private GraphText() {}

    static List<String> print(Graph graph) {
        List<String> lines = new ArrayList<>();
        String[] words = new String[graph.size()];
        for (int i = 0; i < words.length; i++) {
            Expr node = graph.node(i);
            if (node.operation() == Operation.CONSTANT) {
                words[i] = number(node.value());
            } else {
                words[i] = "n" + lines.size();
                String rest = node.operation() == Operation.INPUT
                        ? escaped(node.name())
                        : graph.operandsOf(i).stream().map(each -> words[each]).collect(Collectors.joining(" "));
                lines.add(words[i] + " " + node.operation().word() + " " + rest);
            }
        }
        for (int i = 0; i < graph.outputs().size(); i++) {
            lines.add(OUTPUT + " " + escaped(graph.outputs().get(i)) + " "
                    + words[graph.results().get(i)]);
        }
        return lines;
    }

    static Graph parse(List<String> lines) {
        Map<String, Expr> nodes = new HashMap<>();
        List<String> inputs = new ArrayList<>();
        List<String> outputs = new ArrayList<>();
        List<Expr> results = new ArrayList<>();
        for (String line : lines) {
            List<String> words = List.of(line.split(" ", -1));
            try {
                if (words.size() == 3 && words.get(0).equals(OUTPUT)) {
                    outputs.add(URLDecoder.decode(words.get(1), StandardCharsets.UTF_8));
                    results.add(operand(words.get(2), nodes));
                } else if (nodes.put(words.get(0), node(words, nodes, inputs)) != null) {
                    throw new IllegalArgumentException("The node is repeated.");
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("\"" + line + "\" is no step of an expression graph.", e);
            }
        }
        return new Graph(inputs, outputs, results);
    }

    private static Expr node(List<String> words, Map<String, Expr> nodes, List<String> inputs) {
        if (words.size() < 3) {
            throw new IllegalArgumentException("Words are missing.");
        }
        Operation operation = Operation.valueOf(words.get(1).toUpperCase(Locale.ROOT));
        if (operation == Operation.INPUT && words.size() == 3) {
            inputs.add(URLDecoder.decode(words.get(2), StandardCharsets.UTF_8));
            return Expr.variable(inputs.get(inputs.size() - 1));
        }
        if (words.size() != 2 + operation.arity()) {
            throw new IllegalArgumentException("The count of operands is wrong.");
        }
        return Expr.of(
                operation,
                words.stream().skip(2).map(word -> operand(word, nodes)).toList());
    }

    private static Expr operand(String word, Map<String, Expr> nodes) {
        Expr node = nodes.get(word);
        return node != null ? node : Expr.constant(Double.parseDouble(word));
    }

    private static String escaped(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8);
    }

    /** {@link Double#toString} differs between Java versions. */
    private static String number(double value) {
        BigDecimal exact = new BigDecimal(value);
        String brief = exact.round(SAFE_DIGITS).stripTrailingZeros().toString();
        return Double.parseDouble(brief) == value
                ? brief
                : exact.round(ALL_DIGITS).toString();
    }
}
