package org.pinchoff.cli;

import org.pinchoff.data.Monitor;

/** A command that only holds others. */
abstract class Group extends Subcommand {
    @Override
    final void run(Monitor monitor) {
        throw wrongCall("Name one of: " + String.join(", ", spec.subcommands().keySet()) + ".");
    }
}
