package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.pinchoff.data.Size;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that runs a fitted model at some size. */
abstract class ModelCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A .rfmodel, or an .mdf that was exported from one.")
    Path model = Path.of("");

    @Option(
            names = "--size",
            paramLabel = "SIZE",
            description = "Scales the model to this size, as fingers x µm, inside that size's shell.")
    Optional<Size> size = Optional.empty();
}
