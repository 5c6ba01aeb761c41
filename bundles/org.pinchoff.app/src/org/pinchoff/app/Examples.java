package org.pinchoff.app;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.osgi.service.prefs.Preferences;
import org.pinchoff.data.InputException;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;

/** The Examples project: a copy in the workspace, so that edits and builds never touch the originals. */
public final class Examples {
    private static final String PROJECT = "Examples";
    private static final String INSTALLED = "examplesInstalled";

    private Examples() {}

    /** Copies the examples at a workspace's first start, and then goes on. */
    static void installOnce(Runnable then) {
        Preferences state = InstanceScope.INSTANCE.getNode("org.pinchoff.app");
        if (state.getBoolean(INSTALLED, false)) {
            then.run();
            return;
        }
        state.putBoolean(INSTALLED, true);
        new Work<>("Copying the examples", Widgets.window(), monitor -> install())
                .onDone(devices -> devices.stream().limit(1).forEach(Examples::reveal))
                .onEnd(then)
                .start();
    }

    /** Copies the files that the project lacks, and returns its devices. Call it in a job. */
    static synchronized List<IFile> install() {
        Path source = source();
        if (!Files.isDirectory(source)) {
            return List.of();
        }
        try (Stream<Path> walk = Files.walk(source)) {
            IProject project = Places.project(PROJECT);
            List<IFile> devices = new ArrayList<>();
            for (Path file : walk.filter(Files::isRegularFile).sorted().toList()) {
                IFile copy = project.getFile(IPath.fromPath(source.relativize(file)));
                Path target = copy.getLocation().toPath();
                if (!Files.exists(target)) {
                    Files.createDirectories(target.resolveSibling(""));
                    // Copying the bytes leaves the copy writable, where the installation is not.
                    Files.write(target, Files.readAllBytes(file));
                }
                if ("device".equals(copy.getFileExtension())) {
                    devices.add(copy);
                }
            }
            project.refreshLocal(IResource.DEPTH_INFINITE, null);
            devices.sort(Comparator.comparing(device -> !device.getName().equals("wafer.device")));
            return devices;
        } catch (IOException | CoreException e) {
            throw new InputException(source, "The examples cannot be copied into the workspace: " + e.getMessage());
        }
    }

    /** Opens an example's copy, which is restored if it is gone. */
    public static void open(String path) {
        new Work<>("Finding the example", Widgets.window(), monitor -> {
                    install();
                    return Platform.getLocation().toPath().resolve(PROJECT).resolve(path);
                })
                .onDone(Editors::open)
                .start();
    }

    private static void reveal(IFile file) {
        if (Editors.page().findView(IPageLayout.ID_PROJECT_EXPLORER) instanceof ISetSelectionTarget explorer) {
            explorer.selectReveal(new StructuredSelection(file));
        }
    }

    private static Path source() {
        String checkout = System.getProperty("pinchoff.examples");
        return checkout != null
                ? Path.of(checkout)
                : new File(Platform.getInstallLocation().getURL().getFile(), "examples").toPath();
    }
}
