package org.pinchoff.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pinchoff.bench.Generator;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.Merger;
import org.pinchoff.model.documents.FittedModel;

/** The files that a generator's settings name. */
final class SettingFiles implements Generator.Attachments {
    private final Map<Setting, Path> paths = new LinkedHashMap<>();
    private final Monitor monitor;

    SettingFiles(List<Setting> declared, Map<String, String> given, Monitor monitor) {
        this.monitor = monitor;
        for (Setting setting : declared) {
            String path = given.getOrDefault(setting.name(), "").strip();
            if (setting.kind() == Setting.Kind.FILE && !path.isEmpty()) {
                paths.put(setting, Path.of(path));
            }
        }
    }

    /** Each named file, and after an index the files that it lists. */
    List<Path> files() {
        return paths.values().stream()
                .flatMap(file -> Stream.concat(Stream.of(file), listedIn(file)))
                .toList();
    }

    @Override
    public Optional<Table> table(Setting setting) {
        return path(setting).map(file -> DataFiles.read(file, monitor));
    }

    @Override
    public Optional<Table> indexed(Setting setting) {
        return path(setting)
                .map(file -> new Merger(Map.of(), monitor).byIndex(file).table());
    }

    @Override
    public Optional<FittedModel> model(Setting setting) {
        return path(setting).map(file -> Documents.open(file, FittedModel.class));
    }

    private Optional<Path> path(Setting setting) {
        return Optional.ofNullable(paths.get(setting));
    }

    private static Stream<Path> listedIn(Path file) {
        if (Documents.isXml(file)) {
            return Stream.empty();
        }
        Table table = DataFiles.read(file, Monitor.SILENT);
        return table.has("file") && table.column("file") instanceof TextColumn names
                ? names.values().stream()
                        .map(name -> Documents.resolve(file, name))
                        .filter(Files::isRegularFile)
                : Stream.empty();
    }
}
