package org.pinchoff.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * A two-port's noise parameters. They have a frequency grid of their own, so a table holds them beside the
 * S-parameters, from the first row of each sweep on, with that grid in {@code noise_freq_hz}. A sweep with more noise
 * points than network points ends in rows that have neither {@code freq_hz} nor S-parameters.
 */
public final class NoiseData {
    /** The columns. */
    public static final List<String> NAMES =
            List.of(Names.NOISE_FREQUENCY, Names.MINIMUM_NOISE_FIGURE, Names.OPTIMUM_SOURCE, Names.NOISE_RESISTANCE);

    private static final Point ABSENT = new Point(Double.NaN, Double.NaN, Complex.NaN, Double.NaN);

    private NoiseData() {}

    /**
     * The noise parameters at one frequency.
     *
     * @param optimumSource Γopt at 50 Ω, whatever the reference of the S-parameters
     * @param resistanceOhm Rn, not normalised
     */
    public record Point(double frequencyHz, double minimumFigureDb, Complex optimumSource, double resistanceOhm) {}

    public static boolean isIn(Table table) {
        return NAMES.stream().allMatch(table::has);
    }

    /** The point that this row holds, if any. Its frequency need not be that of the row's S-parameters. */
    public static Optional<Point> at(Table table, int row) {
        if (!isIn(table) || Double.isNaN(table.real(Names.NOISE_FREQUENCY).get(row))) {
            return Optional.empty();
        }
        return Optional.of(new Point(
                table.real(Names.NOISE_FREQUENCY).get(row),
                table.real(Names.MINIMUM_NOISE_FIGURE).get(row),
                table.complex(Names.OPTIMUM_SOURCE).get(row),
                table.real(Names.NOISE_RESISTANCE).get(row)));
    }

    /** The points of one of {@link Networks#sweeps}. */
    public static List<Point> of(Table table, int[] rows) {
        return isIn(table)
                ? Arrays.stream(rows)
                        .mapToObj(row -> at(table, row))
                        .flatMap(Optional::stream)
                        .toList()
                : List.of();
    }

    /** The columns for a point in some of the rows. */
    public static List<Column> columns(int rows, IntFunction<Optional<Point>> pointOfRow) {
        List<Point> points = IntStream.range(0, rows)
                .mapToObj(row -> pointOfRow.apply(row).orElse(ABSENT))
                .toList();
        return List.of(
                RealColumn.of(
                        Names.NOISE_FREQUENCY, rows, row -> points.get(row).frequencyHz()),
                RealColumn.of(
                        Names.MINIMUM_NOISE_FIGURE, rows, row -> points.get(row).minimumFigureDb()),
                ComplexColumn.of(
                        Names.OPTIMUM_SOURCE, rows, row -> points.get(row).optimumSource()),
                RealColumn.of(
                        Names.NOISE_RESISTANCE, rows, row -> points.get(row).resistanceOhm()));
    }
}
