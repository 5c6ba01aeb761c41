package org.pinchoff.workflow.internal.campaign;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.workflow.Campaigns;

/** Runs decks in one folder. A run's files are named by the hash of its deck, so a finished run is found again. */
final class Simulator {
    private static final Pattern COMPLAINT =
            Pattern.compile("(?i)error|too small|singular|unknown|abort|fail|could not|can't");
    private static final long POLL_MILLISECONDS = 100;
    private static final int LOG_BYTES = 1 << 16;

    private final Path folder;
    private final boolean agreed;
    private final double timeLimitSeconds;
    private final AtomicInteger started = new AtomicInteger();
    private final Set<Process> running = ConcurrentHashMap.newKeySet();

    /** A run gave no result, which does not stop the others. */
    static final class Failure extends Exception {
        private static final long serialVersionUID = 1L;

        Failure(String reason) {
            super(reason);
        }
    }

    Simulator(Path folder, boolean agreed, double timeLimitSeconds) {
        this.folder = folder;
        this.agreed = agreed;
        this.timeLimitSeconds = timeLimitSeconds;
    }

    static String nameOf(String text) {
        try {
            return HexFormat.of()
                    .formatHex(
                            MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)), 0, 10);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** How many runs were started, and not found finished. */
    int started() {
        return started.get();
    }

    /** The deck's raw file, which gets its name only when it is whole. */
    Path result(String deck, Monitor monitor) throws Failure {
        String name = nameOf(deck);
        Path raw = folder.resolve(name + ".raw");
        if (Files.isRegularFile(raw)) {
            return raw;
        }
        if (!agreed) {
            throw new InputException("The campaign needs to start the program " + Campaigns.PROGRAM
                    + ". If you agree, build again with --run " + Campaigns.PROGRAM + ".");
        }
        Path part = folder.resolve(name + ".part");
        Path log = folder.resolve(name + ".log");
        try {
            Files.createDirectories(folder);
            // Removing a file first also removes a link that would lead a write out of the folder.
            for (Path old : List.of(part, log, folder.resolve(name + ".cir"))) {
                Files.deleteIfExists(old);
            }
            Files.writeString(folder.resolve(name + ".cir"), deck, StandardOpenOption.CREATE_NEW);
            try {
                int status = finish(start(name, log), monitor);
                if (status != 0 || !Files.exists(part)) {
                    throw new Failure(Campaigns.PROGRAM + " failed: "
                            + complaint(log).orElse("it ended with status " + status) + ".");
                }
                return Files.move(part, raw, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                part.toFile().delete();
            }
        } catch (IOException e) {
            throw InputException.of(folder, "written", e);
        }
    }

    void stopAll() {
        running.forEach(Process::destroyForcibly);
    }

    private Process start(String name, Path log) {
        // -n keeps ngspice from running the commands of a .spiceinit file.
        ProcessBuilder builder = new ProcessBuilder(Campaigns.PROGRAM, "-n", "-b", "-r", name + ".part", name + ".cir")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("OMP_THREAD_LIMIT", "1");
        try {
            Process process = builder.start();
            running.add(process);
            started.incrementAndGet();
            process.getOutputStream().close();
            return process;
        } catch (IOException e) {
            throw new InputException("The program " + Campaigns.PROGRAM
                    + " cannot be started. Install it, and put its folder on the PATH.");
        }
    }

    private int finish(Process process, Monitor monitor) throws Failure {
        long begin = System.nanoTime();
        try {
            while (!process.waitFor(
                    Math.min(POLL_MILLISECONDS, (long) (timeLimitSeconds * 1e3)), TimeUnit.MILLISECONDS)) {
                monitor.checkCancelled();
                if ((System.nanoTime() - begin) * 1e-9 > timeLimitSeconds) {
                    throw new Failure("It passed the time limit of " + Quantities.format(timeLimitSeconds, "s") + ".");
                }
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            process.destroyForcibly().onExit().join();
            running.remove(process);
        }
    }

    private static Optional<String> complaint(Path log) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
            byte[] end = new byte[(int) Math.min(LOG_BYTES, file.length())];
            file.seek(file.length() - end.length);
            file.readFully(end);
            String text = new String(end, StandardCharsets.UTF_8)
                    .lines()
                    .dropWhile(COMPLAINT.asPredicate().negate())
                    .filter(line -> !line.isBlank())
                    .limit(3)
                    .collect(Collectors.joining(" "))
                    .replaceAll("[\\s\\p{Cc}]+", " ")
                    .strip();
            return Optional.of(text.substring(0, Math.min(text.length(), 240))).filter(found -> !found.isEmpty());
        }
    }
}
