package org.pinchoff.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.pinchoff.math.Phasors;

/** A table seen as large-signal data: a {@link WavePoint} for each row. */
public final class Waves {
    /** Even 100 % reads as no more than this when milliamperes are taken for amperes. */
    private static final double IDLE_EFFICIENCY_PCT = 0.1;

    private static final Pattern PHASOR = Pattern.compile("[vi][12]_([1-9]\\d{0,3})(?:_re|_im)?");

    private final Table table;
    private final RealColumn frequency;
    private final @Nullable RealColumn temperature;

    /** V1, V2, I1 and I2 at DC. */
    private final List<RealColumn> direct = new ArrayList<>();

    /** V1, V2, I1 and I2 at each harmonic from 1. */
    private final List<List<ComplexColumn>> alternating = new ArrayList<>();

    private Waves(Table table) {
        this.table = table;
        for (int harmonic = 1; harmonic <= Math.max(1, highestHarmonic(table)); harmonic++) {
            alternating.add(names(harmonic).stream().map(table::complex).toList());
        }
        frequency = table.real(Names.FREQUENCY);
        temperature = table.has(Names.TEMPERATURE) ? table.real(Names.TEMPERATURE) : null;
        names(0).forEach(name -> direct.add(table.real(name)));
        for (int row = 0; row < table.rows(); row++) {
            if (frequency.get(row) <= 0) {
                throw table.origin().error(row, Names.FREQUENCY + " must be above zero in large-signal data.");
            }
        }
    }

    /** The view; an {@link InputException} names a column that is missing or of the wrong kind. */
    public static Waves of(Table table) {
        return new Waves(table);
    }

    /** Whether the table has phasor columns, complete or not. */
    public static boolean isIn(Table table) {
        return highestHarmonic(table) > 0;
    }

    /** The phasor columns of points that have at least so many harmonics. A point that is absent gives NaN. */
    public static List<Column> columns(int rows, int harmonics, IntFunction<Optional<WavePoint>> pointOfRow) {
        double[][][] parts = new double[harmonics + 1][8][rows];
        for (int row = 0; row < rows; row++) {
            Optional<WavePoint> point = pointOfRow.apply(row);
            for (int harmonic = 0; harmonic <= harmonics; harmonic++) {
                Complex[] phasors = point.isPresent() ? point.get().phasors(harmonic) : null;
                for (int k = 0; k < 4; k++) {
                    parts[harmonic][2 * k][row] = phasors == null ? Double.NaN : phasors[k].getReal();
                    parts[harmonic][2 * k + 1][row] = phasors == null ? Double.NaN : phasors[k].getImaginary();
                }
            }
        }
        List<Column> columns = new ArrayList<>();
        for (int harmonic = 0; harmonic <= harmonics; harmonic++) {
            for (int k : new int[] {0, 2, 1, 3}) {
                String name = names(harmonic).get(k);
                double[] real = parts[harmonic][2 * k];
                columns.add(
                        harmonic == 0
                                ? new RealColumn(name, real)
                                : new ComplexColumn(name, real, parts[harmonic][2 * k + 1]));
            }
        }
        return columns;
    }

    /** A table of points that have the same harmonics. */
    public static Table tableOf(List<WavePoint> points) {
        int rows = points.size();
        return Table.of(
                        RealColumn.of(
                                Names.FREQUENCY, rows, row -> points.get(row).frequencyHz()),
                        RealColumn.of(
                                Names.TEMPERATURE,
                                rows,
                                row -> points.get(row).conditions().temperatureC()))
                .with(columns(rows, points.get(0).harmonics(), row -> Optional.of(points.get(row))));
    }

    public Table table() {
        return table;
    }

    public int rows() {
        return table.rows();
    }

    /** The highest harmonic. */
    public int harmonics() {
        return alternating.size();
    }

