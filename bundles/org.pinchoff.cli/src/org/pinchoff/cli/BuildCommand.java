package org.pinchoff.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.workflow.BuildOptions;
import org.pinchoff.workflow.BuildSummary;
import org.pinchoff.workflow.BuildTarget;
import org.pinchoff.workflow.Campaigns;
import org.pinchoff.workflow.DeviceBatch;
import org.pinchoff.workflow.DocumentSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the recipes of devices. */
@Command(
        name = "build",
        description = {
            "Runs a device's recipes, and writes the models, the exports and report.html.",
            "What is up to date is skipped. Several devices are built on all cores, and get a summary that names the outliers."
        },
        footer = {
            "",
            "Examples:",
            "  pinchoff build examples/gan-wafer/wafer.device -o out",
            "  pinchoff build examples/cider/npn.device --run ngspice -o out",
            "  pinchoff build die01/hemt.device --map wafer.csv --on slurm -o out"
        })
final class BuildCommand extends Subcommand {
    private static final int COLUMNS = 4;

    @Parameters(paramLabel = "DEVICE", arity = "1..*", description = "The .device files, or folders that hold them.")
    List<Path> devices = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description =
                    "The folder to write into; several devices get a folder each in it, and a summary. Default: NAME-out beside NAME.device.")
    Optional<Path> output = Optional.empty();

    @Option(
            names = "--run",
            paramLabel = "PROGRAM",
            description = "Agrees that this build starts an outside program. A campaign needs --run ngspice.")
    Set<String> programs = new HashSet<>();

    @Option(
            names = "--map",
            paramLabel = "TABLE",
            description =
                    "A wafer map with the columns folder and, if known, die, x and y. The one DEVICE is built from each folder's measurements.")
    Optional<Path> map = Optional.empty();

    @Option(names = "--force", description = "Builds what is up to date too.")
    boolean force;

    @Option(
            names = "--on",
            paramLabel = "PLACE",
            description = "local (the default), or slurm, which sends the devices or a campaign's runs as a job array.")
    String place = "local";

    @Option(
            names = "--sbatch",
            paramLabel = "OPTIONS",
            description = "Further options for sbatch, such as --sbatch='--partition=long --time=2:00:00'.")
    Optional<String> sbatch = Optional.empty();

    @Option(names = "--json", description = "Prints the figures as JSON.")
    boolean json;

    @Override
    void run(Monitor monitor) {
        BuildOptions options = options();
        if (map.isPresent() && (devices.size() > 1 || Files.isDirectory(devices.get(0)))) {
            throw wrongCall("With --map, name one .device file. Its recipes serve every die.");
        }
        DeviceBatch batch = map.map(table -> DeviceBatch.ofMap(devices.get(0), table, output, monitor))
                .orElseGet(() -> DeviceBatch.of(devices, output));
        BuildSummary summary = batch.run(options, monitor);
        if (batch.isSingle() && !summary.failures().isEmpty()) {
            throw new InputException(summary.failures().get(0).failure());
        }
        summary.files().forEach(file -> monitor.step("Wrote " + file));
        if (json) {
            Json.print(out(), asJson(summary));
        } else if (batch.isSingle()) {
            printErrors(summary.entries().get(0));
        } else {
            printTable(summary);
        }
        if (!summary.failures().isEmpty()) {
            throw new InputException(summary.failures().stream()
                    .map(entry -> entry.target().name() + ": " + entry.failure())
                    .collect(Collectors.joining(
                            "\n  ", Quantities.count(summary.failures().size(), "device") + " failed.\n  ", "")));
        }
    }

    private BuildOptions options() {
        if (!Set.of(Campaigns.PROGRAM).containsAll(programs)) {
            throw wrongCall("The only program that --run can name is " + Campaigns.PROGRAM + ".");
        }
        boolean onSlurm = place.equalsIgnoreCase("slurm");
        if (!onSlurm && !place.equalsIgnoreCase("local")) {
            throw wrongCall("--on takes local or slurm, not \"" + place + "\".");
        }
        if (!onSlurm && sbatch.isPresent()) {
            throw wrongCall("--sbatch needs --on slurm.");
        }
        BuildOptions options = BuildOptions.PLAIN.agreeingTo(programs).forced(force);
        return onSlurm ? options.onSlurm(sbatch.orElse("")) : options;
    }

    private void printErrors(BuildSummary.Entry entry) {
        byRecipe(entry).forEach((recipe, all) -> {
            Map<String, String> lines = new LinkedHashMap<>();
            all.stream()
                    .filter(figures -> figures.basis() != BuildSummary.Basis.DATA)
                    .forEach(figures -> lines.put(
                            figures.name(),
                            figures.headlines().stream()
                                    .map(figure -> figure.label().replace(", mean error", "") + " " + figure.text())
                                    .collect(Collectors.joining("; "))));
            FigureTable.print(out(), recipe + ": mean errors", lines);
        });
    }

    /** The first few figures, which fit a terminal. */
    private void printTable(BuildSummary summary) {
        List<BuildSummary.Series> shown =
                summary.series().stream().limit(COLUMNS).toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("device", "status"),
                        shown.stream().map(series -> series.name().replaceFirst(".*\\.", "")))
                .toList());
        for (BuildSummary.Entry entry : summary.entries()) {
            int row = rows.size() - 1;
            rows.add(Stream.concat(
                            Stream.of(entry.target().name(), entry.status().text()),
                            shown.stream().map(series -> series.text(row)))
                    .toList());
        }
        FigureTable.print(out(), rows);
        out().println(summary.text());
        summary.outliers().forEach(outlier -> out().println("  " + outlier.text()));
    }

    private static Map<String, List<BuildSummary.Figures>> byRecipe(BuildSummary.Entry entry) {
        return entry.figures().stream()
                .collect(Collectors.groupingBy(BuildSummary.Figures::recipe, LinkedHashMap::new, Collectors.toList()));
    }

    private static Map<String, Object> asJson(BuildSummary summary) {
        List<Object> recipes = new ArrayList<>();
        summary.entries()
                .forEach(entry ->
                        byRecipe(entry).forEach((recipe, all) -> recipes.add(asJson(entry.target(), recipe, all))));
        return new TreeMap<>(Map.of(
                "recipes", recipes,
                "devices",
                        summary.entries().stream()
                                .map(entry -> new TreeMap<>(Map.of(
                                        "device",
                                        entry.target().name(),
                                        "status",
                                        entry.status().text(),
                                        "failure",
                                        entry.failure())))
                                .toList(),
                "outliers",
                        summary.outliers().stream()
                                .map(outlier -> new TreeMap<>(Map.of(
                                        "device",
                                        outlier.device(),
                                        "figure",
                                        outlier.column(),
                                        "value",
                                        outlier.figure().value(),
                                        "median",
                                        outlier.median().value())))
                                .toList()));
    }

    private static Map<String, Object> asJson(BuildTarget target, String recipe, List<BuildSummary.Figures> all) {
        Map<String, Object> result = new LinkedHashMap<>();
        Map<String, Object> data = new LinkedHashMap<>();
        Map<String, Object> checks = new LinkedHashMap<>();
        result.put("device", target.name());
        result.put("name", recipe);
        result.put("model", target.folder().model(recipe));
        for (BuildSummary.Figures figures : all) {
            Map<String, Object> values = DocumentSummary.byName(figures.figures());
            switch (figures.basis()) {
                case DATA -> data.put(figures.name(), values);
                case HELD_OUT -> result.put("held_out", values);
                case CHECK -> checks.put(figures.name(), values);
            }
        }
        result.put("checks", checks);
        result.put("data", data);
        return result;
    }
}
