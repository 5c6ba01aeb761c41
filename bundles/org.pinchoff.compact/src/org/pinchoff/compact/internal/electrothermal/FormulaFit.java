package org.pinchoff.compact.internal.electrothermal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.math.BoundedLeastSquares;
import org.pinchoff.math.NormalEquations;
import org.pinchoff.math.Vectors;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;

/** Fits the few unknowns of some residual expressions to rows of data, with exact derivatives. */
final class FormulaFit implements BoundedLeastSquares.Problem {
    private static final int STEPS = 150;

    private final Program values;
    private final Program slopes;
    private final double[][] columns;
    private final int residuals;

    /** Each row holds a value for each name; the residuals may use those and the first {@code count} {@link #unknown}s. */
    FormulaFit(List<Expr> residuals, List<String> names, List<double[]> rows, int count) {
        this.residuals = residuals.size();
        List<String> unknowns =
                IntStream.range(0, count).mapToObj(i -> unknown(i).name()).toList();
        Graph graph = new Graph(
                Stream.concat(unknowns.stream(), names.stream()).toList(),
                IntStream.range(0, residuals.size()).mapToObj(String::valueOf).toList(),
                residuals);
        values = graph.compile();
        slopes = graph.withDerivatives(unknowns).compile();
        columns = new double[count + names.size()][rows.size()];
        for (int name = 0; name < names.size(); name++) {
            for (int row = 0; row < rows.size(); row++) {
                columns[count + name][row] = rows.get(row)[name];
            }
        }
    }

    static Expr unknown(int index) {
        return Expr.variable("p" + index);
    }

    /** The expression with its unknowns replaced by numbers. */
    static Expr solved(Expr formula, double[] x) {
        Map<String, Expr> numbers = new HashMap<>();
        for (int i = 0; i < x.length; i++) {
            numbers.put(unknown(i).name(), Expr.constant(x[i]));
        }
        return formula.with(numbers);
    }

    /** The best of the minima that the starts lead to. */
    double[] minimise(List<double[]> starts, double[] lower) {
        return starts.stream()
                .map(start -> BoundedLeastSquares.minimise(this, start, lower, 1e-8 * cost(start), STEPS))
                .min(Comparator.comparingDouble(this::cost))
                .orElseThrow();
    }

    @Override
    public double cost(double[] x) {
        double[] r = joined(values.over(at(x)), 0);
        return Vectors.dot(r, 0, r, 0, r.length);
    }

    @Override
    public NormalEquations linearise(double[] x) {
        double[][] all = slopes.over(at(x));
        return NormalEquations.of(
                joined(all, 0),
                IntStream.rangeClosed(1, x.length)
                        .mapToObj(i -> joined(all, i * residuals))
                        .toArray(double[][]::new));
    }

    private double[][] at(double[] x) {
        for (int i = 0; i < x.length; i++) {
            Arrays.fill(columns[i], x[i]);
        }
        return columns;
    }

    private double[] joined(double[][] outputs, int first) {
        return Arrays.stream(outputs, first, first + residuals)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
