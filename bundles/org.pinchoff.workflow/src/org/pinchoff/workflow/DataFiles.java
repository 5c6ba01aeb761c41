package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Table;
import org.pinchoff.formats.FormatWriter;
import org.pinchoff.formats.Formats;
import org.pinchoff.formats.ReadSettings;

/** Reads and writes measured and computed data, in any format that a reader or writer is registered for. */
public final class DataFiles {
    private DataFiles() {}

    /** The file's table, with standard names and units. Its content, not its name, decides the format. */
    public static Table read(Path file, Monitor monitor) {
        return read(file, Map.of(), monitor);
    }

    /** As {@link #read(Path, Monitor)}, with values for some of the {@link #readSettings}. */
    public static Table read(Path file, Map<String, String> options, Monitor monitor) {
        return Formats.read(file, options, monitor);
    }

    /** The doubts about a file that the user can settle. */
    public static List<Setting> readSettings() {
        return ReadSettings.ALL;
    }

    /** Refuses values of the {@link #readSettings} that are malformed, whatever the file. */
    public static void checkOptions(Map<String, String> options) {
        ReadSettings.check(options);
    }

    /** The table in the format that the extension of {@code out} names. An unknown extension is refused at once. */
    public static Outputs.Content content(Table table, Path out, Monitor monitor) {
        FormatWriter writer = Formats.writerFor(out);
        return stream -> Formats.write(table, writer, out, stream, monitor);
    }

    /** Whether the file's extension names a format that can be written. */
    public static boolean canWrite(Path file) {
        try {
            Formats.writerFor(file);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** Writes the table in one step. None of the inputs may be replaced. */
    public static void write(Table table, Path out, Collection<Path> inputs, Monitor monitor) {
        Outputs.write(out, inputs, content(table, out, monitor));
    }
}
