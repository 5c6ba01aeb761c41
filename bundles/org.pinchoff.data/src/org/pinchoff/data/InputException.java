package org.pinchoff.data;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something that the user gave cannot be used. The message is whole sentences for the user: the file and line where
 * they are known, the cause, and what to do.
 */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Path file;
    private final int line;
    private final String problem;

    /** A problem that belongs to no file. */
    public InputException(String problem) {
        this(null, 0, problem);
    }

    /** A problem with a file as a whole. */
    public InputException(@Nullable Path file, String problem) {
        this(file, 0, problem);
    }

    /** A problem on a line, counted from 1; 0 stands for none. */
    public InputException(@Nullable Path file, int line, String problem) {
        super(locate(file, line, problem));
        this.file = file;
        this.line = line;
        this.problem = problem;
    }

    /** Words a failure to read or write, which {@code action} names: "read" or "written". */
    public static InputException of(Path file, String action, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "there is no such file";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission is denied";
        } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
            reason = failure.getReason();
        } else {
            reason = String.valueOf(cause.getMessage());
        }
        InputException exception = new InputException(file, "It cannot be " + action + ": " + reason + ".");
        exception.initCause(cause);
        return exception;
    }

    /** Says that a file needs more memory than Java has been given. */
    public static InputException tooLarge(@Nullable Path file, int line) {
        return new InputException(
                file,
                line,
                "The file holds more than fits in memory. Split it, or give Java more, such as with PINCHOFF_JAVA_OPTIONS=-Xmx8g.");
    }

    /** Puts the place before a text, as errors and warnings have it. */
    public static String locate(@Nullable Path file, int line, String text) {
        return file == null ? text : file + (line > 0 ? ", line " + line : "") + ": " + text;
    }

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** The line, counted from 1, or 0. */
    public int line() {
        return line;
    }

    /** The message without its place. */
    public String problem() {
        return problem;
    }

    /** This problem, placed in the given file unless it has a place already. */
    public InputException in(@Nullable Path fallback) {
        return file != null ? this : new InputException(fallback, 0, problem);
    }

    @Override
    public String getMessage() {
        return locate(file, line, problem);
    }
}
