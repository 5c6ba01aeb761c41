package org.pinchoff.ui.internal.editor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.pinchoff.ui.internal.Widgets;

/** Notices when files change on disk, inside the workspace or not. It looks once a second, off the UI thread. */
public final class FileWatch extends Job {
    private static final int PERIOD_MS = 1000;

    private final Display display;
    private final Widget owner;
    private final Runnable listener;
    private final Map<Path, String> stamps = new HashMap<>();
    private volatile boolean stopped;

    /** The listener runs on the UI thread. The watch ends with its owner. */
    public FileWatch(Widget owner, Runnable listener) {
        super("Watching files");
        this.owner = owner;
        this.listener = listener;
        display = owner.getDisplay();
        setSystem(true);
        owner.addListener(SWT.Dispose, event -> {
            stopped = true;
            cancel();
        });
        schedule(PERIOD_MS);
    }

    /** Watches these files and no others, from their present state. It touches the disk: call it in a job. */
    public synchronized void watch(Collection<Path> files) {
        stamps.clear();
        files.forEach(file -> stamps.put(file, stamp(file)));
    }

    /** Writes a watched file without being told of it. */
    synchronized void writing(Path file, Runnable write) {
        write.run();
        stamps.computeIfPresent(file, (same, old) -> stamp(file));
    }

    @Override
    protected synchronized IStatus run(IProgressMonitor monitor) {
        Map<Path, String> before = Map.copyOf(stamps);
        watch(before.keySet());
        if (!before.equals(stamps)) {
            Widgets.later(display, owner, listener);
        }
        if (!stopped) {
            schedule(PERIOD_MS);
        }
        return Status.OK_STATUS;
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
            return state.lastModifiedTime() + " " + state.size() + " " + state.fileKey();
        } catch (IOException e) {
            return "unreadable";
        }
    }
}
