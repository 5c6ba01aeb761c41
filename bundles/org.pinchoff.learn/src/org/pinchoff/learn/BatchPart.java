package org.pinchoff.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The residuals {@code factor·f(point) − value} of one network with one output, all in its own scaling. Each neuron is
 * evaluated for a batch of rows at once. That leaves a few short loops, which Java compiles early and vectorises.
 */
final class BatchPart extends Part {
    private static final int CHUNK = 512;

    /** The rows whose products are summed at once. */
    private static final int GANG = 4;

    private final Activation activation;
    private final int[] widths;
    private final int last;
    private final int rows;
    private final int length;
    private final List<Batch> batches = new ArrayList<>();

    /** By layer, neuron and row: the results, and the residuals' derivatives by the sums. */
    private final double[][][] results;

    private final double[][][] backs;

    /** The residuals' derivative by a weight is its {@code backOf} times its {@code feedOf}. */
    private final double[][] backOf;

    private final double[][] feedOf;

    /** By batch, row and weight. Only the first batch's is used unless the Jacobian is kept. */
    private final List<double[][]> jacobian = new ArrayList<>();

    /** Rows beyond the count are padding, with a factor and a value of zero. */
    private static final class Batch {
        final int count;
        final double[][] inputs;
        final double[] values;
        final double[] factors;

        Batch(double[][] points, Targets targets, int[] chosen, int length) {
            count = chosen.length;
            inputs = new double[points[0].length][length];
            values = new double[length];
            factors = new double[length];
            for (int i = 0; i < count; i++) {
                for (int input = 0; input < inputs.length; input++) {
                    inputs[input][i] = points[chosen[i]][input];
                }
                values[i] = targets.values[chosen[i]];
                factors[i] = targets.factors[chosen[i]];
            }
        }

        void toResiduals(double[] outputs) {
            for (int i = 0; i < outputs.length; i++) {
                outputs[i] = outputs[i] * factors[i] - values[i];
            }
        }
    }

    BatchPart(Network network, double[][] points, Targets targets, int[] chosen, Loss loss) {
        super(network.size(), loss);
        activation = network.activation();
        widths = network.widths();
        last = widths.length - 1;
        rows = chosen.length;
        int count = (rows + CHUNK - 1) / CHUNK;
        length = (rows + count * GANG - 1) / (count * GANG) * GANG;
        for (int from = 0; from < rows; from += length) {
            batches.add(new Batch(
                    points, targets, Arrays.copyOfRange(chosen, from, Math.min(rows, from + length)), length));
        }
        results = new double[widths.length][][];
        backs = new double[widths.length][][];
        for (int layer = 0; layer <= last; layer++) {
            results[layer] = new double[widths[layer]][length];
            backs[layer] = new double[widths[layer]][length];
        }
        backOf = new double[size][];
        feedOf = new double[size][];
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        int at = 0;
        for (int layer = 1; layer <= last; layer++) {
            for (double[] back : backs[layer]) {
                for (int k = -1; k < widths[layer - 1]; k++) {
                    backOf[at] = back;
                    feedOf[at++] = k < 0 ? ones : results[layer - 1][k];
                }
            }
        }
    }

    @Override
    double cost(double[] unknowns) {
        double[] all = new double[rows];
        for (int index = 0; index < batches.size(); index++) {
            forward(unknowns, index, all);
        }
        return record(all);
    }

    @Override
    double[] gradient(double[] unknowns) {
        double[] all = new double[rows];
        double[] sum = new double[size + 1];
        for (int index = 0; index < batches.size(); index++) {
            double[] residuals = forward(unknowns, index, all);
            double[] seed = weighted(residuals, weighted(residuals, residuals)).clone();
            Dense.multiply(seed, batches.get(index).factors, seed);
            backward(unknowns, seed);
            for (int i = 0; i < size; i++) {
                sum[i] += 2 * Dense.dot(backOf[i], feedOf[i]);
            }
        }
        sum[size] = record(all);
        return sum;
    }

