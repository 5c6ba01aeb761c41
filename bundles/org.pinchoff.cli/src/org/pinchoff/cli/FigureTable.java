package org.pinchoff.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.bench.Figure;

/** Prints labelled values for people. */
final class FigureTable {
    private FigureTable() {}

    static void print(PrintWriter out, String title, List<Figure> figures) {
        Map<String, String> lines = new LinkedHashMap<>();
        figures.forEach(figure -> lines.put(figure.label(), figure.text()));
        print(out, title, lines);
    }

    /** Rows of equal length, in aligned columns. */
    static void print(PrintWriter out, List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        rows.forEach(row -> out.println(IntStream.range(0, widths.length)
                .mapToObj(column -> row.get(column)
                        + " ".repeat(widths[column] - row.get(column).length()))
                .collect(Collectors.joining("  "))
                .stripTrailing()));
    }

    static void print(PrintWriter out, String title, Map<String, String> lines) {
        if (!lines.isEmpty()) {
            int width = lines.keySet().stream().mapToInt(String::length).max().orElseThrow();
            out.println(title);
            lines.forEach((label, value) -> out.println("  " + label + " ".repeat(width - label.length() + 2) + value));
        }
    }
}
