package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
    /** A file's lines, stripped and not blank. */
    interface Text {
        Optional<String> next();

        int number();
    }

    /** The next head; empty at the end of the file. */
    static Optional<RawHeader> read(Text text, Source source) {
        Map<String, String> fields = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (Optional<String> next = text.next(); next.isPresent(); next = text.next()) {
            String line = next.get();
            String key = line.replaceFirst("(?s)\\s*:.*", "").toLowerCase(Locale.ROOT);
            if (key.equals("values") || key.equals("binary")) {
                return Optional.of(of(fields, names, key.equals("binary"), source, text.number()));
            }
            if (fields.isEmpty() && !key.matches("title|date|plotname")) {
                throw source.error(
                        text.number(),
                        "There is more data than the plot's No. Points says. The simulator may have been stopped: run it again.");
            }
            if (key.equals("variables") || !fields.containsKey("variables")) {
                line = line.substring(line.indexOf(':') + 1).strip();
                fields.put(key, line);
            }
            if (fields.containsKey("variables") && !line.isEmpty()) {
                String[] words = line.split("\\s+", -1);
                if (words.length < 2
                        || !words[0].equals(Integer.toString(names.size()))
                        || names.size() == Limits.COLUMNS) {
                    throw source.error(
                            text.number(), "Variable " + names.size() + " should stand here, with its name and kind.");
                }
                names.add(words[1]);
            }
        }
        if (!fields.isEmpty()) {
            throw source.error(text.number(), "The file ends inside a plot's header. It may be cut short.");
        }
        return Optional.empty();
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
