package org.pinchoff.compact.internal.electrothermal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.data.Column;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Interval;

/** I-V readings and S-parameters over bias, at the outer plane and with no value missing. */
public record BiasData(List<Reading> readings, List<Sweep> sweeps) {
    /** Repeats that lie so far from their mean, as a share of the largest S-parameter, are more than noise. */
    private static final double CONFLICT = 0.025;

    /** Currents into the device; the gate's is NaN if it was not measured. */
    public record Reading(Bias bias, double gateA, double drainA) {
        /** {@code {V1, V2, I1, I2}} at the intrinsic plane. */
        public double[] inside(ComplexMatrix inward) {
            Complex[] outer = DoubleStream.of(bias.gateV(), bias.drainV(), Double.isNaN(gateA) ? 0 : gateA, drainA)
                    .mapToObj(Complex::new)
                    .toArray(Complex[]::new);
            return Arrays.stream(inward.apply(outer))
                    .mapToDouble(Complex::getReal)
                    .toArray();
        }
    }

    /** S-parameters at 50 Ω, by rising frequency. */
    public record Sweep(Bias bias, NavigableMap<Double, ComplexMatrix> s) {}

    /** Tells the tables apart by their columns. */
    public static BiasData of(List<Table> tables, Monitor monitor) {
        double[] stated = tables.stream()
                .filter(table -> table.has(Names.TEMPERATURE))
                .flatMapToDouble(
                        table -> Arrays.stream(table.real(Names.TEMPERATURE).toArray()))
                .filter(Double::isFinite)
                .distinct()
                .toArray();
        double celsius = stated.length == 1 ? stated[0] : Conditions.ROOM_TEMPERATURE_C;
        List<Reading> readings = new ArrayList<>();
        Map<Bias, Map<Double, List<ComplexMatrix>>> sweeps = new LinkedHashMap<>();
        for (Table table : tables) {
            if (!Networks.isIn(table) && !table.has(Bias.DRAIN_CURRENT)) {
                throw table.origin()
                        .error(
                                "It holds neither I-V curves (vgs, vds, id) nor S-parameters over bias (vgs, vds, freq_hz, s11 to s22).");
            }
            if (!table.has(Names.TEMPERATURE) && (stated.length > 1 || celsius != Conditions.ROOM_TEMPERATURE_C)) {
                monitor.warn(table.origin()
                        .locate("It has no " + Names.TEMPERATURE + ", and is taken to be at "
                                + Quantities.format(celsius, "°C") + "."));
            }
            List<Bias> biases = Bias.rowsOf(table, celsius);
            BitSet used = new BitSet();
            if (Networks.isIn(table)) {
                used.or(addSweeps(table, biases, sweeps));
            }
            if (table.has(Bias.DRAIN_CURRENT)) {
                used.or(addReadings(table, biases, readings));
            }
            if (used.cardinality() < table.rows()) {
                monitor.warn(table.origin()
                        .locate(
                                used.nextClearBit(0),
                                "The fit leaves out " + Quantities.count(table.rows() - used.cardinality(), "row")
                                        + " with an empty cell"
                                        + (Networks.isIn(table) ? " or no frequency above zero." : ".")));
            }
        }
        return new BiasData(readings, averaged(sweeps, monitor));
    }

    private static List<Sweep> averaged(Map<Bias, Map<Double, List<ComplexMatrix>>> all, Monitor monitor) {
        List<Sweep> sweeps = new ArrayList<>();
        Set<Bias> conflicts = new HashSet<>();
        all.forEach((bias, readings) -> {
            NavigableMap<Double, ComplexMatrix> means = new TreeMap<>();
            readings.forEach((hertz, repeats) -> {
                ComplexMatrix mean = repeats.stream()
                        .reduce(ComplexMatrix::plus)
                        .orElseThrow()
                        .times(1.0 / repeats.size());
                means.put(hertz, mean);
                if (repeats.stream().anyMatch(each -> largest(each.minus(mean)) > CONFLICT * largest(mean))) {
                    conflicts.add(bias);
                }
            });
            sweeps.add(new Sweep(bias, means));
        });
        if (!conflicts.isEmpty()) {
            monitor.warn(
                    "At " + conflicts.size() + " of " + sweeps.size()
                            + " biases the S-parameters are repeated, and differ by over 5 %. The fit takes their mean. Do all files belong to one device?");
        }
        return sweeps;
    }

    private static double largest(ComplexMatrix s) {
        return IntStream.range(0, s.rows() * s.columns())
                .mapToDouble(k -> s.get(k / s.columns(), k % s.columns()).abs())
                .max()
                .orElseThrow();
    }

