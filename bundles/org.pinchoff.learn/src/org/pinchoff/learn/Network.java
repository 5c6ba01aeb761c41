package org.pinchoff.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;

/**
 * A multilayer network with linear outputs, which takes and gives values in the caller's units. Its weights lie layer by
 * layer and neuron by neuron, each neuron's bias first. Immutable; {@link Training} makes trained copies.
 */
public final class Network {
    private final List<Warp> inputs;
    private final int[] widths;
    private final Activation activation;
    private final List<Interval> outputs;
    private final double[] weights;

    private Network(List<Warp> inputs, int[] widths, Activation activation, List<Interval> outputs, double[] weights) {
        this.inputs = List.copyOf(inputs);
        this.widths = widths;
        this.activation = activation;
        this.outputs = List.copyOf(outputs);
        this.weights = weights;
    }

    /**
     * An untrained network.
     *
     * @param hidden the neurons of each hidden layer; none for a linear function
     * @param outputs the range that each output is expected to span
     */
    public static Network random(
            List<Warp> inputs, List<Integer> hidden, Activation activation, List<Interval> outputs, long seed) {
        int[] widths = new int[hidden.size() + 2];
        int size = 0;
        boolean empty = false;
        for (int layer = 0; layer < widths.length; layer++) {
            widths[layer] = layer == 0 ? inputs.size() : layer > hidden.size() ? outputs.size() : hidden.get(layer - 1);
            empty |= widths[layer] < 1;
            size += layer == 0 ? 0 : widths[layer] * (widths[layer - 1] + 1);
        }
        if (empty) {
            throw new IllegalArgumentException("No layer may be empty: " + Arrays.toString(widths) + ".");
        }
        return new Network(inputs, widths, activation, outputs, new double[size]).redrawn(Seeds.random(seed));
    }

    Network redrawn(Random random) {
        double[] drawn = new double[weights.length];
        int at = 0;
        for (int layer = 1; layer < widths.length; layer++) {
            double reach = Math.sqrt(3.0 / (widths[layer - 1] + 1));
            for (int i = 0; i < widths[layer] * (widths[layer - 1] + 1); i++) {
                drawn[at++] = reach * (2 * random.nextDouble() - 1);
            }
        }
        return new Network(inputs, widths, activation, outputs, drawn);
    }

    public Network withWeights(double[] others) {
        if (others.length != weights.length) {
            throw new IllegalArgumentException("There are " + weights.length + " weights, not " + others.length + ".");
        }
        return new Network(inputs, widths, activation, outputs, others.clone());
    }

    /** With the last layer's weights zero, so that each output is the middle of its range: the start of a correction. */
    public Network silenced() {
        double[] kept = weights.clone();
        Arrays.fill(kept, kept.length - outputs.size() * (widths[widths.length - 2] + 1), kept.length, 0);
        return withWeights(kept);
    }

    /** The same weights behind other maps of the inputs. */
    Network withInputs(List<Warp> others) {
        return new Network(others, widths, activation, outputs, weights);
    }

    /** The same weights with other ranges of the outputs. */
    Network withOutputs(List<Interval> others) {
        return new Network(inputs, widths, activation, others, weights);
    }

    public double[] weights() {
        return weights.clone();
    }

    /** The count of weights. */
    public int size() {
        return weights.length;
    }

    public List<Warp> inputs() {
        return inputs;
    }

    public List<Interval> outputs() {
        return outputs;
    }

    public Activation activation() {
        return activation;
    }

    /** The width of every layer, from the inputs to the outputs. */
    public int[] widths() {
        return widths.clone();
    }

    /** The values and derivatives at a point. */
    public Probe at(double... point) {
        return new Probe(this, 0).moveTo(weights, point);
    }

    /** Each output as a function of the given expressions, one for each input. */
    public List<Expr> expressions(List<Expr> of) {
        List<Expr> results = Warp.apply(inputs, of);
        int at = 0;
        for (int layer = 1; layer < widths.length; layer++) {
            List<Expr> next = new ArrayList<>();
            for (int neuron = 0; neuron < widths[layer]; neuron++) {
                Expr sum =
                        Expr.linear(weights[at], Arrays.copyOfRange(weights, at + 1, at + 1 + results.size()), results);
                next.add(
                        layer < widths.length - 1
                                ? activation.of(sum)
                                : sum.times(outputs.get(neuron).width() / 2)
                                        .plus(outputs.get(neuron).middle()));
                at += 1 + results.size();
            }
            results = next;
        }
        return results;
    }

    /** One output as a function. */
    public Learned output(int index) {
        return new Learned() {
            @Override
            public double value(double... point) {
                return at(point).value(index);
            }

            @Override
            public double[] slopes(double... point) {
                Probe probe = at(point);
                return IntStream.range(0, point.length)
                        .mapToDouble(input -> probe.slope(index, input))
                        .toArray();
            }

            @Override
            public Expr expression(List<Expr> of) {
                return expressions(of).get(index);
            }

            @Override
            public int size() {
                return weights.length;
            }

            @Override
            public String description() {
                return Arrays.stream(widths).mapToObj(Integer::toString).collect(Collectors.joining("-", "A ", " "))
                        + activation.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " network of " + weights.length
                        + " weights.";
            }
        };
    }
}
