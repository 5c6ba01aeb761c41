package org.pinchoff.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.ReadSettings;
import org.pinchoff.shell.extraction.ColdMeasurement;
import org.pinchoff.shell.extraction.ShellExtractor;

/**
 * Cold-FET files with their sizes and biases, for the user to correct before a shell is extracted. They come from an
 * index table, or else from the names and comments of a folder's files.
 *
 * @param folder where the index or the files lie
 * @param isIndexed whether an index gave the entries
 */
public record ColdFolder(Path folder, boolean isIndexed, List<Entry> entries) {
    private static final String FILE = "file";
    private static final String NUMBER = "([+-]?\\d+(?:\\.\\d+)?(?:e[+-]?\\d+)?(?: ?[mµunp](?=[VA]))?)";

    /** What a measurement's state is told by. */
    public enum Bias {
        GATE_VOLTAGE("vgs", "V"),
        DRAIN_VOLTAGE("vds", "V"),
        GATE_CURRENT("ig", "A");

        private final String column;
        private final String unit;

        Bias(String column, String unit) {
            this.column = column;
            this.unit = unit;
        }
    }

    /** One frequency sweep of a file. */
    public static final class Entry {
        private final Path file;
        private final String name;
        private final Table network;
        private final Map<Bias, Double> biases = new EnumMap<>(Bias.class);
        private Optional<Size> size;
        private boolean used = true;

        /** The file's columns count first, then its line of the index, then its name and its comments. */
        private Entry(Path file, String name, Table network, Optional<Table> line) {
            this.file = file;
            this.name = name;
            this.network = network;
            String words = file.getFileName() + "\n" + String.join("\n", network.comments());
            size = statedSize(network)
                    .or(() -> line.flatMap(ColdFolder::statedSize))
                    .or(() -> SurveyedFile.sizeIn(words));
            for (Bias bias : Bias.values()) {
                Matcher said = Pattern.compile(
                                "(?<![A-Za-z])(?i:" + bias.column + ")\\s*[=:]?\\s*" + NUMBER + " ?" + bias.unit)
                        .matcher(words);
                first(network, bias.column)
                        .or(() -> line.flatMap(row -> first(row, bias.column)))
                        .or(() -> said.find()
                                ? Optional.of(Quantities.parse(said.group(1), bias.unit))
                                : Optional.empty())
                        .ifPresent(value -> biases.put(bias, value));
            }
        }

        public Path file() {
            return file;
        }

        public String name() {
            return name;
        }

        public Optional<Size> size() {
            return size;
        }

        public void setSize(Optional<Size> corrected) {
            size = corrected;
        }

        /** With its unit; empty if it is not known. */
        public String bias(Bias bias) {
            Double value = biases.get(bias);
            return value == null ? "" : Quantities.format(value, bias.unit);
        }

        /** Takes a value as it is typed; a blank makes it unknown. */
        public void setBias(Bias bias, String text) {
            if (text.isBlank()) {
                biases.remove(bias);
            } else {
                biases.put(bias, Quantities.parse(text, bias.unit));
            }
        }

        public boolean isUsed() {
            return used;
        }

        public void setUsed(boolean chosen) {
            used = chosen;
        }

        private ColdMeasurement measurement() {
            return new ColdMeasurement(
                    name,
                    size.orElseThrow(() -> new InputException(name + " has no size. Give one, such as 2x80.")),
                    biases.getOrDefault(Bias.GATE_VOLTAGE, Double.NaN),
                    biases.getOrDefault(Bias.DRAIN_VOLTAGE, Double.NaN),
                    biases.getOrDefault(Bias.GATE_CURRENT, Double.NaN),
                    network);
        }
    }

    public ColdFolder {
        entries = List.copyOf(entries);
    }

    /** Reads a folder, an index, or one file of several biases. */
    public static ColdFolder read(Path source, Monitor monitor) {
        return read(source, Map.of(), monitor);
    }

