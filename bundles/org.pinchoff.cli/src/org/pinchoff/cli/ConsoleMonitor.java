package org.pinchoff.cli;

import java.io.PrintWriter;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.pinchoff.data.Monitor;

/** Prints each step, and each warning once. */
final class ConsoleMonitor implements Monitor {
    private final PrintWriter err;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    ConsoleMonitor(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void warn(String warning) {
        if (warned.add(warning)) {
            err.println("warning: " + warning);
        }
    }

    @Override
    public void step(String description) {
        err.println(description);
    }
}
