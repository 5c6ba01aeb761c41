package org.pinchoff.formats.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.Origin;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;

/** Puts tables one below the other. */
public final class Stacking {
    private Stacking() {}

    /** The tables' rows in turn, each with its table's row of the conditions as outer sweep variables. */
    public static Table of(List<Table> tables, Table conditions, Monitor monitor) {
        int[] owners = IntStream.range(0, tables.size())
                .flatMap(k -> IntStream.range(0, tables.get(k).rows()).map(row -> k))
                .toArray();
        int[] rows = tables.stream()
                .flatMapToInt(table -> IntStream.range(0, table.rows()))
                .toArray();
        List<Column> columns = new ArrayList<>(conditions.columns().stream()
                .map(column -> column.select(owners))
                .toList());
        tables.stream()
                .flatMap(table -> table.names().stream())
                .distinct()
                .filter(name -> !conditions.has(name))
                .forEach(name -> {
                    List<Column> parts = parts(tables, name, monitor);
                    if (parts.get(0) instanceof TextColumn) {
                        columns.add(new TextColumn(
                                name,
                                parts.stream()
                                        .flatMap(part -> ((TextColumn) part).values().stream())
                                        .toList()));
                    } else if (parts.get(0) instanceof RealColumn) {
                        columns.add(RealColumn.of(
                                name, rows.length, row -> ((RealColumn) parts.get(owners[row])).get(rows[row])));
                    } else {
                        columns.add(ComplexColumn.of(
                                name, rows.length, row -> Columns.number(parts.get(owners[row]), rows[row])));
                    }
                });
        Table stacked = Table.of(columns)
                .withSweeps(Stream.concat(
                                conditions.names().stream(), tables.stream().flatMap(table -> table.sweeps().stream()))
                        .distinct()
                        .toList())
                .withComments(tables.stream()
                        .flatMap(table -> table.comments().stream())
                        .distinct()
                        .toList());
        Optional<Path> file = tables.get(0).origin().file();
        return tables.stream().allMatch(table -> table.origin().file().equals(file))
                ? stacked.withOrigin(new Origin(
                        file.orElse(null),
                        IntStream.range(0, rows.length)
                                .map(row -> tables.get(owners[row]).origin().line(rows[row]))
                                .toArray()))
                : stacked;
    }

    private static List<Column> parts(List<Table> tables, String name, Monitor monitor) {
        Column model = tables.stream()
                .filter(table -> table.has(name))
                .findFirst()
                .orElseThrow()
                .column(name);
        List<Column> parts = new ArrayList<>();
        for (Table table : tables) {
            if (table.has(name) && table.column(name).getClass() != model.getClass()) {
                throw table.origin()
                        .error("The column " + name
                                + " is of another type here than in the data before it, so they cannot be merged.");
            }
            parts.add(table.has(name) ? table.column(name) : filler(model, table, monitor));
        }
        return parts;
    }

    private static Column filler(Column model, Table table, Monitor monitor) {
        String name = model.name();
        double value = name.matches("z0_\\d+")
                ? PowerWaves.REFERENCE_OHM
                : name.equals(Names.TRAVELLING_WAVES) ? 0 : Double.NaN;
        if (Double.isNaN(value) && !NoiseData.NAMES.contains(name)) {
            monitor.warn(table.origin()
                    .locate("Not all the merged data has the same columns. What is lacking is left empty."));
        }
        if (model instanceof TextColumn) {
            return new TextColumn(name, Collections.nCopies(table.rows(), ""));
        }
        return model instanceof RealColumn
                ? RealColumn.of(name, table.rows(), row -> value)
                : ComplexColumn.of(name, table.rows(), row -> new Complex(value, 0 * value));
    }
}
