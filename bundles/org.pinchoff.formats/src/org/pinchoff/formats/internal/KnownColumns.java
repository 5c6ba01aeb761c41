package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pinchoff.data.Column;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.Decimals;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.ReadSettings;
import org.pinchoff.formats.Source;
import org.pinchoff.math.Interval;

/** Gives the columns that the product knows their standard names and units. Others stay as they are. */
final class KnownColumns {
    /**
     * A quantity.
     *
     * @param titles what files call it, in lower case and without a unit
     * @param name the standard name; empty where that is the title itself
     */
    private record Known(Pattern titles, String name, String unit) {
        Known(String titles, String name, String unit) {
            this(Pattern.compile(titles), name, unit);
        }
    }

    private static final List<Known> GENERAL = List.of(
            new Known("freq|frequency|frequenz", Names.FREQUENCY, "Hz"),
            new Known("temp|temperature|tamb|t_amb|tchuck|t_chuck", Names.TEMPERATURE, "°C"),
            new Known("v_?gs", "vgs", "V"),
            new Known("v_?ds", "vds", "V"),
            new Known("v_?gs?q", "vgq", "V"),
            new Known("v_?ds?q", "vdq", "V"),
            new Known("i_?gs?", "ig", "A"),
            new Known("i_?ds?", "id", "A"),
            new Known("i_?ds?q", "idq", "A"),
            new Known("v[12](?:_\\d+)?", "", "V"),
            new Known("i[12](?:_\\d+)?", "", "A"),
            new Known("z0_\\d+", "", "Ω"),
            new Known("gamma[12]_\\d+|[ab][12]_\\d+|gamma_opt|fingers", "", ""),
            new Known("time", "time", "s"),
            new Known("pavs|pav|pavail|pin_avail", Names.AVAILABLE_POWER, "dBm"),
            new Known("unit_width", Names.UNIT_WIDTH, "µm"));

    /** Titles that say too little without a unit. */
    private static final List<Known> WITH_UNIT = List.of(
            new Known("f|f0", Names.FREQUENCY, "Hz"),
            new Known("t", Names.TEMPERATURE, "°C"),
            new Known("t", "time", "s"),
            new Known("v[gds]", "", "V"),
            new Known("y[1-9][1-9]", "", "S"),
            new Known("z[1-9][1-9]", "", "Ω"),
            new Known("pout", Names.OUTPUT_POWER, "dBm"),
            new Known("compression", Names.COMPRESSION, "dB"),
            new Known("gain", Names.GAIN, "dB"),
            new Known("de", Names.DRAIN_EFFICIENCY, "%"),
            new Known("pae", Names.POWER_ADDED_EFFICIENCY, "%"),
            new Known("noise_freq", Names.NOISE_FREQUENCY, "Hz"),
            new Known("nfmin", Names.MINIMUM_NOISE_FIGURE, "dB"));

    private static final List<String> SHELL_ELEMENTS =
            List.of("Cgsp", "Cgdp", "Cdsp", "Lg", "Ld", "Ls", "Rg", "Rd", "Rs");

    /** No chuck is this hot in °C, while room temperature in kelvin is above it. */
    private static final double LIKELY_KELVIN = 200;

    /** A sweep in MHz or GHz stays below this number, and one in Hz seldom does. */
    static final double LIKELY_HERTZ = 1e6;

    private final Table table;
    private final Source source;
    private final List<Known> known = new ArrayList<>(GENERAL);

    private KnownColumns(Table table, Source source) {
        this.table = table;
        this.source = source;
        if (table.names().stream().anyMatch(name -> name.regionMatches(true, 0, "Cgsp", 0, 4))) {
            SHELL_ELEMENTS.forEach(element -> known.add(new Known(
                    element.toLowerCase(Locale.ROOT),
                    element,
                    List.of("F", "H", "Ω").get("CLR".indexOf(element.charAt(0))))));
        }
    }

    static Table rename(Table table, Source source) {
        KnownColumns renamer = new KnownColumns(table, source);
        Map<String, Column> changes = new HashMap<>();
        for (Column column : table.columns()) {
            renamer.standard(column).ifPresent(changed -> changes.put(column.name(), changed));
        }
        return withTerminalVoltages(Columns.replaced(table, changes));
    }

    private Optional<Column> standard(Column column) {
        Title title = Title.of(column.name());
        // A units row under a standard name gives titles such as freq_hz [Hz].
        String key = Names.unitOf(title.key()).isEmpty()
                ? title.key()
                : Title.of(title.name()).key();
        if (key.matches("file|size") && title.unit().isEmpty() && !table.has(key)) {
            return Optional.of(column.renamed(key));
        }
        List<Known> candidates = Stream.concat(
                        known.stream(), title.unit().isEmpty() ? Stream.empty() : WITH_UNIT.stream())
                .filter(candidate -> candidate.titles.matcher(key).matches())
                .toList();
        if (candidates.isEmpty() || isLabel(column)) {
            return Optional.empty();
        }
        for (Known candidate : candidates) {
            Optional<DoubleUnaryOperator> conversion = title.conversionTo(candidate.unit);
            if (conversion.isPresent()) {
                String name = candidate.name.isEmpty() ? key : candidate.name;
                return column instanceof TextColumn text
                        ? fromText(text, name, candidate.unit, title.unit().isEmpty() ? bare(name) : conversion.get())
                        : convert(column, title, name, conversion.get());
            }
        }
        if (known.contains(candidates.get(0))) {
            source.warn(
                    0,
                    "The unit of " + Lines.quoted(column.name())
                            + " is none that Pinchoff can convert, so the column is passed on as it is. Say what it holds with --columns.");
        }
        return Optional.empty();
    }

