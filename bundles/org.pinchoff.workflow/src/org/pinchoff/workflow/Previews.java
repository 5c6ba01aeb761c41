package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.shells.Preview;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.ShellsFactory;

/** The measurements that a {@code .shell} file names for its editor to show. */
public final class Previews {
    private Previews() {}

    /** An entry for a shell that is kept in the given file. */
    public static Preview of(Path shellFile, Path data, Optional<Size> size) {
        Preview preview = ShellsFactory.eINSTANCE.createPreview();
        preview.setPath(Documents.relativize(shellFile, data));
        size.map(Size::toString).ifPresent(preview::setSize);
        return preview;
    }

    /** The same, for a file that needs options to be read. */
    public static Preview of(Path shellFile, DataSource data, Optional<Size> size) {
        Preview preview = of(shellFile, data.file(), size);
        setOptions(preview, data.options());
        return preview;
    }

    /** The file with the options by which it is read. */
    public static DataSource source(Preview preview, Path shellFile) {
        Map<String, String> options = new HashMap<>();
        for (String option : preview.getOptions()) {
            String[] parts = option.split("=", 2);
            options.put(parts[0], parts.length > 1 ? parts[1] : "");
        }
        return new DataSource(file(preview, shellFile), options);
    }

    /** Takes values of {@link DataFiles#readSettings}. */
    public static void setOptions(Preview preview, Map<String, String> options) {
        preview.getOptions().clear();
        new TreeMap<>(options).forEach((name, value) -> preview.getOptions().add(name + "=" + value));
    }

    public static Path file(Preview preview, Path shellFile) {
        return Documents.resolve(shellFile, Objects.requireNonNullElse(preview.getPath(), ""));
    }

    /** Nothing if it is not known or cannot be read. */
    public static Optional<Size> size(Preview preview) {
        return SurveyedFile.sizeIn(Objects.requireNonNullElse(preview.getSize(), ""));
    }

    /** Reads a data file for the size in its columns, its name or its comments. */
    public static Optional<Size> sizeOf(DataSource data) {
        Table table = data.read(Monitor.SILENT);
        return ColdFolder.statedSize(table)
                .or(() -> SurveyedFile.sizeIn(data.file().getFileName() + "\n" + String.join("\n", table.comments())));
    }

    /** Rewrites the paths for a shell that goes to another place. */
    public static void relocate(Shell shell, Path from, Path to) {
        shell.getPreviews().forEach(preview -> preview.setPath(Documents.relativize(to, file(preview, from))));
    }
}
