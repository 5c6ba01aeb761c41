package org.pinchoff.app.help;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A heading, paragraph or the like of a Markdown page.
 *
 * @param level of a heading, or the depth of a list's item, from 1
 * @param mark an item's bullet or number, or a picture's path
 * @param text still with its inline marks; a table has a line for each row
 */
record Block(Kind kind, int level, String mark, String text) {
    enum Kind {
        HEADING,
        PARAGRAPH,
        ITEM,
        QUOTE,
        CODE,
        TABLE,
        PICTURE
    }

    Block(Kind kind, String text) {
        this(kind, 0, "", text);
    }

    Block continued(String separator, String line) {
        return new Block(kind, level, mark, text + separator + line);
    }

    /** A table's cells, with the heading first. */
    List<List<String>> rows() {
        return text.lines()
                .filter(line -> !line.matches("[|:\\s-]*-[|:\\s-]*"))
                .map(line -> line.strip().replaceAll("^\\||(?<!\\\\)\\|$", ""))
                .map(line -> Arrays.stream(line.split("(?<!\\\\)\\|", -1))
                        .map(cell -> cell.strip().replace("\\|", "|"))
                        .toList())
                .toList();
    }

    /** The name by which a link finds a heading. */
    String anchor() {
        return Run.plain(text)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
    }
}
