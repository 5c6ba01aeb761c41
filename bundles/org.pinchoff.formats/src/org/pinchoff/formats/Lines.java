package org.pinchoff.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;

/**
 * A cursor over a file's text, which all readers share. It skips blank lines and comments, and hands out each line as a
 * whole or token by token. Blanks, tabs and semicolons part tokens.
 */
public final class Lines implements AutoCloseable {
    private final Source source;
    private final Decoder decoder;
    private final @Nullable Consumer<String> comments;

    /** The line before, against which a last number that may be cut is judged. */
    private char[] previous = {};

    private int previousLength;
    private int position;
    private int end;

    Lines(Source source, @Nullable Consumer<String> comments) {
        this.source = source;
        this.comments = comments;
        decoder = new Decoder(source);
    }

    /** Moves to the next line that has content; false at the end of the file. */
    public boolean next() {
        previousLength = decoder.line[0] == '#' ? 0 : end;
        previous = previous.length < end ? new char[2 * end] : previous;
        System.arraycopy(decoder.line, 0, previous, 0, previousLength);
        while (nextEvenIfBlank()) {
            if (hasToken()) {
                return true;
            }
        }
        return false;
    }

    /** Moves to the very next line; false at the end of the file. */
    public boolean nextEvenIfBlank() {
        boolean found = decoder.next();
        position = 0;
        end = decoder.length;
        if (!found) {
            source.endsAt(decoder.number);
        } else if (decoder.marked && comments != null) {
            cutComment(comments);
        }
        return found;
    }

    /** The line's number, counted from 1. */
    public int number() {
        return decoder.number;
    }

    /** The line without its comment, stripped. */
    public String text() {
        return text(0, end).strip();
    }

    /** What the tokens taken so far have left of the line, stripped. */
    public String rest() {
        return text(position, end).strip();
    }

    public boolean hasToken() {
        char[] line = decoder.line;
        while (position < end && isGap(line[position])) {
            position++;
        }
        return position < end;
    }

    /** The first character of the next token, or a blank. */
    public char peek() {
        return hasToken() ? decoder.line[position] : ' ';
    }

    /** Whether the next token starts as a number does. */
    public boolean atDigits() {
        char c = peek();
        return (c >= '0' && c <= '9') || c == '-' || c == '+' || c == '.' || c == '−';
    }

    /** Whether the line is words, as a title is, even one that starts with a date or a size. */
    public boolean isWords() {
        return !Decimals.areNumbers(text());
    }

    /** The first word of the rest of the line in upper case, without taking it. It ends where letters and _ do. */
    public String keyword() {
        int stop = hasToken() ? position : end;
        while (stop < end && (Character.isLetter(decoder.line[stop]) || decoder.line[stop] == '_')) {
            stop++;
        }
        return text(position, stop).toUpperCase(Locale.ROOT);
    }

    /** Takes the next token; empty if there is none. One in quotes may hold blanks, and "" for a quote. */
    public String token() {
        if (peek() != '"') {
            int start = position;
            position = tokenEnd();
            return text(start, position);
        }
        StringBuilder text = new StringBuilder();
        for (position++; position < end; position++) {
            if (decoder.line[position] == '"' && (++position == end || decoder.line[position] != '"')) {
                return text.toString();
            }
            text.append(decoder.line[position]);
        }
        throw error("A quote is not closed. The line may be cut short.");
    }

    /** Passes over what is left of the line. */
    public void skipRest() {
        position = end;
    }

    /** Takes all remaining tokens. */
    public List<String> tokens() {
        List<String> tokens = new ArrayList<>();
        while (hasToken()) {
            tokens.add(token());
        }
        return tokens;
    }

    /** Takes the next token as a number. A word for a missing value, such as N/A, gives NaN. */
    public double value() {
        return value(0);
    }

    /** As {@link #value()}, times a power of ten. */
    public double value(int powerOfTen) {
        if (!hasToken()) {
            throw error("The line ends where a number should follow. It may be cut short.");
        }
        int start = position;
        position = tokenEnd();
        double value = Decimals.parse(decoder.line, start, position, powerOfTen);
        if (Double.isNaN(value)) {
            String token = text(start, position);
            return Decimals.special(token).stream()
                    .filter(special -> token.length() > 1)
                    .findFirst()
                    .orElseThrow(() -> error(quoted(token) + " is not a number."));
        }
        if (position == decoder.length && !decoder.terminated) {
            warnIfCut();
        }
        return value;
    }

