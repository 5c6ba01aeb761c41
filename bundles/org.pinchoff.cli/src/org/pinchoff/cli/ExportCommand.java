package org.pinchoff.cli;

import org.pinchoff.data.Monitor;
import picocli.CommandLine.Command;

@Command(name = "export")
final class ExportCommand extends Subcommand {
    @Override
    void run(Monitor monitor) {
        throw wrongCall("This command is not built yet.");
    }
}
