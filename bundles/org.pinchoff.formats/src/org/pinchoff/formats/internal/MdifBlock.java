package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Names;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.Quantities;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;
import org.pinchoff.formats.TableBuilder;
import org.pinchoff.formats.TableBuilder.Field;
import org.pinchoff.formats.TableBuilder.Kind;

/** One {@code BEGIN}…{@code END} block of an MDIF file. */
final class MdifBlock {
    private static final Pattern NETWORK_PART =
            Pattern.compile("(?i)n(?:([1-9])([1-9])|([1-9]\\d{0,2})_([1-9]\\d{0,2}))x");

    final String name;
    final List<MdifField> header = new ArrayList<>();

    private final Source source;
    private final Lines lines;
    private final int firstLine;
    private final List<MdifField.Constant> constants;
    private @Nullable OptionLine options;

    /** Takes one column's value from the text. */
    @FunctionalInterface
    private interface Step {
        void read();
    }

    private int rowLine;
    private int taken;

    /** Reads from the BEGIN line to the first row of data, or to END. */
    MdifBlock(Source source, Lines lines, List<MdifField.Constant> variables) {
        this.source = source;
        this.lines = lines;
        constants = new ArrayList<>(variables);
        firstLine = lines.number();
        name = lines.rest().substring("BEGIN".length()).strip();
        for (advance(); !atEnd() && readHeaderLine(); ) {
            lines.limit(header.size(), Limits.COLUMNS, "columns");
            lines.limit(constants.size(), Limits.NESTING, "variables in a block");
            advance();
        }
        if (header.stream().map(MdifField::name).distinct().count() < header.size()) {
            throw source.error(firstLine, "This block's header names a column twice. Rename one.");
        }
    }

    /** The names of the block's variables and columns. */
    Set<String> names() {
        return Stream.concat(constants.stream().map(MdifField.Constant::field), header.stream())
                .map(MdifField::name)
                .collect(Collectors.toSet());
    }

    boolean isNoise() {
        return name.equalsIgnoreCase("NDATA");
    }

    boolean isNetwork() {
        return !isNoise() && header.stream().anyMatch(field -> field.name().matches("(?i)n1_?1x"));
    }

    /** Reads the rows into the table. */
    void readInto(TableBuilder table) {
        List<Step> steps = new ArrayList<>();
        for (MdifField.Constant constant : constants) {
            if (header.stream()
                    .noneMatch(field -> field.name().equals(constant.field().name()))) {
                steps.add(constant.setter(table)::run);
            }
        }
        if (isNetwork()) {
            addNetworkSteps(table, steps);
        } else {
            header.forEach(field -> steps.add(step(table, field)));
        }
        readRows(() -> {
            for (Step step : steps) {
                step.read();
            }
            table.endRow(rowLine);
        });
    }

    /** Reads noise rows, for the sweep that starts in the given row and had the given block. */
    void readNoiseInto(TableBuilder table, int firstRow, MdifBlock networks) {
        OptionLine stated = options == null ? networks.options() : options;
        List<String> names = header.stream()
                .map(field -> field.name().toLowerCase(Locale.ROOT))
                .toList();
        int[] places = Stream.of("nfmin", "n11x", "n11y", "rn")
                .mapToInt(names::indexOf)
                .toArray();
        if (Arrays.stream(places).anyMatch(place -> place < 1)) {
            throw source.error(firstLine, "Noise data needs the header \"% F nfmin n11x n11y rn\".");
        }
        List<Runnable> conditions = networks.constants.stream()
                .map(constant -> constant.setter(table))
                .toList();
        NoiseRows noise = new NoiseRows(table, firstRow, firstLine);
        double ohms = stated.reference(0).getReal();
        double[] row = new double[header.size()];
        readRows(() -> {
            Arrays.setAll(row, k -> value(k == 0 ? stated.frequencyPower() : 0));
            if (noise.isPastNetworks()) {
                conditions.forEach(Runnable::run);
                networks.references(table).forEach(Step::read);
            }
            noise.add(
                    new NoiseData.Point(
                            row[0],
                            row[places[0]],
                            stated.format().complex(row[places[1]], row[places[2]]),
                            row[places[3]] * ohms),
                    ohms,
                    rowLine);
        });
    }

    private boolean readHeaderLine() {
        char first = lines.peek();
        String text = lines.text();
        if (first == '#' && text.contains("=") && !OptionLine.isOne(text)) {
            constants.add(MdifField.constant(text.substring(1), lines));
        } else if (first == '#') {
            options = options == null ? OptionLine.read(lines) : options;
        } else if (first == '%' || (!header.isEmpty() && continuesHeader(text))) {
            header.addAll(MdifField.allOf(text));
        } else if (header.isEmpty()) {
            throw lines.error("The block has data before its header. A line that starts with % must name the columns.");
        } else {
            return false;
        }
        return true;
    }

