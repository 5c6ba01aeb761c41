package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.FormatReader;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;
import org.pinchoff.formats.TableBuilder;
import org.pinchoff.formats.TableBuilder.Field;
import org.pinchoff.formats.TableBuilder.Kind;

/** CITIfile. The packages of one file follow one another in the table, told apart by the column {@code package}. */
public final class CitiReader implements FormatReader {
    @Override
    public String name() {
        return "CITIfile";
    }

    @Override
    public Match match(Source source) {
        return source.hasLine("CITIFILE(?:\\s|$)") ? Match.CERTAIN : Match.NONE;
    }

    @Override
    public Table read(Source source) {
        List<Table> packages = new ArrayList<>();
        List<String> names = new ArrayList<>();
        try (Lines lines = source.lines()) {
            DataPackage current = new DataPackage(source, lines);
            while (lines.next() && !lines.keyword().equals("CITIFILE")) {
                source.addComment(lines.text().replaceFirst("^#", ""));
            }
            while (lines.next()) {
                lines.limit(packages.size(), Limits.SECTIONS, "packages");
                if (lines.keyword().equals("CITIFILE") && !current.data.isEmpty()) {
                    packages.add(current.finish());
                    names.add(current.name);
                    current = new DataPackage(source, lines);
                }
                current.readLine();
            }
            packages.add(current.finish());
            names.add(current.name);
        }
        Table table = packages.size() == 1
                ? packages.get(0)
                : Stacking.of(packages, Table.of(new TextColumn("package", names)), source.monitor());
        return table.without(List.of(Grid.COUNTER)).withComments(source.comments());
    }

    /** A VAR or a DATA line. */
    private record Declared(String name, String format, int count, int line) {}

    /** One package: declarations, then a list for each variable and each datum. */
    private static final class DataPackage {
        private final Source source;
        private final Lines lines;
        private final TableBuilder table;
        private final List<Declared> variables = new ArrayList<>();
        private final List<Declared> data = new ArrayList<>();
        private final List<IntToDoubleFunction> axes = new ArrayList<>();
        private final Set<String> titles = new HashSet<>();
        private String name = "";
        private int listsRead;
        private long points = 1;

        DataPackage(Source source, Lines lines) {
            this.source = source;
            this.lines = lines;
            table = new TableBuilder(source);
        }

        void readLine() {
            String keyword = lines.keyword();
            switch (keyword) {
                case "CITIFILE" -> {}
                case "NAME" -> name = lines.rest().substring(keyword.length()).strip();
                case "COMMENT" -> source.addComment(lines.rest().substring(keyword.length()));
                case "VAR", "DATA" -> declare(keyword);
                case "VAR_LIST_BEGIN", "SEG_LIST_BEGIN" -> readAxis(keyword.startsWith("SEG"));
                case "BEGIN" -> readData();
                default -> {
                    if (lines.peek() != '#' && !keyword.equals("CONSTANT") && !variables.isEmpty()) {
                        throw lines.error(
                                Lines.quoted(lines.text()) + " is no CITIfile keyword. The line may be cut short.");
                    }
                    source.addComment(lines.text().replaceFirst("^#", ""));
                }
            }
        }

        Table finish() {
            if (data.isEmpty() || listsRead < data.size()) {
                throw lines.error("The package ends after " + listsRead + " of its "
                        + Quantities.count(data.size(), "list") + " of data. It is cut short.");
            }
            return table.build();
        }

        private void declare(String keyword) {
            List<String> words = lines.tokens();
            boolean variable = keyword.equals("VAR");
            int tail = variable ? 2 : 1;
            if (words.size() < 2 + tail
                    || listsRead > 0
                    || (variable && !words.get(words.size() - 1).matches("0*[1-9]\\d{0,17}"))) {
                throw lines.error("Above the data, this line must read like \""
                        + (variable ? "VAR freq MAG 201" : "DATA S[1,1] RI") + "\".");
            }
            String title = String.join(" ", words.subList(1, words.size() - tail));
            String format = words.get(words.size() - tail).toUpperCase(Locale.ROOT);
            long count = variable ? Long.parseLong(words.get(words.size() - 1)) : 1;
            if ((double) points * count > Limits.ROWS) {
                throw lines.error("The file announces more than the limit of " + Limits.ROWS + " points.");
            }
            if (!titles.add(title)) {
                throw lines.error(Lines.quoted(title) + " is declared twice. Rename one.");
            }
            if (!format.matches(variable ? "MAG|REAL" : "RI|MAGANGLE|DBANGLE|MA|MAG|REAL|DB")) {
                throw lines.error(
                        "The format " + Lines.quoted(format) + " is not known. Use RI, MAGANGLE, DBANGLE or MAG.");
            }
            points *= count;
            (variable ? variables : data).add(new Declared(title, format, (int) count, lines.number()));
            lines.limit(variables.size(), Limits.NESTING, "sweep variables");
            lines.limit(data.size(), Limits.COLUMNS, "columns");
        }

