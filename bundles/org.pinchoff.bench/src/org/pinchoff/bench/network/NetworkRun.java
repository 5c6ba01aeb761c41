package org.pinchoff.bench.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Figure;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.math.Interval;

/** Runs a {@link ParametricNetwork} on the rows of a table, and judges it. */
public final class NetworkRun {
    private static final String EMPTY = "a dimension or the frequency is empty";
    /** More ports than this get figures for the first column of S alone. */
    private static final int MOST_LISTED_PORTS = 4;

    private NetworkRun() {}

    static Table simulate(ParametricNetwork part, Table conditions, Monitor monitor) {
        double[][] geometries = part.dimensions().of(conditions);
        RealColumn hertz = conditions.real(Names.FREQUENCY);
        List<String> flags = IntStream.range(0, conditions.rows())
                .mapToObj(row -> Double.isFinite(Arrays.stream(geometries[row]).sum() + hertz.get(row))
                        ? part.flag(geometries[row], hertz.get(row))
                        : EMPTY)
                .toList();
        flags.stream()
                .filter(flag -> !flag.isEmpty())
                .distinct()
                .forEach(flag -> monitor.warn(conditions
                        .origin()
                        .locate(
                                flags.indexOf(flag),
                                "In " + Collections.frequency(flags, flag) + " of "
                                        + Quantities.count(flags.size(), "row") + ", " + flag + ". Such rows are "
                                        + (flag.equals(EMPTY) ? "left empty." : "extrapolated and flagged."))));
        ParametricNetwork.Response[] latest = new ParametricNetwork.Response[1];
        return part.withS(conditions, (row, parts) -> {
                    if (row == 0 || !Arrays.equals(geometries[row], geometries[row - 1])) {
                        monitor.checkCancelled();
                        latest[0] = part.at(geometries[row]);
                    }
                    if (!flags.get(row).equals(EMPTY)) {
                        latest[0].s(hertz.get(row), parts);
                    }
                })
                .with(new TextColumn(Names.FLAGS, flags));
    }

    /** The data's complete rows at the part's references. */
    public static Networks measured(ParametricNetwork part, Table data) {
        if (!Networks.isIn(data)) {
            throw data.origin().error("It holds no S-parameters, so the part cannot be compared with it.");
        }
        Networks all = Networks.of(data);
        if (all.ports() != part.ports()) {
            throw data.origin()
                    .error("It has " + Quantities.count(all.ports(), "port") + ", but the part has " + part.ports()
                            + ".");
        }
        double[][] geometries = part.dimensions().of(data);
        Table whole = data.select(IntStream.range(0, data.rows())
                .filter(row -> all.isComplete(row)
                        && Double.isFinite(Arrays.stream(geometries[row]).sum()))
                .toArray());
        return Networks.of(whole).referredLike(Networks.of(part.withS(whole, (row, parts) -> {})));
    }

    static Comparison compare(ParametricNetwork part, Table data, Monitor monitor) {
        Networks measured = measured(part, data);
        Table rows = measured.table();
        if (rows.rows() < data.rows()) {
            monitor.warn(data.origin()
                    .locate("Empty cells leave " + Quantities.count(data.rows() - rows.rows(), "row") + " unjudged."));
        }
        Table simulated = simulate(part, rows, monitor);
        Networks modelled = Networks.of(simulated);
        TextColumn flags = (TextColumn) simulated.column(Names.FLAGS);
        List<Figure> figures = new ArrayList<>(List.of(
                new Figure("rows", "Rows", rows.rows(), ""),
                new Figure(
                        "rows_outside_range",
                        "Rows outside the valid range",
                        (double) flags.values().stream()
                                .filter(flag -> !flag.isEmpty())
                                .count(),
                        "")));
        figures.addAll(errors(measured, modelled));
        List<Column> columns =
                new ArrayList<>(Stream.concat(part.dimensions().names().stream(), Stream.of(Names.FREQUENCY))
                        .filter(rows::has)
                        .map(rows::column)
                        .toList());
        for (int k = 0; k < part.ports() * part.ports(); k++) {
            String name = Names.scattering(k / part.ports() + 1, k % part.ports() + 1, part.ports());
            columns.add(rows.complex(name));
            columns.add(simulated.complex(name).renamed("model_" + name));
        }
        IntStream.rangeClosed(1, part.ports())
                .mapToObj(Names::reference)
                .filter(simulated::has)
                .forEach(name -> columns.add(simulated.column(name)));
        columns.add(flags);
        return new Comparison(figures, Table.of(columns));
    }

    /** Each S-parameter's range error, and the mean and the largest magnitude of all errors. */
    public static List<Figure> errors(Networks measured, Networks modelled) {
        List<Figure> figures = new ArrayList<>();
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        int ports = measured.ports();
        for (int k = 0; k < ports * ports; k++) {
            String name = Names.scattering(k % ports + 1, k / ports + 1, ports);
            ComplexColumn data = measured.table().complex(name);
            ComplexColumn model = modelled.table().complex(name);
            IntStream.range(0, data.size())
                    .forEach(row ->
                            all.accept(data.get(row).subtract(model.get(row)).abs()));
            if (ports <= MOST_LISTED_PORTS || k < ports) {
                double error = (rangeError(data.size(), data::real, model::real)
                                + rangeError(data.size(), data::imaginary, model::imaginary))
                        / 2;
                figures.add(new Figure(name + "_range_error_pct", name + ", range error", error, "%"));
            }
        }
        figures.add(new Figure(
                "s_mae_abs", "S-parameters, mean error", all.getCount() == 0 ? Double.NaN : all.getAverage(), ""));
        figures.add(new Figure(
                "s_max_abs", "S-parameters, largest error", all.getCount() == 0 ? Double.NaN : all.getMax(), ""));
        return figures;
    }

    private static double rangeError(int rows, IntToDoubleFunction data, IntToDoubleFunction model) {
        double span = Interval.around(IntStream.range(0, rows).mapToDouble(data).toArray())
                .map(Interval::width)
                .orElse(0.0);
        return span == 0
                ? Double.NaN
                : 100
                        * IntStream.range(0, rows)
                                .mapToDouble(row -> Math.abs(data.applyAsDouble(row) - model.applyAsDouble(row)))
                                .average()
                                .orElseThrow()
                        / span;
    }

    /** The rows of each geometry, by rising frequency, in the order of the table. */
    public static List<Table> byGeometry(Dimensions dimensions, Table data) {
        double[][] geometries = dimensions.of(data);
        RealColumn hertz = data.real(Names.FREQUENCY);
        return IntStream.range(0, data.rows())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> Arrays.stream(geometries[row])
                                .map(value -> value + 0.0)
                                .boxed()
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(rows -> data.select(rows.stream()
                        .sorted(Comparator.comparingDouble(hertz::get))
                        .mapToInt(Integer::intValue)
                        .toArray()))
                .toList();
    }
}
