package org.pinchoff.bench.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.Column;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.learn.ErrorBar;
import org.pinchoff.learn.Learned;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.CurveForm;
import org.pinchoff.model.documents.DocumentsFactory;

/** Some columns of a table as functions of others: a bare expression graph. */
public final class CurveModel implements Model {
    /** The ending of the column that holds an output's error bar, one standard deviation. */
    public static final String DEVIATION = "_sd";

    private static final String EMPTY_INPUT = "an input is empty";
    private static final int ROWS_BETWEEN_CHECKS = 256;

    private final Graph graph;
    private final Program program;
    private final Coverage coverage;
    private final Map<String, ErrorBar> errorBars;
    private final Optional<Size> size;

    private CurveModel(Graph graph, Coverage coverage, Map<String, ErrorBar> errorBars, Optional<Size> size) {
        this.graph = graph;
        this.coverage = coverage;
        this.errorBars = errorBars;
        this.size = size;
        program = graph.compile();
    }

    /** The form of functions that were learned, by output, from the inputs of the coverage. */
    public static CurveForm formOf(Map<String, Learned> learned, Coverage coverage) {
        List<String> inputs = coverage.outline().names();
        Map<String, Expr> outputs = new LinkedHashMap<>();
        CurveForm form = DocumentsFactory.eINSTANCE.createCurveForm();
        learned.forEach((name, function) -> {
            outputs.put(name, function.expression(Expr.variables(inputs)));
            function.errorBar().ifPresent(bar -> form.getErrorBars().add(StoredErrorBars.store(name, bar)));
        });
        form.getGraph().addAll(Graph.of(inputs, outputs).text());
        form.setOutline(StoredTables.store(coverage.outline()));
        return form;
    }

    public static CurveModel of(CurveForm form, Optional<Size> size) {
        try {
            Graph graph = Graph.parse(form.getGraph());
            Table outline = form.getOutline() == null ? Table.of() : StoredTables.load(form.getOutline());
            if (graph.outputs().isEmpty()
                    || graph.inputs().isEmpty()
                    || !outline.names().equals(graph.inputs())) {
                throw new IllegalArgumentException("The curve lacks its outputs or its valid range.");
            }
            Map<String, ErrorBar> bars = new HashMap<>();
            form.getErrorBars()
                    .forEach(bar -> bars.put(
                            bar.getOutput(),
                            StoredErrorBars.load(bar, graph.inputs().size())));
            return new CurveModel(graph, new Coverage(outline), bars, size);
        } catch (IllegalArgumentException e) {
            throw new InputException(e.getMessage() + " The file is damaged: fit the model again.");
        }
    }

    public Graph graph() {
        return graph;
    }

    public Coverage coverage() {
        return coverage;
    }

    Optional<ErrorBar> errorBar(String output) {
        return Optional.ofNullable(errorBars.get(output));
    }

    @Override
    public Optional<Size> size() {
        return size;
    }

    /** Refuses any size but the fitted one. */
    public void requireSize(Optional<Size> wanted) {
        if (wanted.isPresent() && !wanted.equals(size)) {
            throw new InputException("A curve does not scale, so it cannot be run at " + wanted.get()
                    + ". Leave the size out, or fit a curve that has the size among its inputs.");
        }
    }

    @Override
    public Map<String, String> validRange(Optional<Size> at) {
        Map<String, String> lines = new LinkedHashMap<>();
        for (int input = 0; input < graph.inputs().size(); input++) {
            String name = graph.inputs().get(input);
            lines.put(name, Quantities.format(coverage.range(input), CurveColumns.unitOf(name)));
        }
        return lines;
    }

    /** A column for each input. One that never varied may be left out. */
    double[][] inputsOf(Table rows) {
        return IntStream.range(0, graph.inputs().size())
                .mapToObj(input -> {
                    String name = graph.inputs().get(input);
                    Interval range = coverage.range(input);
                    return range.width() == 0 && !rows.has(name)
                            ? RealColumn.of(name, rows.rows(), row -> range.min())
                            : rows.real(name);
                })
                .map(RealColumn::toArray)
                .toArray(double[][]::new);
    }

