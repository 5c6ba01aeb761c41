package org.pinchoff.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pinchoff.bench.Figure;

/** Prints labelled values for people. */
final class FigureTable {
    private FigureTable() {}

    static void print(PrintWriter out, String title, List<Figure> figures) {
        Map<String, String> lines = new LinkedHashMap<>();
        figures.forEach(figure -> lines.put(figure.label(), figure.text()));
        print(out, title, lines);
    }

    static void print(PrintWriter out, String title, Map<String, String> lines) {
        if (!lines.isEmpty()) {
            int width = lines.keySet().stream().mapToInt(String::length).max().orElseThrow();
            out.println(title);
            lines.forEach((label, value) -> out.println("  " + label + " ".repeat(width - label.length() + 2) + value));
        }
    }
}
