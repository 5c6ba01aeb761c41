package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.eclipse.core.runtime.Platform;

/** Runs the product's command line, to compare its files with the workbench's. */
final class CommandLine {
    private CommandLine() {}

    /** The command must succeed. */
    static void run(Object... arguments) throws ReflectiveOperationException {
        // The bundle exports nothing, and its main method would end the process.
        Method run = Platform.getBundle("org.pinchoff.cli")
                .loadClass("org.pinchoff.cli.Main")
                .getDeclaredMethod("run", PrintWriter.class, PrintWriter.class, String[].class);
        run.setAccessible(true);
        StringWriter said = new StringWriter();
        String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
        assertEquals(0, run.invoke(null, new PrintWriter(said), new PrintWriter(said), words), said::toString);
    }
}
