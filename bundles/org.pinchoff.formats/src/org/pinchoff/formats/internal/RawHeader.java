package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pinchoff.data.InputException;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;

/**
 * The head of one plot in a SPICE raw file.
 *
 * @param plot such as {@code Transient Analysis}
 * @param line where the head ends
 */
record RawHeader(String plot, boolean complex, boolean binary, List<String> names, long points, int line) {
    private static final Set<String> KEYS =
            Set.of("plotname", "flags", "command", "no. variables", "no. points", "variables");

    /** A file's lines, stripped and not blank. */
    interface Text {
        Optional<String> next();

        int number();
    }

    /** The next head; empty at the end of the file. Any text may stand above the first. */
    static Optional<RawHeader> read(Text text, Source source, boolean first) {
        Map<String, String> fields = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (Optional<String> next = text.next(); next.isPresent(); next = text.next()) {
            String line = next.get();
            String key = line.split(":", 2)[0].strip().toLowerCase(Locale.ROOT);
            if (key.equals("values") || key.equals("binary")) {
                return Optional.of(of(fields, names, key.equals("binary"), source, text.number()));
            }
            if (!first && fields.isEmpty() && !key.matches("title|date|plotname")) {
                throw source.error(
                        text.number(),
                        "There is more data than the plot's No. Points says. The simulator may have been stopped: run it again.");
            }
            if (key.equals("variables") || !fields.containsKey("variables")) {
                line = line.substring(line.indexOf(':') + 1).strip();
                fields.put(KEYS.contains(key) ? key : "", line);
            }
            if (fields.containsKey("variables") && !line.isEmpty()) {
                names.add(variable(line, names.size(), source, text.number()));
            }
        }
        if (!fields.isEmpty()) {
            throw source.error(text.number(), "The file ends inside a plot's header. It may be cut short.");
        }
        return Optional.empty();
    }

    private static String variable(String text, int index, Source source, int line) {
        String[] words = text.split("\\s+", 3);
        if (index == Limits.COLUMNS) {
            throw source.error(line, "The plot has more than the limit of " + Limits.COLUMNS + " variables.");
        }
        if (words.length < 2 || !words[0].equals(Integer.toString(index))) {
            throw source.error(line, "Variable " + index + " should stand here, with its name and kind.");
        }
        return words[1];
    }

    private static RawHeader of(
            Map<String, String> fields, List<String> names, boolean binary, Source source, int line) {
        String points = fields.getOrDefault("no. points", "");
        if (!points.matches("\\d{1,12}")
                || names.isEmpty()
                || !fields.getOrDefault("no. variables", "").equals(Integer.toString(names.size()))) {
            throw source.error(
                    line, "The header must give No. Points, and list as many variables as No. Variables says.");
        }
        if (Long.parseLong(points) > Limits.ROWS) {
            throw source.error(line, "The plot announces more than the limit of " + Limits.ROWS + " points.");
        }
        String flags = fields.getOrDefault("flags", "").toLowerCase(Locale.ROOT);
        if (binary && fields.getOrDefault("command", "").matches("(?is).*(?:ltspice|linear technology).*")) {
            throw notPlainBinary(source);
        }
        if (flags.contains("unpadded") || flags.contains("fastaccess")) {
            throw source.error(
                    line,
                    "The plot has the flags " + Lines.quoted(flags)
                            + ", so its values are not stored point by point. Write it as a plain raw file.");
        }
        return new RawHeader(
                fields.getOrDefault("plotname", ""),
                flags.contains("complex"),
                binary,
                List.copyOf(names),
                Long.parseLong(points),
                line);
    }

    static InputException notPlainBinary(Source source) {
        return source.error(
                0,
                "It is a binary raw file as LTspice writes them, which Pinchoff does not read. In LTspice, export the traces as text.");
    }

    int numbersPerPoint() {
        return names.size() * (complex ? 2 : 1);
    }
}
