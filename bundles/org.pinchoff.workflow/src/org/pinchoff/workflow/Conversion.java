package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pinchoff.data.Column;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.FormatWriter;
import org.pinchoff.formats.Formats;
import org.pinchoff.formats.Merger;

/**
 * Writes data, or a shell, in another format.
 *
 * @param inputs one file, or several to merge
 * @param isIndex whether the one input is a table that lists the files to merge
 * @param namePattern for {@link Merger#of}; may be empty
 * @param where keeps only the rows with these values, as in {@code vgs=-2,vds=28}; may be empty
 * @param format one of {@link #formats}; empty for the one that the output's extension names
 * @param size for a shell that is written at one size
 * @param options values of {@link DataFiles#readSettings}
 */
public record Conversion(
        List<Path> inputs,
        boolean isIndex,
        String namePattern,
        String where,
        String format,
        Optional<Size> size,
        Map<String, String> options) {
    private static final double SAME = 1e-9;

    public Conversion {
        inputs = List.copyOf(inputs);
        options = Map.copyOf(options);
        for (String condition : conditions(where)) {
            if (condition.indexOf('=') < 1) {
                throw new InputException("\"" + condition + "\" is not of the form column=value, as vgs=-2 is.");
            }
        }
    }

    /** The formats that can be asked for by name. */
    public static List<String> formats() {
        return Formats.writers().stream().map(FormatWriter::id).toList();
    }

    public void writeTo(Path out, Monitor monitor) {
        Path first = inputs.get(0);
        boolean merges = isIndex || inputs.size() > 1 || !namePattern.isEmpty();
        if (!merges
                && (ShellFiles.isShell(first)
                        || out.toString().toLowerCase(Locale.ROOT).endsWith(".shell"))) {
            if (!where.isBlank() || !format.isEmpty()) {
                throw new InputException(
                        first,
                        "It is a shell, to which --where and --format do not apply. Pick one size with --size, and the form with the output's extension.");
            }
            ShellFiles.write(ShellFiles.read(first, monitor), out, size, inputs, monitor);
            return;
        }
        if (DocumentSummary.describes(first)) {
            throw new InputException(
                    first,
                    "It is a device or a model, which convert does not change. Use build for a device and export for a model.");
        }
        if (size.isPresent()) {
            throw new InputException(first, "It holds data, but a size applies only to a shell. Leave the size out.");
        }
        FormatWriter writer = format.isEmpty()
                ? Formats.writerFor(out)
                : Formats.writers().stream()
                        .filter(candidate -> candidate.id().equalsIgnoreCase(format))
                        .findFirst()
                        .orElseThrow(() -> new InputException("There is no format \"" + format + "\". The formats are "
                                + String.join(", ", formats()) + "."));
        Merger merger = new Merger(options, monitor);
        Merger.Merged read = isIndex
                ? merger.byIndex(first)
                : merges
                        ? merger.of(inputs, namePattern)
                        : new Merger.Merged(DataFiles.read(first, options, monitor), inputs);
        Table table = chosenRows(read.table());
        Outputs.write(out, read.inputs(), stream -> Formats.write(table, writer, out, stream, monitor));
    }

    private static List<String> conditions(String where) {
        return where.isBlank() ? List.of() : List.of(where.split(",", -1));
    }

    private Table chosenRows(Table all) {
        Table table = all;
        for (String condition : conditions(where)) {
            int sign = condition.indexOf('=');
            Column column = table.column(condition.substring(0, sign).strip());
            int[] rows = IntStream.range(0, table.rows())
                    .filter(matcher(table, column, condition.substring(sign + 1).strip()))
                    .toArray();
            if (rows.length == 0) {
                throw table.origin()
                        .error("No row has " + where + ". " + column.name() + " is " + FileInfo.values(column) + ".");
            }
            table = table.select(rows);
        }
        return table;
    }

    private static IntPredicate matcher(Table table, Column column, String wanted) {
        if (column instanceof TextColumn text) {
            return row -> text.get(row).equals(wanted);
        }
        RealColumn values = table.real(column.name());
        double value = Quantities.parse(wanted, column.unit());
        return row -> Math.abs(values.get(row) - value) <= SAME * Math.abs(value);
    }
}
