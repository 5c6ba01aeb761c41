package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.formats.FormatReader;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;
import org.pinchoff.formats.TableBuilder;
import org.pinchoff.formats.TableBuilder.Field;
import org.pinchoff.formats.TableBuilder.Kind;

/** AWR's load-pull MDIF: a header block, a template of the waves, and then records with no keywords. */
public final class AwrReader implements FormatReader {
    @Override
    public String name() {
        return "AWR load-pull MDIF";
    }

    @Override
    public Match match(Source source) {
        return source.hasLine("(?:VAR|BEGIN)\\s*<>|%.*\\bNHARM\\(") ? Match.CERTAIN : Match.NONE;
    }

    @Override
    public Table read(Source source) {
        try (Lines lines = source.lines()) {
            return new Parser(source, lines).read();
        }
    }

    /** One reading of a file. */
    private static final class Parser {
        private static final Pattern TOTAL = Pattern.compile("(?i)Total Sweep Points\\s*[:=]\\s*(\\d{1,9})");

        private final Source source;
        private final Lines lines;
        private final TableBuilder table;
        private final Map<String, Complex> header = new HashMap<>();
        private final List<MdifField> variables = new ArrayList<>();
        private final List<MdifField> columns = new ArrayList<>();
        private final List<List<String>> masks = new ArrayList<>();
        private int recordLine;

        Parser(Source source, Lines lines) {
            this.source = source;
            this.lines = lines;
            table = new TableBuilder(source);
        }

        Table read() {
            while (masks.isEmpty()) {
                advance();
                String text = lines.text();
                if (text.matches("(?i)VAR\\s*<>.*")) {
                    variables.add(
                            MdifField.of(text.substring(text.indexOf('>') + 1).strip()));
                } else if (text.matches("(?i)BEGIN\\s*<>.*")) {
                    readTemplate();
                } else if (text.matches("(?i)BEGIN\\s+HEADER")) {
                    readHeader();
                } else if (header.isEmpty() && variables.isEmpty() && lines.isWords() && lines.peek() != '%') {
                    source.addComment(text);
                } else {
                    throw lines.error(
                            Lines.quoted(text)
                                    + " is not expected here: a load-pull file has BEGIN HEADER, VAR<> and BEGIN<> ABWAVES before its records.");
                }
            }
            List<Runnable> steps = steps();
            while (MdifReader.next(source, lines)) {
                recordLine = lines.number();
                steps.forEach(Runnable::run);
                if (lines.hasToken()) {
                    throw source.error(
                            recordLine,
                            "This record does not have the numbers that the template calls for: one is missing or spare.");
                }
                table.endRow(recordLine);
            }
            checkCount();
            return WaveColumns.toPhasors(table.build(), source, true);
        }

        private void readHeader() {
            recordLine = lines.number();
            List<MdifField> fields = new ArrayList<>();
            for (advance(); !lines.atDigits(); advance()) {
                fields.addAll(MdifField.allOf(lines.text()));
                lines.limit(fields.size(), Limits.COLUMNS, "columns");
            }
            for (MdifField field : fields) {
                if (field.kind() == Kind.TEXT) {
                    source.addComment(field.name() + ": " + toToken().token());
                } else {
                    header.put(
                            field.name().toUpperCase(Locale.ROOT),
                            new Complex(value(), field.kind() == Kind.COMPLEX ? value() : 0));
                }
            }
            if (!toToken().keyword().equals("END")) {
                throw lines.error(
                        "The header block must have one row, with a value for each of its columns, and then END.");
            }
        }

        private void readTemplate() {
            for (advance(); !lines.keyword().equals("END"); advance()) {
                if (lines.peek() == '%' || lines.text().contains("(")) {
                    columns.addAll(MdifField.allOf(lines.text()));
                    continue;
                }
                List<String> mask = lines.tokens();
                if (mask.size() != columns.size() || !mask.stream().allMatch(letter -> letter.matches("[VvMm]"))) {
                    throw lines.error("A row of the template needs a V or an M for each of its "
                            + Quantities.count(columns.size(), "column") + ".");
                }
                masks.add(mask);
                if (masks.size() > Limits.HARMONICS) {
                    throw lines.error("The file has more than the limit of " + Limits.HARMONICS + " harmonics.");
                }
            }
            double stated =
                    header.getOrDefault("NHARM", new Complex(masks.size())).getReal();
            if (masks.isEmpty() || stated != masks.size()) {
                throw lines.error("The template has " + Quantities.count(masks.size(), "row") + ", but NHARM is "
                        + Quantities.digits(stated, 10) + ". It needs one for each harmonic.");
            }
            for (String wave : List.of("a1", "b1", "a2", "b2")) {
                if (columns.stream()
                        .noneMatch(column -> column.name().equalsIgnoreCase(wave) && column.kind() == Kind.COMPLEX)) {
                    throw lines.error("The template lacks the complex column " + wave
                            + ". Export the file with its A and B waves.");
                }
            }
        }

