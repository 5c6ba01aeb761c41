package org.pinchoff.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Phasors;

/** Moves large-signal data to another plane, at DC and every harmonic. */
final class WaveShift {
    private static final List<String> DIRECT = List.of("v1_0", "i1_0", "v2_0", "i2_0");
    private static final Pattern LOAD = Pattern.compile("gamma2_([1-9]\\d{0,3})");

    /** Names of drives, terminations and figures, ours and other tools', that depend on the plane. */
    private static final Pattern OF_A_PLANE = Pattern.compile(
            "(?i).*(dbm|gamma|gain|eff|pout|pavs|compression|am_?pm).*|(pin|pae|de|g[tp]|z(in|l|s|load|source))([^a-z].*)?|[ab][12](_\\d+)?");

    private static final List<Map.Entry<String, ToDoubleFunction<WavePoint>>> FIGURES = List.of(
            Map.entry(Names.OUTPUT_POWER, WavePoint::outputDbm),
            Map.entry(Names.DRAIN_EFFICIENCY, WavePoint::drainEfficiencyPct),
            Map.entry(Names.POWER_ADDED_EFFICIENCY, WavePoint::powerAddedEfficiencyPct));

    private WaveShift() {}

    static Table of(Table table, DoubleFunction<ComplexMatrix> chains, Direction direction, Monitor monitor) {
        // The harmonics move apart from DC, so a bench that records none loses nothing.
        List<String> absent = DIRECT.stream().filter(name -> !table.has(name)).toList();
        Waves waves = Waves.of(table.with(absent.stream()
                .map(name -> RealColumn.of(name, table.rows(), row -> Double.NaN))
                .toList()));
        boolean noDirect = absent.size() == DIRECT.size();
        List<WavePoint> points = new ArrayList<>();
        int incomplete = -1;
        for (int row = 0; row < table.rows(); row++) {
            monitor.checkCancelled();
            WavePoint point = waves.point(row);
            if (!Double.isFinite(point.frequencyHz())) {
                throw table.origin().error(row, "This row has no frequency.");
            }
            incomplete = incomplete < 0 && !isComplete(point, noDirect) ? row : incomplete;
            points.add(new WavePoint(
                    point.frequencyHz(),
                    0,
                    point.harmonics(),
                    h -> h == 0 && noDirect
                            ? point.phasors(0)
                            : apply(chains.apply(h * point.frequencyHz()), point.phasors(h))));
        }
        if (incomplete >= 0) {
            monitor.warn(
                    table.origin()
                            .locate(
                                    incomplete,
                                    "This row has a missing value. What depends on one is left empty, here and in any other row."));
        }
        List<Column> changed =
                Waves.columns(table.rows(), waves.harmonics(), row -> Optional.of(points.get(row))).stream()
                        .filter(column -> !absent.contains(column.name()))
                        .toList();
        List<Column> figures = figures(table, points, waves.harmonics()).stream()
                .filter(figure -> !(absent.contains("i2_0") && figure.unit().equals("%")))
                .toList();
        List<String> renewed = figures.stream().map(Column::name).toList();
        if (!renewed.isEmpty()) {
            monitor.warn(table.origin()
                    .locate("Worked out anew from the waves after " + direction.noun() + ": "
                            + String.join(", ", renewed) + "."));
        }
        List<String> stale = table.columns().stream()
                .filter(column -> !(column instanceof TextColumn))
                .map(Column::name)
                .filter(name ->
                        !renewed.contains(name) && OF_A_PLANE.matcher(name).matches())
                .toList();
        return PlaneShift.flagged(PlaneShift.replaced(table, changed).with(figures), stale, direction, monitor);
    }

    private static boolean isComplete(WavePoint point, boolean noDirect) {
        return noDirect
                ? IntStream.rangeClosed(1, point.harmonics())
                        .allMatch(h -> Arrays.stream(point.phasors(h)).noneMatch(Complex::isNaN))
                : point.isComplete();
    }

    /** Skips the zeros of the chain, so that a missing value empties only what depends on it. */
    private static Complex[] apply(ComplexMatrix chain, Complex[] phasors) {
        Complex[] moved = new Complex[phasors.length];
        for (int row = 0; row < moved.length; row++) {
            moved[row] = Complex.ZERO;
            for (int column = 0; column < phasors.length; column++) {
                Complex factor = chain.get(row, column);
                if (Phasors.norm(factor) != 0) {
                    moved[row] = moved[row].add(factor.multiply(phasors[column]));
                }
            }
        }
        return moved;
    }

    /** The table's columns that follow from the waves alone. A sweep variable is a label, and stays. */
    private static List<Column> figures(Table table, List<WavePoint> points, int harmonics) {
        List<Column> figures = new ArrayList<>();
        for (Column column : table.columns()) {
            String name = column.name();
            Matcher load = LOAD.matcher(name);
            if (table.sweeps().contains(name)) {
                continue;
            }
            if (column instanceof RealColumn) {
                FIGURES.stream()
                        .filter(figure -> figure.getKey().equals(name))
                        .forEach(figure -> figures.add(RealColumn.of(
                                name, points.size(), row -> figure.getValue().applyAsDouble(points.get(row)))));
            } else if (column instanceof ComplexColumn && name.equals(Names.INPUT_IMPEDANCE)) {
                figures.add(ComplexColumn.of(
                        name, points.size(), row -> points.get(row).inputImpedance()));
            } else if (column instanceof ComplexColumn
                    && load.matches()
                    && Integer.parseInt(load.group(1)) <= harmonics) {
                int harmonic = Integer.parseInt(load.group(1));
                figures.add(ComplexColumn.of(
                        name,
                        points.size(),
                        row -> points.get(row)
                                .incident(2, harmonic)
                                .divide(points.get(row).reflected(2, harmonic))));
            }
        }
        return figures;
    }
}
