package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pinchoff.data.Column;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.FormatReader;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.ReadSettings;
import org.pinchoff.formats.Source;
import org.pinchoff.formats.TableBuilder;
import org.pinchoff.formats.TableBuilder.Field;
import org.pinchoff.formats.TableBuilder.Kind;

/** IC-CAP's measured data file. Of its header's values, TEMP becomes a column and the others comments. */
public final class MdmReader implements FormatReader {
    @Override
    public String name() {
        return "IC-CAP MDM";
    }

    @Override
    public Match match(Source source) {
        return source.hasLine("BEGIN_HEADER|BEGIN_DB") ? Match.CERTAIN : Match.NONE;
    }

    @Override
    public Table read(Source source) {
        try (Lines lines =
                source.lines(comment -> source.addComment(comment.replaceFirst("^\\s*VERSION = [\\d.]+\\s*$", "")))) {
            return new Parser(source, lines).read();
        }
    }

    /** One reading of a file. */
    private static final class Parser {
        private final Source source;
        private final Lines lines;
        private final TableBuilder table;
        private String network = "";
        private double temperature = Double.NaN;
        private double announcedRows = 1;
        private List<String> firstTitles = List.of();

        Parser(Source source, Lines lines) {
            this.source = source;
            this.lines = lines;
            table = new TableBuilder(source);
        }

        Table read() {
            while (lines.next()) {
                if (lines.keyword().equals("BEGIN_HEADER")) {
                    readHeader();
                } else if (lines.keyword().equals("BEGIN_DB")) {
                    readTable();
                } else if (table.rows() == 0 && lines.isWords()) {
                    source.addComment(lines.text());
                } else {
                    throw lines.error(Lines.quoted(lines.text())
                            + " stands outside BEGIN_DB and END_DB. The line may be cut short.");
                }
            }
            if (table.rows() > 0 && table.rows() < announcedRows) {
                lines.warn("The file has " + table.rows() + " of the " + Quantities.digits(announcedRows, 12)
                        + " points that its header announces. It is cut short, or the measurement was stopped.");
            }
            Table read = table.build().without(List.of(Grid.COUNTER));
            if (Double.isNaN(temperature) || read.names().stream().anyMatch(name -> name.matches("(?i)temp(?:_c)?"))) {
                return read;
            }
            List<Column> columns = new ArrayList<>(read.columns());
            columns.add(0, RealColumn.of("TEMP", read.rows(), row -> temperature));
            return read.withColumns(columns)
                    .withSweeps(Stream.concat(Stream.of("TEMP"), read.sweeps().stream())
                            .toList());
        }

        private void readHeader() {
            String section = "";
            for (advance("END_HEADER"); !lines.keyword().equals("END_HEADER"); advance("END_HEADER")) {
                if (lines.keyword().matches("(?:ICCAP|USER)_(?:INPUTS|OUTPUTS|VALUES)")) {
                    section = lines.keyword();
                } else if (section.endsWith("INPUTS")) {
                    readInput(lines.tokens());
                } else if (section.endsWith("OUTPUTS")) {
                    readOutput(lines.tokens());
                } else {
                    String name = lines.token();
                    String value = lines.rest().replaceFirst("^\"(.*)\"$", "$1").strip();
                    if (name.equalsIgnoreCase("TEMP") && !Double.isNaN(Decimals.parse(value))) {
                        temperature = Decimals.parse(value);
                    } else {
                        source.addComment(name + " = " + value);
                    }
                }
            }
        }

        private void readInput(List<String> words) {
            for (int k = 1; k < words.size(); k++) {
                int offset =
                        words.get(k).equalsIgnoreCase("LIST") ? 2 : words.get(k).equalsIgnoreCase("LIN") ? 4 : 0;
                if (offset > 0 && k + offset < words.size() && Decimals.parse(words.get(k + offset)) >= 1) {
                    announcedRows *= Decimals.parse(words.get(k + offset));
                    return;
                }
            }
        }

        private void readOutput(List<String> words) {
            if (network.isEmpty() && words.size() > 3 && words.get(1).equalsIgnoreCase("S")) {
                network = words.get(0);
                source.note(
                        "Nodes",
                        "port 1 is " + words.get(2) + " and port 2 is " + words.get(3)
                                + "; no reference is stated, so 50 Ω is taken");
                if (words.get(2).matches("(?i)[CD]")
                        && words.get(3).matches("(?i)[BG]")
                        && source.setting(ReadSettings.PORT_ORDER).isEmpty()) {
                    lines.warn("Port 1 is the output node " + words.get(2)
                            + ", but Pinchoff takes port 1 as gate or base. To swap the ports, add --port-order 2,1.");
                }
            }
        }

        private void readTable() {
            Map<Field, Double> constants = new LinkedHashMap<>();
            for (advance("END_DB"); lines.peek() != '#'; advance("END_DB")) {
                if (!lines.token().matches("(?i)(?:ICCAP|USER)_VAR")) {
                    throw lines.error(
                            "A table needs its ICCAP_VAR lines and then a line that starts with # and names the columns.");
                }
                constants.put(table.sweep(lines.token(), Kind.REAL, lines.number()), lines.value());
            }
            List<String> titles = Arrays.stream(
                            lines.rest().substring(1).strip().split("[\\s;]+"))
                    .limit(Limits.COLUMNS + 1L)
                    .map(this::columnName)
                    .toList();
            firstTitles = firstTitles.isEmpty() ? titles : firstTitles;
            if (Set.copyOf(titles).size() < titles.size() || !Set.copyOf(titles).equals(Set.copyOf(firstTitles))) {
                throw lines.error("This line names a column twice, or other columns than the first table does.");
            }
            Field[] fields = titles.stream()
                    .map(title -> table.field(title, Kind.REAL, lines.number()))
                    .toArray(Field[]::new);
            for (advance("END_DB"); !atTableEnd(); advance("END_DB")) {
                int line = lines.number();
                constants.forEach(Field::set);
                int taken = 0;
                while (taken < fields.length && (lines.hasToken() || advanceInTable())) {
                    fields[taken++].set(lines.value());
                }
                if (taken < fields.length || lines.hasToken()) {
                    throw source.error(
                            line,
                            "This row does not have the " + Quantities.count(fields.length, "number")
                                    + " that the # line names: one is missing or spare.");
                }
                table.endRow(line);
            }
        }

        /** The first S output is the network, whatever its name. */
        private String columnName(String title) {
            Matcher part = Pattern.compile("(?i)([RI]:)(.+)(\\(\\d+,\\d+\\))").matcher(title);
            if (!part.matches() || network.isEmpty()) {
                return title;
            }
            String name = part.group(2);
            return part.group(1)
                    + (name.equalsIgnoreCase(network) ? "S" : name.equalsIgnoreCase("S") ? "other_S" : name)
                    + part.group(3);
        }

        private boolean advanceInTable() {
            advance("END_DB");
            return !atTableEnd();
        }

        private boolean atTableEnd() {
            return !lines.atDigits() && lines.keyword().equals("END_DB");
        }

        private void advance(String awaited) {
            if (!lines.next()) {
                throw lines.error("The file ends before " + awaited + ". It is cut short.");
            }
        }
    }
}
