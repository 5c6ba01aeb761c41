package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Names;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.Waves;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.ReadSettings;
import org.pinchoff.formats.Source;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;

/** Turns power waves {@code a1_1}, {@code b1_1}… into the peak phasors {@code v1_1}, {@code i1_1}…. */
final class WaveColumns {
    static final String TOPIC = "Convention";

    private static final List<String> WAVES = List.of("a1", "b1", "a2", "b2");
    private static final Pattern BIPOLAR_BIAS = Pattern.compile("([vi])_?([bc])e?");

    private WaveColumns() {}

    /** The name of a wave: 0 to 3 stand for a1, b1, a2 and b2. */
    static String name(int wave, int harmonic) {
        return WAVES.get(wave) + "_" + harmonic;
    }

    /** For a format that does not say what its waves are. Phasors count as peak values, and power waves as RMS. */
    static Table standardise(Table given, Source source) {
        Table table = given;
        String amplitude = source.setting(ReadSettings.AMPLITUDE);
        if (Waves.isIn(table)) {
            source.note(
                    TOPIC,
                    (amplitude.equals("rms") ? "RMS" : "peak")
                            + " voltage and current phasors, current into the device (--amplitude)");
            return amplitude.equals("rms")
                    ? table.with(table.columns().stream()
                            .filter(column -> column.name().matches("[vi][12]_[1-9]\\d*"))
                            .map(column -> Columns.mapped(column, value -> value * Math.sqrt(2)))
                            .toList())
                    : table;
        }
        if (harmonics(table) == 0) {
            table = withFundamentalNamed(table);
        }
        if (harmonics(table) == 0) {
            return table;
        }
        if (amplitude.equals("auto")) {
            source.warn(
                    0,
                    "The file does not say whether its waves are peak or RMS values. They are taken as RMS, so |a|² is in watts. Settle it with --amplitude rms or --amplitude peak.");
        }
        return toPhasors(NetworkColumns.withSharedReference(table, 2, source), source, false);
    }

    /**
     * Converts the waves, which are at the references {@code z0_1} and {@code z0_2} or at 50 Ω. Where the table has the
     * source's reflection at that reference, in {@code gamma1_1}, it gains the available power.
     */
    static Table toPhasors(Table table, Source source, boolean peakByDefault) {
        String amplitude = source.setting(ReadSettings.AMPLITUDE);
        boolean peak = amplitude.equals("auto") ? peakByDefault : amplitude.equals("peak");
        source.note(TOPIC, (peak ? "peak power waves, P = |a|²/2" : "RMS power waves, P = |a|²") + " (--amplitude)");
        List<String> old = new ArrayList<>(List.of(Names.reference(1), Names.reference(2)));
        List<Column> phasors = new ArrayList<>();
        for (int harmonic = 1; harmonic <= harmonics(table); harmonic++) {
            for (int port = 1; port <= 2; port++) {
                phasors.addAll(phasors(table, port, harmonic, peak ? 1 : Math.sqrt(2)));
                old.addAll(List.of(name(2 * port - 2, harmonic), name(2 * port - 1, harmonic)));
            }
        }
        Table converted = Columns.exchanged(table, old, phasors);
        return table.has(Names.termination(1, 1)) && !phasors.isEmpty()
                ? withAvailablePower(converted, table)
                : converted;
    }

    /** With peak waves, {@code V = (Z0*·a + Z0·b)/√Re Z0} and {@code I = (a − b)/√Re Z0}. */
    private static List<Column> phasors(Table table, int port, int harmonic, double toPeak) {
        ComplexColumn a = table.complex(name(2 * port - 2, harmonic));
        ComplexColumn b = table.complex(name(2 * port - 1, harmonic));
        ComplexColumn z = ComplexColumn.of("", table.rows(), row -> NetworkColumns.reference(table, port, row));
        for (int row = 0; row < table.rows(); row++) {
            if (z.real(row) <= 0) {
                throw table.origin().error(row, "The reference impedance of port " + port + " must be above zero.");
            }
        }
        return List.of(
                ComplexColumn.of(
                        Names.voltage(port, harmonic),
                        table.rows(),
                        row -> a.get(row)
                                .multiply(z.get(row).conjugate())
                                .add(b.get(row).multiply(z.get(row)))
                                .multiply(toPeak / Math.sqrt(z.real(row)))),
                ComplexColumn.of(
                        Names.current(port, harmonic),
                        table.rows(),
                        row -> a.get(row).subtract(b.get(row)).multiply(toPeak / Math.sqrt(z.real(row)))));
    }

