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
        points = biases.parallelStream()
                .map(bias -> {
                    monitor.checkCancelled();
                    return transistor.operate(bias);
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
            if (points.get(row).isEmpty()) {
                solutions.add(
                        Solution.none(bias.isComplete() ? "no operating point was found" : "a setting is missing"));
            } else if (Double.isFinite(hertz[row]) && networks.get(row).isEmpty()) {
                solutions.add(Solution.none("the device has no S-parameters at that frequency"));
            } else {
                Set<String> flags = new LinkedHashSet<>(transistor
                        .range()
                        .flags(new Conditions(hertz[row], bias.temperatureC(), bias.gateV(), bias.drainV())));
                flags.addAll(transistor
                        .range()
                        .flags(new Conditions(0, bias.temperatureC(), bias.restingGateV(), bias.restingDrainV())));
                solutions.add(
                        new Solution(points.get(row).map(OperatingPoint::asWaves), Double.NaN, List.copyOf(flags)));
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
