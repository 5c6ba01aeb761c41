package org.pinchoff.formats.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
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

/** Maury's {@code .cst} wave file: keys and a table for each load, with a row for each drive and harmonic. */
public final class MauryReader implements FormatReader {
    private static final List<String> DIRECT = List.of("v1_0", "i1_0", "v2_0", "i2_0");
    private static final int VALUES = 13;

    @Override
    public String name() {
        return "Maury waves (.cst)";
    }

    @Override
    public Match match(Source source) {
        return source.hasLine("#\\s*FUNDAMENTAL FREQUENCY\\s*:") && source.hasLine("#\\s*(?:HARMONICS\\s*:|BEGIN)")
                ? Match.CERTAIN
                : Match.NONE;
    }

    @Override
    public Table read(Source source) {
        TableBuilder table = new TableBuilder(source);
        Map<String, String> keys = new HashMap<>();
        int loads = 0;
        boolean awaitsTable = false;
        try (Lines lines = source.lines()) {
            while (lines.next()) {
                if (lines.peek() != '#' && keys.isEmpty() && lines.isWords()) {
                    source.addComment(lines.text());
                    continue;
                }
                lines.limit(keys.size(), Limits.COLUMNS, "keys");
                if (lines.peek() != '#') {
                    throw lines.error("This line stands outside #BEGIN and #END.");
                }
                String text = lines.rest().substring(1).strip();
                int colon = text.indexOf(':');
                if (text.equalsIgnoreCase("BEGIN")) {
                    readLoad(lines, keys, table, ++loads);
                    awaitsTable = false;
                } else if (colon > 0) {
                    keys.put(
                            text.substring(0, colon).strip().toUpperCase(Locale.ROOT),
                            text.substring(colon + 1).strip());
                    awaitsTable = true;
                    source.addComment(loads == 0 && !text.matches("(?i)GAMMA.*") ? text : "");
                }
            }
            if (awaitsTable) {
                lines.warn("The file ends with keys that no table follows. It may be cut short.");
            }
        }
        source.warn(
                0,
                "Reading Maury files is provisional: it was not tried on a bench's own file, and the harmonics' phase reference is unknown. Check the power and efficiency that info shows.");
        return WaveColumns.toPhasors(table.build(), source, true);
    }

    /** Reads a frequency with its unit, such as {@code 2.0 GHz}. */
    static double frequencyHz(String text, Lines lines) {
        Matcher matcher = Pattern.compile("(?i)([-+.,\\deEdD]+)\\s*([kMG]?)Hz").matcher(text.strip());
        if (!matcher.matches() || !(Decimals.parse(matcher.group(1)) > 0)) {
            throw lines.error(Lines.quoted(text) + " is not a frequency with its unit, such as 2 GHz.");
        }
        return Decimals.shifted(
                Decimals.parse(matcher.group(1)),
                3 * List.of("", "k", "m", "g").indexOf(matcher.group(2).toLowerCase(Locale.ROOT)));
    }

    private static void readLoad(Lines lines, Map<String, String> keys, TableBuilder table, int load) {
        double fundamental = frequencyHz(keys.getOrDefault("FUNDAMENTAL FREQUENCY", ""), lines);
        // HARMONICS leaves out the fundamental.
        double harmonics = 1 + numbers(keys, "HARMONICS", "0", lines)[0];
        if (harmonics < 1 || harmonics > Limits.HARMONICS) {
            throw lines.error("HARMONICS must be from 0 to the limit of " + (Limits.HARMONICS - 1) + ".");
        }
        Map<String, Complex> constants = new LinkedHashMap<>();
        constants.put(Names.reference(1), new Complex(numbers(keys, "Z0SOURCE", "50", lines)[0]));
        constants.put(Names.reference(2), new Complex(numbers(keys, "Z0LOAD", "50", lines)[0]));
        if (keys.containsKey("GAMMASOURCE")) {
            double[] polar = numbers(keys, "GAMMASOURCE", "0 0", lines);
            constants.put(Names.termination(1, 1), PairFormat.MA.complex(polar[0], polar[1]));
        }
        while (nextInTable(lines)) {
            int line = lines.number();
            table.sweep(Names.FREQUENCY, Kind.REAL, line).set(fundamental);
            table.sweep("load", Kind.REAL, line).set(load);
            constants.forEach(
                    (name, value) -> table.field(name, Kind.COMPLEX, line).set(value.getReal(), value.getImaginary()));
            for (int harmonic = 1; harmonic <= harmonics; harmonic++) {
                if (harmonic > 1 && !nextInTable(lines)) {
                    throw lines.error(
                            "The drive that starts on line " + line + " has no row for harmonic " + harmonic + ".");
                }
                readRow(lines, table, harmonic, fundamental);
            }
            table.endRow(line);
        }
    }

    private static void readRow(Lines lines, TableBuilder table, int harmonic, double fundamental) {
        double[] values = new double[VALUES];
        Arrays.setAll(values, k -> lines.wrapping().value());
        if (lines.hasToken() || !(Math.abs(values[0] / fundamental - harmonic) < 0.01)) {
            throw lines.error("This row should have " + VALUES + " numbers and start with the frequency of harmonic "
                    + harmonic + ", " + Quantities.format(harmonic * fundamental, "Hz") + ".");
        }
        for (int k = 0; harmonic == 1 && k < DIRECT.size(); k++) {
            table.field(DIRECT.get(k), Kind.REAL, lines.number()).set(values[1 + k]);
        }
        for (int wave = 0; wave < 4; wave++) {
            table.field(WaveColumns.name(wave, harmonic), Kind.COMPLEX, lines.number())
                    .set(values[5 + 2 * wave], values[6 + 2 * wave]);
        }
    }

    /** A key's numbers, of which there must be as many as its default has. */
    private static double[] numbers(Map<String, String> keys, String key, String fallback, Lines lines) {
        int count = fallback.split(" ", -1).length;
        double[] numbers = Arrays.stream(keys.getOrDefault(key, fallback).split("[\\s;]+"))
                .limit(count)
                .mapToDouble(Decimals::parse)
                .toArray();
        if (numbers.length < count || Arrays.stream(numbers).anyMatch(Double::isNaN)) {
            throw lines.error("Above this table, " + key + " needs " + Quantities.count(count, "number") + ".");
        }
        return numbers;
    }

    private static boolean nextInTable(Lines lines) {
        do {
            if (!lines.next()) {
                throw lines.error("The file ends inside a table, before its #END. It is cut short.");
            }
            if (lines.peek() == '#' && lines.text().matches("(?i)#\\s*END")) {
                return false;
            }
        } while (lines.peek() == '#');
        return true;
    }
}
