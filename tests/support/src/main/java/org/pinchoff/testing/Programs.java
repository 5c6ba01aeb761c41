package org.pinchoff.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Runs the outside programs that tests compare with. */
public final class Programs {
    private Programs() {}

    /** Skips or fails the test, as {@link TestFiles#require} does, if the program is not on the path. */
    public static void require(String program) {
        boolean found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(program)));
        TestFiles.require(found, "The program " + program + " is not installed.");
    }

    /** Runs a command in a folder, requires that it succeeds, and returns its standard output, then its errors. */
    public static String run(Path folder, String... command) throws IOException, InterruptedException {
        require(command[0]);
        Path log = Files.createTempFile(folder, "output", ".log");
        Path errors = Files.createTempFile(folder, "errors", ".log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .redirectOutput(log.toFile())
                .start();
        process.getOutputStream().close();
        boolean ended = process.waitFor(3, TimeUnit.MINUTES);
        process.destroyForcibly();
        String output = take(log) + take(errors);
        assertTrue(ended && process.exitValue() == 0, () -> String.join(" ", command) + " failed:\n" + output);
        return output;
    }

    /** Something that another process will bring about. */
    @FunctionalInterface
    public interface Condition {
        boolean holds() throws IOException, InterruptedException;
    }

    /** Fails after three minutes, which only a hang reaches. */
    public static void waitUntil(String what, Condition condition) throws IOException, InterruptedException {
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        while (!condition.holds()) {
            assertTrue(System.nanoTime() < end, "Waited in vain for " + what + ".");
            Thread.sleep(100);
        }
    }

    private static String take(Path file) throws IOException {
        String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        Files.delete(file);
        return text;
    }
}
