package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.InputException;

class OutputsTest {
    @TempDir
    Path folder;

    private List<String> listing() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
        Path old = Files.writeString(folder.resolve("old.txt"), "old");
        try (Outputs outputs = new Outputs(List.of())) {
            outputs.add(old, Outputs.Content.of("new"));
            InputException failure = assertThrows(
                    InputException.class,
                    () -> outputs.add(folder.resolve("a/b/c.txt"), out -> {
                        out.write(new byte[100_000]);
                        throw new IOException("No space left on device");
                    }));
            assertEquals("It cannot be written: No space left on device.", failure.problem());
        }
        assertEquals("old", Files.readString(old));
        assertEquals(List.of("old.txt"), listing());
    }

    @Test
    void anInputIsNeverReplacedUnderAnyName() throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), "data");
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), input);
        for (Path name : List.of(input, link, folder.resolve("./in.csv"))) {
            assertThrows(InputException.class, () -> Outputs.write(name, List.of(input), Outputs.Content.of("x")));
        }
        assertEquals("data", Files.readString(input));
    }

    @Test
    void aLinkStaysALink() throws IOException {
        Path file = Files.writeString(folder.resolve("file.txt"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("link.txt"), file);
        Outputs.write(link, List.of(), Outputs.Content.of("new"));
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("new", Files.readString(file));
        assertEquals(List.of("file.txt", "link.txt"), listing());
    }
}
