package org.pinchoff.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Services;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.formats.internal.StandardForm;

/** Reads any data file, by its content, and writes any, by its extension. */
public final class Formats {
    private Formats() {}

    /** The file's table, with standard names and units. The options are those of {@link ReadSettings}. */
    public static Table read(Path file, Map<String, String> options, Monitor monitor) {
        return open(file, options, monitor).table();
    }

    /** As {@link #read}, with the format and how the file was understood. */
    public static DataFile open(Path file, Map<String, String> options, Monitor monitor) {
        Source source = new Source(file, new Settings(ReadSettings.ALL, options), monitor);
        try {
            FormatReader reader = readerOf(source);
            Table table = reader.read(source);
            if (table.rows() == 0) {
                throw source.error(source.lastLine(), "The file ends without any data.");
            }
            return new DataFile(StandardForm.of(table, source), reader.name(), source.notes());
        } catch (OutOfMemoryError e) {
            // The limits hold for one table, while the heap may be filled with others.
            throw InputException.tooLarge(file, 0);
        }
    }

    /** The first lines of a text, to tell by them what it is: those that start within so many characters. */
    public static String start(Path file, int characters) {
        StringBuilder text = new StringBuilder();
        try (Lines lines = new Source(file, new Settings(ReadSettings.ALL, Map.of()), Monitor.SILENT).rawLines()) {
            while (text.length() < characters && lines.nextEvenIfBlank()) {
                text.append(lines.text(0, lines.length())).append('\n');
            }
        }
        return text.toString();
    }

    /** A text that is no table, such as a netlist, saved in any of the ways that a table may be. Lines end in \n. */
    public static String wholeText(Path file, int mostMegabytes) {
        if (file.toFile().length() > (long) mostMegabytes << 20) {
            throw new InputException(file, "It is larger than the limit of " + mostMegabytes + " MB for its kind.");
        }
        return start(file, Integer.MAX_VALUE);
    }

    /** Writes the format that the name's extension stands for. The stream is left open. */
    public static void write(Table table, Path name, OutputStream out, Monitor monitor) {
        write(table, writerFor(name), name, out, monitor);
    }

    /** Writes the given format, whatever the name. The stream is left open. */
    public static void write(Table table, FormatWriter writer, Path name, OutputStream out, Monitor monitor) {
        try {
            Sink sink = new Sink(name, out, monitor);
            writer.write(table, sink);
            sink.flush();
        } catch (IOException e) {
            throw InputException.of(name, "written", e);
        }
    }

    public static List<FormatWriter> writers() {
        return Services.load(FormatWriter.class);
    }

    /** The writer for the name's extension; an {@link InputException} lists the extensions if there is none. */
    public static FormatWriter writerFor(Path name) {
        String extension = extension(name);
        List<FormatWriter> writers = writers();
        return writers.stream()
                .filter(writer -> writer.extensions().stream()
                        .anyMatch(known -> extension.matches(known.replace("N", "\\d{1,3}"))))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        name,
                        "Its extension names no format for data. Use one of ."
                                + writers.stream()
                                        .flatMap(writer -> writer.extensions().stream())
                                        .collect(Collectors.joining(", ."))
                                + "."));
    }

    /** In lower case, without the dot; empty if there is none. */
    static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    static FormatReader readerOf(Source source) {
        List<FormatReader> readers = Services.load(FormatReader.class);
        FormatReader best = null;
        FormatReader.Match bestMatch = FormatReader.Match.NONE;
        for (FormatReader reader : readers) {
            FormatReader.Match match = reader.match(source);
            if (match.compareTo(bestMatch) > 0) {
                best = reader;
                bestMatch = match;
            }
        }
        if (best != null) {
            return best;
        }
        if (source.head().isEmpty()) {
            throw source.error(0, "The file is empty, or has only comments.");
        }
        if (source.head().get(0).startsWith("PK\3\4")) {
            throw source.error(
                    0, "It is a spreadsheet or a ZIP archive. Save the sheet as CSV, or unpack the archive.");
        }
        throw source.error(
                0,
                "It is in no format that Pinchoff reads: "
                        + readers.stream().map(FormatReader::name).collect(Collectors.joining(", ")) + ".");
    }
}