        private void readAxis(boolean segments) {
            if (axes.size() == variables.size()) {
                throw lines.error("This list belongs to no VAR.");
            }
            Declared variable = variables.get(axes.size());
            DoubleStream.Builder listed = DoubleStream.builder();
            NavigableMap<Integer, IntToDoubleFunction> pieces = new TreeMap<>();
            long count = 0;
            while (nextInList() && count <= variable.count) {
                if (segments) {
                    count += readSegment(pieces, (int) count, variable.count);
                    lines.limit(pieces.size(), Limits.COLUMNS, "segments in a list");
                } else {
                    listed.add(lines.value());
                    count++;
                }
                requireLineEnd();
            }
            if (count != variable.count) {
                throw lines.error("The list of " + variable.name + " does not have the "
                        + Quantities.count(variable.count, "value") + " that line " + variable.line + " announces.");
            }
            double[] values = listed.build().toArray();
            axes.add(
                    segments
                            ? k -> Objects.requireNonNull(pieces.floorEntry(k))
                                    .getValue()
                                    .applyAsDouble(k)
                            : k -> values[k]);
        }

        /** Keeps a segment as a formula, so that its count allocates nothing. */
        private int readSegment(NavigableMap<Integer, IntToDoubleFunction> pieces, int first, int most) {
            boolean marked = lines.token().equalsIgnoreCase("SEG");
            double start = lines.value();
            double stop = lines.value();
            double count = lines.value();
            if (!marked || !(count >= 1 && count <= most) || count != Math.rint(count)) {
                throw lines.error("A segment reads \"SEG start stop count\", with no more points than its VAR has.");
            }
            pieces.put(first, k -> k == first ? start : start + (stop - start) * (k - first) / (count - 1));
            return (int) count;
        }

        private void readData() {
            if (listsRead == data.size() || axes.size() < variables.size() || variables.isEmpty()) {
                throw lines.error(
                        listsRead == data.size()
                                ? "This list belongs to no DATA line."
                                : "The values of a VAR are missing above this data, so its sweep is unknown.");
            }
            int[] sizes = variables.stream().mapToInt(Declared::count).toArray();
            List<Field> axisFields = new ArrayList<>();
            for (Declared variable : variables) {
                axisFields.add(
                        axisFields.size() + 1 < sizes.length
                                ? table.sweep(variable.name, Kind.REAL, variable.line)
                                : table.field(variable.name, Kind.REAL, variable.line));
            }
            Declared datum = data.get(listsRead++);
            boolean real = datum.format.matches("MAG|REAL|DB");
            Field field = table.field(
                    datum.name + (datum.format.equals("DB") ? "_db" : ""), real ? Kind.REAL : Kind.COMPLEX, datum.line);
            int row = 0;
            for (; nextInList() && row <= points; row++) {
                if (row == table.rows()) {
                    for (int axis = 0; axis < sizes.length; axis++) {
                        axisFields.get(axis).set(axes.get(axis).applyAsDouble(Grid.indexOn(sizes, axis, row)));
                    }
                    table.endRow(lines.number());
                }
                Complex value = real ? new Complex(lines.value()) : pair(datum.format);
                field.setAt(row, value.getReal(), value.getImaginary());
                requireLineEnd();
            }
            if (row != points) {
                throw lines.error("The list of " + datum.name + " does not have the "
                        + Quantities.count(points, "value") + " of the sweep.");
            }
        }

        private Complex pair(String format) {
            // Two numbers with decimal commas are parted by a blank or a semicolon.
            if (!lines.rest().matches("[^.\\s;]*\\d[\\s;]+[^.\\s;,][^.\\s;]*")) {
                lines.partAtCommas();
            }
            return (format.equals("RI") ? PairFormat.RI : format.equals("DBANGLE") ? PairFormat.DB : PairFormat.MA)
                    .complex(lines.value(), lines.value());
        }

        private void requireLineEnd() {
            if (lines.hasToken()) {
                throw lines.error("This line has more numbers than one point of its list takes.");
            }
        }

        private boolean nextInList() {
            do {
                if (!lines.next()) {
                    throw lines.error("The file ends inside a list, before its END. It is cut short.");
                }
            } while (lines.peek() == '#');
            return lines.atDigits() || !lines.keyword().matches("(?:VAR_LIST_|SEG_LIST_)?END");
        }
    }
}
