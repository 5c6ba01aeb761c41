package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Quantities;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;

/** What a Touchstone file says above its data: the option line and, in version 2, the keywords. */
final class TouchstoneHeader {
    private static final int TITLE_LINES = 10;

    boolean versionTwo;
    OptionLine options = OptionLine.DEFAULT;

    /** 0 where the file does not state it. */
    int ports;

    int frequencies;
    int noiseFrequencies;
    final List<Complex> references = new ArrayList<>();
    final List<String> mixedModes = new ArrayList<>();

    private final Source source;
    private final Lines lines;
    private boolean hasOptions;
    private String order = "";
    private String matrixFormat = "FULL";

    /** Reads up to the first line of data, and leaves the cursor there. */
    TouchstoneHeader(Source source, Lines lines) {
        this.source = source;
        this.lines = lines;
        String keyword = "";
        boolean titled = hasOptionsBelowTitle(source);
        for (advance();
                !lines.atDigits() || expectsReference(keyword) || (titled && !hasOptions && keyword.isEmpty());
                advance()) {
            if (lines.peek() == '#') {
                readOptions();
            } else if (lines.peek() == '[') {
                keyword = keyword(lines);
                readKeyword(
                        keyword,
                        lines.text().substring(lines.text().indexOf(']') + 1).strip());
            } else if (keyword.equals("REFERENCE") || keyword.equals("MIXEDMODEORDER")) {
                readKeyword(keyword, lines.text());
            } else if (hasOptions || !keyword.isEmpty()) {
                lines.warn("The line " + Lines.quoted(lines.text())
                        + " is no keyword and no data, and is taken as a comment.");
            } else {
                source.addComment(lines.text());
            }
        }
        check(keyword);
    }

    /** Whether only a few lines of words stand above the option line. They may start as numbers do, with a date or a size. */
    static boolean hasOptionsBelowTitle(Source source) {
        return source.head().stream()
                .limit(TITLE_LINES)
                .takeWhile(line -> !Decimals.areNumbers(line) && !line.matches("(?is)(?:BEGIN|VAR|CITIFILE).*"))
                .anyMatch(line -> line.matches("(?i)#\\s*[kmgt]?hz\\s.*") && OptionLine.isOne(line));
    }

    /** The keyword of the current line, in upper case and with its letters only. */
    static String keyword(Lines lines) {
        String text = lines.text();
        if (text.indexOf(']') < 0) {
            throw lines.error("The keyword has no closing bracket. The line may be cut short.");
        }
        return text.substring(0, text.indexOf(']')).toUpperCase(Locale.ROOT).replaceAll("[^A-Z]", "");
    }

    /** Reads an option line. Only the first counts. */
    void readOptions() {
        OptionLine read = OptionLine.read(lines);
        if (hasOptions && !read.equals(options)) {
            lines.warn("This option line differs from the first, and only the first counts.");
        }
        options = hasOptions ? options : read;
        hasOptions = true;
    }

    boolean isTriangle() {
        return !matrixFormat.equals("FULL");
    }

    /** The row and the column, from 0, of each pair of numbers in the order of the file. */
    List<int[]> elements() {
        boolean byColumn = ports == 2 && !isTriangle() && !order.equals("12_21");
        List<int[]> elements = new ArrayList<>();
        for (int row = 0; row < ports; row++) {
            int last = matrixFormat.equals("LOWER") ? row : ports - 1;
            for (int column = matrixFormat.equals("UPPER") ? row : 0; column <= last; column++) {
                elements.add(byColumn ? new int[] {column, row} : new int[] {row, column});
            }
        }
        return elements;
    }

    /** The reference of a port, counted from 0. */
    Complex reference(int port) {
        return references.isEmpty() ? options.reference(port) : references.get(port);
    }

