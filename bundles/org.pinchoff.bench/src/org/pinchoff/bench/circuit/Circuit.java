package org.pinchoff.bench.circuit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.CircuitForm;
import org.pinchoff.model.documents.CircuitNode;
import org.pinchoff.model.documents.CircuitParameter;
import org.pinchoff.model.documents.DocumentsFactory;

/**
 * An intrinsic transistor as a current i and a charge q at each node, which are functions of all node values.
 *
 * <p>The first two nodes are the gate and the drain, measured from the source, and {@code i + dq/dt} flows into them.
 * At every other node {@code i + dq/dt = 0}. A temperature or a trap's charge is such a node too. The graph's inputs are
 * the nodes, {@link #AMBIENT} and the parameters; its outputs are the currents and then the charges.
 */
public record Circuit(List<Node> nodes, List<Parameter> parameters, Graph graph, CircuitRange range) {
    /** The input that holds the chuck's temperature in °C. */
    public static final String AMBIENT = "tamb";

    public static final int PORTS = 2;

    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]*");

    /**
     * An unknown. A slow one keeps its quiescent value in a pulse, and follows only the envelope of an RF signal.
     *
     * @param peak 1 for a slow node that does follow a pulse upwards, −1 downwards, and 0 for any other. Such a peak
     *     detector's current must rise with its own value, and depend on no other detector
     */
    public record Node(String name, String description, boolean slow, int peak) {
        public Node {
            if (Math.abs(peak) > (slow ? 1 : 0)) {
                throw new IllegalArgumentException("The node " + name + " cannot detect such a peak.");
            }
        }

        public Node(String name, String description, boolean slow) {
            this(name, description, slow, 0);
        }

        public Expr value() {
            return Expr.variable(name);
        }
    }

    /** A number, zero or more, that an export lets its user change. */
    public record Parameter(String name, String description, double value) {}

    /** A node with its current and charge. */
    public record Equation(Node node, Expr current, Expr charge) {}

    public Circuit {
        nodes = List.copyOf(nodes);
        parameters = List.copyOf(parameters);
        if (nodes.size() < PORTS
                || nodes.subList(0, PORTS).stream().anyMatch(Node::slow)
                || !graph.inputs().equals(inputs(nodes, parameters))
                || !graph.inputs().stream().allMatch(NAME.asMatchPredicate())
                || graph.outputs().size() != 2 * nodes.size()) {
            throw new IllegalArgumentException("The graph does not belong to the nodes and parameters.");
        }
    }

    public static Circuit of(List<Equation> equations, List<Parameter> parameters, CircuitRange range) {
        Map<String, Expr> outputs = new LinkedHashMap<>();
        equations.forEach(each -> outputs.put("i_" + each.node().name(), each.current()));
        equations.forEach(each -> outputs.put("q_" + each.node().name(), each.charge()));
        List<Node> nodes = equations.stream().map(Equation::node).toList();
        return new Circuit(nodes, parameters, Graph.of(inputs(nodes, parameters), outputs), range);
    }

    /** Reads a document's form, and refuses a damaged one. */
    public static Circuit of(CircuitForm form) {
        try {
            return new Circuit(
                    form.getNodes().stream()
                            .map(node -> new Node(
                                    text(node.getName()), text(node.getDescription()), node.isSlow(), node.getPeak()))
                            .toList(),
                    form.getParameters().stream()
                            .map(each ->
                                    new Parameter(text(each.getName()), text(each.getDescription()), each.getValue()))
                            .toList(),
                    Graph.parse(form.getGraph()),
                    CircuitRange.of(Optional.ofNullable(form.getRange())
                            .map(StoredTables::load)
                            .orElseThrow(() -> new IllegalArgumentException("It has no valid range."))));
        } catch (IllegalArgumentException e) {
            throw new InputException("Its circuit is damaged. " + e.getMessage() + " Fit the model again.");
        }
    }

    public CircuitForm toForm() {
        CircuitForm form = DocumentsFactory.eINSTANCE.createCircuitForm();
        for (Node node : nodes) {
            CircuitNode stored = DocumentsFactory.eINSTANCE.createCircuitNode();
            stored.setName(node.name());
            stored.setDescription(node.description());
            stored.setSlow(node.slow());
            stored.setPeak(node.peak());
            form.getNodes().add(stored);
        }
        for (Parameter parameter : parameters) {
            CircuitParameter stored = DocumentsFactory.eINSTANCE.createCircuitParameter();
            stored.setName(parameter.name());
            stored.setDescription(parameter.description());
            stored.setValue(parameter.value());
            form.getParameters().add(stored);
        }
        form.setRange(StoredTables.store(range.toTable()));
        form.getGraph().addAll(graph.text());
        return form;
    }

    private static List<String> inputs(List<Node> nodes, List<Parameter> parameters) {
        List<String> names = new ArrayList<>(nodes.stream().map(Node::name).toList());
        names.add(AMBIENT);
        parameters.forEach(parameter -> names.add(parameter.name()));
        return names;
    }

    private static String text(@Nullable String stored) {
        return Objects.requireNonNullElse(stored, "");
    }
}
