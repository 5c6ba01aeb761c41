package org.pinchoff.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;

/** Where the tests' data lies. */
public final class TestFiles {
    private TestFiles() {}

    /** The top of the checkout. */
    public static Path root() {
        Path folder = Path.of("").toAbsolutePath();
        while (!Files.isDirectory(folder.resolve("target-platform"))) {
            folder = Objects.requireNonNull(folder.getParent(), "Tests must run inside the checkout.");
        }
        return folder;
    }

    /** A file under {@code examples}. */
    public static Path example(String path) {
        return root().resolve("examples").resolve(path);
    }

    /** A file under {@code tests/samples}. */
    public static Path sample(String path) {
        return root().resolve("tests/samples").resolve(path);
    }

    /** A file of other people's data, which is kept beside the checkout: see {@link #require}. */
    public static Path publicData(String path) {
        Path file = root().resolveSibling("shared/data/public").resolve(path);
        require(Files.exists(file), "The public data file " + file + " is absent.");
        return file;
    }

    /** Skips the test, with the reason shown, unless the condition holds. With {@code CI=true} it fails instead. */
    public static void require(boolean condition, String reason) {
        if ("true".equals(System.getenv("CI"))) {
            assertTrue(condition, reason);
        } else if (!condition) {
            System.err.println("SKIPPED: " + reason);
            Assumptions.abort(reason);
        }
    }
}
