package org.pinchoff.formats.internal;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.FormatReader;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;
import org.pinchoff.formats.TableBuilder;
import org.pinchoff.formats.TableBuilder.Kind;

/** Maury's {@code .spl} power sweeps. They hold figures and no waves, so they can check a model but not make one. */
public final class MauryFiguresReader implements FormatReader {
    private static final Pattern GAMMA = Pattern.compile("(?i)gamma_(src|ld)(\\d)");
    private static final Pattern SECTION = Pattern.compile("(?i)Freq\\s*=\\s*(.+)");

    @Override
    public String name() {
        return "Maury power sweeps (.spl)";
    }

    @Override
    public Match match(Source source) {
        return source.hasLine("valid\\s+gamma_|VAR\\s*=\\s*<") ? Match.CERTAIN : Match.NONE;
    }

    @Override
    public Table read(Source source) {
        TableBuilder table = new TableBuilder(source);
        List<String> titles = List.of();
        double frequencyHz = Double.NaN;
        double announced = 0;
        int rows = 0;
        try (Lines lines = source.lines()) {
            while (lines.next()) {
                Matcher section = SECTION.matcher(lines.text());
                if (section.matches()) {
                    frequencyHz = MauryReader.frequencyHz(section.group(1), lines);
                } else if (lines.keyword().equals("VALID")) {
                    titles = lines.tokens();
                    lines.limit(titles.size(), Limits.COLUMNS, "columns");
                } else if (lines.atDigits() && titles.isEmpty()) {
                    List<String> counts = lines.isWords() ? List.of() : lines.tokens();
                    announced += counts.size() == 3 ? Decimals.parse(counts.get(1)) * Decimals.parse(counts.get(2)) : 0;
                } else if (lines.atDigits()) {
                    readRow(lines, titles, frequencyHz, table);
                    rows++;
                }
            }
            if (rows < announced) {
                lines.warn("The file has " + rows + " of the " + Quantities.digits(announced, 12)
                        + " rows that it announces. It may be cut short.");
            }
        }
        source.note("Terminations", "taken at 50 Ω");
        return table.build();
    }

    private static void readRow(Lines lines, List<String> titles, double frequencyHz, TableBuilder table) {
        int line = lines.number();
        if (lines.value() == 0) {
            // A row that is not valid is passed over, with any lines that it is wrapped onto.
            long numbers = titles.size()
                    + titles.stream().filter(GAMMA.asMatchPredicate()).count();
            for (long k = 1; k < numbers && (k > 1 || lines.hasToken()); k++) {
                lines.wrapping().token();
            }
            requireRowEnd(lines);
            return;
        }
        if (Double.isNaN(frequencyHz)) {
            throw lines.error("A line such as \"Freq = 2 GHz\" is missing above this row.");
        }
        table.sweep(Names.FREQUENCY, Kind.REAL, line).set(frequencyHz);
        for (String title : titles.subList(1, titles.size())) {
            Matcher gamma = GAMMA.matcher(title);
            if (gamma.matches()) {
                String name = Names.termination(
                        gamma.group(1).equalsIgnoreCase("src") ? 1 : 2, Integer.parseInt(gamma.group(2)));
                table.field(name, Kind.COMPLEX, line)
                        .set(lines.wrapping().value(), lines.wrapping().value());
            } else if (title.equalsIgnoreCase("Freq")) {
                lines.wrapping().value();
            } else {
                table.field(title.equalsIgnoreCase("Gt_dB") ? Names.GAIN : title, Kind.REAL, line)
                        .set(lines.wrapping().value());
            }
        }
        requireRowEnd(lines);
        table.endRow(line);
    }

    private static void requireRowEnd(Lines lines) {
        if (lines.hasToken()) {
            throw lines.error("This row has more numbers than the titles call for, or the one above has fewer.");
        }
    }
}
