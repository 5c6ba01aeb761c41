package org.pinchoff.workflow.internal.campaign;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.workflow.Campaigns;
import org.pinchoff.workflow.internal.build.Hashes;
import org.pinchoff.workflow.internal.cluster.Slurm;

/** Runs decks in one folder. A run's files are named by the hash of its deck, so a finished run is found again. */
final class Simulator {
    private static final Pattern COMPLAINT =
            Pattern.compile("(?i)error|too small|singular|unknown|abort|fail|could not|can't");
    private static final long POLL_MILLISECONDS = 100;
    private static final int LOG_BYTES = 1 << 16;
    /** The statuses of the command timeout: the time ran out, and the program is not there. */
    private static final int TIMED_OUT = 124;

    private static final int NOT_FOUND = 127;

    private final Path folder;
    private final boolean agreed;
    private final double timeLimitSeconds;
    private final Optional<Slurm> cluster;
    private final AtomicInteger started = new AtomicInteger();
    private final Set<Process> running = ConcurrentHashMap.newKeySet();

    /** A run gave no result, which does not stop the others. */
    static final class Failure extends Exception {
        private static final long serialVersionUID = 1L;

        Failure(String reason) {
            super(reason);
        }
    }

    Simulator(Path folder, boolean agreed, double timeLimitSeconds, Optional<Slurm> cluster) {
        this.cluster = cluster;
        this.folder = folder;
        this.agreed = agreed;
        this.timeLimitSeconds = timeLimitSeconds;
    }

    static String nameOf(String text) {
        return Hashes.of(text).substring(0, 20);
    }

    /** How many runs were started, and not found finished. */
    int started() {
        return started.get();
    }

    /** On a cluster, runs the decks that have no result yet. Here, each runs when its result is asked for. */
    void prepare(List<String> decks, Monitor monitor) {
        Supplier<Stream<String>> missing =
                () -> decks.stream().filter(deck -> !Files.isRegularFile(file(nameOf(deck), "raw")));
        if (cluster.isEmpty() || missing.get().findAny().isEmpty()) {
            return;
        }
        requireAgreement();
        List<String> sent = new ArrayList<>();
        cluster.get()
                .run(
                        folder,
                        () -> {
                            missing.get().map(this::write).forEach(sent::add);
                            return sent.stream().map(this::shellCommand).toList();
                        },
                        monitor);
        started.addAndGet(sent.size());
        long lost = sent.stream()
                .filter(name -> !Files.exists(file(name, "raw")) && !Files.exists(file(name, "status")))
                .count();
        if (lost > 0) {
            throw new InputException(
                    folder,
                    "Slurm ended " + lost + " of " + sent.size() + " runs before they finished; see the logs in "
                            + Slurm.logs(folder) + ". Build again to take up what is missing.");
        }
    }

    /** The deck's raw file, which gets its name only when it is whole. */
    Path result(String deck, Monitor monitor) throws Failure {
        String name = nameOf(deck);
        if (Files.isRegularFile(file(name, "raw"))) {
            return file(name, "raw");
        }
        requireAgreement();
        Path part = file(name, "part");
        try {
            int status = cluster.isPresent() ? statusOnTheNode(name) : finish(start(write(deck)), monitor);
            if (status != 0 || !Files.exists(part)) {
                throw new Failure(Campaigns.PROGRAM + " failed: "
                        + complaint(file(name, "log")).orElse("it ended with status " + status) + ".");
            }
            return Files.move(part, file(name, "raw"), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw InputException.of(folder, "written", e);
        } finally {
            part.toFile().delete();
        }
    }

    void stopAll() {
        running.forEach(Process::destroyForcibly);
    }

    private Path file(String name, String extension) {
        return folder.resolve(name + "." + extension);
    }

    private void requireAgreement() {
        if (!agreed) {
            throw new InputException("The campaign needs to start the program " + Campaigns.PROGRAM
                    + ". If you agree, build again with --run " + Campaigns.PROGRAM + ".");
        }
    }

    /** Writes the deck in place of all that an earlier try left, and returns its name. */
    private String write(String deck) {
        String name = nameOf(deck);
        try {
            Files.createDirectories(folder);
            // Removing a file first also removes a link that would lead a write out of the folder.
            for (String extension : List.of("part", "log", "status", "cir")) {
                Files.deleteIfExists(file(name, extension));
            }
            Files.writeString(file(name, "cir"), deck, StandardOpenOption.CREATE_NEW);
            return name;
        } catch (IOException e) {
            throw InputException.of(folder, "written", e);
        }
    }

    /** -n keeps ngspice from running the commands of a .spiceinit file. */
    private static List<String> command(String name) {
        return List.of(Campaigns.PROGRAM, "-n", "-b", "-r", name + ".part", name + ".cir");
    }

    /** A run that Slurm kills, as it does at a job's time limit, leaves no status: it is lost, not failed. */
    private String shellCommand(String name) {
        return ("OMP_THREAD_LIMIT=1 timeout " + Quantities.exact(timeLimitSeconds) + " "
                        + String.join(" ", command(name))
                        + " >@.log 2>&1 </dev/null && mv @.part @.raw || { s=$?; [ $s = 143 ] || [ $s = 137 ] || echo $s >@.status; }")
                .replace("@", name);
    }

    private int statusOnTheNode(String name) throws IOException, Failure {
        String text = Files.readString(file(name, "status")).strip();
        int status = text.matches("\\d{1,3}") ? Integer.parseInt(text) : 1;
        if (status == NOT_FOUND) {
            throw new InputException("The program " + Campaigns.PROGRAM
                    + " cannot be started on the cluster's nodes. Put its folder on the PATH there.");
        }
        if (status == TIMED_OUT) {
            throw timedOut();
        }
        return status;
    }

    private Failure timedOut() {
        return new Failure("It passed the time limit of " + Quantities.format(timeLimitSeconds, "s") + ".");
    }

    private Process start(String name) {
        ProcessBuilder builder = new ProcessBuilder(command(name))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(file(name, "log").toFile());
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
                    throw timedOut();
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
