package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.pinchoff.bench.Comparison;
import org.pinchoff.data.Monitor;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.DocumentSummary;
import org.pinchoff.workflow.ModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Judges a model on data. */
@Command(
        name = "compare",
        description = "Runs a model as each measured row was run, and prints the errors.",
        modelTransformer = ReadOptions.class,
        footer = {"", "Example:", "  pinchoff compare 2x80.rfmodel 4x200_check.mdf --size 4x200"})
final class CompareCommand extends ModelCommand {
    @Parameters(index = "1", paramLabel = "DATA", description = "Measured data, best some that the fit never saw.")
    Path data = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "Also writes each row's figures and errors.")
    Optional<Path> output = Optional.empty();

    @Option(names = "--json", description = "Prints the figures as JSON.")
    boolean json;

    @Override
    void run(Monitor monitor) {
        DataSource source = ReadOptions.source(spec, data);
        Comparison comparison = ModelFile.open(model, monitor).compare(source, size, monitor);
        output.ifPresent(file -> DataFiles.write(
                comparison.rows(),
                file,
                Stream.concat(Stream.of(model), source.files().stream()).toList(),
                monitor));
        if (json) {
            Json.print(out(), DocumentSummary.byName(comparison.figures()));
        } else {
            FigureTable.print(
                    out(),
                    model.getFileName() + size.map(known -> " at " + known).orElse("") + " against "
                            + data.getFileName(),
                    comparison.figures());
        }
    }
}