    /** Returns the rows that it used. */
    private static BitSet addReadings(Table table, List<Bias> biases, List<Reading> readings) {
        RealColumn drain = table.real(Bias.DRAIN_CURRENT);
        IntToDoubleFunction gate =
                table.has(Bias.GATE_CURRENT) ? table.real(Bias.GATE_CURRENT)::get : row -> Double.NaN;
        // Beside S-parameters, the curves are the rows that have no frequency.
        boolean mixed = Networks.isIn(table);
        BitSet used = new BitSet();
        for (int row = 0; row < table.rows(); row++) {
            if ((!mixed || Double.isNaN(table.real(Names.FREQUENCY).get(row)))
                    && biases.get(row).isComplete()
                    && Double.isFinite(drain.get(row))) {
                readings.add(new Reading(biases.get(row), gate.applyAsDouble(row), drain.get(row)));
                used.set(row);
            }
        }
        return used;
    }

    /** Returns the rows that it used. */
    private static BitSet addSweeps(
            Table table, List<Bias> biases, Map<Bias, Map<Double, List<ComplexMatrix>>> sweeps) {
        Networks networks = Networks.of(table).at50Ohm();
        if (networks.ports() != Circuit.PORTS) {
            throw table.origin()
                    .error("It has " + Quantities.count(networks.ports(), "port")
                            + ", but a transistor's S-parameters have two: gate and drain.");
        }
        BitSet used = new BitSet();
        for (int row = 0; row < table.rows(); row++) {
            if (biases.get(row).isComplete() && networks.isComplete(row) && networks.frequencyHz(row) > 0) {
                sweeps.computeIfAbsent(biases.get(row), bias -> new TreeMap<>())
                        .computeIfAbsent(networks.frequencyHz(row), hertz -> new ArrayList<>())
                        .add(networks.s(row));
                used.set(row);
            }
        }
        return used;
    }

    Stream<Bias> biases() {
        return Stream.concat(
                readings.stream().map(Reading::bias), sweeps.stream().map(Sweep::bias));
    }

    /** With no S-parameters the band is 0 Hz alone. */
    public CircuitRange range() {
        return range(biases().toList());
    }

    /** With the voltages of these biases alone. */
    CircuitRange range(List<Bias> valid) {
        BiFunction<Stream<Bias>, ToDoubleFunction<Bias>, Interval> span = (biases, value) ->
                Interval.around(biases.mapToDouble(value).toArray()).orElseThrow();
        double[] hertz = sweeps.stream()
                .flatMapToDouble(
                        sweep -> DoubleStream.of(sweep.s().firstKey(), sweep.s().lastKey()))
                .toArray();
        return new CircuitRange(
                span.apply(valid.stream(), Bias::gateV),
                span.apply(valid.stream(), Bias::drainV),
                Interval.around(hertz).orElse(new Interval(0, 0)),
                span.apply(biases(), Bias::temperatureC));
    }

    /** The readings and then the sweeps, with empty cells where a row has no such value. */
    public Table toTable() {
        List<Reading> rows = new ArrayList<>(readings);
        List<Optional<Map.Entry<Double, ComplexMatrix>>> points =
                new ArrayList<>(Collections.nCopies(rows.size(), Optional.empty()));
        for (Sweep sweep : sweeps) {
            for (Map.Entry<Double, ComplexMatrix> point : sweep.s().entrySet()) {
                rows.add(new Reading(sweep.bias(), Double.NaN, Double.NaN));
                points.add(Optional.of(point));
            }
        }
        BiFunction<String, ToDoubleFunction<Reading>, Column> column =
                (name, value) -> RealColumn.of(name, rows.size(), row -> value.applyAsDouble(rows.get(row)));
        return Table.of(
                        column.apply(Names.TEMPERATURE, row -> row.bias().temperatureC()),
                        column.apply(
                                Bias.RESTING_GATE,
                                row -> row.bias().isPulse() ? row.bias().restingGateV() : Double.NaN),
                        column.apply(
                                Bias.RESTING_DRAIN,
                                row -> row.bias().isPulse() ? row.bias().restingDrainV() : Double.NaN),
                        column.apply(Bias.GATE, row -> row.bias().gateV()),
                        column.apply(Bias.DRAIN, row -> row.bias().drainV()),
                        column.apply(Bias.GATE_CURRENT, Reading::gateA),
                        column.apply(Bias.DRAIN_CURRENT, Reading::drainA),
                        RealColumn.of(
                                Names.FREQUENCY,
                                rows.size(),
                                row -> points.get(row).map(Map.Entry::getKey).orElse(Double.NaN)))
                .with(Networks.columns(
                        rows.size(), Circuit.PORTS, row -> points.get(row).map(Map.Entry::getValue)));
    }

    /** At most so many items, evenly through the list. */
    public static <T> List<T> thinned(List<T> items, int most) {
        int count = Math.min(most, items.size());
        return IntStream.range(0, count)
                .mapToObj(i -> items.get((int) ((2L * i + 1) * items.size() / (2L * count))))
                .toList();
    }
}
