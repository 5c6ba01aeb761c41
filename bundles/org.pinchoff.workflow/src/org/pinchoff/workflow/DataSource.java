package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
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

    /** The hash of the file's bytes, in hexadecimal. */
    public String sha256() {
        return Hashes.of(file);
    }
}
