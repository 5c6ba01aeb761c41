package org.pinchoff.cli;

import org.pinchoff.data.Monitor;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints the script that completes commands and options. */
@Command(
        name = "completion",
        description = "Prints a script that lets bash and zsh complete commands, options and file names.",
        footer = {"", "Example:", "  source <(pinchoff completion)   # in ~/.bashrc or ~/.zshrc"})
final class CompletionCommand extends Subcommand {
    @Override
    void run(Monitor monitor) {
        out().print(AutoComplete.bash("pinchoff", Main.commandLine()));
    }
}
