package org.pinchoff.bench.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.learn.ErrorBar;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Levels;
import org.pinchoff.math.Vectors;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;

/**
 * A curve along one input, with the others held at values that the data has.
 *
 * @param label those values, as far as they vary
 * @param model the columns {@code x} and {@code y}, which is empty outside the valid range, and {@code sd} if there is
 *     an error bar
 * @param data the columns {@code x} and {@code y} of the rows on the cut; no rows for a derivative
 */
public record CurveCut(String label, Table model, Table data) {
    private static final int POINTS = 201;

    /** Readings of one setting differ by less than this share of the input's range. */
    private static final double RESOLUTION = 1e-3;

    /**
     * Cuts that are spread evenly over the data's sweeps.
     *
     * @param order 0 for the output, or which derivative by the input {@code across}
     */
    public static List<CurveCut> family(
            CurveModel model, Table table, String output, String across, int order, int most) {
        List<String> names = model.graph().inputs();
        int axis = names.indexOf(across);
        Table rows = CurveColumns.split(table);
        double[][] inputs = model.inputsOf(rows);
        Expr expression = model.graph().output(output);
        for (int k = 0; k < order; k++) {
            expression = expression.derivative(across);
        }
        Program program = Graph.of(names, Map.of(output, expression)).compile();
        double[] measured = order == 0 && rows.has(output) ? rows.real(output).toArray() : new double[0];
        List<List<Integer>> sweeps = sweeps(model, inputs, axis);
        int count = Math.min(most, sweeps.size());
        List<CurveCut> cuts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            List<Integer> sweep =
                    sweeps.get(count == 1 ? sweeps.size() / 2 : (int) ((sweeps.size() - 1L) * i / (count - 1)));
            double[] through = CurveColumns.row(inputs, sweep.get(0));
            int shown = measured.length == 0 ? 0 : sweep.size();
            cuts.add(new CurveCut(
                    label(model, through, axis),
                    along(
                            model,
                            program,
                            through,
                            axis,
                            model.errorBar(output).filter(bar -> order == 0 && count == 1)),
                    Table.of(
                            RealColumn.of("x", shown, k -> inputs[axis][sweep.get(k)]),
                            RealColumn.of("y", shown, k -> measured[sweep.get(k)]))));
        }
        return cuts;
    }

    /** The inputs that vary, with the one that has the most values first: the one to draw across. */
    public static List<String> axes(CurveModel model, Table table) {
        double[][] inputs = model.inputsOf(CurveColumns.split(table));
        return IntStream.range(0, inputs.length)
                .filter(input -> model.coverage().range(input).width() > 0)
                .boxed()
                .sorted(Comparator.comparingLong(
                        input -> -Arrays.stream(inputs[input]).distinct().count()))
                .map(model.graph().inputs()::get)
                .toList();
    }

    /** The rows that share the other inputs, in rising order of those. */
    private static List<List<Integer>> sweeps(CurveModel model, double[][] inputs, int axis) {
        List<List<Interval>> levels = IntStream.range(0, inputs.length)
                .mapToObj(input -> Levels.of(
                        Arrays.stream(inputs[input]).filter(Double::isFinite).toArray(),
                        RESOLUTION * model.coverage().range(input).width()))
                .toList();
        Map<int[], List<Integer>> sweeps = new TreeMap<>(Arrays::compare);
        for (int row = 0; row < inputs[0].length; row++) {
            double[] point = CurveColumns.row(inputs, row);
            if (Arrays.stream(point).allMatch(Double::isFinite)) {
                int[] key = IntStream.range(0, point.length)
                        .map(input -> input == axis ? 0 : level(levels.get(input), point[input]))
                        .toArray();
                sweeps.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
            }
        }
        return List.copyOf(sweeps.values());
    }

    /** Scattered values have no levels, so only close ones lie on one cut. */
    private static int level(List<Interval> levels, double value) {
        Interval first = levels.get(0);
        return levels.size() > 1 || first.width() == 0
                ? Levels.indexOf(levels, value)
                : (int) ((value - first.min()) / (RESOLUTION * first.width()));
    }

    private static String label(CurveModel model, double[] through, int axis) {
        List<String> names = model.graph().inputs();
        return IntStream.range(0, through.length)
                .filter(input -> input != axis && model.coverage().range(input).width() > 0)
                .mapToObj(input -> names.get(input) + " = "
                        + Quantities.format(through[input], CurveColumns.unitOf(names.get(input))))
                .collect(Collectors.joining(", "));
    }

    private static Table along(CurveModel model, Program program, double[] through, int axis, Optional<ErrorBar> bar) {
        Interval range = model.coverage().range(axis);
        double[][] points = IntStream.range(0, through.length)
                .mapToObj(input -> input == axis
                        ? Vectors.evenly(range.min(), range.max(), POINTS)
                        : Vectors.evenly(through[input], through[input], POINTS))
                .toArray(double[][]::new);
        double[] values = program.over(points)[0];
        Table line = Table.of(
                new RealColumn("x", points[axis]),
                RealColumn.of(
                        "y",
                        POINTS,
                        k -> model.coverage().flag(CurveColumns.row(points, k)).isEmpty() ? values[k] : Double.NaN));
        return bar.map(known -> line.with(RealColumn.of("sd", POINTS, k -> known.at(CurveColumns.row(points, k)))))
                .orElse(line);
    }
}
