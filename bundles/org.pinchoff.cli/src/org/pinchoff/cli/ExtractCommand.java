package org.pinchoff.cli;

import picocli.CommandLine.Command;

@Command(
        name = "extract",
        description = "Finds a shell, the intrinsic elements inside one, or the waves of transient runs.",
        subcommands = {
            ExtractShellCommand.class,
            ExtractIntrinsicCommand.class,
            ExtractOptimiseCommand.class,
            ExtractWavesCommand.class
        },
        footer = {"", "Example:", "  pinchoff extract shell examples/gan-wafer/cold/index.csv -o wafer.shell"})
final class ExtractCommand extends Group {}