    /** The row's point, at room temperature if the table has none. It may have missing values. */
    public WavePoint point(int row) {
        double celsius = temperature == null ? Conditions.ROOM_TEMPERATURE_C : temperature.get(row);
        return new WavePoint(frequency.get(row), celsius, harmonics(), harmonic -> {
            Complex[] phasors = new Complex[4];
            for (int k = 0; k < phasors.length; k++) {
                phasors[k] = harmonic == 0
                        ? new Complex(direct.get(k).get(row))
                        : alternating.get(harmonic - 1).get(k).get(row);
            }
            return phasors;
        });
    }

    /** The rows that have every value, a drive and an output wave. A warning counts the others. */
    public int[] usableRows(Monitor monitor) {
        Map<Boolean, List<Integer>> split =
                IntStream.range(0, rows()).boxed().collect(Collectors.partitioningBy(row -> isUsable(point(row))));
        List<Integer> unusable = split.getOrDefault(false, List.of());
        if (!unusable.isEmpty()) {
            monitor.warn(table.origin()
                    .locate(
                            unusable.get(0),
                            "This row has a missing value, no drive or no output wave, and is left out ("
                                    + Quantities.count(unusable.size(), "such row") + ")."));
        }
        return split.getOrDefault(true, List.of()).stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Warns of data that no transistor gives, and names the likely cause. */
    public void checkPhysics(Monitor monitor) {
        int impossible = -1;
        int negativeSupply = 0;
        int negativeOutput = 0;
        for (int row = 0; row < rows(); row++) {
            WavePoint point = point(row);
            negativeSupply += point.supplyWatts() < 0 ? 1 : 0;
            negativeOutput += point.outputWatts() < 0 ? 1 : 0;
            // Power that only leaks through an idle device may exceed its supply.
            boolean amplifies = point.outputWatts() > 2 * point.inputWatts();
            if (impossible < 0
                    && point.supplyWatts() > 0
                    && (amplifies ? point.drainEfficiencyPct() : point.powerAddedEfficiencyPct()) > 100) {
                impossible = row;
            }
        }
        if (impossible >= 0) {
            monitor.warn(
                    table.origin()
                            .locate(
                                    impossible,
                                    "The drain efficiency is "
                                            + Quantities.decimals(
                                                    point(impossible).drainEfficiencyPct(), 0)
                                            + " %. Peak waves may have been taken as RMS, or a DC value may have the wrong unit."));
        }
        warnOfIdleAmperes(monitor);
        if (2 * Math.max(negativeSupply, negativeOutput) > rows()) {
            monitor.warn(
                    table.origin()
                            .locate(
                                    (negativeSupply > negativeOutput ? "The DC power" : "The output power")
                                            + " is negative in most rows. Currents must flow into the device, and port 2 is the output."));
        }
    }

    /** Amperes of supply current that never give any output to speak of are most likely milliamperes. */
    private void warnOfIdleAmperes(Monitor monitor) {
        double amperes = 0;
        for (int row = 0; row < rows(); row++) {
            WavePoint point = point(row);
            if (point.drainEfficiencyPct() > IDLE_EFFICIENCY_PCT) {
                return;
            }
            amperes = point.current(2, 0).abs() > amperes && point.outputWatts() > 0
                    ? point.current(2, 0).abs()
                    : amperes;
        }
        if (amperes > 1) {
            monitor.warn(table.origin()
                    .locate("The DC drain current reaches " + Quantities.format(amperes, "A")
                            + ", but the efficiency stays below " + IDLE_EFFICIENCY_PCT
                            + " %. The current may be in mA."));
        }
    }

    private static boolean isUsable(WavePoint point) {
        return point.isComplete() && Phasors.norm(point.incident(1, 1)) > 0 && Phasors.norm(point.reflected(2, 1)) > 0;
    }

    private static List<String> names(int harmonic) {
        return List.of(
                Names.voltage(1, harmonic),
                Names.voltage(2, harmonic),
                Names.current(1, harmonic),
                Names.current(2, harmonic));
    }

    /** The highest harmonic that has a column, complete or not; 0 for none. */
    public static int highestHarmonic(Table table) {
        return table.names().stream()
                .map(PHASOR::matcher)
                .filter(Matcher::matches)
                .mapToInt(matcher -> Integer.parseInt(matcher.group(1)))
                .max()
                .orElse(0);
    }
}
