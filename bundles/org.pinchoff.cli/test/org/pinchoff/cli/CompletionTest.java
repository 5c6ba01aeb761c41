package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.testing.Programs;

class CompletionTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeTheScript() throws IOException {
        Files.writeString(folder.resolve("script"), Call.ok("completion").out());
    }

    @Test
    void bashCompletesAGeneratorsOption() throws Exception {
        String words = Programs.run(folder, "bash", "-c", """
                source ./script
                COMP_WORDS=(pinchoff fit cardiff --she) COMP_CWORD=3 COMP_LINE='pinchoff fit cardiff --she'
                _complete_pinchoff 2>/dev/null
                echo "${COMPREPLY[@]}"
                """);
        assertEquals("--shell", words.strip());
    }

    /** Through a terminal, since only there does zsh complete. */
    @Test
    void zshCompletesACommand() throws Exception {
        String screen = Programs.run(folder, "zsh", "-f", "-c", """
                zmodload zsh/zpty
                zpty shell zsh -f -i
                zpty -w shell 'autoload compinit; compinit -u -D; source ./script; pinchoff() { echo "got=$*=" }'
                zpty -w shell $'pinchoff extract intr\\t'
                zpty -r shell screen '*got=extract*='
                print -r -- $screen
                """);
        assertTrue(screen.contains("got=extract intrinsic="), screen);
    }
}
