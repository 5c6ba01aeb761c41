package org.pinchoff.formats.internal;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.FormatWriter;
import org.pinchoff.formats.Sink;

/** One header line, then a row for each point. A complex column {@code x} becomes {@code x_re} and {@code x_im}. */
public final class CsvWriter implements FormatWriter {
    @Override
    public String id() {
        return "csv";
    }

    @Override
    public List<String> extensions() {
        return List.of("csv");
    }

    @Override
    public void write(Table table, Sink out) throws IOException {
        List<Column> columns = table.columns();
        List<String> titles = columns.stream()
                .flatMap(column -> column instanceof ComplexColumn
                        ? Stream.of(column.name() + "_re", column.name() + "_im")
                        : Stream.of(column.name()))
                .toList();
        if (Set.copyOf(titles).size() < titles.size()) {
            throw out.error("A real column has the name of a part of a complex one. Rename it with --columns.");
        }
        if (!table.comments().isEmpty()) {
            out.warn("CSV has no place for comments, so "
                    + Quantities.count(table.comments().size(), "line") + " of them "
                    + (table.comments().size() == 1 ? "is" : "are") + " left out.");
        }
        out.line(titles.stream().map(CsvWriter::cell).collect(Collectors.joining(",")));
        out.rows(Columns.allRows(table), (row, text) -> {
            int start = text.length();
            for (Column column : columns) {
                if (column instanceof RealColumn real) {
                    text.append(number(real.get(row)));
                } else if (column instanceof ComplexColumn complex) {
                    text.append(number(complex.real(row))).append(',').append(number(complex.imaginary(row)));
                } else {
                    text.append(cell(((TextColumn) column).get(row)));
                }
                text.append(',');
            }
            if (text.length() - start == titles.size()) {
                // A row of empty cells would pass for a blank line.
                text.insert(start, columns.get(0) instanceof TextColumn ? "'" : "NaN");
            }
            text.setLength(text.length() - 1);
        });
    }

    /** Takes off the apostrophe that {@link #cell} puts on. */
    static String unguarded(String text) {
        return text.equals("'") || (text.startsWith("'") && needsGuard(text.substring(1))) ? text.substring(1) : text;
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : Quantities.exact(value);
    }

    /** An apostrophe keeps a spreadsheet from running text as a formula, and a reader from taking it for a number. */
    private static String cell(String text) {
        String guarded = needsGuard(text) ? "'" + text : text;
        boolean plain = guarded.chars().noneMatch(c -> c < ' ' || ",;|\"".indexOf(c) >= 0)
                && guarded.equals(guarded.strip())
                && !CsvCells.hasComment(guarded);
        return plain ? guarded : '"' + guarded.replace("\"", "\"\"") + '"';
    }

    private static boolean needsGuard(String text) {
        String core = text.replaceFirst("^'+", "").strip();
        return core.isEmpty()
                ? !text.isEmpty()
                : "=+-@!#%".indexOf(core.charAt(0)) >= 0
                        || core.startsWith("//")
                        || CsvNumbers.isNumber(core)
                        || Decimals.special(core).isPresent();
    }
}
