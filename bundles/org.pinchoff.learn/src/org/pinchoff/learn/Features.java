package org.pinchoff.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pinchoff.math.Elementary;
import org.pinchoff.math.Vectors;

/**
 * A Gaussian kernel {@code k = exp(−|a − b|²/2)} as {@code K ≈ F·Fᵀ}, by Cholesky's method with pivoting. The pivots are
 * the few centres that span the kernel on all points to the tolerance, so a model needs no others.
 */
final class Features {
    private final double[][] centres;

    /** F, a column at a time. */
    private final double[][] columns;

    private final Cholesky ofCentres;

    Features(double[][] points, double tolerance, int most, Progress progress) {
        int rows = points.length;
        double[] unexplained = new double[rows];
        Arrays.fill(unexplained, 1);
        List<double[]> found = new ArrayList<>();
        List<double[]> lower = new ArrayList<>();
        List<double[]> chosen = new ArrayList<>();
        int pivot = 0;
        while (found.size() < most && unexplained[pivot] > tolerance) {
            progress.reached(found.size() / (double) most);
            int centre = pivot;
            double[] column = new double[rows];
            Arrays.setAll(column, row -> kernel(points[row], points[centre]));
            double[] shares = new double[found.size() + 1];
            for (int k = 0; k < found.size(); k++) {
                shares[k] = found.get(k)[centre];
                Vectors.addScaled(column, -shares[k], found.get(k));
            }
            double root = Math.sqrt(unexplained[centre]);
            shares[found.size()] = root;
            unexplained[centre] = 0;
            for (int row = 0; row < rows; row++) {
                column[row] /= root;
                unexplained[row] -= column[row] * column[row];
                pivot = row == 0 || unexplained[row] > unexplained[pivot] ? row : pivot;
            }
            found.add(column);
            lower.add(shares);
            chosen.add(points[centre]);
        }
        centres = chosen.toArray(double[][]::new);
        columns = found.toArray(double[][]::new);
        ofCentres = Cholesky.ofFactor(lower.toArray(double[][]::new));
    }

    static double kernel(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        // Far tails are cut, since products of them would be subnormal, and slow.
        return sum > 200 ? 0 : Elementary.exp(-sum / 2);
    }

    double[][] centres() {
        return centres;
    }

    /** The columns of F with each row times its factor. */
    double[][] columns(double[] factors) {
        if (Arrays.stream(factors).allMatch(factor -> factor == 1)) {
            return columns;
        }
        return Dense.scaled(columns, factors, new double[columns.length][factors.length]);
    }

    /** The row of F for any point. */
    double[] at(double[] point) {
        return ofCentres.forward(Arrays.stream(centres)
                .mapToDouble(centre -> kernel(point, centre))
                .toArray());
    }

    /** The weights of the centres' kernels that give the same function as these weights of the features. */
    double[] ofKernels(double[] weights) {
        return ofCentres.backward(weights);
    }
}
