package org.pinchoff.export.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pinchoff.data.InputException;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.Part;
import org.pinchoff.model.shells.Subcircuit;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.LayerKind;
import org.pinchoff.shell.Shells;

/** A lumped shell as a netlist, whose values are expressions of the size. */
final class ShellParts {
    static final Expr FINGERS = Expr.variable("fingers");
    static final Expr UNIT_WIDTH = Expr.variable("unit_width");

    final List<Lead> leads = new ArrayList<>();
    final List<Capacitor> capacitors = new ArrayList<>();
    final List<Coupling> couplings = new ArrayList<>();

    private final Function<Element, Expr> valueOf;

    /** The gate, drain and source that the layers so far end in. */
    private List<String> inner = List.of("g", "d", "s");

    private int layers;

    /** A resistor and an inductor in series; with neither, a wire. */
    record Lead(String name, String from, String to, Expr ohms, Expr henries) {}

    record Capacitor(String name, String from, String to, Expr farads) {}

    /** Between two leads, by name. */
    record Coupling(String first, String second, double factor, double mutualHenries) {}

    ShellParts(Function<Element, Expr> valueOf) {
        this.valueOf = valueOf;
    }

    List<String> inner() {
        return inner;
    }

    /** Adds a valid layer inside the others. */
    void add(Layer layer) {
        layers++;
        Function<ElementKind, Expr> value = kind -> valueOf.apply(kind.in(layer).orElseThrow());
        switch (LayerKind.of(layer)) {
            case SHUNT_PI -> {
                addCapacitor("gs" + layers, inner.get(0), inner.get(2), value.apply(ElementKind.CGSP));
                addCapacitor("gd" + layers, inner.get(0), inner.get(1), value.apply(ElementKind.CGDP));
                addCapacitor("ds" + layers, inner.get(1), inner.get(2), value.apply(ElementKind.CDSP));
            }
            case SERIES_TEE ->
                inner = List.of(
                        addLead("g" + layers, inner.get(0), value.apply(ElementKind.RG), value.apply(ElementKind.LG)),
                        addLead("d" + layers, inner.get(1), value.apply(ElementKind.RD), value.apply(ElementKind.LD)),
                        addLead("s" + layers, inner.get(2), value.apply(ElementKind.RS), value.apply(ElementKind.LS)));
            case SUBCIRCUIT -> addSubcircuit((Subcircuit) layer);
            default ->
                throw new InputException(
                        "The shell's layer \"" + Shells.label(layer)
                                + "\" is not made of lumped elements, so no netlist can hold it. Use a shell of pads, leads or a subcircuit, and add that layer in the simulator.");
        }
    }

    /** Gives the inner terminals these names, and wires those that have a name already. */
    void endIn(List<String> pins) {
        Map<String, String> names = new HashMap<>();
        for (int k = 0; k < pins.size(); k++) {
            String node = inner.get(k);
            if (List.of("g", "d", "s").contains(node) || names.putIfAbsent(node, pins.get(k)) != null) {
                leads.add(new Lead(pins.get(k), node, pins.get(k), Expr.ZERO, Expr.ZERO));
            }
        }
        UnaryOperator<String> named = node -> names.getOrDefault(node, node);
        leads.replaceAll(each ->
                new Lead(each.name(), named.apply(each.from()), named.apply(each.to()), each.ohms(), each.henries()));
        capacitors.replaceAll(
                each -> new Capacitor(each.name(), named.apply(each.from()), named.apply(each.to()), each.farads()));
        inner = pins;
    }

    private void addCapacitor(String name, String from, String to, Expr farads) {
        if (!farads.is(0) && !from.equals(to)) {
            capacitors.add(new Capacitor(name, from, to, farads));
        }
    }

    /** Gives the node that the lead ends in. */
    private String addLead(String name, String from, Expr ohms, Expr henries) {
        if (ohms.is(0) && henries.is(0)) {
            return from;
        }
        leads.add(new Lead(name, from, name, ohms, henries));
        return name;
    }

    /** The user's names may hold anything, so parts and nodes get numbers. */
    private void addSubcircuit(Subcircuit layer) {
        List<String> terminals = Pattern.compile("\\s+")
                .splitAsStream(layer.getTerminals().strip())
                .toList();
        Map<String, String> nodes = new HashMap<>(Map.of("0", inner.get(2)));
        IntStream.range(0, 3).forEach(k -> nodes.putIfAbsent(terminals.get(k), inner.get(k)));
        UnaryOperator<String> node = name -> nodes.computeIfAbsent(name, unused -> "n" + layers + "_" + nodes.size());
        List<String> names = layer.getParts().stream().map(Part::getName).toList();
        UnaryOperator<String> numbered = name -> "p" + layers + "_" + names.indexOf(name);
        ToDoubleFunction<String> valueNamed =
                name -> layer.getParts().get(names.indexOf(name)).getValue();
        for (Part part : layer.getParts()) {
            String name = numbered.apply(part.getName());
            Expr value = Expr.constant(part.getValue());
            char kind = Character.toUpperCase(part.getName().charAt(0));
            if (kind == 'K') {
                double mutual = part.getValue()
                        * Math.sqrt(valueNamed.applyAsDouble(part.getFrom()) * valueNamed.applyAsDouble(part.getTo()));
                if (mutual != 0) {
                    couplings.add(new Coupling(
                            numbered.apply(part.getFrom()), numbered.apply(part.getTo()), part.getValue(), mutual));
                }
            } else if (kind == 'C') {
                addCapacitor(name, node.apply(part.getFrom()), node.apply(part.getTo()), value);
            } else {
                leads.add(new Lead(
                        name,
                        node.apply(part.getFrom()),
                        node.apply(part.getTo()),
                        kind == 'R' ? value : Expr.ZERO,
                        kind == 'L' ? value : Expr.ZERO));
            }
        }
        inner = terminals.subList(3, 6).stream().map(node).toList();
    }
}
