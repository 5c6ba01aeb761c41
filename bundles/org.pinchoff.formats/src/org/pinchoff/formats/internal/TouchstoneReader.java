package org.pinchoff.formats.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.formats.FormatReader;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;
import org.pinchoff.formats.TableBuilder;
import org.pinchoff.formats.TableBuilder.Field;
import org.pinchoff.formats.TableBuilder.Kind;
import org.pinchoff.math.ComplexMatrix;

/** Touchstone 1.x and 2.x, with any port count and kind of matrix, noise data and HFSS's port impedances. */
public final class TouchstoneReader implements FormatReader {
    @Override
    public String name() {
        return "Touchstone";
    }

    @Override
    public Match match(Source source) {
        if (source.hasLine("\\[\\s*(?:Version|Number[ _]of[ _]Ports)\\s*]")) {
            return Match.CERTAIN;
        }
        List<String> top = source.head().stream()
                .takeWhile(line -> !line.matches("(?is)[-+.\\d].*|(?:BEGIN|VAR|CITIFILE).*"))
                .toList();
        // A bare # is also how people space out the comments above a CSV table.
        boolean hasOptions = top.stream()
                .anyMatch(line -> OptionLine.isOne(line)
                        && (line.matches("#\\s*\\p{L}.*") || top.stream().allMatch(OptionLine::isOne)));
        boolean named = source.extension().matches("[syzhg]\\d+p")
                && top.size() < source.head().size()
                && top.stream().allMatch(line -> line.startsWith("#"))
                && !Character.isLetter(source.head().get(top.size()).charAt(0));
        return hasOptions || named || TouchstoneHeader.hasOptionsBelowTitle(source) ? Match.LIKELY : Match.NONE;
    }

    @Override
    public Table read(Source source) {
        TouchstoneComments comments = new TouchstoneComments(source);
        try (Lines lines = source.lines(comments)) {
            TouchstoneHeader header = new TouchstoneHeader(source, lines);
            header.setPorts(header.ports > 0 ? header.ports : TouchstonePorts.of(source, lines));
            source.note("Version", header.versionTwo ? "2" : "1");
            return new Parser(source, lines, header, comments).read();
        }
    }

    /** One reading of a file's data. */
    private static final class Parser {
        private static final int NOISE_VALUES = 5;

        private final Source source;
        private final Lines lines;
        private final TouchstoneHeader header;
        private final TouchstoneComments comments;
        private final TableBuilder table;
        private final int[][] elements;
        private final double[] values;
        private final Field frequency;
        private final Field[][] matrix;
        private final double[] scales;
        private final @Nullable MixedModes modes;
        private @Nullable NoiseRows noise;
        private int networkRows;
        private int noiseRows;
        private int rowLine;
        private int firstLineValues;
        private double lastFrequency;
        private double direction;

        Parser(Source source, Lines lines, TouchstoneHeader header, TouchstoneComments comments) {
            this.source = source;
            this.lines = lines;
            this.header = header;
            this.comments = comments;
            table = new TableBuilder(source);
            elements = header.elements().toArray(int[][]::new);
            values = new double[1 + 2 * elements.length];
            scales = Arrays.stream(elements)
                    .mapToDouble(at -> header.versionTwo ? 1 : header.options.scale(at[0], at[1]))
                    .toArray();
            modes = header.mixedModes.isEmpty() ? null : new MixedModes(header, lines);
            frequency = table.field(Names.FREQUENCY, Kind.REAL, lines.number());
            matrix = new Field[header.ports][header.ports];
            for (int to = 0; to < header.ports; to++) {
                for (int from = 0; from < header.ports; from++) {
                    matrix[to][from] = table.field(name(to, from), Kind.COMPLEX, lines.number());
                }
            }
        }

