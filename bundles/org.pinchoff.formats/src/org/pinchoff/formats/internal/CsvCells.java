package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.formats.Lines;

/** Splits lines into cells at one delimiter. A blank as the delimiter stands for any run of blanks and tabs. */
final class CsvCells {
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
    List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean inQuotes = false;
        boolean wasQuoted = false;
        for (int at = 0; at < line.length(); at++) {
            char c = line.charAt(at);
            if (c == '"' && inQuotes && line.startsWith("\"", at + 1)) {
                cell.append(line.charAt(++at));
            } else if (c == '"' && (inQuotes || cell.toString().isBlank())) {
                cell.setLength(inQuotes ? cell.length() : 0);
                inQuotes = !inQuotes;
                wasQuoted = true;
            } else if (inQuotes || !isDelimiter(c)) {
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
            if (lines.number() - first > 100 || !lines.nextEvenIfBlank()) {
                throw lines.error("A quote that opens on line " + first + " is not closed. The file may be cut short.");
            }
            texts = split(
                    text.append('\n').append(lines.text(0, lines.length())).toString());
        }
        count = texts.size();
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
