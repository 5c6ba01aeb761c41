package org.pinchoff.app.help;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Words of one style.
 *
 * @param link where a click leads; empty for nowhere
 */
record Run(String text, boolean bold, boolean italic, boolean code, String link) {
    private static final Pattern MARKED = Pattern.compile("(?<ticks>`+)(?<code>.+?)\\k<ticks>"
            + "|\\\\(?<escaped>\\p{Punct})"
            + "|!?\\[(?<label>[^\\]]+)\\]\\((?<target>[^)\\s]+)\\)"
            + "|<(?<address>https?://[^>\\s]+)>"
            + "|\\*\\*(?<bold>.+?)\\*\\*"
            + "|(?<![\\w*)])\\*(?<italic>[^*\\s](?:[^*`]*[^*\\s`])?)\\*(?![\\w*])");

    /** Reads Markdown's inline marks. */
    static List<Run> of(String markdown) {
        return new Run(markdown, false, false, false, "").split();
    }

    static String plain(String markdown) {
        return of(markdown).stream().map(Run::text).collect(Collectors.joining());
    }

    private List<Run> split() {
        List<Run> runs = new ArrayList<>();
        Matcher mark = MARKED.matcher(text);
        int end = 0;
        while (mark.find()) {
            runs.add(with(text.substring(end, mark.start())));
            runs.addAll(inside(mark));
            end = mark.end();
        }
        runs.add(with(text.substring(end)));
        runs.removeIf(run -> run.text.isEmpty());
        return runs;
    }

    private List<Run> inside(Matcher mark) {
        if (mark.group("code") != null) {
            return List.of(new Run(mark.group("code"), bold, italic, true, link));
        }
        if (mark.group("label") != null) {
            return new Run(mark.group("label"), bold, italic, false, mark.group("target")).split();
        }
        if (mark.group("address") != null) {
            return List.of(new Run(mark.group("address"), bold, italic, false, mark.group("address")));
        }
        if (mark.group("bold") != null) {
            return new Run(mark.group("bold"), true, italic, false, link).split();
        }
        if (mark.group("italic") != null) {
            return new Run(mark.group("italic"), bold, true, false, link).split();
        }
        return List.of(with(mark.group("escaped")));
    }

    private Run with(String words) {
        return new Run(words, bold, italic, false, link);
    }
}