    /** Sets the port count, and checks what depends on it. */
    void setPorts(int count) {
        ports = count;
        if (count > Limits.PORTS) {
            throw lines.error("The network has more than the limit of " + Limits.PORTS + " ports.");
        }
        int stated = references.isEmpty() ? options.references().size() : references.size();
        if (stated != count && (stated > 1 || !references.isEmpty())) {
            throw lines.error("The file has " + Quantities.count(count, "port") + ", but "
                    + Quantities.count(stated, "reference impedance") + ".");
        }
        if (count != 2 && "HG".indexOf(options.kind()) >= 0) {
            throw lines.error(options.kind() + "-parameters need two ports, but the file has " + count + ".");
        }
    }

    private boolean expectsReference(String keyword) {
        return keyword.equals("REFERENCE") && (ports == 0 || references.size() < ports);
    }

    private void readKeyword(String keyword, String value) {
        String word = value.toUpperCase(Locale.ROOT);
        List<String> words = Arrays.stream(word.split("[\\s;]+"))
                .filter(part -> !part.isEmpty())
                .toList();
        lines.limit(Math.max(references.size(), mixedModes.size()), Limits.PORTS, "ports");
        switch (keyword) {
            case "VERSION" ->
                versionTwo = !oneOf(word, "[12](?:[.,]\\d)?", "2.0 or 2.1").startsWith("1");
            case "NUMBEROFPORTS" -> ports = count(word);
            case "NUMBEROFFREQUENCIES" -> frequencies = count(word);
            case "NUMBEROFNOISEFREQUENCIES" -> noiseFrequencies = count(word);
            case "TWOPORTDATAORDER" -> order = oneOf(word, "12_21|21_12", "12_21 or 21_12");
            case "MATRIXFORMAT" -> matrixFormat = oneOf(word, "FULL|LOWER|UPPER", "Full, Lower or Upper");
            case "REFERENCE" -> words.forEach(part -> references.add(OptionLine.reference(part, lines)));
            case "MIXEDMODEORDER" -> mixedModes.addAll(words);
            case "BEGININFORMATION" -> readInformation();
            case "NETWORKDATA" -> {}
            case "END", "NOISEDATA" -> throw lines.error("The file has a header, but no network data.");
            default ->
                throw lines.error("Pinchoff does not know the keyword in " + Lines.quoted(lines.text())
                        + ", which may change what the data means.");
        }
    }

    private void readInformation() {
        for (advance(); lines.peek() != '[' || !keyword(lines).equals("ENDINFORMATION"); advance()) {
            source.addComment(lines.text());
        }
    }

    private int count(String word) {
        return Integer.parseInt(oneOf(word, "0*(?:[1-9]\\d{0,8}|1\\d{9})", "a whole number from 1 to a billion"));
    }

    private String oneOf(String word, String pattern, String wanted) {
        if (!word.matches(pattern)) {
            throw lines.error("This keyword needs " + wanted + ", not " + Lines.quoted(word) + ".");
        }
        return word;
    }

    private void check(String lastKeyword) {
        if (!hasOptions) {
            lines.warn("The file has no option line, so \"# GHz S MA R 50\" is assumed. Add the true one.");
        }
        if (!versionTwo && !lastKeyword.isEmpty() && ports > 0) {
            lines.warn("The file has keywords but no [Version] 2, and is read as version 2.");
            versionTwo = true;
        }
        if (!versionTwo) {
            return;
        }
        if (!lastKeyword.equals("NETWORKDATA")) {
            lines.warn("[Network Data] is missing above this line.");
        }
        if (ports == 2 && order.isEmpty() && !isTriangle()) {
            lines.warn(
                    "[Two-Port Data Order] is missing, so the order of version 1 is assumed: S11, S21, S12, S22. If S12 comes first, add \"[Two-Port Data Order] 12_21\".");
        }
        if (frequencies > Limits.ROWS) {
            throw lines.error(
                    "The file announces " + frequencies + " frequencies, more than the limit of " + Limits.ROWS + ".");
        }
    }

    private void advance() {
        if (!lines.next()) {
            throw lines.error("The file ends after its header, without any data.");
        }
    }
}
