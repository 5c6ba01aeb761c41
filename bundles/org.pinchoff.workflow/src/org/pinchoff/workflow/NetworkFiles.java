package org.pinchoff.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.Merger;
import org.pinchoff.shell.extraction.ColdMeasurement;

/**
 * S-parameters with their sizes and biases: one file, or all that an index table lists.
 *
 * @param table all rows
 * @param inputs every file that was read: the index if there is one, and then the data
 * @param index the index's own table, or else {@code table}
 */
record NetworkFiles(Table table, List<Path> inputs, Table index) {
    private static final String FILE = "file";
    private static final String COLUMNS = "file, fingers, unit_width_um, vgs, vds and ig";

    /** Takes a data file, an index, or a folder that has an index. */
    static NetworkFiles read(Path source, Map<String, String> options, Monitor monitor) {
        Path file = Files.isDirectory(source) ? indexIn(source) : source;
        List<String> doubts = new ArrayList<>();
        Table own = DataFiles.read(file, options, monitor.withWarningsTo(doubts::add));
        NetworkFiles files = new NetworkFiles(own, List.of(file), own);
        if (!Networks.isIn(own) && own.has(FILE) && own.rows() > 0) {
            Merger.Merged merged = new Merger(options, monitor).byIndex(file);
            Set<Path> seen = new HashSet<>();
            for (int row = 0; row < own.rows(); row++) {
                Path listed = merged.inputs().get(row + 1);
                if (!seen.add(listed.normalize())) {
                    throw own.origin()
                            .error(row, listed.getFileName() + " is listed twice. Remove or correct one of its rows.");
                }
                // Refuses a bad size here, where its line is still known.
                sizeIn(own, row);
            }
            files = new NetworkFiles(merged.table().withOrigin(new Origin(file, new int[0])), merged.inputs(), own);
        } else {
            // The merger reads an index again, and names its doubts then.
            doubts.forEach(monitor::warn);
        }
        if (!Networks.isIn(files.table) || files.table.rows() == 0) {
            throw new InputException(
                    file,
                    "It holds no S-parameters, and no column file that lists some. Give a two-port"
                            + " measurement, or an index with the columns " + COLUMNS + ".");
        }
        return files;
    }

    /** The size that a row states, as {@code fingers} and {@code unit_width_um} or as {@code size}. */
    private static Optional<Size> sizeIn(Table table, int row) {
        try {
            if (table.has(Names.FINGERS) || table.has(Names.UNIT_WIDTH)) {
                double fingers = table.real(Names.FINGERS).get(row);
                double width = table.real(Names.UNIT_WIDTH).get(row);
                if (fingers != Math.rint(fingers) || !(width >= 1)) {
                    throw new InputException(
                            "The size needs a whole number of fingers and a unit width in µm, such as 2 and 80.");
                }
                return Optional.of(new Size((int) fingers, width));
            }
            return table.has("size") && table.column("size") instanceof TextColumn sizes
                    ? Optional.of(Size.parse(sizes.get(row)))
                    : Optional.empty();
        } catch (InputException e) {
            throw e.file().isPresent() ? e : table.origin().error(row, e.problem());
        }
    }

    /** The row's own size, or else the given one. They must not differ. */
    static Optional<Size> sizeOf(Table table, int row, Optional<Size> given) {
        Optional<Size> own = sizeIn(table, row);
        if (own.isPresent() && given.isPresent() && !own.equals(given)) {
            throw table.origin()
                    .error(
                            row,
                            "A device in it is " + own.get() + ", not " + given.get()
                                    + ". Leave out --size to use the data's own sizes.");
        }
        return own.or(() -> given);
    }

    /** One measurement for each frequency sweep. Takes the size of those that state none. */
    List<ColdMeasurement> coldMeasurements(Optional<Size> size) {
        List<int[]> sweeps = Networks.of(table).sweeps();
        List<ColdMeasurement> measurements = new ArrayList<>();
        for (int[] rows : sweeps) {
            int k = measurements.size();
            Table network = table.select(rows);
            ToDoubleFunction<String> bias =
                    column -> network.has(column) ? network.real(column).get(0) : Double.NaN;
            Size device = sizeOf(network, 0, size)
                    .orElseThrow(
                            () -> table.origin()
                                    .error(
                                            "The device's size is not given. Add the columns fingers and unit_width_um, or for one device give a size such as --size 2x80."));
            String name = sweeps.size() == inputs.size() - 1
                    ? ((TextColumn) index.column(FILE)).get(k)
                    : "sweep " + (k + 1) + " (" + device + ")";
            measurements.add(new ColdMeasurement(
                    name,
                    device,
                    bias.applyAsDouble("vgs"),
                    bias.applyAsDouble("vds"),
                    bias.applyAsDouble("ig"),
                    network));
        }
        return measurements;
    }

    /** The folder's {@code index.csv}, or else its only CSV file. */
    private static Path indexIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            Map<String, Path> tables = new TreeMap<>();
            files.forEach(file -> tables.put(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT), file));
            tables.keySet().removeIf(name -> !name.endsWith(".csv"));
            Path index = tables.size() == 1 ? tables.values().iterator().next() : tables.get("index.csv");
            if (index == null) {
                throw new InputException(
                        folder,
                        "This folder has no index.csv. Add one with the columns " + COLUMNS
                                + ", or name the index itself.");
            }
            return index;
        } catch (IOException e) {
            throw InputException.of(folder, "read", e);
        }
    }
}
