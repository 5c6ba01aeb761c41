package org.pinchoff.formats.internal;

import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.pinchoff.data.Names;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.Waves;
import org.pinchoff.formats.Source;

/** Warns of values that no bench gives, and names the likely cause. */
final class Plausibility {
    private static final double ABSOLUTE_ZERO_C = -273.15;
    /** More than the largest RF transistors draw, and less than most do in milliamperes. */
    private static final double MOST_AMPERES = 50;

    private static final double FACTOR_OF_TWO_DB = 3.01;
    private static final int SAMPLED_ROWS = 1000;

    private Plausibility() {}

    /** Takes a table with standard names. */
    static void check(Table table, Source source) {
        warn(
                table,
                source,
                Names.TEMPERATURE,
                value -> value < ABSOLUTE_ZERO_C,
                "is below absolute zero. It may be an instrument's code for no reading, or another column (--columns).");
        warn(
                table,
                source,
                Names.MINIMUM_NOISE_FIGURE,
                value -> value < 0,
                "is below 0 dB. The columns may be in another order, or too much was de-embedded.");
        warn(
                table,
                source,
                Names.NOISE_RESISTANCE,
                value -> value < 0 && NoiseData.isIn(table),
                "is negative. The columns may be in another order, or too much was de-embedded.");
        if (!Waves.isIn(table)) {
            warn(
                    table,
                    source,
                    "id",
                    value -> Math.abs(value) > MOST_AMPERES,
                    "is too many amperes. If the column is in mA, add --columns \"TITLE=id[mA]\" with its title.");
            for (String name : table.names()) {
                if (name.matches("(?i)(?:de|pae|eff)_(?:pct|%)")) {
                    warn(
                            table,
                            source,
                            name,
                            value -> value > 100,
                            "is an efficiency over 100 %. The power or the supply may be wrongly calibrated, or the columns mixed up (--columns).");
                }
            }
        }
    }

    /** Waves that give twice or half the output power that their file states have the other amplitude. */
    static void checkStatedPower(Waves waves, Source source) {
        if (waves.table().has(Names.OUTPUT_POWER)
                && waves.table().column(Names.OUTPUT_POWER) instanceof RealColumn stated) {
            double[] excess = IntStream.range(0, Math.min(SAMPLED_ROWS, waves.rows()))
                    .mapToDouble(row -> waves.point(row).outputDbm() - stated.get(row))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            double median = excess.length == 0 ? 0 : excess[excess.length / 2];
            if (Math.abs(Math.abs(median) - FACTOR_OF_TWO_DB) < 0.3) {
                source.warn(
                        0,
                        "The waves give " + (median > 0 ? "twice" : "half") + " the power in " + Names.OUTPUT_POWER
                                + ", so they are likely "
                                + (median > 0
                                        ? "peak values. Add --amplitude peak."
                                        : "RMS values. Add --amplitude rms."));
            }
        }
    }

    private static void warn(Table table, Source source, String name, DoublePredicate impossible, String text) {
        if (table.has(name) && table.column(name) instanceof RealColumn column) {
            IntStream.range(0, table.rows())
                    .filter(row -> impossible.test(column.get(row)))
                    .findFirst()
                    .ifPresent(row -> source.warn(
                            table.origin().line(row),
                            name + " = " + Quantities.digits(column.get(row), 4) + " " + text));
        }
    }
}
