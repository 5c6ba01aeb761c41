package org.pinchoff.formats;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.Blocks;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.data.Waves;
import org.pinchoff.formats.internal.FileConditions;
import org.pinchoff.formats.internal.Stacking;
import org.pinchoff.formats.internal.StandardForm;

/** Merges many files into one table, in which each file's conditions are outer sweep variables. */
public final class Merger {
    private static final String FILE = "file";

    private final Map<String, String> options;
    private final Monitor monitor;

    /**
     * A merged table.
     *
     * @param inputs every file that was read
     */
    public record Merged(Table table, List<Path> inputs) {}

    /** The options are those of {@link ReadSettings}, and apply to each data file. */
    public Merger(Map<String, String> options, Monitor monitor) {
        this.options = Map.copyOf(options);
        this.monitor = monitor;
    }

    /** Merges the files in the column {@code file} of an index table. Its other columns are their conditions.
     * The index shares the options for decimal marks and temperatures, and takes the items of {@code --columns} that name its columns. */
    public Merged byIndex(Path index) {
        Map<String, String> own = new HashMap<>(options);
        own.keySet().retainAll(List.of(ReadSettings.DECIMAL_MARK.name(), ReadSettings.TEMPERATURE_UNIT.name()));
        Map<Boolean, String> renamings = renamingsByIndex(index, own);
        own.put(ReadSettings.COLUMNS.name(), renamings.get(true));
        Map<String, String> ofFiles = new HashMap<>(options);
        ofFiles.put(ReadSettings.COLUMNS.name(), renamings.get(false));
        Table listed = Formats.read(index, own, monitor);
        if (!(listed.column(FILE) instanceof TextColumn names)) {
            throw new InputException(index, "The column file must hold the names of files.");
        }
        List<Path> files = new ArrayList<>();
        for (int row = 0; row < listed.rows(); row++) {
            files.add(listedFile(index, listed, names.get(row), row));
        }
        List<Table> tables = read(files, ofFiles);
        Table table = merge(files, tables, listed.without(List.of(FILE)));
        if (table.origin().file().isEmpty()) {
            // A message about a row then points at the line that lists its file.
            int[] lines = IntStream.range(0, tables.size())
                    .flatMap(k -> IntStream.range(0, tables.get(k).rows())
                            .map(row -> listed.origin().line(k)))
                    .toArray();
            table = table.withOrigin(new Origin(index, lines));
        }
        return new Merged(table, Stream.concat(Stream.of(index), files.stream()).toList());
    }

    /**
     * Merges files whose conditions are in their comments ({@code Vgs = -2 V}) or names ({@code dut_Vgs-2p5_25C}).
     *
     * @param namePattern such as {@code dut_{vgs}_{vds}}, to take the conditions from the names alone; or empty
     */
    public Merged of(List<Path> files, String namePattern) {
        List<Table> tables = read(files, options);
        Source source = new Source(files.get(0), new Settings(ReadSettings.ALL, options), monitor);
        Table conditions = FileConditions.common(
                files.stream()
                        .map(file -> namePattern.isEmpty()
                                ? FileConditions.ofName(file)
                                : FileConditions.ofName(file, namePattern))
                        .toList(),
                source);
        if (namePattern.isEmpty()) {
            Table stated = FileConditions.common(
                    tables.stream()
                            .map(table -> FileConditions.ofComments(table.comments()))
                            .toList(),
                    source);
            for (String name : stated.names()) {
                if (conditions.has(name)
                        && !Arrays.equals(
                                conditions.real(name).toArray(),
                                stated.real(name).toArray())) {
                    monitor.warn("The comments and the file names give different values of " + name
                            + ". Those of the comments are taken; --name-pattern takes the names.");
                }
            }
            Table all = conditions.with(stated.columns());
            // A number that is the same everywhere and has no known meaning, such as a version, is no condition.
            conditions = all.withColumns(all.columns().stream()
                    .filter(column -> !column.unit().isEmpty()
                            || column.name().equals(Names.FINGERS)
                            || Blocks.of(List.of(column), files.size()).size() > 1)
                    .toList());
        }
        return new Merged(merge(files, tables, conditions), List.copyOf(files));
    }

