package org.pinchoff.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.pinchoff.data.Monitor;
import org.pinchoff.shell.extraction.ExtractedShell;
import org.pinchoff.shell.extraction.Regression;
import org.pinchoff.workflow.Extraction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "shell",
        description =
                "Finds pads and leads, with their uncertainties, from cold-FET S-parameters. OUT is a .shell or a size table (.csv).",
        footer = {"", "Example:", "  pinchoff extract shell examples/gan-wafer/cold/index.csv -o wafer.shell"})
final class ExtractShellCommand extends Extracting {
    @Parameters(
            paramLabel = "INDEX",
            description =
                    "A table with the columns file, fingers, unit_width_um, vgs, vds and ig; a folder that has one; or one file of several biases.")
    Path index = Path.of("");

    @Override
    void run(Monitor monitor) {
        ExtractedShell result =
                Extraction.shell(index, readOptions(), Optional.ofNullable(size), Optional.ofNullable(output), monitor);
        if (!json) {
            result.summary().forEach(out()::println);
            return;
        }
        Map<String, Object> sizes = new LinkedHashMap<>();
        result.estimates().forEach((measured, estimates) -> {
            Map<String, Object> elements = new LinkedHashMap<>();
            estimates.forEach(estimate -> elements.put(estimate.kind().symbol(), figures(estimate)));
            sizes.put(measured.toString(), elements);
        });
        Json.print(
                out(),
                entries(
                        "rms_error", result.rmsError(),
                        "sizes", sizes,
                        "assumptions", result.assumptions(),
                        "warnings", result.doubts(),
                        "measurements",
                                result.refits().stream()
                                        .map(refit -> entries(
                                                "name",
                                                refit.name(),
                                                "size",
                                                refit.size(),
                                                "state",
                                                refit.state().label(),
                                                "rms_error",
                                                refit.rmsError()))
                                        .toList(),
                        "regressions",
                                result.regressions().stream()
                                        .map(line -> entries(
                                                "title",
                                                line.title(),
                                                "intercept",
                                                line.intercept(),
                                                "slope",
                                                line.slope(),
                                                "x",
                                                axis(line.x()),
                                                "y",
                                                axis(line.y())))
                                        .toList()));
    }

    private static Map<String, Object> axis(Regression.Axis axis) {
        return entries("label", axis.label(), "unit", axis.unit(), "values", axis.values());
    }
}
