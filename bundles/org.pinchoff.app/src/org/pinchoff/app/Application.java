package org.pinchoff.app;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.pinchoff.ui.internal.form.FileChoice;

/** Starts the workbench, with no question for a workspace. If one is running there already, it gets the files. */
public final class Application implements IApplication {
    private static final int FAILED = 1;

    @Override
    public Object start(IApplicationContext context) throws IOException {
        List<Path> files = files((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
        Location workspace = Platform.getInstanceLocation();
        Path folder = new File(workspace.getURL().getFile()).toPath();
        OpenRequests requests = new OpenRequests(folder);
        try {
            if (!workspace.lock()) {
                requests.send(files);
                System.err.println("Pinchoff is running already with the workspace " + folder + ": see its window.");
                return EXIT_OK;
            }
        } catch (IOException e) {
            System.err.println("The workspace " + folder + " cannot be written. Name another with -data FOLDER.");
            // The launcher would add a dialog about the exit status.
            System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
            return FAILED;
        }
        Display.setAppName("Pinchoff");
        Display display = PlatformUI.createDisplay();
        try {
            int status = PlatformUI.createAndRunWorkbench(display, new Advisor(files, requests));
            if (status == PlatformUI.RETURN_RESTART) {
                Runtime.getRuntime().addShutdownHook(new Thread(Application::startAgain));
            }
            return EXIT_OK;
        } finally {
            display.dispose();
            workspace.release();
        }
    }

    @Override
    public void stop() {
        if (PlatformUI.isWorkbenchRunning()) {
            IWorkbench workbench = PlatformUI.getWorkbench();
            workbench.getDisplay().syncExec(workbench::close);
        }
    }

    /** A change of theme offers a restart, which the platform leaves to a native launcher. The product has none. */
    private static void startAgain() {
        ProcessHandle.Info self = ProcessHandle.current().info();
        try {
            List<String> command = new ArrayList<>(List.of(self.command().orElseThrow()));
            command.addAll(List.of(self.arguments().orElseThrow()));
            new ProcessBuilder(command).inheritIO().start();
        } catch (IOException | NoSuchElementException e) {
            System.err.println("Pinchoff cannot restart itself on this system. Start it again.");
        }
    }

    /** What follows an option is taken for its value, unless it is an absolute path. */
    private static List<Path> files(String @Nullable [] arguments) {
        List<Path> files = new ArrayList<>();
        String previous = "";
        for (String argument : arguments == null ? new String[0] : arguments) {
            boolean isValue =
                    previous.startsWith("-") && (previous.startsWith("-test") || !new File(argument).isAbsolute());
            if (!argument.startsWith("-") && !isValue) {
                FileChoice.parse(argument).ifPresent(files::add);
            }
            previous = argument;
        }
        return files;
    }
}