    /** The items of {@code --columns}, parted by whether the index has the column. */
    private Map<Boolean, String> renamingsByIndex(Path index, Map<String, String> settings) {
        Source source = new Source(index, new Settings(ReadSettings.ALL, settings), Monitor.SILENT);
        Table titled = Formats.readerOf(source).read(source);
        return ReadSettings.assignments(ReadSettings.COLUMNS, options.getOrDefault(ReadSettings.COLUMNS.name(), ""))
                .entrySet()
                .stream()
                .collect(Collectors.partitioningBy(
                        item -> StandardForm.answersTo(titled, item.getKey()),
                        Collectors.mapping(item -> item.getKey() + "=" + item.getValue(), Collectors.joining(","))));
    }

    private static Path listedFile(Path index, Table listed, String name, int row) {
        try {
            Path file = FileNames.beside(index, name);
            if (Files.isRegularFile(file)) {
                return file;
            }
        } catch (InvalidPathException e) {
            throw listed.origin().error(row, Lines.quoted(name) + " cannot be the name of a file.");
        }
        throw listed.origin()
                .error(row, "There is no file " + Lines.quoted(name) + ". Names count from the folder of the index.");
    }

    private List<Table> read(List<Path> files, Map<String, String> settings) {
        List<Table> tables = files.stream()
                .map(file -> Formats.read(file, settings, monitor))
                .toList();
        for (Table table : tables) {
            if (!kind(table).equals(kind(tables.get(0)))) {
                throw table.origin()
                        .error("It holds " + kind(table) + ", but " + files.get(0) + " holds " + kind(tables.get(0))
                                + ", so they cannot be merged.");
            }
        }
        return tables;
    }

    private static String kind(Table table) {
        return Networks.find(table)
                .map(networks -> "S-parameters of " + Quantities.count(networks.ports(), "port"))
                .orElse(Waves.isIn(table) ? "waves" : "a plain table");
    }

    private Table merge(List<Path> files, List<Table> tables, Table given) {
        List<String> own = given.names().stream()
                .filter(name -> tables.stream().anyMatch(table -> table.has(name)))
                .toList();
        if (!own.isEmpty()) {
            monitor.warn("The files have their own " + String.join(", ", own)
                    + ", which is kept in place of the condition of that name.");
        }
        Table conditions = given.without(own);
        if (!tellApart(conditions, tables) && tables.stream().noneMatch(table -> table.has(FILE))) {
            conditions = conditions.with(new TextColumn(
                    FILE,
                    files.stream()
                            .map(file -> String.valueOf(file.getFileName()))
                            .toList()));
        }
        monitor.step("Merging " + Quantities.count(files.size(), "file")
                + (conditions.names().isEmpty() ? "" : " by " + String.join(", ", conditions.names())));
        return Stacking.of(tables, conditions, monitor);
    }

    /** Whether no two files start with the same conditions and sweep variables. */
    private static boolean tellApart(Table conditions, List<Table> tables) {
        return IntStream.range(0, tables.size())
                        .mapToObj(k -> Stream.concat(
                                        conditions.columns().stream().map(column -> cell(column, k)),
                                        tables.get(k).sweeps().stream()
                                                .map(name -> cell(tables.get(k).column(name), 0)))
                                .toList())
                        .distinct()
                        .count()
                == tables.size();
    }

    private static Object cell(Column column, int row) {
        if (column instanceof TextColumn text) {
            return text.get(row);
        }
        return column instanceof RealColumn real ? Double.valueOf(real.get(row)) : ((ComplexColumn) column).get(row);
    }
}
