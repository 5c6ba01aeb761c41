package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Lines;

/** Small operations on columns that several steps share. */
final class Columns {
    private Columns() {}

    /** The column with the function applied to each number, or to both parts of each. Text stays as it is. */
    static Column mapped(Column column, DoubleUnaryOperator function) {
        if (column instanceof RealColumn real) {
            return RealColumn.of(real.name(), real.size(), row -> function.applyAsDouble(real.get(row)));
        }
        if (column instanceof ComplexColumn complex) {
            return ComplexColumn.of(
                    complex.name(),
                    complex.size(),
                    row -> new Complex(
                            function.applyAsDouble(complex.real(row)), function.applyAsDouble(complex.imaginary(row))));
        }
        return column;
    }

    /** A number of a real or a complex column. */
    static Complex number(Column column, int row) {
        return column instanceof RealColumn real ? new Complex(real.get(row)) : ((ComplexColumn) column).get(row);
    }

    /** The table with some columns, by their old names, replaced in their places. Sweep variables follow. */
    static Table replaced(Table table, Map<String, Column> changes) {
        List<Column> columns = table.columns().stream()
                .map(column -> changes.getOrDefault(column.name(), column))
                .toList();
        Map<String, String> oldNames = new HashMap<>();
        List<String> names = table.names();
        for (int k = 0; k < names.size(); k++) {
            String other = oldNames.put(columns.get(k).name(), names.get(k));
            if (other != null) {
                throw table.origin()
                        .error("The columns " + Lines.quoted(other) + " and " + Lines.quoted(names.get(k))
                                + " both stand for " + columns.get(k).name()
                                + ". Rename one, in the file or with --columns.");
            }
        }
        return table.withColumns(columns)
                .withSweeps(table.sweeps().stream()
                        .map(name ->
                                changes.getOrDefault(name, table.column(name)).name())
                        .toList());
    }

    /** The table with some columns replaced by others, which take the place of the first. */
    static Table exchanged(Table table, Collection<String> old, List<Column> others) {
        Set<String> leaving = new HashSet<>(old);
        others.forEach(column -> leaving.add(column.name()));
        List<Column> columns = new ArrayList<>(table.without(leaving).columns());
        columns.addAll(
                (int) table.names().stream()
                        .takeWhile(name -> !leaving.contains(name))
                        .count(),
                others);
        return table.withColumns(columns);
    }

    static int[] allRows(Table table) {
        return IntStream.range(0, table.rows()).toArray();
    }
}
