package org.pinchoff.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;

/** A file that is being read: its text, the user's settings, and where warnings go. */
public final class Source {
    private static final int HEAD_LINES = 400;
    private static final int HEAD_CHARACTERS = 1 << 18;

    private final Path file;
    private final Settings settings;
    private final Monitor monitor;
    private final List<String> head = new ArrayList<>();
    private final List<String> headComments = new ArrayList<>();
    private final List<String> comments = new ArrayList<>();
    private final Map<String, String> notes = new LinkedHashMap<>();
    private final Set<String> warned = new HashSet<>();
    private int commentCharacters;
    private int lastLine;

    Source(Path file, Settings settings, Monitor monitor) {
        this.file = file;
        this.settings = settings;
        this.monitor = monitor;
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw error(
                    0,
                    "It is " + (Files.isDirectory(file) ? "a folder" : "a device or a pipe")
                            + ". Name an ordinary file.");
        }
        if (file.toFile().length() > Limits.FILE_BYTES) {
            throw error(0, "It is larger than the limit of " + (Limits.FILE_BYTES >> 30) + " GB. Split it.");
        }
        try (Lines lines = rawLines()) {
            for (int size = 0; head.size() < HEAD_LINES && size < HEAD_CHARACTERS && lines.next(); ) {
                String text = lines.text();
                if (!text.startsWith("!")) {
                    head.add(text);
                    size += text.length();
                } else if (headComments.size() < HEAD_LINES) {
                    headComments.add(text.substring(1, Math.min(text.length(), HEAD_LINES))
                            .strip());
                }
            }
        }
    }

    public Path file() {
        return file;
    }

    /** In lower case, without the dot. It is a hint at most: files are often misnamed. */
    public String extension() {
        return Formats.extension(file);
    }

    /** The first lines that are neither blank nor a {@code !} comment, stripped. */
    public List<String> head() {
        return Collections.unmodifiableList(head);
    }

    /** Whether a line of the {@link #head} starts with this pattern, in any letter case. */
    public boolean hasLine(String start) {
        return anyStarts(head, start);
    }

    /** Whether a {@code !} comment near the top starts with this pattern, in any letter case. */
    public boolean hasComment(String start) {
        return anyStarts(headComments, start);
    }

    private static boolean anyStarts(List<String> lines, String start) {
        Pattern pattern = Pattern.compile(start, Pattern.CASE_INSENSITIVE);
        return lines.stream().anyMatch(line -> pattern.matcher(line).lookingAt());
    }

    /** The text from its start, with {@code !} comments taken out and kept for the table. */
    public Lines lines() {
        return lines(this::addComment);
    }

    /** The text from its start, with {@code !} comments taken out and handed over as they are met. */
    public Lines lines(Consumer<String> commentReader) {
        return new Lines(this, commentReader);
    }

    /** The text from its start, in which {@code !} means nothing. */
    public Lines rawLines() {
        return new Lines(this, null);
    }

    public void addComment(String comment) {
        if (comments.size() < Limits.COMMENTS && commentCharacters < Limits.LINE_CHARACTERS && !comment.isBlank()) {
            commentCharacters += comment.length();
            comments.add(comment.strip());
        }
    }

    public List<String> comments() {
        return Collections.unmodifiableList(comments);
    }

    /** The value of one of the {@link ReadSettings}. */
    public String setting(Setting setting) {
        return settings.text(setting);
    }

    /** Records how the file was understood, for {@code info} to show. */
    public void note(String topic, String text) {
        notes.put(topic, text);
    }

    public boolean hasNote(String topic) {
        return notes.containsKey(topic);
    }

    public Monitor monitor() {
        return monitor;
    }

    /** Warns of something on a line, or in the whole file for line 0. The same text is given only once. */
    public void warn(int line, String text) {
        if (warned.size() < Limits.WARNINGS && warned.add(text)) {
            monitor.warn(InputException.locate(
                    file,
                    line,
                    text
                            + (warned.size() == Limits.WARNINGS
                                    ? " Further warnings about this file are left out."
                                    : "")));
        }
    }

    public InputException error(int line, String problem) {
        return new InputException(file, line, problem);
    }

    Map<String, String> notes() {
        return notes;
    }

    /** The number of the file's last line, once a reader has come to it. */
    int lastLine() {
        return lastLine;
    }

    void endsAt(int line) {
        lastLine = line;
    }
}
