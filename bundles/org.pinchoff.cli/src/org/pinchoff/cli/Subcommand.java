package org.pinchoff.cli;

import java.io.PrintWriter;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: help, standard output for results, and standard error for progress and warnings. */
@Command(sortOptions = false)
abstract class Subcommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 99,
            description = "Shows this help.")
    boolean help;

    /** Does the work. Bad input is an {@link InputException}. */
    abstract void run(Monitor monitor);

    @Override
    public final void run() {
        try {
            run(new ConsoleMonitor(spec.commandLine().getErr()));
        } catch (OutOfMemoryError e) {
            throw new InputException("Memory ran out. Give Java more, such as with PINCHOFF_JAVA_OPTIONS=-Xmx8g.");
        }
    }

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** A mistake in the call, which ends with status 2. */
    final ParameterException wrongCall(String problem) {
        return new ParameterException(spec.commandLine(), problem);
    }
}
