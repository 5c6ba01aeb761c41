package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.Map;
import org.pinchoff.data.InputException;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.DataSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Gives a command the options that settle doubts about its data files. */
final class ReadOptions implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
        // Picocli transforms a nested command again for each command above it.
        if (command.findOption("--" + DataFiles.readSettings().get(0).name()) == null) {
            SettingOptions.add(command, DataFiles.readSettings());
        }
        return command;
    }

    /** The file, to be read with the options that the call gave. */
    static DataSource source(CommandSpec command, Path file) {
        return new DataSource(file, given(command));
    }

    /** The reading options that the call gave, by name. */
    static Map<String, String> given(CommandSpec command) {
        Map<String, String> options = SettingOptions.given(command, DataFiles.readSettings());
        try {
            DataFiles.checkOptions(options);
        } catch (InputException e) {
            throw new CommandLine.ParameterException(command.commandLine(), e.problem(), e);
        }
        return options;
    }
}