        Table read() {
            boolean ended = false;
            do {
                if (ended) {
                    lines.warn("What follows [End] is not read.");
                    break;
                } else if (lines.peek() == '[') {
                    ended = readKeyword();
                } else if (lines.peek() == '#') {
                    header.readOptions();
                } else {
                    readRow();
                }
            } while (lines.next());
            comments.applyToLastRow(table, header.ports, rowLine);
            checkCounts(ended);
            return withConditions(singleEnded(withReferences(table.build())));
        }

        private String name(int to, int from) {
            char kind = header.options.kind();
            return kind == 'S' ? Names.scattering(to + 1, from + 1, header.ports) : NetworkColumns.name(kind, to, from);
        }

        private boolean readKeyword() {
            String keyword = TouchstoneHeader.keyword(lines);
            if (keyword.equals("NOISEDATA") && header.ports == 2 && noise == null) {
                noise = new NoiseRows(table, 0, lines.number());
            } else if (!keyword.equals("END")) {
                throw lines.error(Lines.quoted(lines.text()) + " cannot stand among the data.");
            }
            return keyword.equals("END");
        }

        private void readRow() {
            comments.applyToLastRow(table, header.ports, rowLine);
            rowLine = lines.number();
            int count = readLine(0);
            if (noise == null && startsNoise(count)) {
                noise = new NoiseRows(table, 0, rowLine);
            }
            firstLineValues = networkRows == 0 ? count : firstLineValues;
            int wanted = noise == null ? values.length : NOISE_VALUES;
            while (count < wanted && lines.next() && lines.peek() != '[') {
                count = readLine(count);
            }
            if (count != wanted || lines.hasToken()) {
                throw source.error(
                        rowLine,
                        "This row does not have the " + wanted + " numbers of "
                                + (noise == null
                                        ? "a network with " + Quantities.count(header.ports, "port")
                                        : "noise data")
                                + ". It is cut short, or a number is missing or spare.");
            }
            if (noise == null) {
                addNetwork();
            } else {
                double ohms = header.options.reference(0).getReal();
                noise.add(
                        new NoiseData.Point(
                                values[0],
                                values[1],
                                PairFormat.MA.complex(values[2], values[3]),
                                header.versionTwo ? values[4] : values[4] * ohms),
                        ohms,
                        rowLine);
                noiseRows++;
            }
        }

        private int readLine(int start) {
            lines.allowCommasBetweenValues();
            int count = start;
            for (; count < values.length && lines.hasToken(); count++) {
                values[count] = lines.value(count == 0 ? header.options.frequencyPower() : 0);
            }
            return count;
        }

        /** Version 1 marks noise data only by rows of five numbers, and a frequency that falls back. */
        private boolean startsNoise(int count) {
            if (header.ports != 2 || networkRows == 0 || count != NOISE_VALUES) {
                return false;
            }
            if (header.versionTwo) {
                return header.noiseFrequencies > 0 && networkRows == header.frequencies;
            }
            if (firstLineValues == NOISE_VALUES) {
                // The network's own rows wrap after five numbers, so only a turn of the frequency tells.
                return direction * (values[0] - lastFrequency) < 0;
            }
            return direction >= 0 ? values[0] <= lastFrequency : values[0] >= lastFrequency;
        }

        private void addNetwork() {
            double step = networkRows == 0 ? 0 : values[0] - lastFrequency;
            if (step * direction < 0) {
                source.warn(rowLine, "The frequency turns round here, so the file holds more than one sweep.");
            }
            direction = step == 0 ? direction : Math.signum(step);
            lastFrequency = values[0];
            frequency.set(values[0]);
            PairFormat format = header.options.format();
            boolean mirrored = header.isTriangle();
            for (int k = 0; k < elements.length; k++) {
                if (format == PairFormat.MA && values[2 * k + 1] < 0) {
                    source.warn(
                            rowLine,
                            "A magnitude is negative. The data may be DB or RI, though it is read as MA. Check the option line.");
                }
                double real = scales[k] * format.real(values[2 * k + 1], values[2 * k + 2]);
                double imaginary = scales[k] * format.imaginary(values[2 * k + 1], values[2 * k + 2]);
                matrix[elements[k][0]][elements[k][1]].set(real, imaginary);
                if (mirrored) {
                    matrix[elements[k][1]][elements[k][0]].set(real, imaginary);
                }
            }
            table.endRow(rowLine);
            networkRows++;
        }

