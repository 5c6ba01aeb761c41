package org.pinchoff.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pinchoff.math.Vectors;

/** A fixed share of a training's groups, which one thread works on at a time. */
final class Part {
    /** Rows of the Jacobian that are gathered before their products are summed. */
    private static final int CHUNK = 128;

    private final Residuals problem;
    private final int[] groups;
    private final Loss loss;
    private final Pass pass;
    private final int size;
    private final List<double[][]> chunks = new ArrayList<>();
    private double[][] curvature = new double[0][];
    private double[] base = new double[0];
    private double[] latest = new double[0];
    private int filled;

    Part(List<Network> networks, int size, Residuals problem, int[] groups, Loss loss) {
        this.problem = problem;
        this.groups = groups;
        this.loss = loss;
        this.size = size;
        pass = new Pass(networks, size);
    }

    /** The count of residuals in the latest pass. */
    int count() {
        return latest.length;
    }

    double cost(double[] unknowns) {
        return run(unknowns, null);
    }

    private double run(double[] unknowns, Pass.@Nullable Rows rows) {
        latest = pass.run(problem, groups, unknowns, rows);
        double sum = 0;
        for (double residual : latest) {
            sum += loss.cost(residual);
        }
        return sum;
    }

    /** The cost's gradient, followed by the cost. */
    double[] gradient(double[] unknowns) {
        double[] sum = new double[size + 1];
        double[] gradient = new double[size];
        sum[size] = run(
                unknowns,
                (residual, slopes) -> Vectors.addScaled(gradient, 2 * loss.weight(residual) * residual, slopes));
        System.arraycopy(gradient, 0, sum, 0, size);
        return sum;
    }

    /** The diagonal of {@code JᵀWJ}. */
    double[] fisher(double[] unknowns) {
        double[] sum = new double[size];
        run(unknowns, (residual, slopes) -> {
            for (int i = 0; i < size; i++) {
                sum[i] += loss.weight(residual) * slopes[i] * slopes[i];
            }
        });
        return sum;
    }

    /** Sums {@link #curvature} and returns {@code JᵀWr}. With {@code keep}, J stays for {@link #pull}. */
    double[] linearise(double[] unknowns, boolean keep) {
        curvature = curvature.length == 0 ? Dense.triangle(size) : curvature;
        Arrays.stream(curvature).forEach(row -> Arrays.fill(row, 0));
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
                Dense.addGram(curvature, chunk, 0, CHUNK);
            }
        });
        if (filled % CHUNK > 0) {
            Dense.addGram(curvature, chunk(keep ? filled / CHUNK : 0), 0, filled % CHUNK);
        }
        base = latest;
        return gradient;
    }

    private double[][] chunk(int index) {
        if (index == chunks.size()) {
            chunks.add(new double[size][CHUNK]);
        }
        return chunks.get(index);
    }

    /** The lower triangle of {@code JᵀWJ}. */
    double[][] curvature() {
        return curvature;
    }

    /** {@code JᵀWr} with the kept J and W, and the residuals of the latest pass. */
    double[] pull() {
        if (latest.length != base.length) {
            throw new IllegalStateException("A group must give the same number of residuals each time.");
        }
        double[] weighted = new double[base.length];
        Arrays.setAll(weighted, row -> Math.sqrt(loss.weight(base[row])) * latest[row]);
        double[] sum = new double[size];
        for (int from = 0; from < base.length; from += CHUNK) {
            double[][] chunk = chunks.get(from / CHUNK);
            for (int i = 0; i < size; i++) {
                sum[i] += Vectors.dot(chunk[i], 0, weighted, from, Math.min(CHUNK, base.length - from));
            }
        }
        return sum;
    }
}
