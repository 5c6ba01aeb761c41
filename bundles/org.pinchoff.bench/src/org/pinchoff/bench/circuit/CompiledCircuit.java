package org.pinchoff.bench.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;

/** A circuit's programs, and which of its derivatives are not zero throughout. Immutable. */
final class CompiledCircuit {
    private final Circuit circuit;
    private final Program values;
    private final Program slopes;
    private final List<Coupling> couplings = new ArrayList<>();
    private final List<PeakDetector> detectors;

    /** A node's dependence on another, with the outputs of {@link #slopes} that hold {@code ∂i/∂v} and {@code ∂q/∂v}. */
    record Coupling(int node, int cause, int conductance, int capacitance) {}

    CompiledCircuit(Circuit circuit) {
        this.circuit = circuit;
        int count = circuit.nodes().size();
        List<Expr> outputs = new ArrayList<>(circuit.graph().expressions());
        for (int cause = 0; cause < count; cause++) {
            List<Expr> derivatives = Expr.derivatives(
                    circuit.graph().expressions(), circuit.nodes().get(cause).name());
            for (int node = 0; node < count; node++) {
                if (!derivatives.get(node).is(0)
                        || !derivatives.get(count + node).is(0)) {
                    couplings.add(new Coupling(node, cause, outputs.size(), outputs.size() + 1));
                    outputs.add(derivatives.get(node));
                    outputs.add(derivatives.get(count + node));
                }
            }
        }
        detectors = IntStream.range(0, count)
                .filter(node -> circuit.nodes().get(node).peak() != 0)
                .mapToObj(node -> PeakDetector.of(circuit, node))
                .toList();
        values = circuit.graph().compile();
        slopes = new Graph(
                        circuit.graph().inputs(),
                        IntStream.range(0, outputs.size())
                                .mapToObj(String::valueOf)
                                .toList(),
                        outputs)
                .compile();
    }

    Circuit circuit() {
        return circuit;
    }

    /** The currents, then the charges. */
    Program values() {
        return values;
    }

    /** The outputs of {@link #values}, then two for each coupling. */
    Program slopes() {
        return slopes;
    }

    List<PeakDetector> detectors() {
        return detectors;
    }

    List<Coupling> couplings() {
        return couplings;
    }
}