    /** {@code Pavs = |V + Zs·I|²/(8·Re Zs)}. The source's reflection moves to 50 Ω, and goes if it is zero there. */
    private static Table withAvailablePower(Table table, Table original) {
        String name = Names.termination(1, 1);
        ComplexColumn given = table.complex(name);
        ComplexColumn impedance = ComplexColumn.of("", table.rows(), row -> {
            Complex reference = NetworkColumns.reference(original, 1, row);
            return reference
                    .add(reference.conjugate().multiply(given.get(row)))
                    .divide(Complex.ONE.subtract(given.get(row)));
        });
        ComplexColumn voltage = table.complex(Names.voltage(1, 1));
        ComplexColumn current = table.complex(Names.current(1, 1));
        Table result = table.has(Names.AVAILABLE_POWER)
                ? table
                : table.with(RealColumn.of(
                        Names.AVAILABLE_POWER,
                        table.rows(),
                        row -> PowerWaves.dbm(Phasors.norm(
                                        voltage.get(row).add(impedance.get(row).multiply(current.get(row))))
                                / (8 * impedance.real(row)))));
        ComplexColumn gamma = ComplexColumn.of(
                name,
                table.rows(),
                row -> impedance
                        .get(row)
                        .subtract(PowerWaves.REFERENCE_OHM)
                        .divide(impedance.get(row).add(PowerWaves.REFERENCE_OHM)));
        boolean matched = IntStream.range(0, table.rows()).allMatch(row -> Phasors.norm(gamma.get(row)) == 0);
        return matched ? result.without(List.of(name)) : result.with(gamma);
    }

    /** Gives wave data its DC columns under their standard names, and warns of what breaks physics. */
    static Table complete(Table given, Source source) {
        Map<String, Column> changes = new HashMap<>();
        Map.of(
                        "vgs", "v1_0", "ig", "i1_0", "vds", "v2_0", "id", "i2_0", "v1", "v1_0", "i1", "i1_0", "v2",
                        "v2_0", "i2", "i2_0")
                .forEach((old, name) -> {
                    if (given.has(old) && !given.has(name)) {
                        changes.put(old, given.column(old).renamed(name));
                    }
                });
        Table table = withBipolarBias(Columns.replaced(given, changes));
        boolean noGateCurrent = !table.has("i1_0")
                || (table.column("i1_0") instanceof RealColumn gate
                        && Interval.around(gate.toArray()).isEmpty());
        if (noGateCurrent && Stream.of("v2_0", "i2_0").allMatch(table::has)) {
            source.warn(0, "The file has no DC current of port 1 (i1_0), so it is taken as 0.");
            table = table.with(RealColumn.of("i1_0", table.rows(), row -> 0));
        }
        if (Waves.highestHarmonic(table) > Limits.HARMONICS) {
            throw source.error(0, "The file has more than the limit of " + Limits.HARMONICS + " harmonics.");
        }
        Waves waves;
        try {
            waves = Waves.of(table);
        } catch (InputException incomplete) {
            // Such a table can still be shown and converted; whatever needs the missing column names it.
            return table;
        }
        waves.checkPhysics(
                source.monitor().withWarningsTo(warning -> source.monitor().warn(warning + remedy(warning))));
        Plausibility.checkStatedPower(waves, source);
        return table;
    }

    private static String remedy(String warning) {
        if (warning.contains("in mA")) {
            return " If so, add --columns \"TITLE=i2_0[mA]\" with the column's title.";
        }
        return warning.contains("RMS") ? " See --amplitude and --columns." : " See --port-order and --columns.";
    }

    /** The base is port 1 and the collector port 2. With a column for the emitter, only Vbe and Vce are port voltages. */
    private static Table withBipolarBias(Table table) {
        boolean grounded =
                table.names().stream().noneMatch(name -> Title.of(name).key().equals("ve"));
        Map<String, Column> changes = new HashMap<>();
        for (Column column : table.columns()) {
            Title title = Title.of(column.name());
            Matcher bias = BIPOLAR_BIAS.matcher(title.key());
            if (column instanceof RealColumn && bias.matches()) {
                boolean voltage = bias.group(1).equals("v");
                String name = bias.group(1) + (bias.group(2).equals("b") ? "1_0" : "2_0");
                if (!table.has(name) && (grounded || !voltage || title.key().endsWith("e"))) {
                    title.conversionTo(voltage ? "V" : "A")
                            .ifPresent(conversion -> changes.put(
                                    column.name(),
                                    Columns.mapped(column, conversion).renamed(name)));
                }
            }
        }
        return Columns.replaced(table, changes);
    }

    private static Table withFundamentalNamed(Table table) {
        Map<String, Column> changes = new HashMap<>();
        for (Column column : table.columns()) {
            if (column instanceof ComplexColumn && column.name().matches("(?i)[ab][12]")) {
                changes.put(column.name(), column.renamed(column.name().toLowerCase(Locale.ROOT) + "_1"));
            }
        }
        return changes.size() == WAVES.size() ? Columns.replaced(table, changes) : table;
    }

    /** How many harmonics have waves. One that has only some of the four is refused when it is converted. */
    private static int harmonics(Table table) {
        if (!WAVES.stream()
                .allMatch(wave -> table.has(wave + "_1") && table.column(wave + "_1") instanceof ComplexColumn)) {
            return 0;
        }
        int count = 1;
        while (table.mentions(name(1, count + 1)) || table.mentions(name(3, count + 1))) {
            count++;
        }
        return count;
    }
}