    private Optional<Column> fromText(TextColumn text, String name, String unit, DoubleUnaryOperator bare) {
        RealColumn values = TypedCells.quantities(text, unit, bare, table.origin(), source);
        if (name.equals(Names.TEMPERATURE) && Title.of(text.name()).unit().isEmpty()) {
            doubtKelvin(
                    text.name(),
                    Interval.around(values.toArray()).map(Interval::max).orElse(0.0));
        }
        return table.has(name) && !name.equals(text.name()) ? Optional.empty() : Optional.of(values.renamed(name));
    }

    /** For a number that has a unit neither in its cell nor in its title. */
    private DoubleUnaryOperator bare(String name) {
        return name.equals(Names.TEMPERATURE)
                        && source.setting(ReadSettings.TEMPERATURE_UNIT).equals("K")
                ? Title::celsius
                : DoubleUnaryOperator.identity();
    }

    private Optional<Column> convert(Column column, Title title, String name, DoubleUnaryOperator conversion) {
        if (table.has(name)) {
            return Optional.empty();
        }
        if (!title.unit().isEmpty()) {
            return Optional.of(Columns.mapped(column, conversion).renamed(name));
        }
        if (name.equals(Names.TEMPERATURE)) {
            return Optional.of(temperature(column).renamed(name));
        }
        if (name.equals(Names.FREQUENCY) && highest(column) > 0 && highest(column) < LIKELY_HERTZ) {
            source.warn(
                    0,
                    Lines.quoted(column.name())
                            + " has no unit and is taken as Hz, though it stays below 1 MHz. If it is in GHz, say, add --columns \""
                            + column.name() + "=freq[GHz]\".");
        }
        return Optional.of(column.renamed(name));
    }

    private Column temperature(Column column) {
        String unit = source.setting(ReadSettings.TEMPERATURE_UNIT);
        source.note(
                "Temperature",
                column.name() + " has no unit and is taken as " + (unit.equals("K") ? "kelvin" : "°C")
                        + " (--temp-unit)");
        doubtKelvin(column.name(), highest(column));
        return unit.equals("K") ? Columns.mapped(column, Title::celsius) : column;
    }

    private void doubtKelvin(String title, double highest) {
        if (source.setting(ReadSettings.TEMPERATURE_UNIT).equals("auto") && highest > LIKELY_KELVIN) {
            source.warn(
                    0,
                    Lines.quoted(title) + " has no unit and is taken as °C, but " + Quantities.digits(highest, 6)
                            + " looks like kelvin. Settle it with --temp-unit K or --temp-unit C.");
        }
    }

    private double highest(Column column) {
        return Interval.around(table.real(column.name()).toArray())
                .map(Interval::max)
                .orElse(0.0);
    }

    /** Whether it is mostly words, as under a title such as ID or Time, and not numbers with a slip among them. */
    private static boolean isLabel(Column column) {
        Predicate<String> isNumber = column.name().matches("(?i)id|time")
                ? cell -> Double.isFinite(Decimals.parse(cell))
                : Pattern.compile("^[-+(]?\\.?\\d").asPredicate();
        return column instanceof TextColumn text && text.values().stream().noneMatch(isNumber);
    }

    /** Gate and drain voltages are against the source: {@code vg} and {@code vd} serve as they are if it has no column. */
    private static Table withTerminalVoltages(Table table) {
        Map<String, RealColumn> nodes = new HashMap<>();
        for (Column column : table.columns()) {
            if (column instanceof RealColumn real && real.name().matches("(?i)v[gds]")) {
                nodes.putIfAbsent(real.name().toLowerCase(Locale.ROOT), real);
            }
        }
        RealColumn gate = nodes.get("vg");
        RealColumn drain = nodes.get("vd");
        RealColumn common = nodes.get("vs");
        if (gate == null || drain == null || table.has("vgs") || table.has("vds")) {
            return table;
        }
        if (common == null) {
            return Columns.replaced(
                    table, Map.of(gate.name(), gate.renamed("vgs"), drain.name(), drain.renamed("vds")));
        }
        return table.with(
                RealColumn.of("vgs", table.rows(), row -> gate.get(row) - common.get(row)),
                RealColumn.of("vds", table.rows(), row -> drain.get(row) - common.get(row)));
    }
}
