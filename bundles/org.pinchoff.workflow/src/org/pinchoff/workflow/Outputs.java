package org.pinchoff.workflow;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;
import org.pinchoff.workflow.internal.build.Hashes;

/**
 * The files that one piece of work writes. Each is written beside its place first, and {@link #commit} renames them
 * all, so a failure or a crash leaves every old file whole. Closing removes what was not committed.
 */
public final class Outputs implements AutoCloseable {
    /** Drafts that are not yet in place, which Ctrl-C would otherwise leave behind. */
    private static final Set<Path> DRAFTS = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> DRAFTS.forEach(draft -> draft.toFile().delete())));
    }

    private final List<Path> inputs;
    private final Optional<Path> fence;
    private final List<Staged> staged = new ArrayList<>();
    private final Deque<Path> newFolders = new ArrayDeque<>();

    /** Writes a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;

        /** Text in UTF-8. */
        static Content of(String text) {
            return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }

    private record Staged(Path name, Path target, Path draft) {}

    /** Takes the files that the work reads, none of which may be replaced. */
    public Outputs(Collection<Path> inputs) {
        this(inputs, Optional.empty());
    }

    private Outputs(Collection<Path> inputs, Optional<Path> fence) {
        this.inputs = List.copyOf(inputs);
        this.fence = fence;
    }

    /** Outputs that stay inside a folder, whatever their names or the links on their way. */
    public static Outputs inside(Path folder, Collection<Path> inputs) {
        return new Outputs(inputs, Optional.of(folder));
    }

    /** Writes a single file. */
    public static void write(Path file, Collection<Path> inputs, Content content) {
        try (Outputs outputs = new Outputs(inputs)) {
            outputs.add(file, content);
            outputs.commit();
        }
    }

    /** Removes the drafts that killed processes have left in a folder. */
    static void removeDrafts(Path folder) {
        Pattern draft = Pattern.compile("\\.pinchoff-(\\d{1,18})-\\w+\\.tmp");
        for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
            Matcher owner = draft.matcher(name);
            if (owner.matches()
                    && ProcessHandle.of(Long.parseLong(owner.group(1))).isEmpty()) {
                folder.resolve(name).toFile().delete();
            }
        }
    }

    /** Refuses a place that cannot take an output. Call it before long work, to fail early. */
    public void check(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file, "It is a folder. Name a file to write.");
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file, "It is a device or a pipe. Name an ordinary file to write.");
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new InputException(file, "It is read-only. Name another file to write.");
        }
        if (inputs.stream().anyMatch(input -> isSame(input, file))) {
            throw new InputException(file, "It is also an input, and would be lost. Name another file to write.");
        }
        if (fence.filter(folder -> !real(file).startsWith(real(folder))).isPresent()) {
            throw new InputException(
                    file,
                    "It leads out of " + fence.get()
                            + ", and a build writes only inside that folder. Remove the link.");
        }
        if (staged.stream().anyMatch(other -> isSame(other.name(), file))) {
            throw new InputException(file, "Two outputs have this name. Rename one of them.");
        }
    }

    /** Writes the content beside the file, and makes its folder if need be. */
    public void add(Path file, Content content) {
        check(file);
        try {
            // A link keeps pointing at the file that it named.
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            makeFolder(target.getParent());
            Path draft =
                    target.resolveSibling(".pinchoff-" + ProcessHandle.current().pid() + "-"
                            + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                staged.add(new Staged(file, target, draft));
                DRAFTS.add(draft);
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(out);
                if (channel.isOpen()) {
                    out.flush();
                    channel.force(false);
                }
            }
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
        } catch (IOException e) {
            throw InputException.of(file, "written", e);
        } catch (UncheckedIOException e) {
            throw InputException.of(file, "written", Objects.requireNonNull(e.getCause()));
        }
    }

    /** The hash of each file that waits for {@link #commit}, in order. */
    Map<Path, String> hashes() {
        Map<Path, String> hashes = new LinkedHashMap<>();
        staged.forEach(file -> hashes.put(file.name(), Hashes.of(file.draft())));
        return hashes;
    }

    /** Puts every file in its place, and returns their names. */
    public List<Path> commit() {
        List<Path> written = new ArrayList<>();
        for (Staged file : staged) {
            try {
                Files.move(file.draft(), file.target(), StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw InputException.of(file.name(), "written", e);
            }
            DRAFTS.remove(file.draft());
            written.add(file.name());
        }
        staged.clear();
        newFolders.clear();
        return written;
    }

    @Override
    public void close() {
        // File.delete does not throw, so the failure that led here stays the one that is reported.
        staged.forEach(file -> file.draft().toFile().delete());
        staged.forEach(file -> DRAFTS.remove(file.draft()));
        newFolders.forEach(folder -> folder.toFile().delete());
    }

    private void makeFolder(@Nullable Path folder) throws IOException {
        if (folder != null && !Files.isDirectory(folder)) {
            if (Files.exists(folder)) {
                throw new InputException(folder, "It is a file, but a folder is needed here.");
            }
            makeFolder(folder.getParent());
            Files.createDirectories(folder);
            newFolders.push(folder);
        }
    }

    /** The path without links, as far as it exists. */
    private static Path real(Path path) {
        Path full = path.toAbsolutePath();
        try {
            return full.toRealPath();
        } catch (IOException e) {
            Path parent = full.getParent();
            return parent == null
                    ? full
                    : real(parent).resolve(full.getFileName()).normalize();
        }
    }

    private static boolean isSame(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException e) {
            return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
        }
    }
}
