package org.pinchoff.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.model.shells.Part;

/** Tells which pin of a subcircuit is which terminal of a shell. */
final class SpicePins {
    private static final int GROUND = -1;

    /** For each count of pins, the orders that are understood: the pin of the outer gate, drain, source, then the inner. */
    private static final Map<Integer, List<List<Integer>>> ORDERS = Map.of(
            4, List.of(List.of(0, 1, GROUND, 2, 3, GROUND), List.of(0, 2, GROUND, 1, 3, GROUND)),
            5, List.of(List.of(0, 1, GROUND, 2, 3, 4), List.of(0, 1, 4, 2, 3, 4), List.of(0, 2, GROUND, 1, 3, 4)),
            6, List.of(List.of(0, 1, 2, 3, 4, 5), List.of(0, 1, 4, 2, 3, 5), List.of(0, 2, 4, 1, 3, 5)));

    private static final String EXPECTED =
            "Its pins must be the outer gate and drain, the inner gate and drain, and perhaps"
                    + " the inner source; or the outer gate, drain and source, then the inner ones.";

    private SpicePins() {}

    /** The six terminals. Of the orders that are understood, it takes the one in which each lead joins its two ends. */
    static List<String> terminals(List<String> pins, List<Part> parts, Consumer<String> doubts) {
        if (!ORDERS.containsKey(pins.size())) {
            throw new InputException("The subcircuit has " + Quantities.count(pins.size(), "pin") + ". " + EXPECTED);
        }
        List<List<String>> candidates = ORDERS.getOrDefault(pins.size(), List.of()).stream()
                .map(order -> order.stream()
                        .map(pin -> pin == GROUND ? "0" : pins.get(pin))
                        .toList())
                .toList();
        Optional<List<String>> wired = candidates.stream()
                .filter(terminals -> joins(parts, "RL", terminals))
                .findFirst();
        List<String> chosen = wired.or(() -> candidates.stream()
                        .filter(terminals -> joins(parts, "RLC", terminals) && !crossed(parts, terminals))
                        .findFirst())
                .orElseThrow(() -> new InputException(
                        "The subcircuit does not lead from each outer pin to its inner one. " + EXPECTED));
        List<String> named = drainFirst(chosen)
                ? List.of(chosen.get(1), chosen.get(0), chosen.get(2), chosen.get(4), chosen.get(3), chosen.get(5))
                : chosen;
        if (wired.isEmpty() || !named.equals(candidates.get(0)) || isInner(named.get(0))) {
            doubts.accept("The pins are taken as: outer gate " + named.get(0) + ", drain " + named.get(1) + ", source "
                    + named.get(2) + "; inner gate " + named.get(3) + ", drain " + named.get(4) + ", source "
                    + named.get(5) + ". Reorder them if that is wrong.");
        }
        return named;
    }

    private static boolean joins(List<Part> parts, String kinds, List<String> terminals) {
        List<String> stops = new ArrayList<>(terminals);
        stops.add("0");
        return IntStream.range(0, 3)
                .allMatch(lead -> SubcircuitChecks.reach(parts, kinds, terminals.get(lead), stops)
                        .contains(terminals.get(lead + 3)));
    }

    /** Whether a lead without a conductor is met by one that ends at the wrong pin. Pads alone join any two pins. */
    private static boolean crossed(List<Part> parts, List<String> terminals) {
        return IntStream.range(0, 2).anyMatch(lead -> {
            Set<String> ends = SubcircuitChecks.reach(parts, "RL", terminals.get(lead), List.of(terminals.get(2), "0"));
            return !ends.contains(terminals.get(lead + 3))
                    && (ends.contains(terminals.get(1 - lead)) || ends.contains(terminals.get(4 - lead)));
        });
    }

    /** Transistors list their pins as drain, gate, source, and so do many shells. */
    private static boolean drainFirst(List<String> terminals) {
        return (terminals.get(0).startsWith("d") && terminals.get(1).startsWith("g"))
                || (terminals.get(0).startsWith("c") && terminals.get(1).startsWith("b"));
    }

    private static boolean isInner(String pin) {
        return pin.matches("(g|gate|b|base)_?(i|in|int|inner)");
    }
}
