package org.pinchoff.formats.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;

/** The conditions that a file's comments or its name state, by title: such as {@code Vgs [V]} with -2.5. */
public final class FileConditions {
    private static final String UNIT = "[pnuµmkMG]?(?:V|A|Hz)|dBm|°?C|K";

    /** A number before a word that is no known unit, as in 50 mA/mm, is not taken. */
    private static final Pattern IN_COMMENT = Pattern.compile(
            "(?<![\\w.])([A-Za-z]\\w{0,40})\\s*[=:]\\s*([-+]?(?:\\d*+[.,])?\\d++(?![.,]\\d)(?:[eEdD][-+]?\\d+)?)(?:\\s*("
                    + UNIT + "|[uµm]m)(?=$|[\\s,;)])|(?=\\s*(?:$|[,;)])|\\s+\\w+\\s*[=:]))");

    /** In a name, p may stand for the point, and m or n for the minus sign. */
    private static final String NUMBER = "[-+mn]?\\d+(?:[.,p]\\d+)?";

    private static final Pattern IN_NAME =
            Pattern.compile("(?<![A-Za-z\\d])([A-Za-z]+?)[=_]?(" + NUMBER + ")(" + UNIT + ")?(?![A-Za-z\\d])");
    private static final Pattern TEMPERATURE =
            Pattern.compile("(?<![A-Za-z\\d.])(" + NUMBER + ")([CK])(?![A-Za-z\\d])");
    private static final Pattern SIZE = Pattern.compile("(?<![\\d.])(\\d{1,3})x(\\d{1,5})(?![\\d.])");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)}|\\*");

    private FileConditions() {}

    public static Map<String, Double> ofComments(List<String> comments) {
        Map<String, Double> conditions = new LinkedHashMap<>();
        comments.forEach(comment -> IN_COMMENT
                .matcher(comment)
                .results()
                .forEach(found -> put(conditions, found.group(1), found.group(2), found.group(3))));
        return conditions;
    }

    public static Map<String, Double> ofName(Path file) {
        Map<String, Double> conditions = new LinkedHashMap<>();
        SIZE.matcher(stem(file)).results().findFirst().ifPresent(size -> {
            put(conditions, Names.FINGERS, size.group(1), null);
            put(conditions, Names.UNIT_WIDTH, size.group(2), null);
        });
        String rest = SIZE.matcher(stem(file)).replaceAll("~");
        TEMPERATURE
                .matcher(rest)
                .results()
                .findFirst()
                .ifPresent(found -> put(conditions, "temp", found.group(1), found.group(2)));
        IN_NAME.matcher(TEMPERATURE.matcher(rest).replaceAll("~"))
                .results()
                .forEach(found -> put(conditions, found.group(1), found.group(2), found.group(3)));
        return conditions;
    }

    /** By a pattern for the name without its extension, such as {@code dut_{vgs}_{id[mA]}*}. */
    public static Map<String, Double> ofName(Path file, String pattern) {
        List<String> titles = new ArrayList<>();
        StringBuilder expression = new StringBuilder();
        Matcher placeholder = PLACEHOLDER.matcher(pattern);
        int done = 0;
        for (; placeholder.find(); done = placeholder.end()) {
            expression
                    .append(Pattern.quote(pattern.substring(done, placeholder.start())))
                    .append(placeholder.group(1) == null ? ".*?" : "(" + NUMBER + ")");
            Optional.ofNullable(placeholder.group(1)).ifPresent(titles::add);
        }
        Matcher name = Pattern.compile(
                        expression + Pattern.quote(pattern.substring(done)) + "(?:\\.\\p{L}\\w*)?",
                        Pattern.CASE_INSENSITIVE)
                .matcher(String.valueOf(file.getFileName()));
        if (titles.isEmpty() || !name.matches()) {
            throw new InputException(
                    file,
                    "Its name does not fit the pattern " + Lines.quoted(pattern)
                            + ", in which {vgs} stands for a number and * for any text.");
        }
        Map<String, Double> conditions = new LinkedHashMap<>();
        IntStream.range(0, titles.size()).forEach(k -> put(conditions, titles.get(k), name.group(k + 1), null));
        return conditions;
    }

    /** The conditions that all files state, with standard names and units. */
    public static Table common(List<Map<String, Double>> ofFiles, Source source) {
        return KnownColumns.rename(
                Table.of(ofFiles.get(0).keySet().stream()
                        .filter(title -> ofFiles.stream().allMatch(conditions -> conditions.containsKey(title)))
                        .map(title -> RealColumn.of(
                                title, ofFiles.size(), file -> ofFiles.get(file).getOrDefault(title, Double.NaN)))
                        .toList()),
                source);
    }

    /** A prefix is taken into the value, so that 900 mV in one file and 1 V in another are the same condition. */
    private static void put(Map<String, Double> conditions, String name, String number, @Nullable String unit) {
        double value = Decimals.parse(
                number.toLowerCase(Locale.ROOT).replaceFirst("^[mn]", "-").replace('p', '.'));
        String base = unit == null ? "" : unit.replaceFirst("^[pnuµmkMG](?=V|A|Hz)", "");
        boolean prefixed = unit != null && !unit.equals(base);
        conditions.putIfAbsent(
                base.isEmpty() ? name : name + " [" + base + "]",
                prefixed ? Quantities.parse(Quantities.exact(value) + unit, base) : value);
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.\\p{L}\\w*$", "");
    }
}
