package org.pinchoff.workflow.internal.build;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;

/** Lets one build at a time into a folder. The system drops the lock if the process dies. */
public final class FolderLock implements AutoCloseable {
    private static final long POLL_MILLISECONDS = 100;
    /** Closing any channel to a file drops the process's lock on it, so threads take turns before they open one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final List<Path> newFolders;
    private final FileChannel channel;

    private FolderLock(Path file, List<Path> newFolders, FileChannel channel) {
        this.file = file;
        this.newFolders = newFolders;
        this.channel = channel;
    }

    /** Makes the folder if need be, and waits for its turn. */
    public static FolderLock take(Path folder, Monitor monitor) {
        List<Path> newFolders = Stream.iterate(
                        folder.toAbsolutePath(), each -> each != null && !Files.exists(each), Path::getParent)
                .toList();
        try {
            for (int attempt = 0; ; attempt++) {
                Optional<FolderLock> lock = attempt(folder, newFolders);
                if (lock.isPresent()) {
                    return lock.get();
                }
                if (attempt == 1) {
                    monitor.step("Waiting for another build in " + folder);
                }
                monitor.checkCancelled();
                Thread.sleep(POLL_MILLISECONDS);
            }
        } catch (FileAlreadyExistsException e) {
            throw new InputException(folder, "It is a file, but a folder is needed here.");
        } catch (IOException e) {
            throw InputException.of(folder, "written", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private static Optional<FolderLock> attempt(Path folder, List<Path> newFolders) throws IOException {
        Optional<FolderLock> lock = Optional.empty();
        try {
            Path file = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder))
                    .toRealPath()
                    .resolve(".build-lock");
            if (HELD.add(file)) {
                try {
                    lock = open(file).map(channel -> new FolderLock(file, newFolders, channel));
                } finally {
                    if (lock.isEmpty()) {
                        HELD.remove(file);
                    }
                }
            }
        } catch (NoSuchFileException removedByTheOtherBuild) {
            return Optional.empty();
        }
        return lock;
    }

    private static Optional<FileChannel> open(Path file) throws IOException {
        FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        // The last holder writes a byte once it has removed the file: a lock on that one would guard nothing.
        if (locks(channel) && channel.size() == 0) {
            return Optional.of(channel);
        }
        channel.close();
        return Optional.empty();
    }

    private static boolean locks(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException noLocksOnThisFileSystem) {
            // Each file is still replaced in one step, and the record's hashes show a mixed folder.
            return true;
        }
    }

    /** Removes the folder again if it was made for a build that wrote nothing. */
    @Override
    public void close() {
        try (channel) {
            if (Files.deleteIfExists(file)) {
                channel.write(ByteBuffer.allocate(1));
            }
        } catch (IOException leftBehind) {
            // An unlocked file is in nobody's way.
        } finally {
            newFolders.forEach(folder -> folder.toFile().delete());
            HELD.remove(file);
        }
    }
}
