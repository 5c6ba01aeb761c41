package org.pinchoff.bench.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.bench.circuit.HeldStates;
import org.pinchoff.bench.circuit.OperatingPoint;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.data.Column;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.ComplexMatrix;

/** Runs a table of DC or pulsed biases on a circuit, and small signals too in the rows that have a frequency. */
public final class BiasRun {
    private static final Pattern LIKE_A_SETTING = Pattern.compile("(?i)temp.*|freq.*|f|v[gd]s?_?q.*|size");
    private static final Pattern STALE = Pattern.compile("z0_\\d+|s[12][12]_(re|im)");

    private final Table table;
    private final List<Optional<OperatingPoint>> points;
    private final List<Optional<ComplexMatrix>> networks;
    private final List<Solution> solutions = new ArrayList<>();

    public BiasRun(Transistor transistor, Table table, Monitor monitor) {
        this.table = table;
        List<Bias> biases = Bias.rowsOf(table, transistor.range().defaultTemperatureC());
        double[] hertz = table.has(Names.FREQUENCY)
                ? table.real(Names.FREQUENCY).toArray()
                : RealColumn.of("", table.rows(), row -> Double.NaN).toArray();
        for (int row = 0; row < hertz.length; row++) {
            if (hertz[row] < 0) {
                throw table.origin().error(row, Names.FREQUENCY + " must not be below zero.");
            }
        }
        List<HeldStates> held = HeldStates.rowsOf(table, transistor.circuit());
        points = IntStream.range(0, hertz.length)
                .parallel()
                .mapToObj(row -> {
                    monitor.checkCancelled();
                    Bias bias = biases.get(row);
                    return held.isEmpty()
                            ? transistor.operate(bias)
                            : transistor.operate(bias.gateV(), bias.drainV(), held.get(row));
                })
                .toList();
        networks = IntStream.range(0, hertz.length)
                .parallel()
                .mapToObj(row -> points.get(row)
                        .filter(point -> Double.isFinite(hertz[row]))
                        .flatMap(point -> point.s(hertz[row])))
                .toList();
        for (int row = 0; row < hertz.length; row++) {
            Bias bias = biases.get(row);
            Optional<HeldStates> states = held.isEmpty() ? Optional.empty() : Optional.of(held.get(row));
            if (points.get(row).isEmpty()) {
                boolean complete =
                        bias.isComplete() && states.map(HeldStates::isComplete).orElse(true);
                solutions.add(Solution.none(complete ? "no operating point was found" : "a setting is missing"));
            } else if (Double.isFinite(hertz[row]) && networks.get(row).isEmpty()) {
                solutions.add(Solution.none("the device has no S-parameters at that frequency"));
            } else {
                OperatingPoint point = points.get(row).orElseThrow();
                solutions.add(new Solution(
                        Optional.of(point.asWaves()),
                        Double.NaN,
                        flags(transistor.range(), point, hertz[row], states)));
            }
        }
        FlagReport.warn(solutions, table.origin(), monitor);
        List<String> known = List.of(Names.TEMPERATURE, Names.FREQUENCY, Bias.RESTING_GATE, Bias.RESTING_DRAIN);
        table.names().stream()
                .filter(name -> LIKE_A_SETTING.matcher(name).matches() && !known.contains(name))
                .forEach(name -> monitor.warn(table.origin()
                        .locate("The column " + name + " has no effect. Beside vgs and vds the settings are "
                                + String.join(", ", known) + ", and the size is an option.")));
    }

    private static List<String> flags(
            CircuitRange range, OperatingPoint point, double hertz, Optional<HeldStates> held) {
        Bias bias = point.bias();
        // A junction is hotter than any chuck, so its temperature is not judged by the chuck's range.
        double celsius = held.isPresent() ? range.temperatureC().max() : bias.temperatureC();
        Set<String> flags =
                new LinkedHashSet<>(range.flags(new Conditions(hertz, celsius, bias.gateV(), bias.drainV())));
        flags.addAll(range.flags(new Conditions(0, celsius, bias.restingGateV(), bias.restingDrainV())));
        double[] levels = point.levels();
        range.loadLines()
                .ifPresent(lines -> flags.addAll(held.map(states -> states.flags(lines, point))
                        .orElseGet(() -> lines.flags(bias, new double[] {levels[0]}, new double[] {levels[1]}))));
        return List.copyOf(flags);
    }

    /** The table with the currents, the S-parameters if it has frequencies, and the flags. */
    public Table results() {
        List<Column> added = new ArrayList<>();
        for (int port = 1; port <= Circuit.PORTS; port++) {
            int into = port;
            added.add(RealColumn.of(
                    port == 1 ? Bias.GATE_CURRENT : Bias.DRAIN_CURRENT,
                    table.rows(),
                    row -> points.get(row).map(point -> point.currentA(into)).orElse(Double.NaN)));
        }
        if (table.has(Names.FREQUENCY)) {
            added.addAll(Networks.columns(table.rows(), Circuit.PORTS, networks::get));
        }
        added.add(FlagReport.column(solutions));
        return table.without(
                        table.names().stream().filter(STALE.asMatchPredicate()).toList())
                .with(added);
    }

    List<Solution> solutions() {
        return solutions;
    }
}
