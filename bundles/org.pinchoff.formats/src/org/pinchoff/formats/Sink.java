package org.pinchoff.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.data.Column;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;

/** A file that is being written, as UTF-8 text with Unix line ends. */
public final class Sink {
    private static final int CHUNK_ROWS = 2048;
    private static final int CHUNKS_AT_ONCE = 16;

    private final Path file;
    private final OutputStream out;
    private final Monitor monitor;

    /** Words one row. It is called from several threads at once. */
    @FunctionalInterface
    public interface RowText {
        void append(int row, StringBuilder text);
    }

    Sink(Path file, OutputStream out, Monitor monitor) {
        this.file = file;
        this.out = out;
        this.monitor = monitor;
    }

    /** In lower case, without the dot. */
    public String extension() {
        return Formats.extension(file);
    }

    public void line(String text) throws IOException {
        out.write((text + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Writes each comment after the mark. One with line breaks becomes several, so none of it can become data. */
    public void comments(String mark, List<String> comments) throws IOException {
        for (String comment : comments) {
            for (String part : comment.split("\\R", -1)) {
                line(mark + " " + part.replaceAll("[\\p{Cc}&&[^\t]]", " "));
            }
        }
    }

    /** Writes the rows in order, each with a line end. Printing numbers is the cost of writing, so all cores share it. */
    public void rows(int[] rows, RowText words) throws IOException {
        int chunks = (rows.length + CHUNK_ROWS - 1) / CHUNK_ROWS;
        for (int first = 0; first < chunks; first += CHUNKS_AT_ONCE) {
            monitor.checkCancelled();
            IntStream batch = IntStream.range(first, Math.min(chunks, first + CHUNKS_AT_ONCE));
            for (byte[] bytes : (chunks > 1 ? batch.parallel() : batch)
                    .mapToObj(chunk -> chunk(rows, chunk, words))
                    .toList()) {
                out.write(bytes);
            }
        }
    }

    public void warn(String text) {
        monitor.warn(InputException.locate(file, 0, text));
    }

    /** Says that the format has no place for these columns, if there are any. */
    public void warnLeftOut(String format, List<? extends Column> columns) {
        if (!columns.isEmpty()) {
            warn(format + " has no place for "
                    + columns.stream().limit(12).map(Column::name).collect(Collectors.joining(", "))
                    + (columns.size() > 12 ? " and more" : "")
                    + ", so that is left out. MDIF (.mdf) and CSV keep every column.");
        }
    }

    public InputException error(String problem) {
        return new InputException(file, problem);
    }

    void flush() throws IOException {
        out.flush();
    }

    private static byte[] chunk(int[] rows, int chunk, RowText words) {
        StringBuilder text = new StringBuilder();
        for (int k = chunk * CHUNK_ROWS; k < Math.min(rows.length, (chunk + 1) * CHUNK_ROWS); k++) {
            words.append(rows[k], text);
            text.append('\n');
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
