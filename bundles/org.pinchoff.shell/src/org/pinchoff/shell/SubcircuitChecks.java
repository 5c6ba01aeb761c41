package org.pinchoff.shell;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eclipse.emf.ecore.EObject;
import org.pinchoff.data.Quantities;
import org.pinchoff.model.shells.Part;
import org.pinchoff.model.shells.Subcircuit;

/** Finds what keeps a {@link Subcircuit} from being solved, and tells which of its nodes are joined. */
final class SubcircuitChecks {
    private SubcircuitChecks() {}

    /** Passes on each error, with the layer or part that has it. */
    static void check(Subcircuit layer, BiConsumer<EObject, String> errors) {
        Map<String, Part> parts = new HashMap<>();
        boolean sound = true;
        for (Part part : layer.getParts()) {
            if (parts.put(String.valueOf(part.getName()), part) != null) {
                errors.accept(part, "Two parts are named " + part.getName() + ". Rename one.");
            }
        }
        for (Part part : layer.getParts()) {
            Optional<String> objection = objection(part, parts);
            objection.ifPresent(text -> errors.accept(part, text));
            sound &= objection.isEmpty();
        }
        List<String> terminals = SubcircuitFixture.terminals(layer);
        if (terminals.size() != 6) {
            errors.accept(layer, "It needs six terminals: the outer gate, drain and source, then the inner ones.");
        } else if (sound) {
            checkPaths(layer, terminals, errors);
        }
    }

    /** The nodes that parts of the given kinds, such as "RL", lead to from a node. No path goes on from a stop. */
    static Set<String> reach(List<Part> parts, String kinds, String start, Collection<String> stops) {
        Set<String> found = new HashSet<>(Set.of(start));
        Deque<String> open = new ArrayDeque<>(found);
        while (!open.isEmpty()) {
            String node = open.pop();
            for (Part part : parts) {
                boolean touches = node.equals(part.getFrom()) || node.equals(part.getTo());
                String other = node.equals(part.getFrom()) ? part.getTo() : part.getFrom();
                if (touches
                        && kinds.indexOf(SubcircuitFixture.kind(part)) >= 0
                        && found.add(other)
                        && !stops.contains(other)) {
                    open.push(other);
                }
            }
        }
        return found;
    }

    private static void checkPaths(Subcircuit layer, List<String> terminals, BiConsumer<EObject, String> errors) {
        Set<String> connected = new HashSet<>();
        for (String node : List.of(terminals.get(0), terminals.get(1), terminals.get(2), "0")) {
            connected.addAll(reach(layer.getParts(), "RLC", node, connected));
        }
        for (String terminal : terminals) {
            if (!connected.contains(terminal)) {
                errors.accept(
                        layer,
                        "Nothing leads to its inner terminal " + terminal
                                + ". Join it with a part, such as a resistor of 0 Ω.");
                return;
            }
        }
        layer.getParts().stream()
                .filter(part -> SubcircuitFixture.kind(part) != 'K' && !connected.contains(part.getFrom()))
                .findFirst()
                .ifPresent(part -> errors.accept(
                        part, part.getName() + " is not connected to the rest. Check the names of its nodes."));
    }

    private static Optional<String> objection(Part part, Map<String, Part> parts) {
        char kind = SubcircuitFixture.kind(part);
        String name = part.getName();
        double value = part.getValue();
        if ("RLCK".indexOf(kind) < 0 || part.getFrom() == null || part.getTo() == null || !Double.isFinite(value)) {
            return Optional.of("The part " + name + " must be an R, L, C or K with two ends and a value.");
        }
        if (kind == 'K') {
            return couplingObjection(part, parts);
        }
        if (kind == 'R' && value < 0) {
            return Optional.of(name + " is negative, but a shell is passive. Give zero or more.");
        }
        if (kind != 'R' && Math.abs(value) >= 0.01) {
            return Optional.of(name + " is " + Quantities.digits(value, 6) + (kind == 'C' ? " F" : " H")
                    + ", far too much for a shell. Give it a suffix, as in 33f or 106p.");
        }
        return Optional.empty();
    }

    private static Optional<String> couplingObjection(Part part, Map<String, Part> parts) {
        for (String end : List.of(part.getFrom(), part.getTo())) {
            Part inductor = parts.get(end);
            if (inductor == null || SubcircuitFixture.kind(inductor) != 'L' || inductor.getValue() < 0) {
                return Optional.of(part.getName() + " couples " + end + ", which is no inductor of zero or more here.");
            }
        }
        return Math.abs(part.getValue()) > 1 || part.getFrom().equals(part.getTo())
                ? Optional.of(part.getName() + " must couple two different inductors by a factor from -1 to 1.")
                : Optional.empty();
    }
}
