package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pinchoff.bench.Generator;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.DocumentSummary;
import org.pinchoff.workflow.Fitting;
import org.pinchoff.workflow.ModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits one kind of model. */
@Command
final class FitKindCommand extends Subcommand {
    private final Generator generator;

    @Parameters(paramLabel = "DATA", arity = "1..*", description = "The measured files.")
    List<Path> data = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.rfmodel",
            description = "The model to write.")
    Path output = Path.of("");

    @Option(
            names = "--shell",
            paramLabel = "SHELL",
            description = "The parasitic shell, which lets the model scale to other sizes.")
    Optional<Path> shell = Optional.empty();

    @Option(names = "--size", paramLabel = "SIZE", description = "The size that was measured, as fingers x µm.")
    Optional<Size> size = Optional.empty();

    @Option(names = "--json", description = "Prints the figures as JSON.")
    boolean json;

    FitKindCommand(Generator generator) {
        this.generator = generator;
    }

    @Override
    void run(Monitor monitor) {
        List<DataSource> sources =
                data.stream().map(file -> ReadOptions.source(spec, file)).toList();
        ModelFile model = new Fitting(
                        generator.name(), sources, shell, size, SettingOptions.given(spec, generator.settings()))
                .saveTo(output, monitor);
        if (json) {
            Json.print(out(), DocumentSummary.of(model));
        } else {
            model.notes().forEach(out()::println);
            FigureTable.print(out(), "Errors on held-out rows", model.scores());
            FigureTable.print(out(), "Valid range", model.model().validRange(Optional.empty()));
        }
        monitor.step("Wrote " + output);
    }
}
