package org.pinchoff.export.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pinchoff.bench.network.Macromodel;
import org.pinchoff.math.Vectors;
import org.pinchoff.math.rational.PoleResidue;

/**
 * A rational scattering matrix as capacitors and controlled currents, which every simulator runs in AC and in time.
 * The nodes {@code a<p>} and {@code b<p>} hold a port's voltage waves over √R, and {@code x<p>_<k>} the states that its
 * incident wave drives. Everything is measured from the pin {@code ref}.
 */
final class StateCircuit {
    static final String REFERENCE = "ref";

    final List<String> pins = new ArrayList<>();
    /** By node: the siemens with which each node's voltage draws current from it. */
    final Map<String, Map<String, Double>> conductances = new LinkedHashMap<>();

    final Map<String, Double> capacitances = new LinkedHashMap<>();

    StateCircuit(Macromodel model) {
        PoleResidue function = model.function();
        int ports = model.ports();
        double[][] states = function.states();
        int order = function.order();
        for (int port = 1; port <= ports; port++) {
            // I = V/R − 2·b/√R, and a = V/√R − b.
            double ohms = model.referencesOhm().get(port - 1);
            pins.add("p" + port);
            draw("p" + port, "p" + port, 1 / ohms);
            draw("p" + port, "b" + port, -2 / Math.sqrt(ohms));
            draw("a" + port, "a" + port, 1);
            draw("a" + port, "p" + port, -1 / Math.sqrt(ohms));
            draw("a" + port, "b" + port, 1);
            draw("b" + port, "b" + port, 1);
            for (int state = 0; state < order; state++) {
                // A state times its pole's size is of the order of the wave, and each equation is divided by that size.
                double size = Math.sqrt(Vectors.dot(states[state], 0, states[state], 0, order));
                String node = state(port, state);
                capacitances.put(node, 1 / (2 * Math.PI * model.scaleHz() * size));
                for (int other = 0; other < order; other++) {
                    draw(node, state(port, other), -states[state][other] / size);
                }
                draw(node, "a" + port, -states[state][order]);
                for (int to = 1; to <= ports; to++) {
                    draw("b" + to, node, -function.weight((to - 1) * ports + port - 1, state) / size);
                }
            }
            for (int to = 1; to <= ports; to++) {
                draw("b" + to, "a" + port, -function.constant((to - 1) * ports + port - 1));
            }
        }
        pins.add(REFERENCE);
    }

    private static String state(int port, int state) {
        return "x" + port + "_" + (state + 1);
    }

    private void draw(String node, String by, double siemens) {
        if (siemens != 0) {
            conductances.computeIfAbsent(node, key -> new LinkedHashMap<>()).put(by, siemens);
        }
    }

    String spice(String name, Header header) {
        StringBuilder text = new StringBuilder();
        header.lines().forEach(line -> text.append("* " + line + "\n"));
        text.append(".subckt " + name + " " + String.join(" ", pins) + "\n");
        conductances.forEach((node, row) -> {
            String ends = " " + node + " " + REFERENCE + " ";
            row.forEach((by, siemens) -> text.append(
                    by.equals(node)
                            ? "R" + node + ends + SpiceSubcircuit.number(1 / siemens) + "\n"
                            : "G" + node + "_" + by + ends + by + " " + REFERENCE + " "
                                    + SpiceSubcircuit.number(siemens) + "\n"));
            Optional.ofNullable(capacitances.get(node))
                    .ifPresent(farads -> text.append("C" + node + ends + SpiceSubcircuit.number(farads) + "\n"));
        });
        return text + ".ends " + name + "\n";
    }

    String verilogA(String name, Header header) {
        StringBuilder text = new StringBuilder();
        header.lines().forEach(line -> text.append("// " + line + "\n"));
        text.append("`include \"disciplines.vams\"\nmodule " + name + "(" + String.join(", ", pins) + ");\n  inout "
                + String.join(", ", pins) + ";\n  electrical " + REFERENCE + ";\n");
        conductances.keySet().forEach(node -> text.append("  electrical " + node + ";\n"));
        text.append("  // Some compilers need a parameter.\n  parameter real unused = 0.0;\n  analog begin\n");
        conductances.forEach((node, row) -> {
            String flow = "    I(" + node + ", " + REFERENCE + ") <+ ";
            row.forEach((by, siemens) ->
                    text.append(flow + StraightLineCode.literal(siemens) + " * V(" + by + ", " + REFERENCE + ");\n"));
            Optional.ofNullable(capacitances.get(node))
                    .ifPresent(farads -> text.append(flow + "ddt(1.0e-12 * (" + StraightLineCode.literal(1e12 * farads)
                            + " * V(" + node + ", " + REFERENCE + ")));\n"));
        });
        return text + "  end\nendmodule\n";
    }
}
