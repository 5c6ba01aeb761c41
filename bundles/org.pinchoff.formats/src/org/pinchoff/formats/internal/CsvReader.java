package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.FormatReader;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;
import org.pinchoff.formats.TableBuilder;
import org.pinchoff.formats.TableBuilder.Field;
import org.pinchoff.formats.TableBuilder.Kind;

/** A table with commas, semicolons, tabs or blanks between its cells. It takes any text that no other reader claims. */
public final class CsvReader implements FormatReader {
    /** Marks a name that is used again. No title has it, since reading turns every line end into another. */
    private static final String REPEAT = "\r";

    @Override
    public String name() {
        return "CSV";
    }

    @Override
    public Match match(Source source) {
        boolean isText = !source.head().isEmpty()
                && !source.head().get(0).matches("(?s)<[?!a-zA-Z].*|\\{.*")
                && source.head().stream()
                        .limit(5)
                        .noneMatch(line -> line.chars().anyMatch(c -> c < '\t'));
        return isText ? Match.POSSIBLE : Match.NONE;
    }

    @Override
    public Table read(Source source) {
        CsvLayout layout = CsvLayout.of(source);
        CsvNumbers numbers = new CsvNumbers(source, layout.sample(), layout.delimiter());
        BitSet textColumns = new BitSet();
        Table table = new Pass(source, layout, numbers, textColumns).read(true);
        // Only the whole file shows which columns are text, and then their earlier cells are needed as they were
        // written.
        return withoutRepeats(
                textColumns.isEmpty() ? table : new Pass(source, layout, numbers, textColumns).read(false),
                source,
                layout.firstLine() - 1);
    }

    /** Simulators repeat the time before each trace. A name that stands for two different columns is refused. */
    private static Table withoutRepeats(Table table, Source source, int line) {
        List<String> repeats =
                table.names().stream().filter(name -> name.contains(REPEAT)).toList();
        for (String repeat : repeats) {
            String name = repeat.substring(0, repeat.lastIndexOf(REPEAT));
            if (!(table.has(name)
                    && table.column(name) instanceof RealColumn first
                    && table.column(repeat) instanceof RealColumn second
                    && Arrays.equals(first.toArray(), second.toArray()))) {
                throw source.error(line, "Two different columns are named " + Lines.quoted(name) + ". Rename one.");
            }
        }
        return table.without(repeats);
    }

    /** One reading of the rows. */
    private static final class Pass {
        private final Source source;
        private final CsvLayout layout;
        private final CsvNumbers numbers;
        private final BitSet textColumns;
        private final CsvCells cells;
        private final TableBuilder table;
        private final List<Field> fields = new ArrayList<>();

        Pass(Source source, CsvLayout layout, CsvNumbers numbers, BitSet textColumns) {
            this.source = source;
            this.layout = layout;
            this.numbers = numbers;
            this.textColumns = textColumns;
            cells = new CsvCells(layout.delimiter());
            table = new TableBuilder(source);
            Set<String> seen = new HashSet<>();
            for (String title : layout.names()) {
                String name = seen.add(title) ? title : title + REPEAT + fields.size();
                fields.add(table.field(
                        name, textColumns.get(fields.size()) ? Kind.TEXT : Kind.REAL, layout.firstLine() - 1));
            }
        }

        Table read(boolean keepComments) {
            boolean open = false;
            try (Lines lines = source.rawLines()) {
                while (lines.next()) {
                    if (CsvLayout.isRemark(lines)) {
                        String text = lines.text();
                        if (Character.isLetter(text.charAt(0))) {
                            open = text.startsWith("BEGIN");
                        } else if (keepComments) {
                            warnIfRow(lines, text);
                            source.addComment(text.replaceFirst("^(?:[!#%]|//)", ""));
                        }
                    } else if (lines.number() >= layout.firstLine()) {
                        readRow(lines);
                    }
                }
                if (open) {
                    throw lines.error("The file ends before END. It is cut short.");
                }
            }
            return table.build();
        }

        /** A label such as #7 starts as a comment does. */
        private void warnIfRow(Lines lines, String remark) {
            if (lines.number() >= layout.firstLine() && fields.size() > 1 && remark.matches("[#%]\\w.*")) {
                List<String> texts = cells.split(remark);
                if (texts.size() == fields.size() && texts.stream().anyMatch(CsvNumbers::isNumber)) {
                    lines.warn(
                            "This line starts as a comment does, and is left out. If it is a row, put its first cell in quotes.");
                }
            }
        }

        private void readRow(Lines lines) {
            int line = lines.number();
            cells.split(lines);
            if (!CsvNumbers.isNumber(cells.text(lines, 0)) && isNoData(lines)) {
                return;
            }
            checkWidth(lines);
            for (int k = 0; k < fields.size(); k++) {
                readCell(lines, k);
            }
            lines.warnIfCut();
            table.endRow(line);
        }

        /** Whether the row is empty, repeats the header, or is a note in a table of numbers. */
        private boolean isNoData(Lines lines) {
            List<String> texts = cells.texts(lines);
            long filled = texts.stream().filter(text -> !text.isEmpty()).count();
            if (filled == 1
                    && texts.size() == 1
                    && fields.size() > 2
                    && !lines.isUnterminated()
                    && Decimals.special(texts.get(0)).isEmpty()) {
                lines.warn("The line " + Lines.quoted(texts.get(0)) + " is no row of the table, and is left out.");
                return true;
            }
            return filled == 0 || texts.equals(layout.header());
        }

        private void checkWidth(Lines lines) {
            boolean fits = cells.count() >= fields.size();
            for (int k = fields.size(); k < cells.count(); k++) {
                fits &= cells.text(lines, k).isEmpty();
            }
            if (!fits) {
                throw lines.error(
                        "This row has " + Quantities.count(cells.count(), "cell") + ", but the table has "
                                + Quantities.count(fields.size(), "column") + ". "
                                + (cells.count() < fields.size()
                                        ? "The row is cut short, or a cell is missing."
                                        : "Decimal commas need semicolons between the cells, and text with a comma needs quotes."));
            }
        }

        private void readCell(Lines lines, int column) {
            Field field = fields.get(column);
            if (field.kind() == Kind.TEXT) {
                field.set(CsvWriter.unguarded(cells.text(lines, column)));
                return;
            }
            double plain = numbers.hasDecimalComma() ? Double.NaN : cells.plainValue(lines, column);
            if (!Double.isNaN(plain)) {
                field.set(plain);
            } else if (!textColumns.get(column)) {
                numbers.value(cells.text(lines, column), lines.number())
                        .ifPresentOrElse(field::set, () -> textColumns.set(column));
            }
        }
    }
}
