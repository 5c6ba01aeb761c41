package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.pinchoff.testing.Programs;

/** The command line as a process of its own, which a test can signal or starve. */
record Child(Process process, Path out, Path err) {
    /** The shell's commands come first, such as {@code ulimit}. */
    static Child start(Path folder, Map<String, String> environment, String shell, Object... args) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                "sh",
                "-c",
                shell + "\nexec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        Arrays.stream(args).map(String::valueOf).forEach(builder.command()::add);
        builder.environment().putAll(environment);
        builder.environment().put("LC_ALL", "C.UTF-8");
        Path out = Files.createTempFile(folder, "out", ".log");
        Path err = Files.createTempFile(folder, "err", ".log");
        return new Child(
                builder.directory(folder.toFile())
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start(),
                out,
                err);
    }

    void awaitMessage(String words) throws IOException, InterruptedException {
        Programs.waitUntil(
                words, () -> !process.isAlive() || Files.readString(err).contains(words));
        assertTrue(Files.readString(err).contains(words), Files.readString(err));
    }

    Call finish() throws IOException, InterruptedException {
        try {
            Programs.waitUntil("the command's end", () -> !process.isAlive());
        } finally {
            process.destroyForcibly();
        }
        return new Call(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}
