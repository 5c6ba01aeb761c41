package org.pinchoff.workflow.internal.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Pieces of HTML and SVG, in which users' text stays text. */
final class Html {
    /** Okabe and Ito's colours, which the colour-blind can tell apart. */
    static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7");

    private Html() {}

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** An element that holds a text. */
    static String text(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
    }

    /** The first cell of each row is its heading. With no titles there is no row of them. */
    static String table(List<String> titles, List<List<String>> rows) {
        StringBuilder table = new StringBuilder("<table>\n");
        if (!titles.isEmpty()) {
            table.append(titles.stream()
                    .map(title -> "<th>" + escape(title) + "</th>")
                    .collect(Collectors.joining("", "<thead><tr>", "</tr></thead>\n")));
        }
        for (List<String> row : rows) {
            table.append("<tr><th>").append(escape(row.get(0))).append("</th>");
            row.stream()
                    .skip(1)
                    .forEach(cell -> table.append("<td>").append(escape(cell)).append("</td>"));
            table.append("</tr>\n");
        }
        return table.append("</table>\n").toString();
    }

    static String list(List<String> items) {
        return items.stream().map(item -> text("li", item)).collect(Collectors.joining("", "<ul>\n", "</ul>\n"));
    }

    /** Takes the drawing's elements. */
    static String figure(String caption, int width, int height, CharSequence drawing) {
        return "<figure><svg role=\"img\" aria-label=\"" + escape(caption) + "\" viewBox=\"0 0 " + width + " " + height
                + "\">\n" + drawing + "</svg>\n" + text("figcaption", caption) + "</figure>\n";
    }

    /** Formats numbers alike in every locale. */
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
