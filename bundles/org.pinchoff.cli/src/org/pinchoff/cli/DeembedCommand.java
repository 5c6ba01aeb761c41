package org.pinchoff.cli;

import org.pinchoff.shell.Direction;
import picocli.CommandLine.Command;

@Command(
        name = "deembed",
        description = "Strips a shell, or what dummies measured, from data: from the probes to the device.",
        footer = {
            "",
            "Examples:",
            "  pinchoff deembed 2x80.mdf --shell shell.csv --size 2x80 -o intrinsic.mdf",
            "  pinchoff deembed dut.s2p --open open.s2p --short short.s2p -o device.s2p"
        })
final class DeembedCommand extends PlaneCommand {
    @Override
    Direction direction() {
        return Direction.INWARD;
    }
}
