package org.pinchoff.math.rational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.math.Vectors;

/**
 * The shortest change y of all responses' coefficients that keeps a growing set of limits {@code Re Σ c·(ψ·y) ≤ −excess},
 * where c has a number for each response and ψ one for each coefficient. It is solved in the multipliers, by the active
 * set method of Lawson and Hanson, so the count of ports hardly matters.
 */
final class Cuts {
    private static final double RIDGE = 1e-13;
    private static final int MOST_IDLE_ROUNDS = 4;

    private final List<Cut> all = new ArrayList<>();
    private final List<Cut> active = new ArrayList<>();
    /** The Cholesky factor of the active cuts' products. */
    private final List<double[]> lower = new ArrayList<>();

    private final double[][] change;

    /** Real parts in row 0 and imaginary parts in row 1. */
    private static final class Cut {
        final double[][] direction;
        final double[][] basis;
        final double excess;
        double multiplier;
        int idle;

        Cut(double[][] direction, double[][] basis, double excess) {
            this.direction = direction;
            this.basis = basis;
            this.excess = excess;
        }

        double times(Cut other) {
            double sum = 0;
            for (int k = 0; k < 4; k++) {
                sum += (k / 2 == k % 2 ? 1 : -1)
                        * dot(direction[k / 2], other.direction[k % 2])
                        * dot(basis[k / 2], other.basis[k % 2]);
            }
            return sum;
        }
    }

    Cuts(int responses, int coefficients) {
        change = new double[responses][coefficients];
    }

    void add(double[][] direction, double[][] basis, double excess) {
        all.add(new Cut(direction, basis, excess));
    }

    /** The change that keeps every limit to within the tolerance, as {@code [response][coefficient]}. */
    double[][] solve(double tolerance) {
        List<Cut> waiting = new ArrayList<>(all);
        waiting.removeAll(active);
        for (int step = 0; step < 3 * all.size() && !waiting.isEmpty(); step++) {
            double[] breaches = waiting.stream().mapToDouble(this::breach).toArray();
            int worst = IntStream.range(0, breaches.length)
                    .reduce((a, b) -> breaches[b] > breaches[a] ? b : a)
                    .orElseThrow();
            if (!(breaches[worst] > tolerance)) {
                break;
            }
            Cut entering = waiting.remove(worst);
            active.add(entering);
            settle(waiting);
            // Only rounding drops the cut that has just come in, and it would do so again.
            waiting.remove(entering);
            sumChange();
        }
        all.forEach(cut -> cut.idle = cut.multiplier > 0 ? 0 : cut.idle + 1);
        all.removeIf(cut -> cut.idle > MOST_IDLE_ROUNDS);
        return Vectors.copy(change);
    }

    private double breach(Cut cut) {
        double sum = cut.excess;
        for (int k = 0; k < change.length; k++) {
            sum += cut.direction[0][k] * dot(cut.basis[0], change[k])
                    - cut.direction[1][k] * dot(cut.basis[1], change[k]);
        }
        return sum;
    }

    private void sumChange() {
        for (int k = 0; k < change.length; k++) {
            Arrays.fill(change[k], 0);
            for (Cut cut : active) {
                Vectors.addScaled(change[k], -cut.multiplier * cut.direction[0][k], cut.basis[0]);
                Vectors.addScaled(change[k], cut.multiplier * cut.direction[1][k], cut.basis[1]);
            }
        }
    }

    /** Moves towards the multipliers that meet the active limits exactly, and frees each cut whose own reaches zero. */
    private void settle(List<Cut> freed) {
        while (!active.isEmpty()) {
            double[] wanted = multipliers();
            double reach = 1;
            int blocking = -1;
            for (int i = 0; i < wanted.length; i++) {
                double now = active.get(i).multiplier;
                if (wanted[i] <= 0 && now <= reach * (now - wanted[i])) {
                    reach = now == 0 ? 0 : now / (now - wanted[i]);
                    blocking = i;
                }
            }
            for (int i = 0; i < wanted.length; i++) {
                active.get(i).multiplier += reach * (wanted[i] - active.get(i).multiplier);
            }
            if (blocking < 0) {
                return;
            }
            active.get(blocking).multiplier = 0;
            freed.add(active.remove(blocking));
            dropFromFactor(blocking);
        }
    }

    /** Without a row, the later ones reach one column too far; rotations of column pairs clear that. */
    private void dropFromFactor(int index) {
        lower.remove(index);
        for (int i = index; i < lower.size(); i++) {
            double[] row = lower.get(i);
            double length = Math.sqrt(row[i] * row[i] + row[i + 1] * row[i + 1]);
            double cos = row[i] / length;
            double sin = row[i + 1] / length;
            for (double[] later : lower.subList(i, lower.size())) {
                double first = later[i];
                later[i] = cos * first + sin * later[i + 1];
                later[i + 1] = cos * later[i + 1] - sin * first;
            }
        }
    }

    private double[] multipliers() {
        for (int i = lower.size(); i < active.size(); i++) {
            double[] row = new double[i + 1];
            for (int j = 0; j < i; j++) {
                row[j] = (active.get(i).times(active.get(j)) - Vectors.dot(row, 0, lower.get(j), 0, j))
                        / lower.get(j)[j];
            }
            double own = active.get(i).times(active.get(i));
            row[i] = Math.sqrt(Math.max(own - Vectors.dot(row, 0, row, 0, i), 0) + RIDGE * own);
            lower.add(row);
        }
        double[] x = new double[active.size()];
        for (int i = 0; i < x.length; i++) {
            x[i] = (active.get(i).excess - Vectors.dot(lower.get(i), 0, x, 0, i)) / lower.get(i)[i];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= lower.get(i)[i];
            for (int k = 0; k < i; k++) {
                x[k] -= x[i] * lower.get(i)[k];
            }
        }
        return x;
    }

    private static double dot(double[] a, double[] b) {
        return Vectors.dot(a, 0, b, 0, a.length);
    }
}
