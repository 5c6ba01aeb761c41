package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Names;
import org.pinchoff.data.PowerWaves;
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

/** Focus Microwaves' wave files: {@code .lpcwave}, {@code .lpwave} and {@code .satwave}, with RMS waves. */
public final class FocusReader implements FormatReader {
    private static final String TITLES = "Point\\s+Gamma\\s+Phase";

    @Override
    public String name() {
        return "Focus load-pull";
    }

    @Override
    public Match match(Source source) {
        return source.hasLine(TITLES) || source.hasComment("TITLES:.*\\[") ? Match.CERTAIN : Match.NONE;
    }

    @Override
    public Table read(Source source) {
        Parser parser = new Parser(source);
        try (Lines lines = source.lines(parser::keepComment)) {
            while (lines.next()) {
                parser.readLine(lines);
            }
            if (parser.awaitsRow) {
                throw lines.error("The file ends before the first row of this load. It is cut short.");
            }
        }
        Table read = ComplexPairs.join(parser.table.build(), source);
        if (!read.has(WaveColumns.name(0, 1))) {
            return read;
        }
        source.warn(
                0,
                "Reading Focus files is provisional: it was not tried on a bench's own file. Check the power and efficiency that info shows.");
        Table table = WaveColumns.toPhasors(read, source, false);
        checkPower(table, source);
        return table;
    }

    private static void checkPower(Table table, Source source) {
        String stated = table.names().stream()
                .filter("PoutWaves[dBm]"::equalsIgnoreCase)
                .findFirst()
                .orElse("");
        for (int row = 0; !stated.isEmpty() && row < table.rows(); row++) {
            double watts = -table.complex("v2_1")
                            .get(row)
                            .multiply(table.complex("i2_1").get(row).conjugate())
                            .getReal()
                    / 2;
            double excess = PowerWaves.dbm(watts) - table.real(stated).get(row);
            if (Math.abs(excess) > 0.1) {
                source.warn(
                        table.origin().line(row),
                        "The waves give an output power " + Quantities.decimals(excess, 2)
                                + " dB from the file's own PoutWaves. A difference of 3 dB means that --amplitude is wrong.");
                return;
            }
        }
    }

    /** One reading of a file. */
    private static final class Parser {
        private static final String NUMBER = "([-+]?(?:\\d*+[.,])?\\d++(?:[eEdD][-+]?\\d+)?)";
        private static final String IMPEDANCE = NUMBER + "(?:\\s*([-+])\\s*j?\\s*" + NUMBER + "j?)?";
        private static final Pattern FREQUENCY = Pattern.compile("(?i)Frequency\\s*[=:]\\s*(.+)");
        private static final Pattern REFERENCES = Pattern.compile("(?i)(Source|Load):\\s*" + IMPEDANCE);
        private static final Pattern SOURCE =
                Pattern.compile("(?i)Source Impedances?\\s*=\\s*(?:F0:\\s*)?" + IMPEDANCE);
        private static final Pattern POLAR_SOURCE = Pattern.compile(
                "(?i)Source Impedances?\\s*\\(Polar\\)\\s*=?\\s*(?:F0:\\s*)?" + NUMBER + "\\s*[,;<]\\s*" + NUMBER);
        private static final Pattern WAVE = Pattern.compile("(?i)([AB][12])(re|im)F(\\d{1,2})");

        private final List<String> pending = new ArrayList<>();
        final TableBuilder table;
        boolean awaitsRow;

        private final Source source;
        private final Map<String, Complex> constants = new LinkedHashMap<>();
        private List<String> titles = List.of();
        private List<String> load = List.of();
        private double frequencyHz = Double.NaN;
        private boolean hasFixedLoad;
        private boolean hasFixedSource;

        Parser(Source source) {
            this.source = source;
            table = new TableBuilder(source);
        }

        void keepComment(String comment) {
            if (pending.size() == Limits.COMMENTS) {
                throw source.error(
                        0, "The file has more than the limit of " + Limits.COMMENTS + " comment lines in a row.");
            }
            pending.add(comment);
        }

        void readLine(Lines lines) {
            pending.forEach(comment -> readComment(comment.strip(), lines));
            pending.clear();
            if (lines.keyword().equals("POINT")) {
                setTitles(lines.tokens(), lines);
            } else if (lines.peek() == '#') {
                load = List.of(lines.rest().substring(1).strip().split("[\\s;]+"));
                awaitsRow = true;
                if (load.size() != 3) {
                    throw lines.error(
                            "A load needs its index, magnitude and angle, as in \"# 007 0.45 130.0\". The line may be cut short.");
                }
            } else if (titles.isEmpty() && lines.isWords()) {
                source.addComment(lines.text());
            } else {
                readRow(lines);
            }
        }

