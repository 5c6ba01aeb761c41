package org.pinchoff.bench.circuit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Levels;
import org.pinchoff.math.Vectors;

/** The rows of a table that belong on one chart: a family of I-V curves, one of those curves, or S-parameters at one bias. */
public record BiasCut(String label, Table rows) {
    private static final int CURVE_POINTS = 120;
    private static final List<String> SETTINGS =
            List.of(Names.TEMPERATURE, Bias.RESTING_GATE, Bias.RESTING_DRAIN, Bias.GATE, Bias.DRAIN, Names.FREQUENCY);

    /** The I-V curves at each temperature and quiescent point. */
    public static List<BiasCut> families(Table data, double defaultTemperatureC) {
        if (!hasBiases(data) || !data.has(Bias.DRAIN_CURRENT)) {
            return List.of();
        }
        RealColumn current = data.real(Bias.DRAIN_CURRENT);
        List<Bias> biases = Bias.rowsOf(data, defaultTemperatureC);
        IntPredicate pulsed = row -> data.has(Bias.RESTING_GATE)
                && Double.isFinite(data.real(Bias.RESTING_GATE).get(row));
        return grouped(
                data,
                row -> biases.get(row).isComplete() && Double.isFinite(current.get(row)),
                row -> state(biases.get(row), pulsed.test(row)));
    }

    /** The S-parameters at each bias, at 50 Ω. */
    public static List<BiasCut> sweeps(Table data, double defaultTemperatureC) {
        return Networks.find(data)
                .filter(networks -> networks.ports() == Circuit.PORTS && hasBiases(data))
                .map(networks -> {
                    List<Bias> biases = Bias.rowsOf(data, defaultTemperatureC);
                    return grouped(
                            networks.at50Ohm().table(),
                            row -> biases.get(row).isComplete() && networks.isComplete(row),
                            row -> voltages(
                                            biases.get(row).gateV(),
                                            biases.get(row).drainV()) + ", "
                                    + state(biases.get(row), biases.get(row).isPulse()));
                })
                .orElse(List.of());
    }

    /** At most so many of a family's curves, from the lowest gate voltage to the highest. */
    public List<BiasCut> curves(int most) {
        double[] gates = rows.real(Bias.GATE).toArray();
        List<Interval> levels = Levels.of(gates, Sweeps.tolerance(Conditions.Axis.GATE_BIAS, 0) / 2);
        return Arrays.stream(Vectors.evenly(0, levels.size() - 1.0, Math.min(most, levels.size())))
                .mapToObj(place -> levels.get((int) Math.round(place)))
                .map(level -> new BiasCut(
                        Quantities.format(level.middle(), "V"),
                        rows.select(IntStream.range(0, gates.length)
                                .filter(row -> level.contains(gates[row], 0))
                                .toArray())))
                .toList();
    }

    /** The settings of the first row, with one of them swept finely over all that the rows span. */
    public Table across(String swept) {
        Interval span = Interval.around(rows.real(swept).toArray()).orElseThrow();
        Table first =
                Table.of(SETTINGS.stream().filter(rows::has).map(rows::column).toList());
        return first.select(new int[CURVE_POINTS])
                .with(new RealColumn(swept, Vectors.evenly(span.min(), span.max(), CURVE_POINTS)));
    }

    /** The largest magnitude of S21, by which to find a bias that amplifies. */
    public double gain() {
        ComplexColumn s21 = rows.complex(Names.scattering(2, 1, Circuit.PORTS));
        return IntStream.range(0, s21.size())
                .mapToDouble(row -> s21.get(row).abs())
                .max()
                .orElse(0);
    }

    private static boolean hasBiases(Table data) {
        return data.has(Bias.GATE) && data.has(Bias.DRAIN);
    }

    private static String state(Bias bias, boolean pulsed) {
        return (pulsed ? "pulsed from " + voltages(bias.restingGateV(), bias.restingDrainV()) : "DC") + ", "
                + Quantities.decimals(bias.temperatureC(), 0) + " °C";
    }

    private static String voltages(double gateV, double drainV) {
        return Quantities.digits(gateV, 4) + " V / " + Quantities.digits(drainV, 4) + " V";
    }

    private static List<BiasCut> grouped(Table data, IntPredicate wanted, IntFunction<String> label) {
        Map<String, List<Integer>> groups = IntStream.range(0, data.rows())
                .filter(wanted)
                .boxed()
                .collect(Collectors.groupingBy(label::apply, LinkedHashMap::new, Collectors.toList()));
        return groups.entrySet().stream()
                .map(group -> new BiasCut(
                        group.getKey(),
                        data.select(group.getValue().stream()
                                .mapToInt(Integer::intValue)
                                .toArray())))
                .toList();
    }
}
