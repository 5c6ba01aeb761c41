package org.pinchoff.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Merger;
import org.pinchoff.model.Choices;
import org.pinchoff.model.documents.Measurement;
import org.pinchoff.workflow.internal.build.Hashes;

/**
 * A data file.
 *
 * @param options values for {@link DataFiles#readSettings}, where the content leaves a doubt
 */
public record DataSource(Path file, Map<String, String> options) {
    public DataSource {
        options = Map.copyOf(options);
    }

    public DataSource(Path file) {
        this(file, Map.of());
    }

    /** A measurement of the device that is kept in the given file. */
    public static DataSource of(Measurement measurement, Path deviceFile) {
        return new DataSource(
                Documents.resolve(deviceFile, Objects.requireNonNullElse(measurement.getPath(), "")),
                Choices.toMap(measurement.getOptions()));
    }

    public Table read(Monitor monitor) {
        return DataFiles.read(file, options, monitor);
    }

    /** As {@link #read}, but an index of Touchstone files, or a folder that has one, gives the rows of all that it lists. */
    public Table readAll(Monitor monitor) {
        DataSource own = indexed();
        return TouchstoneIndex.names(own).isEmpty()
                ? own.read(monitor)
                : new Merger(options, monitor).byIndex(own.file).table();
    }

    /** A folder's index in place of the folder. */
    DataSource indexed() {
        return new DataSource(TouchstoneIndex.resolve(file), options);
    }

    /** Every file that {@link #readAll} reads. */
    public List<Path> files() {
        DataSource own = indexed();
        return Stream.concat(
                        Stream.of(own.file),
                        TouchstoneIndex.names(own).stream()
                                .map(name -> Documents.resolve(own.file, name))
                                .filter(Files::isRegularFile))
                .toList();
    }

    /** The hash of the file's bytes, in hexadecimal. */
    public String sha256() {
        return Hashes.of(TouchstoneIndex.resolve(file));
    }
}
