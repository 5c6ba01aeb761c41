package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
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

    public static Path file(Preview preview, Path shellFile) {
        return Documents.resolve(shellFile, Objects.requireNonNullElse(preview.getPath(), ""));
    }

    /** Nothing if it is not known or cannot be read. */
    public static Optional<Size> size(Preview preview) {
        return SurveyedFile.sizeIn(Objects.requireNonNullElse(preview.getSize(), ""));
    }

    /** Reads a data file for the size in its columns, its name or its comments. */
    public static Optional<Size> sizeOf(Path data) {
        Table table = DataFiles.read(data, Monitor.SILENT);
        return ColdFolder.statedSize(table)
                .or(() -> SurveyedFile.sizeIn(data.getFileName() + "\n" + String.join("\n", table.comments())));
    }

    /** Rewrites the paths for a shell that goes to another place. */
    public static void relocate(Shell shell, Path from, Path to) {
        shell.getPreviews().forEach(preview -> preview.setPath(Documents.relativize(to, file(preview, from))));
    }
}
