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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Origin;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.ReadSettings;
import org.pinchoff.formats.Source;

/** Joins two real columns that are the parts of one complex number, such as {@code x_re} and {@code x_im}. */
final class ComplexPairs {
    private static final String WORDS =
            "real|re|imag|im|(?:l(?:og|in) ?)?mag(?:nitude)?|db|angle|ang|phase|arg|degrees|deg|rad|°";
    private static final List<Pattern> FORMS = Stream.of(
                    "(?<name>.+?)[_ .:]+(?<part>" + WORDS + ")",
                    "(?<name>.+?) ?[(\\[](?<part>" + WORDS + ")[)\\]]",
                    "(?<part>" + WORDS + "|ang_deg|ang_rad) ?[(\\[{](?<name>.+)[)\\]}]",
                    "(?<part>" + WORDS + ")[_ .:]+(?<name>.+)",
                    "(?<part>\\|)(?<name>.+)\\|",
                    "(?<part>[<∠]) ?(?<name>.+)",
                    "(?<part>r|i):(?<name>.+)",
                    "(?<part>" + WORDS + ")(?<name>[syz]\\d\\d)",
                    "(?<name>[syz]\\d\\d)(?<part>" + WORDS + ")")
            .map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE))
            .toList();

    /** Only these are joined from magnitude and angle: {@code gain_db} and {@code gain_deg} stay as they are. */
    private static final Pattern MAY_BE_POLAR = Pattern.compile(
            "(?i)(?:[syz](?:\\d\\d|\\d+_\\d+|[\\[(]\\d+, ?\\d+[\\])])|(?:[viab]|gamma)\\d_\\d+|[ab][12]|gamma_opt|zin|portz[\\[(]\\d+[\\])])(?: \\[.*)?");

    private ComplexPairs() {}

    private record Part(String whole, String role) {}

    static Table join(Table given, Source source) {
        Table table = withComplexCells(given, source);
        String magnitudes = source.setting(ReadSettings.MAGNITUDE);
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
                Column second = format == PairFormat.RI ? parts.get(new Part(part.whole, "im")) : degrees(parts, part);
                if (second instanceof RealColumn y
                        && part.role.equals(format.name())
                        && (format == PairFormat.RI
                                || MAY_BE_POLAR.matcher(part.whole).matches())
                        && taken.add(part.whole)) {
                    RealColumn x = (RealColumn) column;
                    PairFormat meant = format == PairFormat.MA && magnitudes.equals("dB") ? PairFormat.DB : format;
                    if (format == PairFormat.MA && magnitudes.equals("auto")) {
                        warnIfNegative(x, table.origin(), source);
                    }
                    joined.put(
                            x.name(),
                            ComplexColumn.of(part.whole, x.size(), row -> meant.complex(x.get(row), y.get(row))));
                    used.add(y.name());
                }
            });
        }
        return table.withColumns(table.without(Set.copyOf(used)).columns().stream()
                .map(column -> joined.getOrDefault(column.name(), column))
                .toList());
    }

    private static Table withComplexCells(Table table, Source source) {
        Map<String, Column> changes = new HashMap<>();
        for (Column column : table.columns()) {
            if (!(column instanceof TextColumn text)) {
                continue;
            }
            Title title = Title.of(text.name());
            boolean stated = title.unit().equalsIgnoreCase("dB");
            String name = stated ? title.name() : text.name();
            boolean decibels = stated || source.setting(ReadSettings.MAGNITUDE).equals("dB");
            if (MAY_BE_POLAR.matcher(name).matches()) {
                TypedCells.complexNumbers(text, decibels, table.origin())
                        .ifPresent(values -> changes.put(text.name(), values.renamed(name)));
                if (TypedCells.isPolar(text)) {
                    source.note("Complex cells", (decibels ? "dB" : "magnitude") + " and degrees (--magnitude)");
                }
            }
        }
        return changes.isEmpty() ? table : Columns.replaced(table, changes);
    }

    private static @Nullable Column degrees(Map<Part, Column> parts, Part magnitude) {
        Column degrees = parts.get(new Part(magnitude.whole, "angle"));
        Column radians = parts.get(new Part(magnitude.whole, "radians"));
        return degrees == null && radians != null ? Columns.mapped(radians, Math::toDegrees) : degrees;
    }

    private static void warnIfNegative(RealColumn magnitude, Origin origin, Source source) {
        IntStream.range(0, magnitude.size())
                .filter(row -> magnitude.get(row) < 0)
                .findFirst()
                .ifPresent(row -> source.warn(
                        origin.line(row),
                        "The magnitude " + Lines.quoted(magnitude.name())
                                + " is negative. If it is in dB, add --magnitude dB."));
    }

    private static Optional<Part> partOf(String text) {
        if (text.length() > 200) {
            return Optional.empty();
        }
        // Field solvers end a title that has no unit with [].
        String name = text.replaceFirst(" ?\\[]$", "");
        Title title = Title.of(name);
        Optional<Part> inner = title.unit().matches("(?i)|deg|rad|°|db") || Title.isUnit(title.unit())
                ? match(title.name())
                : Optional.empty();
        if (inner.isPresent() && !title.unit().isEmpty() && !name.matches(".*_(?:re|im)")) {
            boolean keepsUnit = !title.unit().matches("(?i)deg|rad|°|db");
            return inner.map(part -> new Part(
                    part.whole + (keepsUnit ? " [" + title.unit() + "]" : ""),
                    title.unit().matches("(?i)db|rad") ? roleOf(title.unit()) : part.role));
        }
        return match(name).or(() -> inner);
    }

    private static Optional<Part> match(String name) {
        return FORMS.stream()
                .map(form -> form.matcher(name))
                .filter(Matcher::matches)
                .findFirst()
                .map(matcher -> new Part(matcher.group("name"), roleOf(matcher.group("part"))));
    }

    private static String roleOf(String word) {
        return switch (word.toLowerCase(Locale.ROOT).replace(" ", "").replace("magnitude", "mag")) {
            case "re", "real", "r" -> "RI";
            case "im", "imag", "i" -> "im";
            case "mag", "linmag", "|" -> "MA";
            case "db", "logmag" -> "DB";
            case "rad", "ang_rad" -> "radians";
            default -> "angle";
        };
    }
}
