package org.pinchoff.learn;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** A network evaluated at one point. Derivatives are worked out when they are first asked for. For one thread. */
public final class Probe {
    private final Network network;
    private final Activation activation;
    private final int[] widths;
    private final int last;

    /** Where the network's weights begin among all unknowns, and where each layer's begin among those. */
    private final int offset;

    private final int[] starts;
    private final double[] point;
    private final double[][] results;

    /** By input and layer: the derivatives of the neurons' sums. Layer 0 has those of the warped inputs. */
    private final double[][][] tangents;

    private final boolean[] hasTangent;
    private final double[][] backBySum;
    private final double[][] backByTangent;
    private final double[] scratch;
    private final Map<Integer, double[]> gradients = new HashMap<>();
    private final BitSet hasGradient = new BitSet();
    private double[] weights = new double[0];

    Probe(Network network, int offset) {
        this.network = network;
        this.offset = offset;
        activation = network.activation();
        widths = network.widths();
        last = widths.length - 1;
        starts = new int[widths.length];
        for (int layer = 2; layer <= last; layer++) {
            starts[layer] = starts[layer - 1] + widths[layer - 1] * (widths[layer - 2] + 1);
        }
        point = new double[widths[0]];
        results = layers();
        backBySum = layers();
        backByTangent = layers();
        tangents = new double[widths[0]][0][];
        hasTangent = new boolean[widths[0]];
        scratch = new double[Arrays.stream(widths).max().orElseThrow()];
    }

    private double[][] layers() {
        return Arrays.stream(widths).mapToObj(double[]::new).toArray(double[][]::new);
    }

    Probe moveTo(double[] unknowns, double[] to) {
        Warp.requireInputs(network.inputs(), to.length);
        weights = unknowns;
        hasGradient.clear();
        for (int input = 0; input < to.length; input++) {
            point[input] = to[input];
            results[0][input] = network.inputs().get(input).at(to[input]);
            hasTangent[input] = false;
        }
        for (int layer = 1; layer <= last; layer++) {
            double[] out = results[layer];
            sums(layer, results[layer - 1], 1, out);
            for (int neuron = 0; layer < last && neuron < out.length; neuron++) {
                out[neuron] = activation.at(out[neuron]);
            }
        }
        return this;
    }

    private void sums(int layer, double[] in, double biasShare, double[] out) {
        int count = widths[layer - 1];
        int at = offset + starts[layer];
        for (int neuron = 0; neuron < out.length; neuron++) {
            double sum = biasShare * weights[at++];
            for (int k = 0; k < count; k++) {
                sum += weights[at++] * in[k];
            }
            out[neuron] = sum;
        }
    }

    public double value(int output) {
        return network.outputs().get(output).middle() + half(output) * results[last][output];
    }

    /** The derivative of an output by an input. */
    public double slope(int output, int input) {
        return half(output) * tangent(input)[last][output];
    }

    private double half(int output) {
        return network.outputs().get(output).width() / 2;
    }

    private double[][] tangent(int input) {
        if (tangents[input].length == 0) {
            tangents[input] = layers();
        }
        double[][] tangent = tangents[input];
        if (!hasTangent[input]) {
            tangent[0][input] = network.inputs().get(input).slope(point[input]);
            for (int layer = 1; layer <= last; layer++) {
                sums(layer, tangentOfResults(tangent, layer - 1), 0, tangent[layer]);
            }
            hasTangent[input] = true;
        }
        return tangent;
    }

    private double[] tangentOfResults(double[][] tangent, int layer) {
        for (int k = 0; k < widths[layer]; k++) {
            scratch[k] = tangent[layer][k] * (layer == 0 ? 1 : activation.slope(results[layer][k]));
        }
        return scratch;
    }

    /** Adds the gradient by the weights of an output's slope by an input, or of its value if the input is −1. */
    void addGradient(int output, int input, double factor, double[] row) {
        int key = output * (widths[0] + 1) + input + 1;
        double[] gradient = gradients.get(key);
        if (gradient == null) {
            gradient = new double[network.size()];
            gradients.put(key, gradient);
        }
        if (!hasGradient.get(key)) {
            Arrays.fill(backBySum[last], 0);
            Arrays.fill(backByTangent[last], 0);
            (input < 0 ? backBySum : backByTangent)[last][output] = half(output);
            for (int layer = last; layer >= 1; layer--) {
                backThrough(layer, gradient);
                if (input >= 0) {
                    backThroughTangent(layer, tangent(input), gradient);
                }
            }
            hasGradient.set(key);
        }
        for (int i = 0; i < gradient.length; i++) {
            row[offset + i] += factor * gradient[i];
        }
    }

    /** Adds the gradient by the weights of {@code Σ factor·value}, and fills in that by the inputs. */
    void addGradient(double[] factors, double[] row, double[] byInputs) {
        for (int output = 0; output < factors.length; output++) {
            backBySum[last][output] = factors[output] * half(output);
        }
        for (int layer = last; layer >= 1; layer--) {
            double[] in = results[layer - 1];
            int at = offset + starts[layer];
            for (double back : backBySum[layer]) {
                row[at++] += back;
                for (double result : in) {
                    row[at++] += back * result;
                }
            }
            for (int k = 0; k < in.length; k++) {
                backBySum[layer - 1][k] = gathered(layer, backBySum[layer], k)
                        * (layer > 1
                                ? activation.slope(in[k])
                                : network.inputs().get(k).slope(point[k]));
            }
        }
        System.arraycopy(backBySum[0], 0, byInputs, 0, byInputs.length);
    }

    private void backThrough(int layer, double[] gradient) {
        double[] in = results[layer - 1];
        int at = starts[layer];
        for (double back : backBySum[layer]) {
            gradient[at++] = back;
            for (double result : in) {
                gradient[at++] = back * result;
            }
        }
        for (int k = 0; layer > 1 && k < in.length; k++) {
            backBySum[layer - 1][k] = gathered(layer, backBySum[layer], k) * activation.slope(in[k]);
        }
    }

    /** What a slope adds to {@link #backThrough}: it depends on the weights through the tangents too. */
    private void backThroughTangent(int layer, double[][] tangent, double[] gradient) {
        double[] in = results[layer - 1];
        double[] moved = tangentOfResults(tangent, layer - 1);
        int at = starts[layer];
        for (double back : backByTangent[layer]) {
            at++;
            for (int k = 0; k < in.length; k++) {
                gradient[at++] += back * moved[k];
            }
        }
        for (int k = 0; layer > 1 && k < in.length; k++) {
            double back = gathered(layer, backByTangent[layer], k);
            backByTangent[layer - 1][k] = back * activation.slope(in[k]);
            backBySum[layer - 1][k] += back * activation.curvature(in[k]) * tangent[layer - 1][k];
        }
    }

    /** The sum over a layer's neurons of their weight for input k, each times its number in {@code back}. */
    private double gathered(int layer, double[] back, int k) {
        int stride = widths[layer - 1] + 1;
        int at = offset + starts[layer] + 1 + k;
        double sum = 0;
        for (double each : back) {
            sum += each * weights[at];
            at += stride;
        }
        return sum;
    }
}
