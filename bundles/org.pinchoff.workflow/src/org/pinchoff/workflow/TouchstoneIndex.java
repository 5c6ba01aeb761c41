package org.pinchoff.workflow;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.Formats;
import org.pinchoff.formats.ReadSettings;

/** A table whose column {@code file} lists Touchstone files, and whose other columns are their conditions. */
final class TouchstoneIndex {
    private static final int START_CHARACTERS = 4096;
    private static final Pattern LISTS = Pattern.compile("(?i)\\.(s\\d+p|ts)\\b");

    private TouchstoneIndex() {}

    /** A folder's {@code index.csv} or else its only CSV file; any other path as it is. */
    static Path resolve(Path path) {
        File[] tables = path.toFile()
                .listFiles((folder, name) -> name.toLowerCase(Locale.ROOT).endsWith(".csv"));
        return tables == null
                ? path
                : Arrays.stream(tables)
                        .filter(table -> tables.length == 1 || table.getName().equalsIgnoreCase("index.csv"))
                        .findFirst()
                        .map(File::toPath)
                        .orElse(path);
    }

    /** The names that the index lists; none if it is no such index. */
    static List<String> names(DataSource source) {
        Path file = source.file();
        if (!Files.isRegularFile(file)
                || !file.toString().matches("(?i).*\\.(csv|tsv|txt)")
                || !LISTS.matcher(Formats.start(file, START_CHARACTERS)).find()) {
            return List.of();
        }
        Map<String, String> own = new HashMap<>(source.options());
        own.keySet().retainAll(List.of(ReadSettings.DECIMAL_MARK.name()));
        Table table = DataFiles.read(file, own, Monitor.SILENT);
        return !Networks.isIn(table) && table.has("file") && table.column("file") instanceof TextColumn names
                ? names.values()
                : List.of();
    }
}
