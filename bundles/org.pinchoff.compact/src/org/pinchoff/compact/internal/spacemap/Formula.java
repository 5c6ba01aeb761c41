package org.pinchoff.compact.internal.spacemap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pinchoff.learn.Pass;
import org.pinchoff.learn.Probe;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;

/**
 * Residual expressions over rows of data, compiled so that a training gets their exact derivatives.
 *
 * <p>In the expressions a network stands as its tangent, {@code y + Σ slope·(input − x)}, whose x, y and slopes are filled
 * in for each row. So the chain rule through networks that feed one another is that of plain expressions.
 */
final class Formula implements Terms {
    private final Weights start;
    private final Problem problem;
    private final List<String> numbers;
    private final List<String> networks;
    private final List<String> variables = new ArrayList<>();
    private final List<Call> calls = new ArrayList<>();
    private final List<Program> inputs = new ArrayList<>();
    private final Program values;
    private final Program slopes;
    private final int count;

    /**
     * What is to be made small.
     *
     * @param rows a value for each of the columns, which the residuals use as variables
     * @param differentiates whether the residuals hold derivatives of networks, whose inputs must then be data alone
     */
    record Problem(
            List<Expr> columns, List<double[]> rows, Function<Terms, List<Expr>> residuals, boolean differentiates) {}

    /** One use of a network. Its variables start at {@code first}: the inputs, then each output and its slopes. */
    private record Call(int network, List<Expr> inputs, int outputs, int first) {
        int value(int output) {
            return first + inputs.size() + output * (inputs.size() + 1);
        }
    }

    /** Takes the names of the numbers that are trained. Every network is. */
    Formula(Weights start, List<String> numbers, Problem problem) {
        this.start = start;
        this.problem = problem;
        this.numbers = numbers;
        networks = List.copyOf(start.networks().keySet());
        problem.columns().forEach(column -> variables.add(column.name()));
        variables.addAll(numbers);
        List<Expr> residuals = problem.residuals().apply(this);
        count = residuals.size();
        List<String> unknowns = new ArrayList<>(numbers);
        for (Call call : calls) {
            inputs.add(graph(call.inputs()).compile());
            for (int output = 0; output < call.outputs(); output++) {
                unknowns.addAll(variables.subList(call.value(output), call.value(output) + 1 + trainedSlopes(call)));
            }
        }
        values = graph(residuals).compile();
        slopes = graph(residuals).withDerivatives(unknowns).compile();
    }

    @Override
    public boolean has(String name) {
        return start.has(name);
    }

    @Override
    public Expr number(String name) {
        return numbers.contains(name) ? Expr.variable(name) : start.number(name);
    }

    @Override
    public List<Expr> network(String name, List<Expr> of) {
        Call call = new Call(
                networks.indexOf(name), of, start.trained(name).outputs().size(), variables.size());
        calls.add(call);
        List<Expr> moves = new ArrayList<>();
        of.forEach(input -> moves.add(input.minus(newVariable())));
        List<Expr> tangents = new ArrayList<>();
        for (int output = 0; output < call.outputs(); output++) {
            Expr tangent = newVariable();
            for (Expr move : moves) {
                tangent = tangent.plus(newVariable().times(move));
            }
            tangents.add(tangent);
        }
        return tangents;
    }

    int rows() {
        return problem.rows().size();
    }

    void state(int row, Pass pass) {
        double[] point = Arrays.copyOf(problem.rows().get(row), variables.size());
        for (int i = 0; i < numbers.size(); i++) {
            point[problem.columns().size() + i] = pass.parameter(i);
        }
        Probe[] probes = new Probe[calls.size()];
        Arrays.setAll(probes, k -> probe(k, point, pass));
        double[] results = (pass.wantsDerivatives() ? slopes : values).at(point);
        for (int residual = 0; residual < count; residual++) {
            pass.residual(results[residual]);
            if (pass.wantsDerivatives()) {
                giveDerivatives(results, residual, probes, pass);
            }
        }
    }

    private Probe probe(int k, double[] point, Pass pass) {
        Call call = calls.get(k);
        double[] at = inputs.get(k).at(point);
        System.arraycopy(at, 0, point, call.first(), at.length);
        Probe probe = pass.at(call.network(), at);
        boolean sloped = problem.differentiates() || pass.wantsDerivatives();
        for (int output = 0; output < call.outputs(); output++) {
            point[call.value(output)] = probe.value(output);
            for (int input = 0; sloped && input < at.length; input++) {
                point[call.value(output) + 1 + input] = probe.slope(output, input);
            }
        }
        return probe;
    }

    private void giveDerivatives(double[] results, int residual, Probe[] probes, Pass pass) {
        int at = residual;
        for (int i = 0; i < numbers.size(); i++) {
            at += count;
            pass.byParameter(i, results[at]);
        }
        for (int k = 0; k < probes.length; k++) {
            for (int output = 0; output < calls.get(k).outputs(); output++) {
                at += count;
                pass.byValue(probes[k], output, results[at]);
                for (int input = 0; input < trainedSlopes(calls.get(k)); input++) {
                    at += count;
                    pass.bySlope(probes[k], output, input, results[at]);
                }
            }
        }
    }

    private int trainedSlopes(Call call) {
        return problem.differentiates() ? call.inputs().size() : 0;
    }

    private Expr newVariable() {
        variables.add("#" + variables.size());
        return Expr.variable(variables.get(variables.size() - 1));
    }

    private Graph graph(List<Expr> expressions) {
        return new Graph(
                variables,
                IntStream.range(0, expressions.size()).mapToObj(String::valueOf).toList(),
                expressions);
    }
}