    @Override
    double[] fisher(double[] unknowns) {
        double[] all = new double[rows];
        double[] sum = new double[size];
        double[] column = new double[backOf[0].length];
        for (int index = 0; index < batches.size(); index++) {
            backward(unknowns, weighted(forward(unknowns, index, all), batches.get(index).factors));
            for (int i = 0; i < size; i++) {
                Dense.multiply(backOf[i], feedOf[i], column);
                sum[i] += Dense.dot(column, column);
            }
        }
        record(all);
        return sum;
    }

    @Override
    double[] addProducts(double[] unknowns, boolean keep) {
        double[] all = new double[rows];
        double[] gradient = new double[size];
        for (int index = 0; index < batches.size(); index++) {
            Batch batch = batches.get(index);
            double[] residuals = forward(unknowns, index, all);
            backward(unknowns, weighted(residuals, batch.factors));
            double[] pulls = weighted(residuals, residuals);
            int place = keep ? index : 0;
            if (place == jacobian.size()) {
                jacobian.add(new double[residuals.length][size]);
            }
            double[][] slopes = jacobian.get(place);
            for (int row = 0; row < batch.count; row += GANG) {
                addSquares(slopes, row);
            }
            Dense.addCombination(gradient, slopes, batch.count, pulls, 0, 1);
        }
        record(all);
        return gradient;
    }

    /** Fills a gang of the Jacobian's rows, and adds their products to the curvature. */
    private void addSquares(double[][] slopes, int row) {
        double[] a = slopes[row];
        double[] b = slopes[row + 1];
        double[] c = slopes[row + 2];
        double[] d = slopes[row + 3];
        for (int i = 0; i < size; i++) {
            double[] back = backOf[i];
            double[] feed = feedOf[i];
            a[i] = back[row] * feed[row];
            b[i] = back[row + 1] * feed[row + 1];
            c[i] = back[row + 2] * feed[row + 2];
            d[i] = back[row + 3] * feed[row + 3];
        }
        Dense.addSquares(curvature(), slopes, row);
    }

    @Override
    double[] combineRows(double[] numbers) {
        double[] sum = new double[size];
        for (int index = 0; index < batches.size(); index++) {
            Dense.addCombination(sum, jacobian.get(index), batches.get(index).count, numbers, index * length, 1);
        }
        return sum;
    }

    /** Returns a batch's residuals, and copies them to their place among all. */
    private double[] forward(double[] weights, int index, double[] all) {
        Batch batch = batches.get(index);
        for (int input = 0; input < widths[0]; input++) {
            System.arraycopy(batch.inputs[input], 0, results[0][input], 0, batch.values.length);
        }
        int at = 0;
        for (int layer = 1; layer <= last; layer++) {
            for (double[] sums : results[layer]) {
                Arrays.fill(sums, weights[at]);
                Dense.addCombination(sums, results[layer - 1], widths[layer - 1], weights, at + 1, 1);
                at += widths[layer - 1] + 1;
                if (layer < last) {
                    activation.apply(sums);
                }
            }
        }
        double[] residuals = results[last][0];
        batch.toResiduals(residuals);
        System.arraycopy(residuals, 0, all, index * length, batch.count);
        return residuals;
    }

    /** Fills {@link #backs} from those of the output. */
    private void backward(double[] weights, double[] seed) {
        System.arraycopy(seed, 0, backs[last][0], 0, seed.length);
        int start = size;
        for (int layer = last; layer > 1; layer--) {
            int stride = widths[layer - 1] + 1;
            start -= widths[layer] * stride;
            for (int k = 0; k < widths[layer - 1]; k++) {
                double[] back = backs[layer - 1][k];
                Arrays.fill(back, 0);
                Dense.addCombination(back, backs[layer], widths[layer], weights, start + 1 + k, stride);
                activation.timesSlopes(back, results[layer - 1][k]);
            }
        }
    }
}
