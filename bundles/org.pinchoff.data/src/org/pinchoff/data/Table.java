package org.pinchoff.data;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An immutable data set: named columns of one length, a row for each point. Columns that the product knows are named
 * as in {@link Names}. Each {@code with} method returns a changed copy.
 */
public final class Table {
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final int rows;
    private final List<String> sweeps;
    private final List<String> comments;
    private final Origin origin;

    private Table(Collection<? extends Column> columns, List<String> sweeps, List<String> comments, Origin origin) {
        rows = columns.isEmpty() ? 0 : columns.iterator().next().size();
        for (Column column : columns) {
            if (column.size() != rows) {
                throw new IllegalArgumentException(
                        column.name() + " has " + column.size() + " rows, not " + rows + ".");
            }
            if (this.columns.put(column.name(), column) != null) {
                throw new IllegalArgumentException("Two columns are named " + column.name() + ".");
            }
        }
        this.sweeps = sweeps.stream().filter(this.columns::containsKey).toList();
        this.comments = List.copyOf(comments);
        this.origin = origin;
    }

    public static Table of(List<? extends Column> columns) {
        return new Table(columns, List.of(), List.of(), Origin.NONE);
    }

    public static Table of(Column... columns) {
        return of(List.of(columns));
    }

    public int rows() {
        return rows;
    }

    public List<Column> columns() {
        return List.copyOf(columns.values());
    }

    public List<String> names() {
        return List.copyOf(columns.keySet());
    }

    /** The columns that the file held as outer sweep variables, outermost first. */
    public List<String> sweeps() {
        return sweeps;
    }

    /** The file's comment lines, without their marks. */
    public List<String> comments() {
        return comments;
    }

    public Origin origin() {
        return origin;
    }

    public boolean has(String name) {
        return columns.containsKey(name);
    }

    /** The named column; an {@link InputException} if there is none. */
    public Column column(String name) {
        Column column = columns.get(name);
        if (column == null) {
            List<String> shown = names().stream().limit(30).toList();
            throw origin.error("The column " + name + " is missing. The columns are " + String.join(", ", shown)
                    + (shown.size() < columns.size() ? " and more." : "."));
        }
        return column;
    }

    /** The named column as real numbers; a complex one will do if all its imaginary parts are zero. */
    public RealColumn real(String name) {
        Column column = column(name);
        if (column instanceof RealColumn real) {
            return real;
        }
        if (column instanceof ComplexColumn complex) {
            for (int row = 0; row < rows; row++) {
                if (Math.abs(complex.imaginary(row)) > 0) {
                    throw origin.error(row, name + " must be real, but has an imaginary part.");
                }
            }
            return RealColumn.of(name, rows, complex::real);
        }
        throw notNumbers((TextColumn) column);
    }

    /** The named column as complex numbers. A real one is refused, since it may be a magnitude or half of a pair. */
    public ComplexColumn complex(String name) {
        for (String part : List.of(name + "_re", name + "_im")) {
            if (!has(name) && columns.get(part) instanceof TextColumn text) {
                throw notNumbers(text);
            }
        }
        if (!has(name) && has(name + "_re") != has(name + "_im")) {
            throw origin.error("The column " + name + (has(name + "_re") ? "_im" : "_re") + " is missing, so " + name
                    + " has only one of its two parts.");
        }
        Column column = column(name);
        if (column instanceof ComplexColumn complex) {
            return complex;
        }
        if (column instanceof TextColumn text) {
            throw notNumbers(text);
        }
        throw origin.error("The column " + name + " is real, but must be complex: " + name + "_re and " + name
                + "_im, or " + name + "(complex) in MDIF.");
    }

    /** Whether the table has the complex column or a part of it, in which case {@link #complex} reads or explains it. */
    public boolean mentions(String name) {
        return has(name) || has(name + "_re") || has(name + "_im");
    }

    /** Adds columns at the end; one whose name is taken replaces the old one in its place. */
    public Table with(List<? extends Column> changed) {
        Map<String, Column> merged = new LinkedHashMap<>(columns);
        changed.forEach(column -> merged.put(column.name(), column));
        return new Table(merged.values(), sweeps, comments, origin);
    }

    public Table with(Column... changed) {
        return with(List.of(changed));
    }

    /** Other columns for the same rows, with the sweeps, comments and origin kept. */
    public Table withColumns(List<? extends Column> others) {
        return new Table(others, sweeps, comments, origin);
    }

    public Table without(Collection<String> names) {
        return withColumns(columns.values().stream()
                .filter(column -> !names.contains(column.name()))
                .toList());
    }

    /** Names that are no column are left out. */
    public Table withSweeps(List<String> names) {
        return new Table(columns.values(), names, comments, origin);
    }

    public Table withComments(List<String> lines) {
        return new Table(columns.values(), sweeps, lines, origin);
    }

    public Table withOrigin(Origin source) {
        return new Table(columns.values(), sweeps, comments, source);
    }

    /** The given rows, in the given order. */
    public Table select(int[] chosen) {
        List<Column> selected =
                columns.values().stream().map(column -> column.select(chosen)).toList();
        return new Table(selected, sweeps, comments, origin.select(chosen));
    }

    private InputException notNumbers(TextColumn column) {
        for (int row = 0; row < rows; row++) {
            String text = column.get(row);
            if (!text.isBlank() && !Quantities.isPlainNumber(text)) {
                return origin.error(row, "\"" + text + "\" in the column " + column.name() + " is not a number.");
            }
        }
        return origin.error("The column " + column.name() + " holds text, but must hold numbers.");
    }
}