        private void checkCounts(boolean ended) {
            if (networkRows < header.frequencies) {
                throw lines.error("The file has " + networkRows + " of the " + header.frequencies
                        + " frequencies that it announces. It is cut short.");
            }
            if (header.frequencies > 0 && networkRows > header.frequencies) {
                lines.warn("The file announces " + header.frequencies + " frequencies, but has " + networkRows
                        + ". All are read.");
            }
            if (header.versionTwo && noiseRows != header.noiseFrequencies) {
                lines.warn("The file announces " + Quantities.count(header.noiseFrequencies, "noise point")
                        + ", but has " + noiseRows + ". It may be cut short.");
            }
            if (header.versionTwo && !ended) {
                lines.warn("[End] is missing, so the file may be cut short.");
            }
            if (comments.rowsWithImpedances() > 0 && comments.rowsWithImpedances() < networkRows) {
                throw lines.error(
                        "Only " + comments.rowsWithImpedances() + " of the " + networkRows
                                + " frequencies have a Port Impedance comment, so the reference of the others is unknown. The file may be cut short.");
            }
            if (noiseRows > 0 && !header.reference(0).equals(header.options.reference(0))) {
                source.warn(
                        0,
                        "The optimum source reflection is taken at the option line's resistance, not at that of [Reference].");
            }
        }

        private Table withReferences(Table read) {
            if (comments.rowsWithImpedances() == 0) {
                return read.with(IntStream.range(0, header.ports)
                        .filter(port -> !header.reference(port).equals(OptionLine.DEFAULT.reference(0)))
                        .mapToObj(port ->
                                ComplexColumn.of(Names.reference(port + 1), read.rows(), row -> header.reference(port)))
                        .toList());
            }
            source.note("Port impedances", "from the Port Impedance comments, for travelling waves");
            boolean complex = IntStream.rangeClosed(1, header.ports)
                    .mapToObj(port -> read.complex(Names.reference(port)))
                    .anyMatch(column -> IntStream.range(0, networkRows).anyMatch(row -> column.imaginary(row) != 0));
            return complex && header.options.kind() == 'S'
                    ? read.with(RealColumn.of(Names.TRAVELLING_WAVES, read.rows(), row -> 1))
                    : read;
        }

        private Table singleEnded(Table read) {
            MixedModes mixed = modes;
            if (mixed == null) {
                return read;
            }
            source.warn(
                    0,
                    "The data is mixed-mode (" + String.join(" ", header.mixedModes)
                            + "), and is turned into that of the single ports.");
            int ports = header.ports;
            List<String> old = IntStream.range(0, ports * ports)
                    .mapToObj(k -> name(k / ports, k % ports))
                    .toList();
            return Columns.exchanged(
                    read,
                    old,
                    Networks.columns(
                            read.rows(),
                            ports,
                            row -> mixed.singleEnded(ComplexMatrix.of(
                                    ports,
                                    ports,
                                    (to, from) -> read.complex(old.get(to * ports + from))
                                            .get(row)))));
        }

        private Table withConditions(Table read) {
            Map<String, Column> columns = new LinkedHashMap<>();
            comments.conditions.stream()
                    .map(text -> MdifField.constant(text, lines))
                    .filter(constant -> !read.has(constant.field().name()))
                    .forEach(constant -> columns.put(constant.field().name(), constant.column(read.rows())));
            return Columns.exchanged(
                            read,
                            read.names(),
                            Stream.concat(columns.values().stream(), read.columns().stream())
                                    .toList())
                    .withSweeps(List.copyOf(columns.keySet()));
        }
    }
}
