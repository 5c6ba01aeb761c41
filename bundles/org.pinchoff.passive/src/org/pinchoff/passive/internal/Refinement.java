package org.pinchoff.passive.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.pinchoff.bench.network.SectionSum;
import org.pinchoff.data.Monitor;
import org.pinchoff.learn.Activation;
import org.pinchoff.learn.Network;
import org.pinchoff.learn.Warp;
import org.pinchoff.math.Elementary;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Program;
import org.pinchoff.math.rational.Sampled;

/**
 * Trains all weights of a network on the response, by Levenberg–Marquardt. A geometry's frequencies all see the weights
 * through the same few outputs, so their normal equations are summed in those outputs first. That makes a step about a
 * hundred times as cheap as one on the full Jacobian.
 */
final class Refinement {
    private static final int POINTS = 50;
    private static final int STEPS = 150;
    private static final int WINDOW = 15;
    private static final int TRIALS = 12;
    /** The weight decay costs this share of the error, so it fades as the fit becomes exact. */
    private static final double DECAY_SHARE = 0.03;

    private final Network network;
    private final List<double[]> points;
    private final List<Sampled> sweeps;
    private final SectionSum sum;
    private final Program coefficients;
    private final List<Program> slopes;
    private final int neurons;
    /** The count of the hidden layer's weights, which come first. */
    private final int inner;
    /** By geometry and output: the derivatives of the residuals at the latest linearisation. */
    private final double[][][] jacobians;

    private double[] weights;
    private double decay;
    private double damping = Double.NaN;

    private Refinement(Block block, int[] geometries, Fitted shape, Network network) {
        this.network = network;
        weights = network.weights();
        neurons = network.widths()[1];
        inner = neurons * (block.dimensions() + 1);
        points = Arrays.stream(geometries)
                .mapToObj(geometry -> block.points[geometry])
                .toList();
        sweeps = Arrays.stream(geometries)
                .mapToObj(geometry -> block.sweeps
                        .get(geometry)
                        .thinned(Math.max(POINTS, 2 * network.outputs().size() / block.responses())))
                .toList();
        sum = new SectionSum(shape.sections());
        List<String> outputs = outputNames(network.outputs().size());
        List<String> inputs =
                Stream.concat(block.variables().stream(), outputs.stream()).toList();
        coefficients = Fitted.graph(inputs, shape.coefficients()).compile();
        slopes = outputs.stream()
                .map(name -> Fitted.graph(inputs, Expr.derivatives(shape.coefficients(), name))
                        .compile())
                .toList();
        jacobians = sweeps.stream()
                .map(data -> new double[outputs.size()][2 * data.responses() * data.points()])
                .toArray(double[][][]::new);
    }

    static List<String> outputNames(int count) {
        return IntStream.range(0, count).mapToObj(index -> "y" + index).toList();
    }

    /** One hidden layer, whose neurons start nearly linear. */
    static Network untrained(Block block, int neurons, List<Interval> outputs, long seed) {
        Network drawn = Network.random(
                Collections.nCopies(block.dimensions(), Warp.linear(new Interval(-1, 1))),
                List.of(neurons),
                Activation.TANH,
                outputs,
                seed);
        return drawn.withWeights(
                Arrays.stream(drawn.weights()).map(weight -> weight / 2).toArray());
    }

    /** Takes a model whose coefficients depend on the {@link #outputNames} too, and puts the trained network in their place. */
    static Optional<Fitted> of(Block block, int[] geometries, Fitted shape, Network start, Monitor monitor) {
        Refinement refinement = new Refinement(block, geometries, shape, start);
        if (!refinement.run(monitor)) {
            return Optional.empty();
        }
        List<Expr> outputs = start.withWeights(refinement.weights).expressions(Expr.variables(block.variables()));
        Map<String, Expr> byName = new HashMap<>();
        outputNames(outputs.size()).forEach(name -> byName.put(name, outputs.get(byName.size())));
        return Optional.of(new Fitted(shape.sections(), Expr.substitute(shape.coefficients(), byName)));
    }

