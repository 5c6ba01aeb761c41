package org.pinchoff.formats.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.pinchoff.data.Blocks;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Sink;

/**
 * A table as formats with blocks hold it: variables that are constant in each block, and columns. Rows keep their order.
 *
 * @param blocks the rows of each block
 */
record Layout(List<Column> variables, List<Column> columns, List<int[]> blocks) {
    /**
     * Takes the table's sweep variables, but for one that varies from row to row, as a de-embedded bias does: that
     * becomes a column.
     */
    static Layout of(Table table) {
        List<Column> variables = new ArrayList<>();
        Optional<Networks> networks = Networks.find(table);
        List<int[]> sweeps = networks.map(Networks::sweeps).orElse(List.of());
        for (String name : table.sweeps()) {
            Column column = table.column(name);
            int runs = Blocks.of(List.of(column), table.rows()).size();
            boolean isOuter =
                    networks.isPresent() ? !name.equals(Names.FREQUENCY) : runs == 1 || 2 * runs <= table.rows();
            if (isOuter && variables.size() + 1 < table.columns().size()) {
                variables.add(column);
            }
        }
        List<Column> columns = new ArrayList<>(
                table.without(variables.stream().map(Column::name).toList()).columns());
        if (networks.isPresent()) {
            // The first column of a block is its inner sweep.
            columns.sort(Comparator.comparing(column -> !column.name().equals(Names.FREQUENCY)));
        }
        boolean bySweeps = networks.isPresent() && !variables.isEmpty();
        return new Layout(variables, columns, bySweeps ? sweeps : Blocks.of(variables, table.rows()));
    }

    /** The names that ADS gives a network's columns, and for other columns their own, made into single words. */
    static Map<String, String> names(Table table, Sink out) {
        Map<String, String> names = new HashMap<>();
        Networks.find(table).ifPresent(networks -> {
            int ports = networks.ports();
            // With no unit in its name, a very low frequency would be doubted on reading.
            boolean plain = !table.has("freq")
                    && IntStream.range(0, table.rows())
                            .anyMatch(row -> networks.frequencyHz(row) >= KnownColumns.LIKELY_HERTZ);
            names.put(Names.FREQUENCY, plain ? "freq" : Names.FREQUENCY);
            for (int to = 0; to < ports; to++) {
                names.put(Names.reference(to + 1), "PortZ[" + (to + 1) + "]");
                for (int from = 0; from < ports; from++) {
                    names.put(Names.scattering(to + 1, from + 1, ports), NetworkColumns.name('S', to, from));
                }
            }
        });
        Set<String> taken = new HashSet<>(table.names());
        for (String name : table.names()) {
            String word = name.replaceAll("[\\s\\p{Cc}!\"=;]+|^(?=[(\\[%#]|$)", "_");
            if (!word.equals(name)) {
                while (!taken.add(word)) {
                    word += "_";
                }
                out.warn("The column " + Lines.quoted(name) + " is written as " + word
                        + ", since a name must be one word here.");
            }
            names.putIfAbsent(name, word);
        }
        return names;
    }

    /** A value as blocks and variables have it: a complex number as its two parts, and text in quotes. */
    static String value(Column column, int row) {
        if (column instanceof RealColumn real) {
            return Quantities.exact(real.get(row));
        }
        if (column instanceof ComplexColumn complex) {
            return Quantities.exact(complex.real(row)) + " " + Quantities.exact(complex.imaginary(row));
        }
        return '"' + ((TextColumn) column).get(row).replace("\"", "\"\"").replaceAll("\\R|\\p{Cc}", " ") + '"';
    }

    /** Writes the values of each row with a blank between them. */
    static void writeRows(Sink out, List<Column> columns, int[] rows) throws IOException {
        out.rows(rows, (row, text) -> {
            for (Column column : columns) {
                text.append(value(column, row)).append(' ');
            }
            text.setLength(text.length() - 1);
        });
    }
}
