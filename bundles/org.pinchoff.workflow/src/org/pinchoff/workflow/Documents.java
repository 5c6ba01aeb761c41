package org.pinchoff.workflow;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.formats.FileNames;
import org.pinchoff.model.DocumentXml;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.shells.Shell;

/** Opens and saves {@code .device}, {@code .shell} and {@code .rfmodel} files. */
public final class Documents {
    private static final int START_BYTES = 1 << 16;
    private static final int MOST_BYTES = 1 << 30;
    /** A document is held as bytes, as text and as numbers while it opens. */
    private static final double HEAP_SHARE = 0.15;

    private Documents() {}

    /** Whether the file's content makes it a document of this kind, whatever its name. It may still be damaged. */
    public static boolean holds(Path file, Class<? extends EObject> kind) {
        return DocumentXml.kindOf(bytes(file, START_BYTES))
                .filter(found -> found.getInstanceClass() == kind)
                .isPresent();
    }

    /** Whether the file starts as XML does, and so is no data file. */
    public static boolean isXml(Path file) {
        return DocumentXml.isXml(bytes(file, START_BYTES));
    }

    /** Opens a {@link Device}, {@link Shell} or {@link FittedModel}. */
    public static <T extends EObject> T open(Path file, Class<T> kind) {
        long length = file.toFile().length();
        if (length > MOST_BYTES) {
            throw new InputException(
                    file, "It is larger than the limit of " + (MOST_BYTES >> 30) + " GB for a document.");
        }
        if (length > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
            throw InputException.tooLarge(file, 0);
        }
        try {
            return DocumentXml.read(file, bytes(file, MOST_BYTES), kind);
        } catch (OutOfMemoryError e) {
            throw InputException.tooLarge(file, 0);
        }
    }

    /** Replaces the file in one step. */
    public static void save(EObject document, Path file) {
        Outputs.write(file, List.of(), content(document));
    }

    /** The document as it is now, to write with other {@link Outputs} or on another thread. */
    public static Outputs.Content content(EObject document) {
        byte[] text = DocumentXml.write(document);
        return out -> out.write(text);
    }

    /** The file that a path in a document names. */
    public static Path resolve(Path document, String stored) {
        try {
            return FileNames.beside(document, stored);
        } catch (InvalidPathException e) {
            throw new InputException(document, "\"" + stored + "\" is no path: " + e.getReason() + ".");
        }
    }

    /** How a document names a file: relative to itself where that is possible, and with forward slashes. */
    public static String relativize(Path document, Path file) {
        Path folder = document.toAbsolutePath().normalize().resolveSibling("");
        Path target = file.toAbsolutePath().normalize();
        Path stored = Objects.equals(folder.getRoot(), target.getRoot()) ? folder.relativize(target) : target;
        return stored.toString().replace(File.separatorChar, '/');
    }

    /** Warns if an output's name would mislead about what it holds. */
    static void checkExtension(Path file, String extension, Monitor monitor) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith("." + extension)) {
            monitor.warn(InputException.locate(
                    file, 0, "It is written as a ." + extension + " file, whatever its name says."));
        }
    }

    private static byte[] bytes(Path file, int limit) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(
                    file, "It is " + (Files.isDirectory(file) ? "a folder" : "a device or a pipe") + ", not a file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(limit);
        } catch (IOException e) {
            throw InputException.of(file, "read", e);
        }
    }
}
