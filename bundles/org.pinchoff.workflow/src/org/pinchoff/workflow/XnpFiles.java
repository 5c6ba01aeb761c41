package org.pinchoff.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.spectral.XReading;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Formats;
import org.pinchoff.formats.ReadSettings;

/** Opens X-parameter files, which are MDIF with blocks of several kinds. */
final class XnpFiles {
    /** The first block follows the comments, which grow with the number of conditions. */
    private static final int HEAD_CHARACTERS = 8 << 20;

    private static final Pattern FIRST_BLOCK =
            Pattern.compile("(?im)^[ \\t]*BEGIN[ \\t]+XParam(Attributes|PortData|Data)\\b");

    private XnpFiles() {}

    static boolean isOne(Path file) {
        return Files.isRegularFile(file)
                && FIRST_BLOCK.matcher(Formats.start(file, HEAD_CHARACTERS)).find();
    }

    static Model open(Path file, Monitor monitor) {
        return ModelFile.located(
                file,
                () -> XReading.model(
                        block(file, "XParamPortData", Monitor.SILENT), block(file, "XParamData", monitor), monitor));
    }

    private static Table block(Path file, String name, Monitor monitor) {
        Table table = DataFiles.read(file, Map.of(ReadSettings.BLOCK.name(), name), monitor);
        Set<String> taken = new HashSet<>(table.names());
        return table.withColumns(table.columns().stream()
                .map(column -> taken.add(spelt(column.name())) ? column.renamed(spelt(column.name())) : column)
                .toList());
    }

    /** A name of the format, in its usual letter case. */
    private static String spelt(String name) {
        if (name.matches("(?i)(?:a[nmp]|[gz][mpxy]|f[biv]|[st]|x[yz]|[vi]dc)[_\\d]+")) {
            return name.toUpperCase(Locale.ROOT);
        }
        return name.matches("(?i)fund_\\d+")
                ? name.toLowerCase(Locale.ROOT)
                : name.equalsIgnoreCase("RefZ0") ? "RefZ0" : name;
    }
}
