package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;

/** Joins two real columns that are the parts of one complex number, such as {@code x_re} and {@code x_im}. */
final class ComplexPairs {
    private static final String WORDS = "real|re|imag|im|magnitude|mag|db|angle|ang|phase|arg|degrees|deg|°";
    private static final List<Pattern> FORMS = Stream.of(
                    "(?<name>.+?)[_ .:]+(?<part>" + WORDS + ")",
                    "(?<name>.+?) ?[(\\[](?<part>" + WORDS + ")[)\\]]",
                    "(?<part>" + WORDS + "|ang_deg) ?[(\\[{](?<name>.+)[)\\]}]",
                    "(?<part>" + WORDS + ")[_ .:]+(?<name>.+)",
                    "(?<part>r|i):(?<name>.+)",
                    "(?<part>" + WORDS + ")(?<name>[syz]\\d\\d)",
                    "(?<name>[syz]\\d\\d)(?<part>" + WORDS + ")")
            .map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE))
            .toList();

    /** Only these are joined from magnitude and angle: {@code gain_db} and {@code gain_deg} stay as they are. */
    private static final Pattern MAY_BE_POLAR = Pattern.compile(
            "(?i)(?:[syz](?:\\d\\d|\\d+_\\d+|[\\[(]\\d+, ?\\d+[\\])])|(?:[viab]|gamma)\\d_\\d+|[ab][12]|gamma_opt)(?: \\[.*)?");

    private ComplexPairs() {}

    private record Part(String whole, String role) {}

    static Table join(Table table) {
        Map<Part, Column> parts = new HashMap<>();
        Map<Column, Part> firstParts = new LinkedHashMap<>();
        for (Column column : table.columns()) {
            if (column instanceof RealColumn) {
                partOf(column.name())
                        .filter(part -> parts.putIfAbsent(part, column) == null)
                        .ifPresent(part -> firstParts.put(column, part));
            }
        }
        Map<String, Column> joined = new HashMap<>();
        Set<String> taken = new HashSet<>(table.names());
        List<String> used = new ArrayList<>();
        for (PairFormat format : PairFormat.values()) {
            firstParts.forEach((column, part) -> {
                Column second = parts.get(new Part(part.whole, format == PairFormat.RI ? "im" : "angle"));
                if (second instanceof RealColumn y
                        && part.role.equals(format.name())
                        && (format == PairFormat.RI
                                || MAY_BE_POLAR.matcher(part.whole).matches())
                        && taken.add(part.whole)) {
                    RealColumn x = (RealColumn) column;
                    joined.put(
                            x.name(),
                            ComplexColumn.of(part.whole, x.size(), row -> format.complex(x.get(row), y.get(row))));
                    used.add(y.name());
                }
            });
        }
        return table.withColumns(table.without(Set.copyOf(used)).columns().stream()
                .map(column -> joined.getOrDefault(column.name(), column))
                .toList());
    }

    private static Optional<Part> partOf(String name) {
        if (name.length() > 200) {
            return Optional.empty();
        }
        Title title = Title.of(name);
        Optional<Part> inner = title.unit().matches("(?i)|deg|°|db") || Title.isUnit(title.unit())
                ? match(title.name())
                : Optional.empty();
        if (inner.isPresent() && !title.unit().isEmpty() && !name.matches(".*_(?:re|im)")) {
            boolean keepsUnit = !title.unit().matches("(?i)deg|°|db");
            return inner.map(part -> new Part(
                    part.whole + (keepsUnit ? " [" + title.unit() + "]" : ""),
                    title.unit().equalsIgnoreCase("db") ? "DB" : part.role));
        }
        return match(name).or(() -> inner);
    }

    private static Optional<Part> match(String name) {
        return FORMS.stream()
                .map(form -> form.matcher(name))
                .filter(Matcher::matches)
                .findFirst()
                .map(matcher -> new Part(
                        matcher.group("name"),
                        switch (matcher.group("part").toLowerCase(Locale.ROOT)) {
                            case "re", "real", "r" -> "RI";
                            case "im", "imag", "i" -> "im";
                            case "mag", "magnitude" -> "MA";
                            case "db" -> "DB";
                            default -> "angle";
                        }));
    }
}
