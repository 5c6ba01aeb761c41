package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pinchoff.bench.Comparison;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.model.documents.Device;

/**
 * What a run of a device's recipes made.
 *
 * @param files every file that was written, the report last
 */
public record DeviceBuild(List<Outcome> recipes, List<Path> files) {
    public DeviceBuild {
        recipes = List.copyOf(recipes);
        files = List.copyOf(files);
    }

    /** One recipe's model, its checks, the files that it exported and the warnings that it drew. */
    public record Outcome(
            String name, ModelFile model, List<Check> checks, List<Path> exports, List<String> warnings) {}

    /** The model judged on a measurement that the fit never saw. */
    public record Check(String name, Optional<Size> size, DataSource data, Comparison comparison) {}

    /** Builds the device in a file. */
    public static DeviceBuild run(Path deviceFile, BuildFolder folder, Monitor monitor) {
        return run(Documents.open(deviceFile, Device.class), deviceFile, folder, monitor);
    }

    /**
     * Writes each recipe's model and exports, and one report. If anything fails or is cancelled, no file changes. The
     * device must not be edited meanwhile: give a copy.
     */
    public static DeviceBuild run(Device device, Path deviceFile, BuildFolder folder, Monitor monitor) {
        return run(device, deviceFile, folder, BuildOptions.PLAIN, monitor);
    }

    /** As above. A model that is up to date is not fitted again, and a campaign's finished runs are always kept. */
    public static DeviceBuild run(
            Device device, Path deviceFile, BuildFolder folder, BuildOptions options, Monitor monitor) {
        return new RecipeRunner(device, deviceFile, folder, options, monitor).run();
    }
}
