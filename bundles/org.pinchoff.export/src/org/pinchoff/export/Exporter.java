package org.pinchoff.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pinchoff.bench.Model;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Size;

/** A format for simulators. Register it in {@code META-INF/services}, and both front ends offer it. */
public interface Exporter {
    /** The value of {@code --format}. */
    String name();

    /** Without the dot. */
    String extension();

    /** The extension for this model, where that depends on it. */
    default String extension(Model model) {
        return extension();
    }

    /** What it writes, in a sentence. */
    String summary();

    default List<Setting> settings() {
        return List.of();
    }

    /** Whether the format can hold a model of this form. */
    boolean accepts(Model model);

    /** The content of the job's file, and then of each file beside it. Nothing is written here. */
    Map<Path, byte[]> export(Job job, Monitor monitor);

    /**
     * One export.
     *
     * @param size empty for the fitted one
     * @param file which also names the module
     * @param origin lines for the header that say where the model came from; they may hold any text
     */
    record Job(Model model, Optional<Size> size, Path file, Settings settings, List<String> origin) {
        public Job {
            origin = List.copyOf(origin);
        }

        /** The file's name with an ending added, in the same folder. */
        public Path beside(String ending) {
            return file.resolveSibling(file.getFileName() + ending);
        }
    }
}