    private boolean run(Monitor monitor) {
        double error = squares(residuals(weights, false));
        double before = error;
        for (int step = 1; step <= STEPS && Double.isFinite(error); step++) {
            monitor.checkCancelled();
            decay = DECAY_SHARE * error / Math.max(dot(weights, weights), 1);
            if (!step()) {
                break;
            }
            error = squares(residuals(weights, false));
            if (step % WINDOW == 0) {
                if (error > 0.95 * before) {
                    break;
                }
                before = error;
            }
        }
        return Double.isFinite(error);
    }

    private boolean step() {
        double[][] residuals = residuals(weights, true);
        double cost = cost(residuals, weights);
        List<double[][]> byInner = points.stream().map(this::byInnerWeights).toList();
        DMatrixRMaj curvature = curvature(byInner);
        double[] gradient = gradient(residuals, byInner, weights);
        int size = weights.length;
        damping = Double.isNaN(damping)
                ? 1e-3
                        * IntStream.range(0, size)
                                .mapToDouble(k -> curvature.get(k, k))
                                .max()
                                .orElseThrow()
                : damping;
        for (int trial = 0; trial < TRIALS; trial++) {
            DMatrixRMaj damped = curvature.copy();
            IntStream.range(0, size).forEach(k -> damped.add(k, k, damping + decay));
            Optional<double[]> better = Factor.of(damped).flatMap(factor -> descend(factor, gradient, byInner, cost));
            if (better.isPresent()) {
                weights = better.get();
                damping /= trial == 0 ? 3 : 1.2;
                return true;
            }
            damping *= 3 + trial;
        }
        return false;
    }

    /** A second solve, on the residuals at the step's end, bends the step along the cost's curved valley. */
    private Optional<double[]> descend(Factor factor, double[] gradient, List<double[][]> byInner, double cost) {
        double[] descent = factor.solve(gradient);
        double[] straight = weights.clone();
        Vectors.addScaled(straight, -1, descent);
        double[][] reached = residuals(straight, false);
        double[] pull = gradient(reached, byInner, straight);
        Vectors.addScaled(pull, -damping, descent);
        double[] bent = straight.clone();
        Vectors.addScaled(bent, -1, factor.solve(pull));
        double straightCost = cost(reached, straight);
        double bentCost = cost(residuals(bent, false), bent);
        return bentCost < Math.min(cost, straightCost)
                ? Optional.of(bent)
                : straightCost < cost ? Optional.of(straight) : Optional.empty();
    }

    private double cost(double[][] residuals, double[] at) {
        return squares(residuals) + decay * dot(at, at);
    }

    private static double squares(double[][] rows) {
        return Arrays.stream(rows).mapToDouble(row -> dot(row, row)).sum();
    }

    private static double dot(double[] a, double[] b) {
        return Vectors.dot(a, 0, b, 0, a.length);
    }

    /** 1 for the bias, and then each neuron's result. */
    private double[] hidden(double[] at, double[] point) {
        double[] results = new double[neurons + 1];
        results[0] = 1;
        for (int neuron = 0; neuron < neurons; neuron++) {
            int bias = neuron * (point.length + 1);
            results[neuron + 1] = Elementary.tanh(at[bias] + Vectors.dot(at, bias + 1, point, 0, point.length));
        }
        return results;
    }

    /** By geometry. The derivatives are by the outputs in the network's own scaling. */
    private double[][] residuals(double[] at, boolean linearise) {
        double[][] all = new double[points.size()][];
        for (int geometry = 0; geometry < all.length; geometry++) {
            double[] point = points.get(geometry);
            double[] hidden = hidden(at, point);
            double[] inputs = Arrays.copyOf(point, point.length + slopes.size());
            double[] halves = new double[slopes.size()];
            for (int output = 0; output < halves.length; output++) {
                Interval range = network.outputs().get(output);
                halves[output] = range.width() / 2;
                inputs[point.length + output] = range.middle()
                        + halves[output] * Vectors.dot(at, inner + output * hidden.length, hidden, 0, hidden.length);
            }
            double[] values = coefficients.at(inputs);
            double[][] moves = linearise
                    ? slopes.stream().map(program -> program.at(inputs)).toArray(double[][]::new)
                    : new double[0][];
            Sampled data = sweeps.get(geometry);
            double[] parts = new double[2 * data.responses()];
            all[geometry] = new double[parts.length * data.points()];
            for (int row = 0; row < data.points(); row++) {
                sum.values(values, data.omega(row), parts);
                for (int k = 0; k < parts.length; k++) {
                    all[geometry][row * parts.length + k] = parts[k] - data.part(row, k);
                }
                for (int output = 0; output < moves.length; output++) {
                    sum.slopes(moves[output], parts);
                    for (int k = 0; k < parts.length; k++) {
                        jacobians[geometry][output][row * parts.length + k] = halves[output] * parts[k];
                    }
                }
            }
        }
        return all;
    }

