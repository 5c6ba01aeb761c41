package org.pinchoff.learn;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pinchoff.math.Vectors;

/**
 * The ε-SVR problem on given features: minimise {@code ½|w|² + C·Σ max(0, |y − F·w − b| − ε)}. Mehrotra's interior-point
 * method takes some fifteen steps whatever C and ε are, where SMO slows down by orders of magnitude at the large C and
 * small ε that measured curves call for.
 *
 * <p>Each row has a constraint for either side s = ±1 of the tube: {@code slack = ε + excess − s·(y − F·w) ≥ 0} with the
 * multiplier α, and {@code excess ≥ 0} with the multiplier {@code C − α}.
 */
final class TubeFit {
    private static final int MOST_STEPS = 60;
    private static final double TO_BOUNDARY = 0.99;

    private final double[][] columns;
    private final double[][] scratch;
    private final double penalty;
    private final int rows;
    private final double[] weights;
    private final double[] alpha;
    private final double[] slack;
    private final double[] excess;

    /** A Newton step in each unknown. */
    private final class Step {
        double[] byWeight = new double[0];
        final double[] byAlpha = new double[2 * rows];
        final double[] bySlack = new double[2 * rows];
        final double[] byExcess = new double[2 * rows];

        /** How much of it keeps every bounded unknown inside its bounds, up to all. */
        double reach() {
            double fastest = 1;
            for (int k = 0; k < 2 * rows; k++) {
                double ofAlpha = byAlpha[k] < 0 ? -byAlpha[k] / alpha[k] : byAlpha[k] / (penalty - alpha[k]);
                double most = Math.max(ofAlpha, Math.max(-bySlack[k] / slack[k], -byExcess[k] / excess[k]));
                fastest = most > fastest ? most : fastest;
            }
            return 1 / fastest;
        }

        /** The duality gap after a part of it. */
        double gap(double length) {
            double sum = 0;
            for (int k = 0; k < 2 * rows; k++) {
                double moved = alpha[k] + length * byAlpha[k];
                sum += moved * (slack[k] + length * bySlack[k])
                        + (penalty - moved) * (excess[k] + length * byExcess[k]);
            }
            return sum;
        }
    }

    /** The last column is that of the bias, which is not penalised. */
    TubeFit(double[][] columns, double[] values, double penalty, double tube) {
        this.columns = columns;
        this.penalty = penalty;
        rows = values.length;
        scratch = new double[columns.length][rows];
        weights = new double[columns.length];
        alpha = new double[2 * rows];
        slack = new double[2 * rows];
        excess = new double[2 * rows];
        for (int k = 0; k < 2 * rows; k++) {
            double over = side(k) * values[k / 2];
            alpha[k] = penalty / 2;
            excess[k] = Math.max(over, 0) + 0.1;
            slack[k] = tube + excess[k] - over;
        }
    }

    private static int side(int constraint) {
        return 1 - 2 * (constraint & 1);
    }

    /** The weights, once the duality gap is below that share of the cost. */
    double[] solve(double tolerance, Progress progress) {
        Step none = new Step();
        double[] ease = new double[2 * rows];
        double[] roots = new double[rows];
        for (int step = 0; step < MOST_STEPS; step++) {
            progress.reached(step / (double) MOST_STEPS);
            double gap = none.gap(0);
            double cost = Vectors.dot(weights, 0, weights, 0, weights.length - 1) / 2
                    + penalty * Arrays.stream(excess).sum();
            if (gap <= tolerance * cost + 1e-12 * penalty) {
                break;
            }
            Arrays.setAll(ease, k -> 1 / (slack[k] / alpha[k] + excess[k] / (penalty - alpha[k])));
            Arrays.setAll(roots, row -> Math.sqrt(ease[2 * row] + ease[2 * row + 1]));
            double[][] matrix = Dense.gram(Dense.scaled(columns, roots, scratch));
            IntStream.range(0, weights.length - 1).forEach(i -> matrix[i][i] += 1);
            Cholesky factors = Cholesky.ofNearly(matrix, 0);
            Step predictor = step(factors, ease, 0, none);
            double left = predictor.gap(predictor.reach()) / gap;
            Step corrector = step(factors, ease, left * left * left * gap / (4 * rows), predictor);
            double length = TO_BOUNDARY * corrector.reach();
            Vectors.addScaled(weights, length, corrector.byWeight);
            Vectors.addScaled(alpha, length, corrector.byAlpha);
            Vectors.addScaled(slack, length, corrector.bySlack);
            Vectors.addScaled(excess, length, corrector.byExcess);
        }
        return weights;
    }

    /** Aims each product of a bounded unknown and its multiplier at the target, allowing for the predictor's curvature. */
    private Step step(Cholesky factors, double[] ease, double target, Step predictor) {
        Step step = new Step();
        double[] pull = new double[rows];
        for (int k = 0; k < 2 * rows; k++) {
            step.bySlack[k] = (target - predictor.byAlpha[k] * predictor.bySlack[k]) / alpha[k] - slack[k];
            step.byExcess[k] =
                    (target + predictor.byAlpha[k] * predictor.byExcess[k]) / (penalty - alpha[k]) - excess[k];
            pull[k / 2] += side(k) * (alpha[k] + ease[k] * (step.bySlack[k] - step.byExcess[k]));
        }
        double[] right = Dense.times(columns, pull);
        IntStream.range(0, weights.length - 1).forEach(i -> right[i] -= weights[i]);
        step.byWeight = factors.solve(right);
        double[] moved = new double[rows];
        for (int i = 0; i < columns.length; i++) {
            Vectors.addScaled(moved, step.byWeight[i], columns[i]);
        }
        for (int k = 0; k < 2 * rows; k++) {
            step.byAlpha[k] = ease[k] * (step.bySlack[k] - step.byExcess[k] - side(k) * moved[k / 2]);
            step.bySlack[k] -= slack[k] / alpha[k] * step.byAlpha[k];
            step.byExcess[k] += excess[k] / (penalty - alpha[k]) * step.byAlpha[k];
        }
        return step;
    }
}
