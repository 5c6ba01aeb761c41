package org.pinchoff.ui.internal.editor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.emf.ecore.EObject;
import org.pinchoff.data.InputException;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.device.DeviceEditor;
import org.pinchoff.ui.internal.shell.ShellEditor;
import org.pinchoff.workflow.Documents;

/** Lists the problems of the workspace's devices and shells that no editor has open, whenever its files change. */
public final class ClosedDocuments extends Job {
    private static final int PAUSE_MS = 1000;
    private static final ClosedDocuments INSTANCE = new ClosedDocuments();

    /** An editor marks the problems of what it shows, saved or not. */
    private final Set<DocumentEditor<?>> editors = ConcurrentHashMap.newKeySet();

    private volatile boolean stopped;

    private ClosedDocuments() {
        super("Checking documents");
        setSystem(true);
        setPriority(DECORATE);
    }

    /** Checks now, and from now on. */
    public static void start() {
        ResourcesPlugin.getWorkspace()
                .addResourceChangeListener(
                        event -> {
                            if (changesFiles(event.getDelta())) {
                                INSTANCE.schedule(PAUSE_MS);
                            }
                        },
                        IResourceChangeEvent.POST_CHANGE);
        INSTANCE.schedule(PAUSE_MS);
    }

    /** Ends a check that is under way, before the workspace closes. */
    public static void stop() {
        INSTANCE.stopped = true;
        INSTANCE.cancel();
    }

    static void setOpen(DocumentEditor<?> editor, boolean open) {
        if (open) {
            INSTANCE.editors.add(editor);
        } else if (INSTANCE.editors.remove(editor)) {
            INSTANCE.schedule(PAUSE_MS);
        }
    }

    @Override
    public boolean shouldRun() {
        return !stopped;
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        List<IFile> files = new ArrayList<>();
        try {
            ResourcesPlugin.getWorkspace()
                    .getRoot()
                    .accept(
                            proxy -> {
                                if (proxy.getType() == IResource.FILE
                                        && (proxy.getName().endsWith(".device")
                                                || proxy.getName().endsWith(".shell"))) {
                                    files.add((IFile) proxy.requestResource());
                                }
                                return true;
                            },
                            IResource.NONE);
        } catch (CoreException e) {
            // What was deleted meanwhile brings another run.
            return Status.OK_STATUS;
        }
        files.stream()
                .takeWhile(file -> !monitor.isCanceled())
                .forEach(file ->
                        Places.pathOf(file).filter(path -> !isOpen(path)).ifPresent(path -> check(file, path)));
        return Status.OK_STATUS;
    }

    private void check(IFile file, Path path) {
        try {
            if (!Files.exists(path)) {
                Markers.clear(file);
            } else if (file.getName().endsWith(".device")) {
                Device device = Documents.open(path, Device.class);
                mark(file, path, device, DeviceEditor.findings(device, path));
            } else {
                Shell shell = Documents.open(path, Shell.class);
                mark(file, path, shell, ShellEditor.findings(shell, path));
            }
        } catch (InputException e) {
            Markers.unreadable(file, e);
        }
    }

    private void mark(IFile file, Path path, EObject document, List<Finding> findings) {
        if (!isOpen(path)) {
            Markers.replace(file, document, findings);
        }
    }

    private boolean isOpen(Path path) {
        return editors.stream().anyMatch(editor -> editor.file().equals(path));
    }

    private static boolean changesFiles(IResourceDelta delta) {
        return delta.getKind() != IResourceDelta.CHANGED
                || (delta.getFlags() & (IResourceDelta.CONTENT | IResourceDelta.OPEN)) != 0
                || Arrays.stream(delta.getAffectedChildren()).anyMatch(ClosedDocuments::changesFiles);
    }
}