    /** Each output's derivatives by the hidden layer's weights. */
    private double[][] byInnerWeights(double[] point) {
        double[] hidden = hidden(weights, point);
        double[][] rows = new double[slopes.size()][inner];
        for (int output = 0; output < rows.length; output++) {
            for (int neuron = 0; neuron < neurons; neuron++) {
                double slope = weights[inner + output * hidden.length + neuron + 1]
                        * (1 - hidden[neuron + 1] * hidden[neuron + 1]);
                for (int k = 0; k <= point.length; k++) {
                    rows[output][neuron * (point.length + 1) + k] = k == 0 ? slope : slope * point[k - 1];
                }
            }
        }
        return rows;
    }

    /** {@code Jᵀr} with the latest Jacobian, plus the decay's pull at the given weights. */
    private double[] gradient(double[][] residuals, List<double[][]> byInner, double[] at) {
        double[] gradient = Arrays.stream(at).map(weight -> decay * weight).toArray();
        for (int geometry = 0; geometry < residuals.length; geometry++) {
            double[] hidden = hidden(weights, points.get(geometry));
            for (int output = 0; output < slopes.size(); output++) {
                double pull = dot(jacobians[geometry][output], residuals[geometry]);
                double[] slope = byInner.get(geometry)[output];
                for (int k = 0; k < inner; k++) {
                    gradient[k] += pull * slope[k];
                }
                for (int k = 0; k < hidden.length; k++) {
                    gradient[inner + output * hidden.length + k] += pull * hidden[k];
                }
            }
        }
        return gradient;
    }

    /** The upper triangle of {@code JᵀJ}. */
    private DMatrixRMaj curvature(List<double[][]> byInner) {
        int outputs = slopes.size();
        int width = neurons + 1;
        double[][] innerByInner = new double[inner][inner];
        double[][] outerByInner = new double[outputs * width][inner];
        double[][] outerByOuter = new double[outputs * outputs][width * width];
        for (int geometry = 0; geometry < points.size(); geometry++) {
            double[] hidden = hidden(weights, points.get(geometry));
            double[] pairs = new double[width * width];
            Arrays.setAll(pairs, k -> hidden[k / width] * hidden[k % width]);
            double[][] slope = byInner.get(geometry);
            double[][] through = new double[outputs][inner];
            for (int a = 0; a < outputs; a++) {
                for (int b = a; b < outputs; b++) {
                    double product = dot(jacobians[geometry][a], jacobians[geometry][b]);
                    Vectors.addScaled(outerByOuter[a * outputs + b], product, pairs);
                    Vectors.addScaled(through[a], product, slope[b]);
                    Vectors.addScaled(through[b], a == b ? 0 : product, slope[a]);
                }
                for (int k = 0; k < inner; k++) {
                    Vectors.addScaled(innerByInner[k], slope[a][k], through[a]);
                }
                for (int k = 0; k < width; k++) {
                    Vectors.addScaled(outerByInner[a * width + k], hidden[k], through[a]);
                }
            }
        }
        DMatrixRMaj matrix = new DMatrixRMaj(weights.length, weights.length);
        for (int i = 0; i < weights.length; i++) {
            for (int j = i; j < weights.length; j++) {
                int row = i - inner;
                int column = j - inner;
                matrix.unsafe_set(
                        i,
                        j,
                        column < 0
                                ? innerByInner[i][j]
                                : row < 0
                                        ? outerByInner[column][i]
                                        : outerByOuter[row / width * outputs + column / width][
                                                row % width * width + column % width]);
            }
        }
        return matrix;
    }
}
