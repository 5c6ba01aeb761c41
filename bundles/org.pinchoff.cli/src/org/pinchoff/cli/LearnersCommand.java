package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.Monitor;
import org.pinchoff.workflow.DataFiles;
import org.pinchoff.workflow.DocumentSummary;
import org.pinchoff.workflow.LearnerComparison;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares the learners of {@code fit curve}. */
@Command(
        name = "learners",
        description = "Compares the learners of fit curve on one split: error, time, size and smoothness.",
        modelTransformer = LearnersCommand.Options.class,
        footer = {"", "Example:", "  pinchoff learners dc.csv --inputs vgs,vds --outputs id"})
final class LearnersCommand extends Subcommand {
    private static final int CELL = 12;

    @Parameters(paramLabel = "DATA", arity = "1..*", description = "The measured files.")
    List<Path> data = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "Also writes the rows, which of them were held out, and each learner's values.")
    Optional<Path> output = Optional.empty();

    @Option(names = "--json", description = "Prints the figures as JSON.")
    boolean json;

    static final class Options implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            SettingOptions.add(command, LearnerComparison.settings());
            return new ReadOptions().transform(command);
        }
    }

    @Override
    void run(Monitor monitor) {
        LearnerComparison comparison = LearnerComparison.of(
                data.stream()
                        .map(file -> ReadOptions.source(spec, file).read(monitor))
                        .toList(),
                SettingOptions.given(spec, LearnerComparison.settings()),
                monitor);
        output.ifPresent(file -> DataFiles.write(comparison.rows(), file, data, monitor));
        if (json) {
            Map<String, Object> byLearner = new LinkedHashMap<>();
            comparison.figures().forEach((name, figures) -> byLearner.put(name, DocumentSummary.byName(figures)));
            Json.print(out(), byLearner);
        } else {
            Map<String, String> lines = new LinkedHashMap<>(Map.of("", cells(comparison.figures().keySet().stream())));
            comparison
                    .lines()
                    .forEach(line -> lines.put(line.get(0), cells(line.stream().skip(1))));
            FigureTable.print(out(), "Each learner on the same held-out rows", lines);
        }
    }

    private static String cells(Stream<String> texts) {
        return texts.map(text -> text + " ".repeat(Math.max(1, CELL - text.length())))
                .collect(Collectors.joining())
                .stripTrailing();
    }
}
