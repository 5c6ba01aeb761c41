package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;

/** Splits a network's rows into its frequency sweeps. */
final class Biases {
    private static final List<String> CONDITIONS =
            List.of("file", "vgs", "vds", "vgq", "vdq", Names.TEMPERATURE, Names.FINGERS, Names.UNIT_WIDTH);

    private Biases() {}

    /** The rows of each sweep, by rising frequency. A frequency that comes again belongs to another sweep. */
    static List<int[]> of(Table network) {
        RealColumn frequency = network.real(Names.FREQUENCY);
        List<Column> conditions = conditions(network);
        Map<List<Object>, Map<Double, Integer>> seen = new HashMap<>();
        Map<List<Object>, List<Integer>> sweeps = new LinkedHashMap<>();
        for (int row = 0; row < network.rows(); row++) {
            List<Object> bias = new ArrayList<>();
            for (Column column : conditions) {
                bias.add(cell(column, row));
            }
            int repeat = seen.computeIfAbsent(bias, key -> new HashMap<>()).merge(frequency.get(row), 1, Integer::sum);
            sweeps.computeIfAbsent(List.of(bias, repeat), key -> new ArrayList<>())
                    .add(row);
        }
        return sweeps.values().stream()
                .map(rows -> rows.stream()
                        .sorted(Comparator.comparingDouble(frequency::get))
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toList();
    }

    /** Such as {@code vgs = -2, vds = 28}; empty if the table states no conditions. */
    static String describe(Table network, int row) {
        return conditions(network).stream()
                .map(column -> column.name() + " = "
                        + (column instanceof RealColumn real ? Quantities.digits(real.get(row), 6) : cell(column, row)))
                .collect(Collectors.joining(", "));
    }

    private static List<Column> conditions(Table network) {
        return network.columns().stream()
                .filter(column ->
                        CONDITIONS.contains(column.name()) || network.sweeps().contains(column.name()))
                .filter(column -> !column.name().equals(Names.FREQUENCY))
                .toList();
    }

    private static Object cell(Column column, int row) {
        if (column instanceof RealColumn real) {
            return real.get(row);
        }
        return column instanceof TextColumn text ? text.get(row) : ((ComplexColumn) column).get(row);
    }
}