    @Override
    public Table simulate(Table conditions, Optional<Size> at, Monitor monitor) {
        requireSize(at);
        Table rows = CurveColumns.split(conditions);
        double[][] inputs = inputsOf(rows);
        List<String> flags = flags(inputs, rows.origin(), monitor);
        List<Column> results = new ArrayList<>(values(inputs, flags));
        for (String output : graph.outputs()) {
            errorBar(output)
                    .filter(bar -> !graph.outputs().contains(output + DEVIATION)
                            && !graph.inputs().contains(output + DEVIATION))
                    .ifPresent(bar ->
                            results.add(new RealColumn(output + DEVIATION, deviations(bar, inputs, flags, monitor))));
        }
        results.add(new TextColumn(Names.FLAGS, flags));
        return rows.with(results);
    }

    private static double[] deviations(ErrorBar bar, double[][] inputs, List<String> flags, Monitor monitor) {
        try {
            return IntStream.range(0, flags.size())
                    .parallel()
                    .mapToDouble(row -> {
                        if (row % ROWS_BETWEEN_CHECKS == 0) {
                            monitor.checkCancelled();
                        }
                        return flags.get(row).equals(EMPTY_INPUT) ? Double.NaN : bar.at(CurveColumns.row(inputs, row));
                    })
                    .toArray();
        } catch (IllegalArgumentException e) {
            throw new InputException("The numbers of its error bar are damaged. Fit the model again.");
        }
    }

    private List<RealColumn> values(double[][] inputs, List<String> flags) {
        double[][] values = program.over(inputs);
        return IntStream.range(0, values.length)
                .mapToObj(output -> RealColumn.of(
                        graph.outputs().get(output),
                        flags.size(),
                        row -> flags.get(row).equals(EMPTY_INPUT) ? Double.NaN : values[output][row]))
                .toList();
    }

    /** Each row's flag, with one warning for each kind. */
    private List<String> flags(double[][] inputs, Origin origin, Monitor monitor) {
        List<String> flags = IntStream.range(0, inputs[0].length)
                .mapToObj(row -> CurveColumns.row(inputs, row))
                .map(point -> Arrays.stream(point).allMatch(Double::isFinite)
                        ? coverage.flag(point).orElse("")
                        : EMPTY_INPUT)
                .toList();
        flags.stream()
                .filter(flag -> !flag.isEmpty())
                .distinct()
                .forEach(flag -> monitor.warn(origin.locate(
                        flags.indexOf(flag),
                        "In " + Collections.frequency(flags, flag) + " of " + Quantities.count(flags.size(), "row")
                                + ", " + flag + ". Such rows are "
                                + (flag.equals(EMPTY_INPUT) ? "left empty." : "extrapolated and flagged."))));
        return flags;
    }

    @Override
    public Comparison compare(Table data, Optional<Size> at, Monitor monitor) {
        requireSize(at);
        Table rows = CurveColumns.split(data);
        if (graph.outputs().stream().noneMatch(rows::has)) {
            throw rows.origin()
                    .error("It has nothing to compare with. The model gives " + String.join(", ", graph.outputs())
                            + ".");
        }
        double[][] inputs = inputsOf(rows);
        List<String> flags = flags(inputs, rows.origin(), monitor);
        long empty = Collections.frequency(flags, EMPTY_INPUT);
        List<Figure> figures = new ArrayList<>(List.of(
                new Figure("rows", "Rows", (double) (rows.rows() - empty), ""),
                new Figure(
                        "rows_outside_range",
                        "Rows outside the valid range",
                        (double) (rows.rows() - empty - Collections.frequency(flags, "")),
                        "")));
        List<Column> columns = new ArrayList<>(
                graph.inputs().stream().filter(rows::has).map(rows::column).toList());
        for (RealColumn modelled : values(inputs, flags)) {
            if (rows.has(modelled.name())) {
                double[] measured = rows.real(modelled.name()).toArray();
                figures.addAll(
                        CurveErrors.of(modelled.name(), measured, modelled.toArray(), CurveErrors.span(measured)));
                columns.add(rows.real(modelled.name()));
                columns.add(modelled.renamed("model_" + modelled.name()));
            }
        }
        columns.add(new TextColumn(Names.FLAGS, flags));
        return new Comparison(figures, Table.of().with(columns));
    }

    @Override
    public Optional<TunerBench> onTuners(Optional<Size> at, Monitor monitor) {
        return Optional.empty();
    }
}