    /** The same, with values of {@link DataFiles#readSettings} for the measurements. An index takes only the decimal mark. */
    public static ColdFolder read(Path source, Map<String, String> options, Monitor monitor) {
        boolean isFolder = Files.isDirectory(source);
        Path folder = isFolder ? source : source.resolveSibling("");
        List<Entry> entries = new ArrayList<>();
        List<String> unread = new ArrayList<>();
        for (Path file : isFolder ? filesIn(source) : List.of(source)) {
            Table table;
            try {
                table = readAny(file, options, monitor, folder);
            } catch (InputException e) {
                if (!isFolder || isIndexName(file)) {
                    throw e;
                }
                unread.add(e.getMessage() + " It is left out.");
                continue;
            }
            if (Networks.isIn(table)) {
                entries.addAll(sweeps(file, String.valueOf(file.getFileName()), table, Optional.empty()));
            } else if (table.has(FILE) && table.column(FILE) instanceof TextColumn names && table.rows() > 0) {
                return new ColdFolder(folder, true, indexed(file, table, names, options, monitor));
            }
        }
        if (entries.isEmpty()) {
            throw new InputException(
                    source,
                    "It holds no S-parameters. Choose the folder of the cold-FET measurements, or their index.");
        }
        unread.forEach(monitor::warn);
        return new ColdFolder(folder, false, entries);
    }

    /** The entries that are used, as they are now, for {@link ShellExtractor}. Each must have a size. */
    public List<ColdMeasurement> measurements() {
        List<ColdMeasurement> used =
                entries.stream().filter(Entry::isUsed).map(Entry::measurement).toList();
        if (used.isEmpty()) {
            throw new InputException("No measurement is used. Choose some.");
        }
        return used;
    }

    /** Options that suit S-parameters, such as an order of ports, may be refused for an index. */
    private static Table readAny(Path file, Map<String, String> options, Monitor monitor, Path folder) {
        Map<String, String> forIndex = new HashMap<>(options);
        forIndex.keySet().retainAll(List.of(ReadSettings.DECIMAL_MARK.name()));
        try {
            return read(file, options, monitor, folder);
        } catch (InputException e) {
            Table index = options.equals(forIndex) ? null : read(file, forIndex, Monitor.SILENT, folder);
            if (index == null || !index.has(FILE)) {
                throw e;
            }
            return index;
        }
    }

    private static Table read(Path file, Map<String, String> options, Monitor monitor, Path folder) {
        monitor.checkCancelled();
        monitor.step("Reading " + Documents.relativize(folder.resolve(FILE), file));
        return DataFiles.read(file, options, monitor);
    }

    private static List<Entry> indexed(
            Path index, Table table, TextColumn names, Map<String, String> options, Monitor monitor) {
        List<Entry> entries = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (int row = 0; row < table.rows(); row++) {
            Path file = Documents.resolve(index, names.get(row));
            if (!seen.add(file.normalize())) {
                throw table.origin()
                        .error(row, names.get(row) + " is listed twice. Remove or correct one of its rows.");
            }
            Table data = read(file, options, monitor, index.resolveSibling(""));
            entries.addAll(sweeps(file, names.get(row), data, Optional.of(table.select(new int[] {row}))));
        }
        return entries;
    }

    private static List<Entry> sweeps(Path file, String name, Table table, Optional<Table> line) {
        List<int[]> sweeps = Networks.of(table).sweeps();
        return IntStream.range(0, sweeps.size())
                .mapToObj(k -> new Entry(
                        file,
                        sweeps.size() == 1 ? name : name + ", sweep " + (k + 1),
                        table.select(sweeps.get(k)),
                        line))
                .toList();
    }

    /** The size in the first row's columns. */
    static Optional<Size> statedSize(Table table) {
        if (table.has("size") && table.column("size") instanceof TextColumn sizes && table.rows() > 0) {
            return SurveyedFile.sizeIn(sizes.get(0));
        }
        return first(table, Names.FINGERS)
                .filter(fingers -> fingers == Math.rint(fingers))
                .flatMap(fingers -> first(table, Names.UNIT_WIDTH)
                        .flatMap(width -> SurveyedFile.sizeIn(fingers.intValue() + "x" + Quantities.digits(width, 9))));
    }

    private static Optional<Double> first(Table table, String column) {
        return table.has(column) && table.rows() > 0
                ? Optional.of(table.real(column).get(0)).filter(Double::isFinite)
                : Optional.empty();
    }

    private static boolean isIndexName(Path file) {
        return String.valueOf(file.getFileName()).equalsIgnoreCase("index.csv");
    }

    /** An index comes first, since it makes reading the others needless. */
    private static List<Path> filesIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile)
                    .filter(file -> String.valueOf(file.getFileName())
                            .matches("(?i)[^.].*\\.(s2p|ts|csv|tsv|mdf|mdif|mdm|cti|citi)"))
                    .sorted(Comparator.comparing((Path file) -> !isIndexName(file))
                            .thenComparing(Comparator.naturalOrder()))
                    .toList();
        } catch (IOException e) {
            throw InputException.of(folder, "read", e);
        }
    }
}
