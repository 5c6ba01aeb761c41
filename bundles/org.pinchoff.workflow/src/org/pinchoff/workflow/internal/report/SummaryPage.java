package org.pinchoff.workflow.internal.report;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.data.Quantities;
import org.pinchoff.workflow.BuildSummary;
import org.pinchoff.workflow.BuildTarget;
import org.pinchoff.workflow.Documents;

/** The summary of many devices as one HTML page: the outliers, a map of each figure, and the table. */
public final class SummaryPage {
    private static final int SIDE = 300;
    private static final int FOOT = 24;
    private static final String STYLE = """
            body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff; margin: 2em; }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { padding: .25em 1em .25em .25em; border-bottom: 1px solid #dde2e8; text-align: left; vertical-align: bottom }
            thead th { font-size: 13px; position: sticky; top: 0; background: #fff }
            .odd { background: #ffe2c9; font-weight: 600 }
            figure { display: inline-block; vertical-align: top; width: 300px; margin: 0 1.5em 1em 0 } figcaption, svg { font-size: 13px }
            """;

    private SummaryPage() {}

    /** The page links to each device's report, from the given folder. */
    public static String of(BuildSummary summary, Path folder) {
        List<BuildSummary.Series> figures = summary.series();
        StringBuilder html = new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                + "<title>Pinchoff summary</title>\n<style>\n" + STYLE + "</style>\n</head>\n<body>\n");
        html.append(Html.text(
                "h1", "Summary of " + Quantities.count(summary.entries().size(), "device")));
        section(
                html,
                "Failed",
                summary.failures().stream()
                        .map(entry -> entry.target().name() + ": " + entry.failure())
                        .toList());
        section(
                html,
                "Outliers",
                summary.outliers().stream().map(BuildSummary.Outlier::text).toList());
        if (summary.entries().stream()
                .allMatch(entry -> entry.target()
                        .die()
                        .filter(die -> Double.isFinite(die.x() + die.y()))
                        .isPresent())) {
            html.append(Html.text("h2", "Maps"))
                    .append(
                            Html.text(
                                    "p",
                                    "Darker is higher, and y runs upwards. An outlier has an orange frame, and a die with no figure is empty."));
            figures.forEach(series -> html.append(map(summary, series)));
        }
        html.append(Html.text("h2", "Devices")).append("<table>\n<thead><tr><th>Device</th>");
        figures.forEach(series -> html.append(Html.text("th", series.label())));
        html.append("<th>Warnings</th></tr></thead>\n");
        for (int row = 0; row < summary.entries().size(); row++) {
            BuildSummary.Entry entry = summary.entries().get(row);
            html.append("<tr><th>").append(link(entry, folder)).append("</th>");
            for (BuildSummary.Series series : figures) {
                html.append(isOdd(summary, series, row) ? "<td class=\"odd\">" : "<td>")
                        .append(Html.escape(series.text(row)))
                        .append("</td>");
            }
            html.append("<td>").append(entry.warnings().size()).append("</td></tr>\n");
        }
        return html.append("</table>\n</body>\n</html>\n").toString();
    }

    private static void section(StringBuilder html, String title, List<String> items) {
        if (!items.isEmpty()) {
            html.append(Html.text("h2", title)).append(Html.list(items));
        }
    }

    private static boolean isOdd(BuildSummary summary, BuildSummary.Series series, int row) {
        String device = summary.entries().get(row).target().name();
        return summary.outliers().stream()
                .anyMatch(outlier ->
                        outlier.device().equals(device) && outlier.column().equals(series.name()));
    }

    private static String link(BuildSummary.Entry entry, Path folder) {
        String name = Html.escape(entry.target().name());
        if (entry.status() == BuildSummary.Status.FAILED) {
            return name;
        }
        try {
            String path = "./"
                    + Documents.relativize(
                            folder.resolve("any"), entry.target().folder().report());
            return "<a href=\"" + Html.escape(new URI(null, null, path, null).toASCIIString()) + "\">" + name + "</a>";
        } catch (URISyntaxException e) {
            return name;
        }
    }

    /** Each distinct coordinate gets a row or a column, so the map may be in dies or in millimetres. */
    private static String map(BuildSummary summary, BuildSummary.Series series) {
        List<BuildTarget.Die> dies = summary.entries().stream()
                .map(entry -> entry.target().die().orElseThrow())
                .toList();
        List<Double> xs =
                dies.stream().map(BuildTarget.Die::x).distinct().sorted().toList();
        List<Double> ys = dies.stream()
                .map(BuildTarget.Die::y)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        double cell = (SIDE - 2.0) / Math.max(xs.size(), ys.size());
        DoubleSummaryStatistics usual = IntStream.range(0, dies.size())
                .filter(row -> !isOdd(summary, series, row))
                .mapToDouble(series.values()::get)
                .filter(Double::isFinite)
                .summaryStatistics();
        StringBuilder svg = new StringBuilder();
        for (int row = 0; row < dies.size(); row++) {
            double value = series.values().get(row);
            double share = Math.max(
                    0,
                    Math.min(
                            1,
                            (value - usual.getMin()) / Math.max(usual.getMax() - usual.getMin(), Double.MIN_NORMAL)));
            svg.append(Html.format(
                    "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%3$.1f\" fill=\"#0072b2\" fill-opacity=\"%.2f\" %s>%s</rect>\n",
                    2 + cell * xs.indexOf(dies.get(row).x()),
                    2 + cell * ys.indexOf(dies.get(row).y()),
                    cell * 0.9,
                    Double.isFinite(value) ? 0.15 + 0.85 * share : 0,
                    isOdd(summary, series, row) ? "stroke=\"#d55e00\" stroke-width=\"3\"" : "stroke=\"#d5dae0\"",
                    Html.text("title", summary.entries().get(row).target().name() + ": " + series.text(row))));
        }
        int height = (int) (cell * ys.size()) + FOOT;
        svg.append(Html.format(
                "<text x=\"2\" y=\"%d\">%s</text>\n",
                height - 6,
                Html.escape("Light " + series.figure(usual.getMin()).text() + ", dark "
                        + series.figure(usual.getMax()).text())));
        return Html.figure(series.label(), SIDE, height, svg);
    }
}
