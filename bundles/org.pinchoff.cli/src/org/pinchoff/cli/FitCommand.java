package org.pinchoff.cli;

import java.util.ArrayList;
import java.util.List;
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
                kind.usageMessage().description(generator.summary()).footer(footer(generator));
                SettingOptions.add(kind, generator.settings());
                fit.addSubcommand(generator.name(), new ReadOptions().transform(kind));
            }
            return fit;
        }

        private static String[] footer(Generator generator) {
            String command = "  pinchoff fit " + generator.name() + " ";
            List<String> lines = new ArrayList<>(List.of("", "Example:", command + generator.example()));
            if (generator.trainsOnModels()) {
                lines.addAll(List.of(
                        "",
                        "DATA may be one model. It brings its shell, and is run at --size:",
                        command + "2x80.rfmodel --size 4x200 -o circuit.rfmodel"));
            }
            return lines.toArray(String[]::new);
        }
    }
}
