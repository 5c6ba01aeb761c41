package org.pinchoff.app;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.workflow.Outputs;

/** Passes files from a second start to the workbench that holds the workspace, as small files in that workspace. */
final class OpenRequests {
    private static final int PERIOD_MS = 700;

    private final Path folder;

    OpenRequests(Path workspace) {
        folder = workspace.resolve(".metadata").resolve("open-requests");
    }

    void send(List<Path> files) {
        String lines = files.stream().map(file -> file.toUri() + "\n").collect(Collectors.joining());
        Outputs.write(folder.resolve(UUID.randomUUID() + ".request"), List.of(), Outputs.Content.of(lines));
    }

    /** Hands each request to the listener on the UI thread, until the workbench closes. */
    void listen(Control window, Consumer<List<Path>> listener) {
        Display display = window.getDisplay();
        Job job = new Job("Waiting for files to open") {
            @Override
            protected IStatus run(IProgressMonitor monitor) {
                File[] requests = folder.toFile().listFiles((parent, name) -> name.endsWith(".request"));
                try {
                    for (File request : requests == null ? new File[0] : requests) {
                        List<Path> files = take(request.toPath());
                        Widgets.later(display, window, () -> listener.accept(files));
                    }
                } catch (IOException | IllegalArgumentException e) {
                    return Status.warning("Cannot read a request to open files.", e);
                }
                if (!display.isDisposed()) {
                    schedule(PERIOD_MS);
                }
                return Status.OK_STATUS;
            }
        };
        job.setSystem(true);
        job.schedule();
        window.addDisposeListener(event -> job.cancel());
    }

    private static List<Path> take(Path request) throws IOException {
        List<String> lines = Files.readAllLines(request);
        Files.delete(request);
        return lines.stream().map(line -> Path.of(java.net.URI.create(line))).toList();
    }
}