    /** Goes on into the next line if this one is used up, as in a row that is wrapped. */
    public Lines wrapping() {
        int line = number();
        if (!hasToken()
                && !(next()
                        && (atDigits()
                                || Decimals.special(text(position, tokenEnd())).isPresent()))) {
            throw source.error(line, "The row ends where a number should follow. It may be cut short.");
        }
        return this;
    }

    /** Lets commas part the tokens of this line, if it cannot be that they are decimal commas. */
    public void allowCommasBetweenValues() {
        if (decoder.marked) {
            String rest = rest();
            if (rest.indexOf('.') >= 0
                    || Pattern.compile(",(?:[^\\s;,]*,|\\s|$)").matcher(rest).find()) {
                partAtCommas();
            }
        }
    }

    /** Lets commas part the tokens of this line. */
    public void partAtCommas() {
        for (int at = position; at < end; at++) {
            decoder.line[at] = decoder.line[at] == ',' ? ' ' : decoder.line[at];
        }
    }

    /** The number of characters in the line, for readers that split it themselves. */
    public int length() {
        return end;
    }

    public char charAt(int index) {
        return decoder.line[index];
    }

    public String text(int from, int to) {
        return new String(decoder.line, from, to - from);
    }

    /** The number between two places of the line, or NaN if there is none. */
    public double valueAt(int from, int to) {
        return Decimals.parse(decoder.line, from, to, 0);
    }

    /** Whether the file stops in this line, with no line end. */
    public boolean isUnterminated() {
        return !decoder.terminated;
    }

    /** Warns if the file stops in this line, in a number that is not written as the one above it is. */
    public void warnIfCut() {
        if (!decoder.terminated && previousLength > 0) {
            String before = new String(previous, 0, previousLength).strip();
            String last = shapeOfLastNumber(text(0, end));
            String above = shapeOfLastNumber(before);
            boolean alike = last.equals(above) && Math.abs(countTokens(before) - countTokens(text())) <= 1;
            if (!above.isEmpty() && !alike && (!last.isEmpty() || ",;\t".indexOf(charAt(end - 1)) >= 0)) {
                warn("The file stops without a line end, so its last number may be cut short. Check it.");
            }
        }
    }

    /** Refuses the file here if it has more of something than one of the {@link Limits} allows. */
    public void limit(long count, int most, String things) {
        if (count > most) {
            throw error("The file has more than the limit of " + most + " " + things + ".");
        }
    }

    public InputException error(String problem) {
        return source.error(number(), problem);
    }

    public void warn(String text) {
        source.warn(number(), text);
    }

    /** A piece of the file for a message: in quotes, short, and with no control characters. */
    public static String quoted(String text) {
        return '"' + (text.length() > 60 ? text.substring(0, 60) + "…" : text).replaceAll("\\p{Cc}", " ") + '"';
    }

    @Override
    public void close() {
        decoder.close();
    }

    private static int countTokens(String line) {
        return line.split("[\\s;,]+", -1).length;
    }

    /** The digits after the point and the exponent, or those of a whole number, each as a 0. */
    private static String shapeOfLastNumber(String text) {
        Matcher number = Pattern.compile("(?<![\\w.])(?:\\d*(?=\\.))?((?:\\.\\d*|\\d+)(?:[eEdD][+-]?\\d*)?)$")
                .matcher(text.substring(Math.max(0, text.length() - 64)));
        return number.find() ? number.group(1).replaceAll("\\d", "0").replace('+', '-') : "";
    }

    private int tokenEnd() {
        char[] line = decoder.line;
        int stop = position;
        while (stop < end && !isGap(line[stop])) {
            stop++;
        }
        return stop;
    }

    private static boolean isGap(char c) {
        return c <= ' ' ? c != 0 : c == ';';
    }

    private void cutComment(Consumer<String> reader) {
        boolean inQuotes = false;
        for (int at = 0; at < end; at++) {
            inQuotes ^= decoder.line[at] == '"';
            if (decoder.line[at] == '!' && !inQuotes) {
                reader.accept(text(at + 1, end));
                end = at;
            }
        }
    }
}
