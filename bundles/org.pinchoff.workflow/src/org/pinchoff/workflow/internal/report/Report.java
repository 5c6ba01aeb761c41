package org.pinchoff.workflow.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.bench.curve.CurveModel;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.Waves;
import org.pinchoff.model.documents.Device;
import org.pinchoff.workflow.DeviceBuild;
import org.pinchoff.workflow.ModelFile;

/** A build's report: one HTML page that needs no other file and runs no script. */
public final class Report {
    private static final String STYLE = """
            body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 1040px; margin: 2em auto; padding: 0 1em }
            h2 { border-bottom: 2px solid #0072b2; margin-top: 1.6em }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { padding: .25em 1.2em .25em 0; border-bottom: 1px solid #dde2e8; text-align: left; font-weight: normal }
            thead th { font-weight: 600 }
            li { overflow-wrap: anywhere }
            .row { display: flex; gap: 1em; break-inside: avoid } figure { flex: 1; margin: 0 } figcaption { font-size: 13px }
            .plots { margin-top: 1.5em } .plots figure { max-width: 400px }
            .tiles { display: grid; grid-template-columns: repeat(3, 1fr); gap: 1em } .tiles figure { break-inside: avoid }
            svg { width: 100%; border: 1px solid #dde2e8; font-size: 12px }
            .warnings { background: #fff6e0; padding: .1em 1em; border-left: 4px solid #e69f00 }
            .grid, .rim, .model, .measured, .sweep { fill: none }
            .grid { stroke: #d5dae0 } .rim { stroke: #6b7480 } .inset { fill: #fff; stroke: #6b7480 }
            .valid { fill: #0072b214; stroke: #0072b255 } .load { fill: #1c2430 }
            .model { stroke: #0072b2; stroke-width: 1.5 } .sweep { stroke-width: 1.5 }
            .measured { stroke: #e69f00; stroke-width: 3; stroke-dasharray: 5 4 }
            .faint { fill: #8892a0; font-size: 10px } .tick { text-anchor: middle }
            .level { text-anchor: middle; fill: #00507e; stroke: #fff; stroke-width: 3; paint-order: stroke }
            """;

    private Report() {}

    public static String of(Device device, Path deviceFile, List<DeviceBuild.Outcome> outcomes, Monitor monitor) {
        String title = device.getName() == null || device.getName().isBlank()
                ? String.valueOf(deviceFile.getFileName())
                : device.getName();
        StringBuilder html = new StringBuilder("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width">
                """);
        html.append(Html.text("title", title + " – Pinchoff report"))
                .append("<style>\n" + STYLE + "</style>\n</head>\n<body>\n");
        html.append(Html.text("h1", title))
                .append(Html.text("p", Objects.requireNonNullElse(device.getDescription(), "")));
        for (DeviceBuild.Outcome outcome : outcomes) {
            html.append(Html.text("h2", outcome.name()))
                    .append(summary(outcome))
                    .append(plots(outcome, monitor));
        }
        return html.append("</body>\n</html>\n").toString();
    }

    private static String summary(DeviceBuild.Outcome outcome) {
        ModelFile model = outcome.model();
        List<String> facts = new ArrayList<>(model.origin().stream()
                .filter(line -> !line.startsWith("Held out"))
                .toList());
        facts.addAll(model.notes());
        if (!outcome.exports().isEmpty()) {
            facts.add(outcome.exports().stream()
                    .map(file -> String.valueOf(file.getFileName()))
                    .collect(Collectors.joining(", ", "Exports: ", "")));
        }
        String warnings = outcome.warnings().isEmpty()
                ? ""
                : "<div class=\"warnings\">" + Html.text("h3", "Warnings") + Html.list(outcome.warnings()) + "</div>\n";
        List<List<String>> range = model.model().validRange(Optional.empty()).entrySet().stream()
                .map(entry -> List.of(entry.getKey(), entry.getValue()))
                .toList();
        return Html.list(facts)
                + warnings
                + Html.text("h3", "Errors on data that the fit never saw")
                + errors(outcome)
                + Html.text(
                        "h3",
                        "Valid range"
                                + model.model()
                                        .size()
                                        .map(size -> " at " + size)
                                        .orElse(""))
                + Html.table(List.of(), range);
    }

    private static String errors(DeviceBuild.Outcome outcome) {
        List<String> titles = new ArrayList<>(List.of("", "Held out in the fit"));
        List<List<Figure>> columns = new ArrayList<>(List.of(outcome.model().scores()));
        for (DeviceBuild.Check check : outcome.checks()) {
            titles.add(check.name());
            columns.add(check.comparison().figures());
        }
        List<List<String>> rows = columns.stream()
                .flatMap(List::stream)
                .map(Figure::label)
                .distinct()
                .map(label -> Stream.concat(Stream.of(label), columns.stream().map(figures -> cell(figures, label)))
                        .toList())
                .toList();
        return Html.table(titles, rows);
    }

    private static String cell(List<Figure> figures, String label) {
        return figures.stream()
                .filter(figure -> figure.label().equals(label))
                .map(Figure::text)
                .findFirst()
                .orElse("");
    }

    private static String plots(DeviceBuild.Outcome outcome, Monitor monitor) {
        Model model = outcome.model().model();
        StringBuilder html = new StringBuilder(PlotFigure.row(outcome.model().plots()));
        if (model instanceof ParametricNetwork part) {
            html.append(PartSection.design(part));
        }
        outcome.model()
                .sample()
                .ifPresent(sample -> html.append(plot("The fitted data", model, Optional.empty(), sample)));
        for (DeviceBuild.Check check : outcome.checks()) {
            monitor.checkCancelled();
            html.append(plot(
                    "Check: " + check.name(), model, check.size(), check.data().readAll(Monitor.SILENT)));
        }
        return html.toString();
    }

    private static String plot(String title, Model model, Optional<Size> size, Table data) {
        if (model instanceof ParametricNetwork part) {
            return Html.text("h3", title) + PartSection.of(part, data);
        }
        if (model instanceof CurveModel curve) {
            return Html.text("h3", title) + CurveSection.of(curve, data);
        }
        String plots = (model instanceof CircuitModel circuit ? CircuitSection.of(circuit, size, data) : "")
                + model.onTuners(size, Monitor.SILENT)
                        .filter(bench -> Waves.isIn(data))
                        .map(bench -> LoadPullSection.of(bench, data))
                        .orElse("");
        String sized = size.or(model::size).map(known -> ", size " + known).orElse("");
        return plots.isEmpty() ? "" : Html.text("h3", title + sized) + plots;
    }
}
