package org.pinchoff.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.shell.extraction.ColdMeasurement;

/** Reads cold-FET measurements: the files that an index table lists, or one file that states its own sizes and biases. */
final class ColdFiles {
    private static final String FILE = "file";

    private final List<ColdMeasurement> measurements = new ArrayList<>();
    private final List<Path> inputs = new ArrayList<>();
    private final Optional<Size> size;

    /** Takes the size of the measurements that state none. */
    ColdFiles(Path source, Optional<Size> size, Map<String, String> options, Monitor monitor) {
        this.size = size;
        Path index = Files.isDirectory(source) ? indexIn(source) : source;
        inputs.add(index);
        Table table = DataFiles.read(index, options, monitor);
        if (Networks.isIn(table)) {
            add(table, String.valueOf(index.getFileName()), table, OptionalInt.empty());
            return;
        }
        if (!table.has(FILE) || !(table.column(FILE) instanceof TextColumn names)) {
            throw new InputException(
                    index,
                    "It has no column file that names the measurements, and no S-parameters. An index"
                            + " has the columns file, fingers, unit_width_um, vgs, vds and ig.");
        }
        for (int row = 0; row < table.rows(); row++) {
            monitor.checkCancelled();
            Path file = listed(index, table, row, names.get(row).strip());
            inputs.add(file);
            add(DataFiles.read(file, monitor), names.get(row).strip(), table, OptionalInt.of(row));
        }
    }

    List<ColdMeasurement> measurements() {
        return List.copyOf(measurements);
    }

    /** Every file that was read. */
    List<Path> inputs() {
        return List.copyOf(inputs);
    }

    /** The size that a row states, as {@code fingers} and {@code unit_width_um} or as {@code size}. */
    static Optional<Size> sizeIn(Table table, int row) {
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

    private Path listed(Path index, Table table, int row, String name) {
        Path file;
        try {
            file = index.resolveSibling(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw table.origin().error(row, "\"" + name + "\" cannot be a file's name.");
        }
        if (!Files.isRegularFile(file)) {
            throw table.origin().error(row, "There is no file \"" + name + "\". Names count from the index's folder.");
        }
        if (inputs.contains(file)) {
            throw table.origin().error(row, name + " is listed twice. Remove or correct one of its rows.");
        }
        return file;
    }

    /** One measurement for each frequency sweep. What the index says holds over what the file says. */
    private void add(Table network, String name, Table index, OptionalInt indexRow) {
        List<int[]> sweeps = Networks.of(network).sweeps();
        for (int k = 0; k < sweeps.size(); k++) {
            int first = sweeps.get(k)[0];
            int row = indexRow.orElse(first);
            ToDoubleFunction<String> bias = column -> {
                double listed = index.has(column) ? index.real(column).get(row) : Double.NaN;
                return Double.isNaN(listed) && network.has(column)
                        ? network.real(column).get(first)
                        : listed;
            };
            Size device = sizeIn(index, row)
                    .or(() -> sizeIn(network, first))
                    .or(() -> size)
                    .orElseThrow(() -> index.origin()
                            .error("The device's size is not given. Add the columns fingers and unit_width_um,"
                                    + " or for one device give a size such as --size 2x80."));
            if (size.isPresent() && !size.get().equals(device)) {
                throw index.origin()
                        .error(
                                row,
                                "This device is " + device + ", not " + size.get()
                                        + ". Leave out --size to use all sizes.");
            }
            String label = sweeps.size() > 1 ? name + " (sweep " + (k + 1) + ")" : name;
            measurements.add(new ColdMeasurement(
                    network.has(FILE) && network.column(FILE) instanceof TextColumn files ? files.get(first) : label,
                    device,
                    bias.applyAsDouble("vgs"),
                    bias.applyAsDouble("vds"),
                    bias.applyAsDouble("ig"),
                    network.select(sweeps.get(k))));
        }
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
                        "This folder has no index.csv. Add one with the columns file, fingers,"
                                + " unit_width_um, vgs, vds and ig, or name the index itself.");
            }
            return index;
        } catch (IOException e) {
            throw InputException.of(folder, "read", e);
        }
    }
}
