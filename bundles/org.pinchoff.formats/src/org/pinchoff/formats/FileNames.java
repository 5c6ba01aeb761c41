package org.pinchoff.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the files that an index, a document or a netlist names. */
public final class FileNames {
    private FileNames() {}

    /**
     * The named file, from the folder of the one that names it. Windows and macOS ignore letter case and how an accent is
     * composed, so a name that fits just one file in that way stands for it.
     */
    public static Path beside(Path naming, String name) {
        Path file = naming.resolveSibling(name.replace('\\', '/'));
        if (Files.exists(file)) {
            return file;
        }
        Path found = Objects.requireNonNullElse(file.getRoot(), Path.of(""));
        for (Path part : file) {
            found = Files.exists(found.resolve(part)) ? found.resolve(part) : alike(found, part);
        }
        return Files.exists(found) ? found : file;
    }

    private static Path alike(Path folder, Path name) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> alike = entries.filter(
                            entry -> folded(entry.getFileName()).equals(folded(name)))
                    .toList();
            return alike.size() == 1 ? alike.get(0) : folder.resolve(name);
        } catch (IOException | UncheckedIOException e) {
            // Whoever opens the file reports that it is not there.
            return folder.resolve(name);
        }
    }

    private static String folded(Path name) {
        return Normalizer.normalize(name.toString(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