    private boolean continuesHeader(String text) {
        return Character.isLetter(lines.peek())
                && MdifField.allOf(text).stream()
                        .allMatch(field -> field.typed() || field.name().matches("(?i)n[\\d_]+[xy]"));
    }

    private Step step(TableBuilder table, MdifField column) {
        Field field = table.field(column.name(), column.kind(), firstLine);
        return switch (column.kind()) {
            case REAL -> () -> field.set(value(0));
            case COMPLEX -> () -> field.set(value(0), value(0));
            case TEXT ->
                () -> {
                    toToken();
                    field.set(lines.token());
                };
        };
    }

    private void addNetworkSteps(TableBuilder table, List<Step> steps) {
        OptionLine stated = options();
        Field frequency = table.field(Names.FREQUENCY, Kind.REAL, firstLine);
        steps.add(() -> frequency.set(value(stated.frequencyPower())));
        for (int k = 1; k < header.size(); k++) {
            String title = header.get(k).name();
            Matcher part = NETWORK_PART.matcher(title);
            if (!part.matches()) {
                steps.add(step(table, header.get(k)));
                continue;
            }
            if (++k == header.size()
                    || !header.get(k).name().equalsIgnoreCase(title.substring(0, title.length() - 1) + "y")) {
                throw source.error(
                        firstLine, "In this block's header, " + title + " is not followed by its second part.");
            }
            int group = part.group(1) != null ? 1 : 3;
            int to = Integer.parseInt(part.group(group)) - 1;
            int from = Integer.parseInt(part.group(group + 1)) - 1;
            Field field = table.field(NetworkColumns.name(stated.kind(), to, from), Kind.COMPLEX, firstLine);
            double scale = stated.scale(to, from);
            steps.add(() -> {
                double first = value(0);
                double second = value(0);
                field.set(
                        scale * stated.format().real(first, second),
                        scale * stated.format().imaginary(first, second));
            });
        }
        steps.addAll(references(table));
    }

    private List<Step> references(TableBuilder table) {
        long elements = header.stream()
                .filter(field -> NETWORK_PART.matcher(field.name()).matches())
                .count();
        Complex reference = options().reference(0);
        return IntStream.rangeClosed(1, (int) Math.sqrt((double) elements))
                .mapToObj(port -> table.field(Names.reference(port), Kind.COMPLEX, firstLine))
                .<Step>map(field -> () -> field.set(reference.getReal(), reference.getImaginary()))
                .toList();
    }

    private OptionLine options() {
        if (options == null) {
            source.warn(
                    firstLine, "This block has no option line, so \"# GHz S MA R 50\" is assumed. Add the true one.");
            return OptionLine.DEFAULT;
        }
        if (options.references().size() > 1) {
            throw source.error(
                    firstLine, "This block's option line has several reference resistances, but S2PMDIF has one.");
        }
        return options;
    }

    private void readRows(Step row) {
        for (; !atEnd(); advance()) {
            if (lines.peek() == '#'
                    && OptionLine.isOne(lines.text())
                    && OptionLine.read(lines).equals(options)) {
                continue;
            }
            if (lines.peek() == '#' || lines.peek() == '%') {
                throw lines.error("A header or option line stands among the data. Each block has one, above its rows.");
            }
            rowLine = lines.number();
            taken = 0;
            row.read();
            if (lines.hasToken()) {
                throw source.error(
                        rowLine,
                        "This row does not have the " + Quantities.count(taken, "value")
                                + " that the header calls for: one is missing or spare, or the header lacks a column.");
            }
        }
    }

    private double value(int powerOfTen) {
        toToken();
        return lines.value(powerOfTen);
    }

    /** Rows may wrap, so the next value can be on the next line. */
    private void toToken() {
        if (!lines.hasToken()) {
            advance();
            if (atEnd()) {
                throw source.error(
                        rowLine,
                        "This row stops after " + Quantities.count(taken, "value")
                                + ", short of what the header calls for.");
            }
        }
        taken++;
    }

    private boolean atEnd() {
        return !lines.atDigits() && lines.keyword().equals("END");
    }

    private void advance() {
        if (!MdifReader.next(source, lines)) {
            throw lines.error("The file ends inside the block that begins on line " + firstLine
                    + ", before its END. It is cut short.");
        }
        if (!lines.atDigits() && lines.text().matches("(?i)(?:BEGIN|VAR)\\s.*")) {
            throw lines.error("The block that begins on line " + firstLine + " has no END.");
        }
    }
}
