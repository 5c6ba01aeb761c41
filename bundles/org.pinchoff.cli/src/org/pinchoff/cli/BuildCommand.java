package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pinchoff.bench.Figure;
import org.pinchoff.data.Monitor;
import org.pinchoff.model.documents.Device;
import org.pinchoff.workflow.BuildFolder;
import org.pinchoff.workflow.Campaigns;
import org.pinchoff.workflow.DeviceBuild;
import org.pinchoff.workflow.DocumentSummary;
import org.pinchoff.workflow.Documents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the recipes of devices. */
@Command(
        name = "build",
        description = "Runs a device's recipes, and writes the models, the exports and report.html.",
        footer = {
            "",
            "Examples:",
            "  pinchoff build examples/gan-wafer/wafer.device -o out",
            "  pinchoff build examples/cider/npn.device --run ngspice -o out"
        })
final class BuildCommand extends Subcommand {
    @Parameters(paramLabel = "DEVICE", arity = "1..*", description = "The .device files.")
    List<Path> devices = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description =
                    "The folder to write into; several devices get a folder each in it. Default: NAME-out beside NAME.device.")
    Optional<Path> output = Optional.empty();

    @Option(
            names = "--run",
            paramLabel = "PROGRAM",
            description = "Agrees that this build starts an outside program. A campaign needs --run ngspice.")
    Set<String> programs = new HashSet<>();

    @Option(names = "--json", description = "Prints the figures as JSON.")
    boolean json;

    @Override
    void run(Monitor monitor) {
        if (devices.stream().map(this::folder).distinct().count() < devices.size()) {
            throw wrongCall("Two of the devices have one name, and would be built into one folder.");
        }
        if (!Set.of(Campaigns.PROGRAM).containsAll(programs)) {
            throw wrongCall("The only program that --run can name is " + Campaigns.PROGRAM + ".");
        }
        List<Object> results = new ArrayList<>();
        for (Path device : devices) {
            DeviceBuild build =
                    DeviceBuild.run(Documents.open(device, Device.class), device, folder(device), programs, monitor);
            build.files().forEach(file -> monitor.step("Wrote " + file));
            for (DeviceBuild.Outcome outcome : build.recipes()) {
                results.add(figures(outcome));
                if (!json) {
                    print(outcome);
                }
            }
        }
        if (json) {
            Json.print(out(), Map.of("recipes", results));
        }
    }

    private BuildFolder folder(Path device) {
        return output.map(BuildFolder::new)
                .map(folder -> devices.size() > 1 ? folder.inner(device) : folder)
                .orElseGet(() -> BuildFolder.beside(device));
    }

    private void print(DeviceBuild.Outcome outcome) {
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("held out in the fit", headline(outcome.model().scores()));
        outcome.checks()
                .forEach(check ->
                        lines.put(check.name(), headline(check.comparison().figures())));
        FigureTable.print(out(), outcome.name() + ": mean errors", lines);
    }

    private static String headline(List<Figure> figures) {
        return figures.stream()
                .filter(figure -> figure.label().endsWith(", mean error"))
                .limit(2)
                .map(figure -> figure.label().replace(", mean error", " ") + figure.text())
                .collect(Collectors.joining("; "));
    }

    private static Map<String, Object> figures(DeviceBuild.Outcome outcome) {
        Map<String, Object> checks = new LinkedHashMap<>();
        outcome.checks()
                .forEach(check -> checks.put(
                        check.name(), DocumentSummary.byName(check.comparison().figures())));
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("name", outcome.name());
        figures.put("model", outcome.model().file());
        figures.put("held_out", DocumentSummary.byName(outcome.model().scores()));
        figures.put("checks", checks);
        return figures;
    }
}
