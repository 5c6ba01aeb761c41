package org.pinchoff.learn;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pinchoff.math.Vectors;

/** Any {@link Residuals}, evaluated a group at a time. */
final class PassPart extends Part {
    /** Rows of the Jacobian that are gathered before their products are summed. */
    private static final int CHUNK = 128;

    private final List<double[][]> chunks = new ArrayList<>();
    private final Residuals problem;
    private final int[] groups;
    private final Pass pass;
    private int filled;

    PassPart(List<Network> networks, int size, Residuals problem, int[] groups, Loss loss) {
        super(size, loss);
        this.problem = problem;
        this.groups = groups;
        pass = new Pass(networks, size);
    }

    @Override
    double cost(double[] unknowns) {
        return run(unknowns, null);
    }

    private double run(double[] unknowns, Pass.@Nullable Rows rows) {
        return record(pass.run(problem, groups, unknowns, rows));
    }

    @Override
    double[] gradient(double[] unknowns) {
        double[] sum = new double[size + 1];
        double[] gradient = new double[size];
        sum[size] = run(
                unknowns,
                (residual, slopes) -> Vectors.addScaled(gradient, 2 * loss.weight(residual) * residual, slopes));
        System.arraycopy(gradient, 0, sum, 0, size);
        return sum;
    }

    @Override
    double[] fisher(double[] unknowns) {
        double[] sum = new double[size];
        run(unknowns, (residual, slopes) -> {
            for (int i = 0; i < size; i++) {
                sum[i] += loss.weight(residual) * slopes[i] * slopes[i];
            }
        });
        return sum;
    }

    @Override
    double[] addProducts(double[] unknowns, boolean keep) {
        double[] gradient = new double[size];
        filled = 0;
        run(unknowns, (residual, slopes) -> {
            double weight = loss.weight(residual);
            double root = Math.sqrt(weight);
            double[][] chunk = chunk(keep ? filled / CHUNK : 0);
            int place = filled++ % CHUNK;
            for (int i = 0; i < size; i++) {
                chunk[i][place] = root * slopes[i];
            }
            Vectors.addScaled(gradient, weight * residual, slopes);
            if (place == CHUNK - 1) {
                Dense.addGram(curvature(), chunk, 0, CHUNK);
            }
        });
        if (filled % CHUNK > 0) {
            Dense.addGram(curvature(), chunk(keep ? filled / CHUNK : 0), 0, filled % CHUNK);
        }
        return gradient;
    }

    private double[][] chunk(int index) {
        if (index == chunks.size()) {
            chunks.add(new double[size][CHUNK]);
        }
        return chunks.get(index);
    }

    @Override
    double[] combineRows(double[] numbers) {
        double[] sum = new double[size];
        for (int from = 0; from < numbers.length; from += CHUNK) {
            double[][] chunk = chunks.get(from / CHUNK);
            for (int i = 0; i < size; i++) {
                sum[i] += Vectors.dot(chunk[i], 0, numbers, from, Math.min(CHUNK, numbers.length - from));
            }
        }
        return sum;
    }
}
