package org.pinchoff.cli;

import picocli.CommandLine.Command;

@Command(
        name = "extract",
        description = "Finds a shell, or the intrinsic elements inside one.",
        subcommands = {ExtractShellCommand.class, ExtractIntrinsicCommand.class, ExtractOptimiseCommand.class},
        footer = {"", "Example:", "  pinchoff extract shell examples/gan-wafer/cold/index.csv -o wafer.shell"})
final class ExtractCommand extends Group {}
