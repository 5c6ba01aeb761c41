package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** Generic MDIF as a simulator reads it, sharing no code with the product: a full grid with straight interpolation. */
final class PlainMdif {
    /** Each row of the blocks of one name, with their variables. */
    final List<Map<String, Complex>> rows = new ArrayList<>();

    /** The variables, outermost first, then the first column. */
    final List<String> axes = new ArrayList<>();

    private final List<double[]> levels = new ArrayList<>();

    PlainMdif(Path file, String blockPattern) throws IOException {
        Map<String, Complex> variables = new LinkedHashMap<>();
        List<String> header = new ArrayList<>();
        Deque<String> tokens = new ArrayDeque<>();
        boolean wanted = false;
        for (String line : Files.readAllLines(file)) {
            String[] words = line.strip().split("[\\s=]+", -1);
            if (line.isBlank() || line.startsWith("!")) {
                continue;
            }
            switch (words[0]) {
                case "VAR" -> variables.put(words[1].replace("(real)", ""), new Complex(Double.parseDouble(words[2])));
                case "BEGIN" -> wanted = words[1].matches(blockPattern);
                case "%" -> header.addAll(List.of(words).subList(1, words.length));
                case "END" -> {
                    if (wanted) {
                        addBlock(variables, header, tokens);
                    }
                    variables.clear();
                    header.clear();
                    tokens.clear();
                }
                default -> tokens.addAll(List.of(words));
            }
        }
        checkGrid();
    }

    /** The named column where the axes have the given values, which must lie inside the grid. */
    Function<String, Complex> at(Map<String, Double> place) {
        assertEquals(Set.copyOf(axes), place.keySet());
        Map<Integer, Double> shares = Map.of(0, 1.0);
        for (int axis = 0; axis < axes.size(); axis++) {
            double[] nodes = levels.get(axis);
            double x = place.get(axes.get(axis));
            assertTrue(x >= nodes[0] && x <= nodes[nodes.length - 1], axes.get(axis) + " = " + x);
            int below = (int)
                    Math.max(0, Arrays.stream(nodes).filter(node -> node < x).count() - 1);
            double upper = nodes.length == 1 ? 0 : (x - nodes[below]) / (nodes[below + 1] - nodes[below]);
            Map<Integer, Double> next = new HashMap<>();
            shares.forEach((row, share) -> {
                next.put(row * nodes.length + below, share * (1 - upper));
                if (upper > 0) {
                    next.put(row * nodes.length + below + 1, share * upper);
                }
            });
            shares = next;
        }
        Map<Integer, Double> used = shares;
        return name -> used.entrySet().stream()
                .map(share -> rows.get(share.getKey()).get(name).multiply(share.getValue()))
                .reduce(Complex.ZERO, Complex::add);
    }

    private void addBlock(Map<String, Complex> variables, List<String> header, Deque<String> tokens) {
        List<String> names = header.stream()
                .map(field -> field.substring(0, field.indexOf('(')))
                .toList();
        List<String> own = Stream.concat(variables.keySet().stream(), Stream.of(names.get(0)))
                .toList();
        if (axes.isEmpty()) {
            axes.addAll(own);
        }
        assertEquals(axes, own);
        while (!tokens.isEmpty()) {
            Map<String, Complex> row = new HashMap<>(variables);
            for (int k = 0; k < header.size(); k++) {
                double real = Double.parseDouble(tokens.remove());
                Complex value = new Complex(
                        real, header.get(k).endsWith("(complex)") ? Double.parseDouble(tokens.remove()) : 0);
                assertTrue(Double.isFinite(value.abs()), names.get(k));
                row.put(names.get(k), value);
            }
            rows.add(row);
        }
    }

    /** Every combination once, rising, with the last axis running fastest. */
    private void checkGrid() {
        int run = rows.size();
        for (String axis : axes) {
            double[] nodes = rows.stream()
                    .mapToDouble(row -> row.get(axis).getReal())
                    .distinct()
                    .sorted()
                    .toArray();
            levels.add(nodes);
            assertEquals(0, run % nodes.length, axis);
            run /= nodes.length;
            for (int row = 0; row < rows.size(); row++) {
                assertEquals(
                        nodes[row / run % nodes.length], rows.get(row).get(axis).getReal(), axis);
            }
        }
        assertEquals(1, run);
    }
}
