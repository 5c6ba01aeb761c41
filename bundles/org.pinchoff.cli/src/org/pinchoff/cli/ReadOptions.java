package org.pinchoff.cli;

import java.nio.file.Path;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.DataSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Gives a command the options that settle doubts about its data files. */
final class ReadOptions implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
        SettingOptions.add(command, DataFiles.readSettings());
        return command;
    }

    /** The file, to be read with the options that the call gave. */
    static DataSource source(CommandSpec command, Path file) {
        return new DataSource(file, SettingOptions.given(command, DataFiles.readSettings()));
    }
}
