package org.pinchoff.formats.internal;

import java.util.HashSet;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.FormatReader;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;
import org.pinchoff.formats.TableBuilder;
import org.pinchoff.formats.TableBuilder.Field;
import org.pinchoff.formats.TableBuilder.Kind;

/** Sentaurus {@code .plt} files: the names of the datasets, then a flat list with one number for each at each point. */
public final class PltReader implements FormatReader {
    private static final Pattern DATASETS = Pattern.compile("(?i)\\bdatasets\\s*=\\s*\\[((?:\\s*+\"[^\"]*+\")++)\\s*]");
    private static final Pattern DATA = Pattern.compile("(?i)(?:^|[}\\s])Data\\s*(?:\\{|$)");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");

    @Override
    public String name() {
        return "Sentaurus plt";
    }

    @Override
    public Match match(Source source) {
        return source.hasLine("DF-ISE\\b") ? Match.CERTAIN : Match.NONE;
    }

    @Override
    public Table read(Source source) {
        try (Lines lines = source.lines()) {
            while (lines.next() && !lines.keyword().equals("DF")) {
                source.addComment(lines.text());
            }
            StringBuilder info = new StringBuilder();
            while (next(lines) && info.length() < Limits.LINE_CHARACTERS) {
                Matcher data = DATA.matcher(lines.text());
                if (data.find()) {
                    String rest = lines.text().substring(data.end());
                    List<String> names = names(info + lines.text().substring(0, data.start()), lines);
                    source.note(
                            "Currents",
                            "TotalCurrent flows into the device; a 2-D run gives A/µm unless its deck sets an area factor");
                    return values(source, lines, names, rest);
                }
                info.append(lines.text()).append(' ');
            }
            throw lines.error("The file has no Data block. It is cut short, or it is no text plot.");
        }
    }

    private static List<String> names(String info, Lines lines) {
        Matcher datasets = DATASETS.matcher(info);
        if (!datasets.find()
                || Pattern.compile("(?i)\\btype\\s*=\\s*+(?!xyplot)")
                        .matcher(info)
                        .find()) {
            throw lines.error(
                    "The Info block must have type = xyplot and a list of datasets. Give the run's .plt file, not its grid or its fields.");
        }
        List<String> names = QUOTED.matcher(datasets.group(1))
                .results()
                .map(name -> name.group(1).strip())
                .toList();
        if (names.contains("") || new HashSet<>(names).size() < names.size()) {
            throw lines.error("Each dataset needs a name of its own.");
        }
        return names;
    }

    private static Table values(Source source, Lines lines, List<String> names, String firstLine) {
        TableBuilder table = new TableBuilder(source);
        List<Field> fields = names.stream()
                .map(name -> table.field(name, Kind.REAL, lines.number()))
                .toList();
        int column = 0;
        int start = 0;
        for (String text = firstLine; ; text = lines.text()) {
            StringTokenizer tokens = new StringTokenizer(text.replace("}", " } "), " \t{;");
            while (tokens.hasMoreTokens()) {
                String token = tokens.nextToken();
                if (token.equals("}")) {
                    checkEnd(lines, column, tokens.hasMoreTokens());
                    return table.build();
                }
                start = column == 0 ? lines.number() : start;
                fields.get(column).set(number(token, lines));
                column = (column + 1) % fields.size();
                if (column == 0) {
                    table.endRow(start);
                }
            }
            if (!next(lines)) {
                throw lines.error(
                        "The Data block is not closed by }. The file is cut short, or the simulation is still running.");
            }
        }
    }

    private static void checkEnd(Lines lines, int column, boolean moreInLine) {
        if (column > 0) {
            throw lines.error("The last point has only " + Quantities.count(column, "value")
                    + ". A number is missing or spare above this line.");
        }
        if (moreInLine || next(lines)) {
            throw lines.error("There is text after the Data block. Keep each run in a file of its own.");
        }
    }

    private static double number(String token, Lines lines) {
        double value = Decimals.parse(token);
        return Double.isNaN(value)
                ? Decimals.special(token).orElseThrow(() -> lines.error(Lines.quoted(token) + " is not a number."))
                : value;
    }

    /** Moves to the next line that is no comment. */
    private static boolean next(Lines lines) {
        boolean found = lines.next();
        while (found && lines.peek() == '#') {
            found = lines.next();
        }
        return found;
    }
}
