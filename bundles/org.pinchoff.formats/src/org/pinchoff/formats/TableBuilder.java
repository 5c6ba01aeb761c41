package org.pinchoff.formats;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Origin;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;

/** Gathers a table row by row, within the {@link Limits}. A value that is never set is missing. */
public final class TableBuilder {
    /** A table is copied a few times on its way, so its numbers may take only this share of the heap. */
    private static final double HEAP_SHARE = 0.3;

    /** What a text takes beside its characters. */
    private static final int TEXT_OVERHEAD_BYTES = 48;

    private final Source source;
    private final double mostBytes = HEAP_SHARE * Runtime.getRuntime().maxMemory();
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private final Set<String> sweeps = new LinkedHashSet<>();
    private int[] lines = new int[16];
    private int rows;
    private long numbersPerRow;
    private long textBytes;

    /** What a column holds. */
    public enum Kind {
        REAL,
        COMPLEX,
        TEXT
    }

    /** A column that is being filled. The setters act on the row that {@link #endRow} will end. */
    public final class Field {
        private final String name;
        private final Kind kind;
        private double[] real = {};
        private double[] imaginary = {};
        private String[] texts = {};

        private Field(String name, Kind kind) {
            this.name = name;
            this.kind = kind;
            grow();
        }

        public Kind kind() {
            return kind;
        }

        public void set(double value) {
            real[rows] = value;
        }

        public void set(double realPart, double imaginaryPart) {
            real[rows] = realPart;
            imaginary[rows] = imaginaryPart;
        }

        public void set(String text) {
            boolean repeats = rows > 0 && text.equals(texts[rows - 1]);
            texts[rows] = repeats ? texts[rows - 1] : text;
            textBytes += repeats ? 0 : TEXT_OVERHEAD_BYTES + 2L * text.length();
        }

        /** Sets the value of a row that has been ended. */
        public void setAt(int row, double realPart, double imaginaryPart) {
            real[row] = realPart;
            if (kind == Kind.COMPLEX) {
                imaginary[row] = imaginaryPart;
            }
        }

        private void grow() {
            if (kind == Kind.TEXT) {
                int old = texts.length;
                texts = Arrays.copyOf(texts, lines.length);
                Arrays.fill(texts, old, texts.length, "");
            } else {
                real = grown(real);
                imaginary = kind == Kind.COMPLEX ? grown(imaginary) : imaginary;
            }
        }

        private double[] grown(double[] values) {
            double[] longer = Arrays.copyOf(values, lines.length);
            Arrays.fill(longer, values.length, longer.length, Double.NaN);
            return longer;
        }

        /** Gives up its arrays, so that a large table is never held twice. */
        private Column finish() {
            Column column = switch (kind) {
                case REAL -> new RealColumn(name, Arrays.copyOf(real, rows));
                case COMPLEX -> new ComplexColumn(name, Arrays.copyOf(real, rows), Arrays.copyOf(imaginary, rows));
                case TEXT -> new TextColumn(name, Arrays.asList(texts).subList(0, rows));
            };
            real = new double[0];
            imaginary = real;
            return column;
        }
    }

    public TableBuilder(Source source) {
        this.source = source;
    }

    /** The column of this name, which is added if it is new. The line is where the file names it. */
    public Field field(String name, Kind kind, int line) {
        Field field = fields.get(name);
        if (field == null) {
            if (fields.size() == Limits.COLUMNS) {
                throw source.error(line, "The file has more than the limit of " + Limits.COLUMNS + " columns.");
            }
            numbersPerRow += kind == Kind.REAL ? 1 : 2;
            checkMemory(lines.length, line);
            field = new Field(name, kind);
            fields.put(name, field);
        } else if (field.kind != kind) {
            throw source.error(
                    line,
                    Lines.quoted(name) + " is " + kind.name().toLowerCase(Locale.ROOT) + " here, but was "
                            + field.kind.name().toLowerCase(Locale.ROOT) + " before. Give it one type.");
        }
        return field;
    }

    /** As {@link #field}, for an outer sweep variable. */
    public Field sweep(String name, Kind kind, int line) {
        if (sweeps.add(name) && sweeps.size() > Limits.NESTING) {
            throw source.error(line, "The file has more than the limit of " + Limits.NESTING + " sweep variables.");
        }
        return field(name, kind, line);
    }

    /** The number of rows that have been ended. */
    public int rows() {
        return rows;
    }

    /** Ends a row that started on the given line. */
    public void endRow(int line) {
        if (rows == Limits.ROWS) {
            throw source.error(line, "The file has more than the limit of " + Limits.ROWS + " rows. Split it.");
        }
        checkMemory(lines.length, line);
        lines[rows++] = line;
        if (rows == lines.length) {
            int capacity = Math.min(Limits.ROWS + 1, rows + (rows < 1 << 18 ? rows : rows / 4));
            checkMemory(capacity, line);
            lines = Arrays.copyOf(lines, capacity);
            fields.values().forEach(Field::grow);
        }
    }

    /** The table, with the comments that the source has gathered. Call it once. */
    public Table build() {
        return Table.of(fields.values().stream().map(Field::finish).toList())
                .withSweeps(List.copyOf(sweeps))
                .withComments(source.comments())
                .withOrigin(new Origin(source.file(), Arrays.copyOf(lines, rows)));
    }

    private void checkMemory(int capacity, int line) {
        if ((double) Double.BYTES * capacity * numbersPerRow + textBytes > mostBytes) {
            throw InputException.tooLarge(source.file(), line);
        }
    }
}
