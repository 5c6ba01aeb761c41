package org.pinchoff.workflow.internal.build;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pinchoff.data.Column;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.workflow.BuildTarget;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.Documents;

/** The table that lists a wafer's dies. */
public final class WaferMap {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_(+-][\\p{L}\\p{N}_ .,+()-]{0,99}");

    private WaferMap() {}

    /** The dies by name, in the map's order. */
    public static Map<String, BuildTarget.Die> read(Path map, Monitor monitor) {
        Table table = DataFiles.read(map, monitor);
        Column folders = column(table, "folder")
                .orElseThrow(
                        () -> new InputException(
                                map,
                                "A wafer map needs the column folder, with the folder of each die's measurements. It may add die, x and y."));
        Map<String, BuildTarget.Die> dies = new LinkedHashMap<>();
        Set<String> names = new HashSet<>();
        Set<Path> used = new HashSet<>();
        for (int row = 0; row < table.rows(); row++) {
            int line = table.origin().line(row);
            if (text(folders, row).isBlank()) {
                throw new InputException(map, line, "The row names no folder.");
            }
            Path data = folder(map, folders, row);
            String name = column(table, "die").isPresent()
                    ? text(column(table, "die").get(), row)
                    : String.valueOf(data.toAbsolutePath().normalize().getFileName());
            if (!NAME.matcher(name).matches()) {
                throw new InputException(
                        map,
                        line,
                        "The die \"" + name
                                + "\" cannot name a folder. Use letters, digits, blanks and _ . , + - ( ).");
            }
            if (!names.add(name.toLowerCase(Locale.ROOT))
                    || !used.add(data.toAbsolutePath().normalize())) {
                throw new InputException(
                        map, line, "An earlier row has the same name or folder as the die \"" + name + "\".");
            }
            dies.put(name, new BuildTarget.Die(data, coordinate(table, "x", row), coordinate(table, "y", row)));
        }
        return dies;
    }

    /** Folders that are all numbers were read as numbers, and so have lost their leading zeros. */
    private static Path folder(Path map, Column folders, int row) {
        String name = text(folders, row);
        return IntStream.range(0, folders instanceof RealColumn ? 6 : 1)
                .mapToObj(zeros -> Documents.resolve(map, "0".repeat(zeros) + name))
                .filter(Files::isDirectory)
                .findFirst()
                .orElseGet(() -> Documents.resolve(map, name));
    }

    private static Optional<Column> column(Table table, String name) {
        return table.columns().stream()
                .filter(column -> column.name().equalsIgnoreCase(name))
                .findFirst();
    }

    private static String text(Column column, int row) {
        if (column instanceof RealColumn numbers) {
            return Double.isNaN(numbers.get(row)) ? "" : Quantities.digits(numbers.get(row), 15);
        }
        return column instanceof TextColumn words ? words.get(row).strip() : "";
    }

    private static double coordinate(Table table, String name, int row) {
        return column(table, name).orElse(null) instanceof RealColumn numbers ? numbers.get(row) : Double.NaN;
    }
}
