package org.pinchoff.shell;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.model.shells.Part;
import org.pinchoff.model.shells.Subcircuit;

/**
 * The network of a {@link Subcircuit}, by modified nodal analysis. The unknowns are the node voltages, the currents of
 * resistors and inductors, and the two inner currents; the outer voltages and currents are given. So a wire of zero
 * ohms needs no special case. Currents are multiplied by 50 Ω, to keep the system's entries alike.
 */
final class SubcircuitFixture implements Fixture {
    private static final double OHM = PowerWaves.REFERENCE_OHM;

    /** Stands for DC, where a node between capacitors would float and a loop of inductors have any current. */
    private static final double NEAR_DC_HZ = 1e-3;

    private static final int GROUND = -1;

    private final String subject;
    private final Map<String, Integer> nodes = new HashMap<>();
    private final Map<String, Integer> branches = new HashMap<>();
    private final int[] terminals;
    private final int size;

    /** The system is {@code constant + jω·reactive}. */
    private final double[][] constant;

    private final double[][] reactive;

    /** Takes a layer with no errors. */
    SubcircuitFixture(Subcircuit layer) {
        subject = "The layer \"" + Shells.label(layer) + "\"";
        List<String> names = terminals(layer);
        nodes.put("0", GROUND);
        nodes.put(names.get(2), GROUND);
        int count = 0;
        for (Part part : layer.getParts()) {
            for (String node : kind(part) == 'K' ? List.<String>of() : List.of(part.getFrom(), part.getTo())) {
                count += nodes.putIfAbsent(node, count) == null ? 1 : 0;
            }
            if (kind(part) == 'R' || kind(part) == 'L') {
                branches.put(part.getName(), count++);
            }
        }
        for (String node : names) {
            count += nodes.putIfAbsent(node, count) == null ? 1 : 0;
        }
        terminals = names.stream().mapToInt(name -> index(nodes, name)).toArray();
        size = count + 2;
        constant = new double[size][size];
        reactive = new double[size][size];
        layer.getParts().forEach(part -> stamp(part, layer));
        for (int port = 0; port < 2; port++) {
            int extra = count + port;
            add(constant, terminals[3 + port], extra, 1);
            add(constant, terminals[5], extra, -1);
            add(constant, extra, terminals[port], 1);
        }
    }

    static List<String> terminals(Subcircuit layer) {
        return Pattern.compile("\\s+")
                .splitAsStream(
                        Objects.requireNonNullElse(layer.getTerminals(), "").strip())
                .toList();
    }

    /** R, L, C or K in a sound part. */
    static char kind(Part part) {
        return part.getName() == null || part.getName().isEmpty()
                ? '?'
                : Character.toUpperCase(part.getName().charAt(0));
    }

    @Override
    public ComplexMatrix inward(double frequencyHz) {
        double omega = 2 * Math.PI * Math.max(frequencyHz, NEAR_DC_HZ);
        Optional<ComplexMatrix> chain = ComplexMatrix.of(
                        size, size, (row, column) -> new Complex(constant[row][column], omega * reactive[row][column]))
                .inverse()
                .map(inverse -> ComplexMatrix.of(4, 4, (output, input) -> response(inverse, output, input)));
        if (frequencyHz == 0) {
            // Only a capacitor in the signal's path leaves a reactance this near DC.
            chain = chain.filter(found -> Chains.largest(found, Complex::getImaginary) < 1e-3)
                    .map(Chains::realPart);
        }
        return chain.flatMap(Chains::inAmperes).orElseThrow(() -> Chains.blocked(subject, frequencyHz));
    }

    /** One of the inner {@code {V1, V2, I1, I2}} for a unit of one of the outer ones. */
    private Complex response(ComplexMatrix inverse, int output, int input) {
        int equation = input < 2 ? size - 2 + input : terminals[input - 2];
        IntFunction<Complex> unknown =
                index -> index == GROUND || equation == GROUND ? Complex.ZERO : inverse.get(index, equation);
        return output < 2
                ? unknown.apply(terminals[3 + output]).subtract(unknown.apply(terminals[5]))
                : unknown.apply(size - 4 + output);
    }

    private void stamp(Part part, Subcircuit layer) {
        if (kind(part) == 'K') {
            double mutual =
                    part.getValue() * Math.sqrt(inductance(layer, part.getFrom()) * inductance(layer, part.getTo()));
            add(reactive, index(branches, part.getFrom()), index(branches, part.getTo()), -mutual / OHM);
            add(reactive, index(branches, part.getTo()), index(branches, part.getFrom()), -mutual / OHM);
            return;
        }
        int[] ends = {index(nodes, part.getFrom()), index(nodes, part.getTo())};
        for (int end = 0; end < 2; end++) {
            if (kind(part) == 'C') {
                add(reactive, ends[end], ends[end], part.getValue() * OHM);
                add(reactive, ends[end], ends[1 - end], -part.getValue() * OHM);
            } else {
                int branch = index(branches, part.getName());
                add(constant, ends[end], branch, 1 - 2 * end);
                add(constant, branch, ends[end], 1 - 2 * end);
                (kind(part) == 'R' ? constant : reactive)[branch][branch] = -part.getValue() / OHM;
            }
        }
    }

    private static double inductance(Subcircuit layer, String name) {
        return layer.getParts().stream()
                .filter(part -> name.equals(part.getName()))
                .findFirst()
                .orElseThrow()
                .getValue();
    }

    private static int index(Map<String, Integer> indices, String name) {
        return Objects.requireNonNull(indices.get(name));
    }

    private static void add(double[][] matrix, int row, int column, double value) {
        if (row != GROUND && column != GROUND) {
            matrix[row][column] += value;
        }
    }
}
