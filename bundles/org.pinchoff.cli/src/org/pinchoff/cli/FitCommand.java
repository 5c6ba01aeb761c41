package org.pinchoff.cli;

import org.pinchoff.bench.Generator;
import org.pinchoff.workflow.Fitting;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** Holds a command for each registered generator. */
@Command(
        name = "fit",
        description = "Fits a model to data.",
        modelTransformer = FitCommand.Kinds.class,
        footer = {"", "Example:", "  pinchoff fit cardiff 2x80.mdf --shell shell.csv --size 2x80 -o 2x80.rfmodel"})
final class FitCommand extends Group {
    static final class Kinds implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec fit) {
            for (Generator generator : Fitting.generators()) {
                CommandSpec kind = CommandSpec.forAnnotatedObject(new FitKindCommand(generator));
                kind.usageMessage()
                        .description(generator.summary())
                        .footer("", "Example:", "  pinchoff fit " + generator.name() + " " + generator.example());
                SettingOptions.add(kind, generator.settings());
                fit.addSubcommand(generator.name(), new ReadOptions().transform(kind));
            }
            return fit;
        }
    }
}
