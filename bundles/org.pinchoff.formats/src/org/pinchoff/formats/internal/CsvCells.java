package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;

/** Splits lines into cells at one delimiter. A blank as the delimiter stands for any run of blanks and tabs. */
final class CsvCells {
    /** How far a cell in quotes may run on. */
    static final int LINES_IN_A_ROW = 100;

    private static final Pattern COMMENT = Pattern.compile("\\d[ \\t]{1,60}(?:!|#\\s)");

    private final char delimiter;
    private int[] bounds = new int[64];
    private int count;

    /** The cells' texts where the line had quotes; otherwise empty, and the cells are read in place. */
    private List<String> texts = List.of();

    CsvCells(char delimiter) {
        this.delimiter = delimiter;
    }

    /** Splits the current line, and goes on into the next ones while a quote is open. */
    void split(Lines lines) {
        count = 0;
        texts = List.of();
        int start = 0;
        for (int at = 0; at <= lines.length(); at++) {
            char c = at < lines.length() ? lines.charAt(at) : delimiter;
            if (c == '"') {
                splitQuoted(lines);
                return;
            }
            if ((c == '!' || c == '#') && startsComment(lines, start, at)) {
                add(lines, start, at);
                return;
            }
            if (isDelimiter(c)) {
                add(lines, start, at);
                start = at + 1;
            }
        }
    }

    int count() {
        return count;
    }

    String text(Lines lines, int cell) {
        return texts.isEmpty() ? lines.text(bounds[2 * cell], bounds[2 * cell + 1]) : texts.get(cell);
    }

    /** The cell's number if it is written with nothing but digits, signs, a point and an exponent; otherwise NaN. */
    double plainValue(Lines lines, int cell) {
        return texts.isEmpty() && delimiter == ',' ? lines.valueAt(bounds[2 * cell], bounds[2 * cell + 1]) : Double.NaN;
    }

    List<String> texts(Lines lines) {
        return IntStream.range(0, count).mapToObj(cell -> text(lines, cell)).toList();
    }

    /** The cells of one line, or none if a quote is left open. */
    List<String> split(String whole) {
        String line = withoutComment(whole);
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean inQuotes = false;
        boolean wasQuoted = false;
        for (int at = 0; at < line.length() && cells.size() <= Limits.COLUMNS; at++) {
            char c = line.charAt(at);
            if (c == '"' && inQuotes && line.startsWith("\"", at + 1)) {
                cell.append(line.charAt(++at));
            } else if (c == '"' && (inQuotes || isBlank(cell))) {
                cell.setLength(inQuotes ? cell.length() : 0);
                inQuotes = !inQuotes;
                wasQuoted = true;
            } else if (inQuotes || !isDelimiter(c) || partsIndices(line, at)) {
                cell.append(c);
            } else {
                finish(cell, wasQuoted, cells);
                wasQuoted = false;
            }
        }
        finish(cell, wasQuoted, cells);
        return inQuotes ? List.of() : cells;
    }

    private void finish(StringBuilder cell, boolean wasQuoted, List<String> cells) {
        if (delimiter != ' ' || wasQuoted || !cell.isEmpty()) {
            cells.add(wasQuoted ? cell.toString() : cell.toString().strip());
        }
        cell.setLength(0);
    }

    private void splitQuoted(Lines lines) {
        int first = lines.number();
        StringBuilder text = new StringBuilder(lines.text(0, lines.length()));
        texts = split(text.toString());
        while (texts.isEmpty()) {
            if (lines.number() - first > LINES_IN_A_ROW
                    || text.length() > Limits.LINE_CHARACTERS
                    || !lines.nextEvenIfBlank()) {
                throw lines.error("A quote that opens on line " + first + " is not closed. The file may be cut short.");
            }
            texts = split(
                    text.append('\n').append(lines.text(0, lines.length())).toString());
        }
        count = texts.size();
    }

    /** Whether a text holds what would pass for a comment after a number, as in {@code 0.5 ! noisy}. */
    static boolean hasComment(String text) {
        return COMMENT.matcher(text).find();
    }

    private static String withoutComment(String line) {
        Matcher comment = COMMENT.matcher(line);
        return line.indexOf('"') < 0 && comment.find() ? line.substring(0, comment.start() + 1) : line;
    }

    private boolean startsComment(Lines lines, int cellStart, int at) {
        String before = lines.text(Math.max(0, at - 64), Math.min(lines.length(), at + 2));
        return hasComment(before)
                && (delimiter == ' '
                        || (at - cellStart < 64
                                && CsvNumbers.isNumber(lines.text(cellStart, at).strip())));
    }

    /** The comma in a title such as {@code S(2,1)} parts no cells. */
    private static boolean partsIndices(String line, int at) {
        return line.charAt(at) == ','
                && at > 2
                && at + 2 < line.length()
                && "([".indexOf(line.charAt(at - 2)) >= 0
                && line.substring(at - 3, at + 3).matches("\\p{L}[(\\[]\\d,\\d[)\\]]");
    }

    private static boolean isBlank(StringBuilder cell) {
        int end = cell.length();
        while (end > 0 && cell.charAt(end - 1) <= ' ') {
            end--;
        }
        return end == 0;
    }

    private boolean isDelimiter(char c) {
        return c == delimiter || (delimiter == ' ' && c == '\t');
    }

    private void add(Lines lines, int from, int to) {
        int start = from;
        int end = to;
        while (start < end && lines.charAt(start) <= ' ') {
            start++;
        }
        while (end > start && lines.charAt(end - 1) <= ' ') {
            end--;
        }
        if (delimiter != ' ' || start < end) {
            if (2 * count == bounds.length) {
                bounds = Arrays.copyOf(bounds, 4 * count);
            }
            bounds[2 * count] = start;
            bounds[2 * count++ + 1] = end;
        }
    }
}
