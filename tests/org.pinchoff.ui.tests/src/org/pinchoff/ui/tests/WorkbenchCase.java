package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.window.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Widgets;

/** Gives each test a folder outside the workspace, closes what it opened, and fails it if anything was logged. */
abstract class WorkbenchCase {
    @TempDir
    Path folder;

    private final List<IStatus> logged = new CopyOnWriteArrayList<>();
    private final ILogListener listener = (status, plugin) -> logged.add(status);

    /** The checkout's examples, which tests must not change. */
    static Path examples() {
        return Path.of(System.getProperty("pinchoff.examples")).toAbsolutePath().normalize();
    }

    /** Copies a file or folder of the examples into this test's folder. */
    Path copyExample(String name) throws IOException {
        Path source = examples().resolve(name);
        Path target = folder.resolve(source.getFileName().toString());
        try (Stream<Path> walk = Files.walk(source)) {
            for (Path file : walk.toList()) {
                Files.copy(file, target.resolve(source.relativize(file)));
            }
        }
        return target;
    }

    @BeforeEach
    void listenToTheLog() {
        Ui.settle();
        Widgets.window().forceActive();
        Platform.addLogListener(listener);
    }

    @AfterEach
    void closeEverythingAndCheckTheLog() {
        Arrays.stream(Widgets.window().getShells())
                .filter(shell -> !shell.isDisposed() && shell.getData() instanceof Window)
                .forEach(shell -> shell.close());
        Editors.page().closeAllEditors(false);
        Ui.settle();
        Platform.removeLogListener(listener);
        assertEquals(List.of(), logged, "The error log");
    }
}
