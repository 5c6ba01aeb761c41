package org.pinchoff.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringTokenizer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.model.tables.StoredColumn;
import org.pinchoff.model.tables.StoredTable;
import org.pinchoff.model.tables.TablesFactory;

/** Moves tables of numbers into and out of documents, without loss. */
public final class StoredTables {
    private StoredTables() {}

    /** The table's real and complex columns. */
    public static StoredTable store(Table table) {
        StoredTable stored = TablesFactory.eINSTANCE.createStoredTable();
        for (Column column : table.columns()) {
            StoredColumn target = TablesFactory.eINSTANCE.createStoredColumn();
            target.setName(column.name());
            if (column instanceof RealColumn real) {
                target.setReal(print(table.rows(), real::get));
            } else if (column instanceof ComplexColumn complex) {
                target.setReal(print(table.rows(), complex::real));
                target.setImaginary(print(table.rows(), complex::imaginary));
            } else {
                throw new IllegalArgumentException("The column " + column.name() + " holds text.");
            }
            stored.getColumns().add(target);
        }
        return stored;
    }

    /** The table again; an {@link InputException} if the stored text is damaged. */
    public static Table load(StoredTable stored) {
        Map<String, Column> columns = new LinkedHashMap<>();
        int rows = -1;
        for (StoredColumn column : stored.getColumns()) {
            String name = Objects.requireNonNullElse(column.getName(), "");
            double[] real = parse(name, column.getReal());
            double[] imaginary = column.getImaginary() == null ? real : parse(name, column.getImaginary());
            rows = rows < 0 ? real.length : rows;
            if (real.length != rows || imaginary.length != rows || columns.containsKey(name)) {
                throw new InputException("The stored column " + name + " is repeated, or does not have " + rows
                        + " numbers like the first. The file is damaged.");
            }
            columns.put(
                    name,
                    column.getImaginary() == null
                            ? new RealColumn(name, real)
                            : new ComplexColumn(name, real, imaginary));
        }
        return Table.of(List.copyOf(columns.values()));
    }

    /**
     * A number in a document, also as people type it: with an SI prefix or Fortran's exponent. Java alone would read
     * {@code 33f} as 33.
     */
    static double number(String text) {
        String word = text.strip().replace('D', 'e').replace('d', 'e');
        char last = word.isEmpty() ? ' ' : word.charAt(word.length() - 1);
        if ((last >= '0' && last <= '9') || word.endsWith("NaN") || word.endsWith("Infinity")) {
            return Double.parseDouble(word);
        }
        try {
            return Quantities.parse(word, "");
        } catch (InputException e) {
            throw new NumberFormatException(e.problem());
        }
    }

    private static String print(int rows, IntToDoubleFunction value) {
        return IntStream.range(0, rows)
                .mapToObj(row -> Quantities.exact(value.applyAsDouble(row)))
                .collect(Collectors.joining(" "));
    }

    private static double[] parse(String name, @Nullable String text) {
        StringTokenizer words = new StringTokenizer(text == null ? "" : text);
        double[] values = new double[words.countTokens()];
        for (int i = 0; i < values.length; i++) {
            String word = words.nextToken();
            try {
                values[i] = number(word);
            } catch (NumberFormatException e) {
                throw new InputException(
                        "\"" + word + "\" in the stored column " + name + " is not a number. The file is damaged.");
            }
        }
        return values;
    }
}
