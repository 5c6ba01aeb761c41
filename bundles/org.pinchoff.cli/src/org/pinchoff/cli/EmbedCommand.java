package org.pinchoff.cli;

import org.pinchoff.shell.Direction;
import picocli.CommandLine.Command;

@Command(
        name = "embed",
        description = "Puts a shell, or what dummies measured, around data: from the device to the probes.",
        footer = {"", "Example:", "  pinchoff embed intrinsic.mdf --shell shell.csv --size 2x80 -o probes.mdf"})
final class EmbedCommand extends PlaneCommand {
    @Override
    Direction direction() {
        return Direction.OUTWARD;
    }
}
