package org.pinchoff.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The file that a table came from and the line of each row, so that a message can point there. */
public final class Origin {
    /** For a table made in memory. */
    public static final Origin NONE = new Origin(null, new int[0]);

    private final @Nullable Path file;
    private final int[] lines;

    /** Takes the line of each row, counted from 1, or no lines. */
    public Origin(@Nullable Path file, int[] lines) {
        this.file = file;
        this.lines = lines.clone();
    }

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** The row's line, or 0 if that is not known. */
    public int line(int row) {
        return row < lines.length ? lines[row] : 0;
    }

    public InputException error(String problem) {
        return new InputException(file, problem);
    }

    public InputException error(int row, String problem) {
        return new InputException(file, line(row), problem);
    }

    /** A warning about the whole file. */
    public String locate(String text) {
        return InputException.locate(file, 0, text);
    }

    /** A warning about one row. */
    public String locate(int row, String text) {
        return InputException.locate(file, line(row), text);
    }

    Origin select(int[] rows) {
        return new Origin(file, Arrays.stream(rows).map(this::line).toArray());
    }
}