        private List<Runnable> steps() {
            List<Runnable> steps = new ArrayList<>();
            if (variables.stream().noneMatch(variable -> variable.name().equalsIgnoreCase("F1"))) {
                Complex frequency = header.get("F1");
                if (frequency == null) {
                    throw lines.error("The frequency F1 is neither in the header nor swept.");
                }
                Field field = table.sweep(Names.FREQUENCY, Kind.REAL, lines.number());
                steps.add(() -> field.set(frequency.getReal()));
            }
            for (MdifField variable : variables) {
                String name = variable.name().equalsIgnoreCase("F1")
                        ? Names.FREQUENCY
                        : variable.name().replaceFirst("(?i)^r(?=temp$)", "");
                steps.add(step(table.sweep(name, variable.kind(), lines.number())));
            }
            addConstant(steps, Names.reference(1), "Z0", "Z0SOURCE", "Z0S");
            addConstant(steps, Names.reference(2), "Z0", "Z0LOAD", "Z0L");
            // A swept source is given only by its index, so the available power is then unknown.
            if (variables.stream().noneMatch(variable -> variable.name().matches("(?i).*GammaS1?"))) {
                addConstant(steps, Names.termination(1, 1), "GAMMAS1");
            }
            for (int row = 0; row < masks.size(); row++) {
                for (int k = 0; k < columns.size(); k++) {
                    if (masks.get(row).get(k).equalsIgnoreCase("V")) {
                        steps.add(step(columns.get(k), row + 1));
                    }
                }
            }
            return steps;
        }

        private void addConstant(List<Runnable> steps, String name, String... keys) {
            Arrays.stream(keys)
                    .filter(header::containsKey)
                    .findFirst()
                    .map(header::get)
                    .ifPresent(value -> {
                        Field field = table.field(name, Kind.COMPLEX, lines.number());
                        steps.add(() -> field.set(value.getReal(), value.getImaginary()));
                    });
        }

        private Runnable step(MdifField column, int harmonic) {
            String name = column.name().toLowerCase(Locale.ROOT);
            if (name.equals("harm")) {
                return () -> {
                    if (value() != harmonic) {
                        throw lines.error("The row of harmonic " + harmonic
                                + " should start here. A number is missing or spare in the record that starts on line "
                                + recordLine + ".");
                    }
                };
            }
            String standard = name.matches("[ab][12]")
                    ? name + "_" + harmonic
                    : harmonic > 1
                            ? column.name() + "_h" + harmonic
                            : name.matches("[vi][12]") ? name + "_0" : column.name();
            return step(table.field(standard, column.kind(), lines.number()));
        }

        private Runnable step(Field field) {
            return switch (field.kind()) {
                case REAL -> () -> field.set(value());
                case COMPLEX -> () -> field.set(value(), value());
                case TEXT -> () -> field.set(toToken().token());
            };
        }

        private void checkCount() {
            source.comments().stream()
                    .map(TOTAL::matcher)
                    .filter(Matcher::matches)
                    .findFirst()
                    .ifPresent(total -> {
                        if (Integer.parseInt(total.group(1)) > table.rows()) {
                            lines.warn("The file has " + Quantities.count(table.rows(), "record") + " of the "
                                    + total.group(1)
                                    + " that it announces. It may be cut short, or points did not converge.");
                        }
                    });
        }

        private double value() {
            return toToken().value();
        }

        private Lines toToken() {
            if (!lines.hasToken()) {
                advance();
            }
            return lines;
        }

        private void advance() {
            lines.limit(variables.size(), Limits.NESTING, "sweep variables");
            lines.limit(Math.max(columns.size(), header.size()), Limits.COLUMNS, "columns");
            if (!MdifReader.next(source, lines)) {
                throw lines.error("The file ends "
                        + (masks.isEmpty() || recordLine == 0
                                ? "before its first record"
                                : "inside the record that starts on line " + recordLine)
                        + ". It is cut short.");
            }
        }
    }
}
