package org.pinchoff.shell;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.pinchoff.data.Column;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.math.ComplexMatrix;

/** Moves a table's noise parameters to another plane. */
final class NoiseShift {
    private static final double KELVIN_AT_ZERO_C = 273.15;

    private final Table table;
    private final DoubleFunction<ComplexMatrix> back;
    private final Monitor monitor;
    private final Set<Double> uncovered = new TreeSet<>();
    private final Set<Double> impossible = new TreeSet<>();
    private boolean interpolated;

    private NoiseShift(Table table, DoubleFunction<ComplexMatrix> back, Monitor monitor) {
        this.table = table;
        this.back = back;
        this.monitor = monitor;
    }

    /** The new noise columns of a two-port's table, which is still at the old plane; none if it has no noise data. */
    static List<Column> columns(Table table, Fixture fixture, Direction direction, Monitor monitor) {
        if (!NoiseData.isIn(table)) {
            return List.of();
        }
        Direction opposite = direction == Direction.INWARD ? Direction.OUTWARD : Direction.INWARD;
        return new NoiseShift(table, opposite.chains(fixture), monitor).columns();
    }

    private List<Column> columns() {
        Networks networks = Networks.of(table).at50Ohm();
        Map<Integer, NoiseData.Point> moved = new HashMap<>();
        for (int[] sweep : networks.sweeps()) {
            int[] complete = Arrays.stream(sweep).filter(networks::isComplete).toArray();
            Optional<SampledMatrix> s =
                    complete.length == 0 || NoiseData.of(table, sweep).isEmpty()
                            ? Optional.empty()
                            : Optional.of(new SampledMatrix(networks.table().select(complete), "s", 2, "The network"));
            for (int row : sweep) {
                NoiseData.at(table, row)
                        .flatMap(point -> move(point, s, kelvin(sweep[0])))
                        .ifPresent(point -> moved.put(row, point));
            }
        }
        if (interpolated) {
            monitor.warn(table.origin()
                    .locate("The noise data has frequencies of its own, at which the S-parameters are interpolated."));
        }
        warnLeftOut(uncovered, "the S-parameters do not reach there");
        warnLeftOut(
                impossible, "no real two-port has the result. The fixture may be too lossy, or the noise data too low");
        return NoiseData.columns(table.rows(), row -> Optional.ofNullable(moved.get(row)));
    }

    private Optional<NoiseData.Point> move(NoiseData.Point point, Optional<SampledMatrix> network, double kelvin) {
        double frequencyHz = point.frequencyHz();
        if (network.isEmpty() || !network.get().covers(frequencyHz)) {
            uncovered.add(frequencyHz);
            return Optional.empty();
        }
        ComplexMatrix s = network.get().at(frequencyHz, () -> interpolated = true);
        Optional<NoiseData.Point> moved = NoiseCorrelation.moved(point, s, back.apply(frequencyHz), kelvin);
        if (moved.isEmpty()) {
            impossible.add(frequencyHz);
        }
        return moved;
    }

    private double kelvin(int row) {
        double celsius =
                table.has(Names.TEMPERATURE) ? table.real(Names.TEMPERATURE).get(row) : Double.NaN;
        return Double.isNaN(celsius) ? NoiseCorrelation.STANDARD_KELVIN : celsius + KELVIN_AT_ZERO_C;
    }

    private void warnLeftOut(Set<Double> frequencies, String reason) {
        if (!frequencies.isEmpty()) {
            String named = frequencies.stream()
                    .limit(8)
                    .map(f -> Quantities.format(f, "Hz"))
                    .collect(Collectors.joining(", "));
            monitor.warn(table.origin()
                    .locate("The noise data at " + named + (frequencies.size() > 8 ? " and more" : "")
                            + " is left out, since " + reason + "."));
        }
    }
}
