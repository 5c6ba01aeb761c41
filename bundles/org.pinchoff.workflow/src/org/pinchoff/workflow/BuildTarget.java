package org.pinchoff.workflow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.Measurement;
import org.pinchoff.workflow.internal.build.WaferMap;

/**
 * One device to build, and where to.
 *
 * @param die present if the device file serves a wafer map
 */
public record BuildTarget(String name, Path deviceFile, Optional<Die> die, BuildFolder folder) {
    private static final int FOLDER_DEPTH = 4;

    /** A place on the wafer, with the folder of its measurements. The coordinates are NaN if the map has none. */
    public record Die(Path data, double x, double y) {}

    /** Each is named after its file, and after its folders too where files share a name. */
    static List<BuildTarget> of(List<Path> devicesOrFolders, Optional<Path> output, boolean alone) {
        Map<Path, Path> files = new LinkedHashMap<>();
        devicesOrFolders.stream()
                .flatMap(path -> Files.isDirectory(path) ? devicesIn(path).stream() : Stream.of(path))
                .forEach(file -> files.putIfAbsent(file.toAbsolutePath().normalize(), file));

        for (int depth = 1; ; depth++) {
            List<BuildTarget> targets = new ArrayList<>();
            for (Map.Entry<Path, Path> file : files.entrySet()) {
                String name = nameOf(file.getKey(), depth);
                BuildFolder folder = output.map(out -> new BuildFolder(alone ? out : out.resolve(name)))
                        .orElseGet(() -> BuildFolder.beside(file.getValue()));
                targets.add(new BuildTarget(name, file.getValue(), Optional.empty(), folder));
            }
            if (targets.stream()
                            .map(target -> target.name.toLowerCase(Locale.ROOT))
                            .distinct()
                            .count()
                    == files.size()) {
                return List.copyOf(targets);
            }
            if (depth > FOLDER_DEPTH) {
                throw new InputException(
                        "Two of the devices have one name, and would be built into one folder. Rename one.");
            }
        }
    }

    static List<BuildTarget> ofMap(Path deviceFile, Path map, Path output, Monitor monitor) {
        return WaferMap.read(map, monitor).entrySet().stream()
                .map(die -> new BuildTarget(
                        die.getKey(),
                        deviceFile,
                        Optional.of(die.getValue()),
                        new BuildFolder(output.resolve(die.getKey()))))
                .toList();
    }

    /** For a die, each measurement is looked for in the die's folder. The shell stays the device file's. */
    Device open() {
        Device device = Documents.open(deviceFile, Device.class);
        die.ifPresent(place -> {
            device.setName(Objects.requireNonNullElse(device.getName(), "") + ", die " + name);
            for (Measurement measurement : device.getMeasurements()) {
                Path data = place.data().toAbsolutePath().normalize();
                Path file = Documents.resolve(
                                data.resolve("any"), Objects.requireNonNullElse(measurement.getPath(), ""))
                        .normalize();
                if (!file.startsWith(data)) {
                    throw new InputException(
                            deviceFile,
                            "The measurement \"" + measurement.getName() + "\" lies outside the device's folder, "
                                    + "so all dies would share it. For a wafer map, keep the device file in the folder of one die.");
                }
                measurement.setPath(Documents.relativize(deviceFile, file));
            }
        });
        return device;
    }

    private static List<Path> devicesIn(Path folder) {
        try (Stream<Path> all = Files.walk(folder, FOLDER_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> found = all.filter(
                            file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.device")
                                    && Files.isRegularFile(file))
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new InputException(folder, "It holds no .device file.");
            }
            return found;
        } catch (IOException e) {
            throw InputException.of(folder, "read", e);
        } catch (UncheckedIOException e) {
            throw InputException.of(folder, "read", Objects.requireNonNull(e.getCause()));
        }
    }

    private static String nameOf(Path file, int depth) {
        int count = file.getNameCount();
        return IntStream.range(Math.max(0, count - depth), count)
                .mapToObj(k -> k == count - 1
                        ? BuildFolder.stem(file)
                        : file.getName(k).toString())
                .collect(Collectors.joining("_"));
    }
}