        private void readComment(String comment, Lines lines) {
            Matcher frequency = FREQUENCY.matcher(comment);
            Matcher rectangular = SOURCE.matcher(comment);
            Matcher polar = POLAR_SOURCE.matcher(comment);
            String lower = comment.toLowerCase(Locale.ROOT);
            if (frequency.matches()) {
                frequencyHz = MauryReader.frequencyHz(frequency.group(1), lines);
            } else if (lower.startsWith("titles:")) {
                setTitles(List.of(comment.substring("titles:".length()).strip().split("\\s+")), lines);
            } else if (lower.startsWith("char.impedances")) {
                REFERENCES
                        .matcher(comment)
                        .results()
                        .forEach(found -> constants.put(
                                Names.reference(found.group(1).equalsIgnoreCase("Source") ? 1 : 2),
                                impedance(found, 2)));
            } else if (rectangular.lookingAt()) {
                Complex reference = constants.getOrDefault(Names.reference(1), new Complex(PowerWaves.REFERENCE_OHM));
                Complex impedance = impedance(rectangular, 1);
                constants.put(
                        Names.termination(1, 1),
                        impedance.subtract(reference).divide(impedance.add(reference.conjugate())));
            } else if (polar.lookingAt()) {
                constants.put(
                        Names.termination(1, 1),
                        PairFormat.MA.complex(Decimals.parse(polar.group(1)), Decimals.parse(polar.group(2))));
            } else if (!comment.matches("-*")) {
                source.addComment(comment);
            }
            hasFixedLoad |= lower.startsWith("load impedance");
            hasFixedSource |= lower.startsWith("source impedance");
        }

        private static Complex impedance(MatchResult found, int group) {
            double reactance = found.group(group + 2) == null ? 0 : Decimals.parse(found.group(group + 2));
            return new Complex(
                    Decimals.parse(found.group(group)), "-".equals(found.group(group + 1)) ? -reactance : reactance);
        }

        /** In the file F0 is the fundamental, and PinWaves the available power. */
        private void setTitles(List<String> words, Lines lines) {
            lines.limit(words.size(), Limits.COLUMNS, "columns");
            titles = words.stream()
                    .map(title -> {
                        Matcher wave = WAVE.matcher(title);
                        if (wave.matches()) {
                            return (wave.group(1) + "_" + (Integer.parseInt(wave.group(3)) + 1) + "_" + wave.group(2))
                                    .toLowerCase(Locale.ROOT);
                        }
                        return title.equalsIgnoreCase("PinWaves[dBm]") ? Names.AVAILABLE_POWER : title;
                    })
                    .toList();
            load = List.of();
            if (Set.copyOf(titles).size() < titles.size()) {
                throw lines.error("The titles name a column twice. Rename one.");
            }
        }

        private void readRow(Lines lines) {
            int line = lines.number();
            List<String> cells = new ArrayList<>(load);
            do {
                cells.addAll(lines.wrapping().tokens());
            } while (cells.size() < titles.size());
            if (titles.isEmpty() || Double.isNaN(frequencyHz)) {
                throw lines.error("The titles, or the comment \"! Frequency = …\", are missing above this row.");
            }
            if (cells.size() != titles.size()) {
                throw source.error(
                        line,
                        "This row has " + Quantities.count(cells.size() - load.size(), "value")
                                + ", but the titles call for " + (titles.size() - load.size())
                                + ". It may be cut short.");
            }
            lines.warnIfCut();
            boolean hasPoints = titles.size() > 2 && titles.get(0).equalsIgnoreCase("Point");
            table.sweep(Names.FREQUENCY, Kind.REAL, line).set(frequencyHz);
            for (int k = 0; k < cells.size(); k++) {
                Field field = k < load.size()
                        ? table.sweep(titles.get(k), Kind.REAL, line)
                        : table.field(titles.get(k), Kind.REAL, line);
                field.set(Decimals.parse(cells.get(k)));
            }
            if (hasPoints && hasFixedLoad && !hasFixedSource) {
                // In a source-pull, the points are the source's.
                constants.put(
                        Names.termination(1, 1),
                        PairFormat.MA.complex(Decimals.parse(cells.get(1)), Decimals.parse(cells.get(2))));
            }
            constants.forEach(
                    (name, value) -> table.field(name, Kind.COMPLEX, line).set(value.getReal(), value.getImaginary()));
            table.endRow(line);
            awaitsRow = false;
        }
    }
}
