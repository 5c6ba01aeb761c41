package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Column;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.data.Waves;
import org.pinchoff.formats.DataFile;
import org.pinchoff.formats.Formats;
import org.pinchoff.math.Interval;

/**
 * What {@code info} tells of any file.
 *
 * @param figures for programs: texts, numbers, and lists and maps of those
 * @param facts for people: a text, or a list or map of such, under each heading
 */
public record FileInfo(Map<String, Object> figures, Map<String, Object> facts) {
    private static final int LISTED_VALUES = 6;
    private static final int LISTED_COLUMNS = 40;
    private static final int LISTED_COMMENTS = 8;

    /** Describes data, a shell, a device or a model. The options are those of {@link DataFiles#readSettings}. */
    public static FileInfo of(Path file, Map<String, String> options, Monitor monitor) {
        if (DocumentSummary.describes(file)) {
            Map<String, Object> summary = DocumentSummary.of(file, monitor);
            return new FileInfo(summary, summary);
        }
        if (ShellFiles.isShell(file)) {
            Map<String, Object> summary = ShellFiles.describe(ShellFiles.read(file, monitor));
            return new FileInfo(summary, summary);
        }
        return of(Formats.open(file, options, monitor), monitor);
    }

    public static FileInfo of(DataFile data, Monitor monitor) {
        FileInfo info = new FileInfo(new LinkedHashMap<>(), new LinkedHashMap<>());
        Table table = data.table();
        info.add("format", data.format(), "Format", data.format());
        String kind = Waves.isIn(table) ? "waves" : Networks.isIn(table) ? "network" : "table";
        info.add(
                "kind",
                kind,
                "Holds",
                Waves.isIn(table) ? "large-signal waves" : Networks.isIn(table) ? "S-parameters" : "a table");
        info.add("rows", table.rows(), "Rows", table.rows());
        data.notes()
                .forEach(
                        (topic, text) -> info.add(topic.toLowerCase(Locale.ROOT).replace(' ', '_'), text, topic, text));
        try {
            if (Waves.isIn(table)) {
                WaveInfo.describe(Waves.of(table), info, monitor);
            } else if (Networks.isIn(table)) {
                info.describe(Networks.of(table));
            }
        } catch (InputException incomplete) {
            monitor.warn(String.valueOf(incomplete.getMessage()));
        }
        info.describeColumns(table, kind.equals("table"));
        return new FileInfo(Collections.unmodifiableMap(info.figures), Collections.unmodifiableMap(info.facts));
    }

    void add(String key, Object figure, String heading, Object fact) {
        figures.put(key, figure);
        facts.put(heading, fact);
    }

    /** Adds a quantity's range and its count of different values. */
    void addRange(String key, String heading, double[] values, String unit) {
        add(key, range(values), heading, values(values, unit));
    }

    /** A few values, or their range and count. */
    static String values(Column column) {
        if (column instanceof TextColumn text) {
            List<String> distinct = text.values().stream().distinct().toList();
            return distinct.size() <= LISTED_VALUES
                    ? String.join(", ", distinct)
                    : distinct.size() + " different texts";
        }
        return column instanceof RealColumn real ? values(real.toArray(), column.unit()) : "complex";
    }

    private static String values(double[] values, String unit) {
        double[] distinct = distinct(values);
        if (distinct.length > LISTED_VALUES) {
            String range = Quantities.format(new Interval(distinct[0], distinct[distinct.length - 1]), unit);
            return range
                    + (range.contains(" to ") && 2 * distinct.length <= values.length
                            ? " (" + distinct.length + " values)"
                            : "");
        }
        return distinct.length == 0
                ? "empty"
                : Arrays.stream(distinct)
                        .mapToObj(value -> Quantities.format(value, unit))
                        .distinct()
                        .collect(Collectors.joining(", "));
    }

    private static Map<String, Object> range(double[] values) {
        double[] distinct = distinct(values);
        Map<String, Object> range = new LinkedHashMap<>();
        range.put("min", distinct.length == 0 ? Double.NaN : distinct[0]);
        range.put("max", distinct.length == 0 ? Double.NaN : distinct[distinct.length - 1]);
        range.put("values", distinct.length);
        return range;
    }

    private static double[] distinct(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        return IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
                .mapToDouble(k -> sorted[k])
                .toArray();
    }

    private void describe(Networks networks) {
        Table table = networks.table();
        add("ports", networks.ports(), "Ports", networks.ports());
        addRange(Names.FREQUENCY, "Frequency", table.real(Names.FREQUENCY).toArray(), "Hz");
        int sweeps = networks.sweeps().size();
        add("frequency_sweeps", sweeps, "Frequency sweeps", sweeps);
        List<String> references = IntStream.rangeClosed(1, networks.ports())
                .mapToObj(port -> reference(networks, port))
                .toList();
        add(
                "references",
                references,
                "Reference",
                Set.copyOf(references).size() == 1 ? references.get(0) : String.join("; ", references));
        if (NoiseData.isIn(table)) {
            addRange(
                    Names.NOISE_FREQUENCY,
                    "Noise data",
                    table.real(Names.NOISE_FREQUENCY).toArray(),
                    "Hz");
        }
    }

    private static String reference(Networks networks, int port) {
        Complex first = networks.reference(0, port);
        boolean varies = IntStream.range(0, networks.rows())
                .anyMatch(row -> !networks.reference(row, port).equals(first));
        String reactance = first.getImaginary() == 0
                ? ""
                : (first.getImaginary() < 0 ? " - j" : " + j") + Quantities.digits(Math.abs(first.getImaginary()), 4);
        return Quantities.digits(first.getReal(), 4) + reactance + " Ω" + (varies ? " at first, then varying" : "");
    }

    private void describeColumns(Table table, boolean eachColumn) {
        Map<String, Object> ranges = new LinkedHashMap<>();
        Map<String, Object> shown = new LinkedHashMap<>();
        for (Column column : table.columns()) {
            if (eachColumn || table.sweeps().contains(column.name())) {
                ranges.put(column.name(), column instanceof RealColumn real ? range(real.toArray()) : values(column));
                if (shown.size() < LISTED_COLUMNS) {
                    shown.put(column.name(), values(column));
                }
            }
        }
        figures.put("columns", table.names());
        figures.put("sweeps", table.sweeps());
        figures.put("ranges", ranges);
        figures.put("comments", table.comments());
        facts.put("Columns", String.join(", ", shortened(table.names(), LISTED_COLUMNS)));
        if (!shown.isEmpty()) {
            facts.put(eachColumn ? "Values" : "Sweep variables", shown);
        }
        if (!table.comments().isEmpty()) {
            facts.put("Comments", shortened(table.comments(), LISTED_COMMENTS));
        }
    }

    private static List<String> shortened(List<String> items, int most) {
        return items.size() <= most
                ? items
                : Stream.concat(items.stream().limit(most), Stream.of("and " + (items.size() - most) + " more"))
                        .toList();
    }
}
