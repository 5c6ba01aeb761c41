package org.pinchoff.math.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Named expressions of named inputs, in which equal subexpressions are one node. It is what analyses evaluate, documents
 * store and exporters print. Immutable.
 */
public final class Graph {
    private final List<String> inputs;
    private final List<String> outputs;
    private final List<Expr> nodes = new ArrayList<>();
    private final List<List<Integer>> operands = new ArrayList<>();
    private final List<Integer> results;

    private record Key(Operation operation, List<Integer> operands, double value, String name) {}

    /** The outputs keep the order of their names. Every variable must be among the inputs. */
    public Graph(List<String> inputs, List<String> outputs, List<Expr> expressions) {
        this.inputs = List.copyOf(inputs);
        this.outputs = List.copyOf(outputs);
        if (Set.copyOf(inputs).size() < inputs.size()
                || Set.copyOf(outputs).size() < outputs.size()
                || outputs.size() != expressions.size()) {
            throw new IllegalArgumentException("Each input and each output needs a name of its own.");
        }
        Map<Key, Integer> numbers = new HashMap<>();
        inputs.forEach(name -> number(Expr.variable(name), List.of(), numbers));
        results = Expr.fold(expressions, (node, known) -> {
            if (node.operation() == Operation.INPUT && !inputs.contains(node.name())) {
                throw new IllegalArgumentException(node.name() + " is not among the inputs " + inputs + ".");
            }
            return number(node, known, numbers);
        });
    }

    /** The outputs come in the map's order, so give one that has an order. */
    public static Graph of(List<String> inputs, Map<String, Expr> outputs) {
        return new Graph(inputs, List.copyOf(outputs.keySet()), List.copyOf(outputs.values()));
    }

    /** Reads {@link #text}; an {@link IllegalArgumentException} names the line of a damaged one. */
    public static Graph parse(List<String> lines) {
        return GraphText.parse(lines);
    }

    private int number(Expr node, List<Integer> known, Map<Key, Integer> numbers) {
        return numbers.computeIfAbsent(new Key(node.operation(), known, node.value(), node.name()), key -> {
            nodes.add(
                    known.isEmpty()
                            ? node
                            : Expr.of(
                                    node.operation(),
                                    known.stream().map(nodes::get).toList()));
            operands.add(known);
            return nodes.size() - 1;
        });
    }

    public List<String> inputs() {
        return inputs;
    }

    public List<String> outputs() {
        return outputs;
    }

    public Expr output(String name) {
        if (!outputs.contains(name)) {
            throw new IllegalArgumentException(name + " is not among the outputs " + outputs + ".");
        }
        return nodes.get(results.get(outputs.indexOf(name)));
    }

    /** The expressions of all outputs. */
    public List<Expr> expressions() {
        return results.stream().map(nodes::get).toList();
    }

    /** The count of nodes, inputs and constants included. */
    public int size() {
        return nodes.size();
    }

    /**
     * The outputs, followed by their exact derivatives, named {@code d(output)/d(variable)}. With n outputs, that of
     * output o by variable v has the index {@code n·(1 + v) + o}.
     */
    public Graph withDerivatives(List<String> variables) {
        List<String> names = new ArrayList<>(outputs);
        List<Expr> all = new ArrayList<>(expressions());
        for (String variable : variables) {
            if (!inputs.contains(variable)) {
                throw new IllegalArgumentException(variable + " is not among the inputs " + inputs + ".");
            }
            outputs.forEach(output -> names.add("d(" + output + ")/d(" + variable + ")"));
            all.addAll(Expr.derivatives(expressions(), variable));
        }
        return new Graph(inputs, names, all);
    }

    /** Compile once, and keep the program. */
    public Program compile() {
        return new Program(this);
    }

    /** Lines for a document, which read back to the same bits. Equal graphs give equal lines on any Java version. */
    public List<String> text() {
        return GraphText.print(this);
    }

    Expr node(int number) {
        return nodes.get(number);
    }

    /** The numbers of a node's operands, all below its own. The inputs are the first nodes. */
    List<Integer> operandsOf(int number) {
        return operands.get(number);
    }

    List<Integer> results() {
        return results;
    }
}
