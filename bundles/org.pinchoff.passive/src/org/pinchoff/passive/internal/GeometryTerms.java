package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.math.graph.Expr;

/** The terms of a polynomial in the scaled dimensions, as products of Legendre polynomials, by rising degree. */
final class GeometryTerms {
    private final List<int[]> powers = new ArrayList<>();

    /**
     * All terms up to a total degree.
     *
     * @param levels how many values each dimension takes; a term of that degree in it could not be told from lower ones
     */
    GeometryTerms(int degree, int[] levels) {
        for (int total = 0; total <= degree; total++) {
            add(new int[levels.length], 0, total, levels);
        }
    }

    private void add(int[] term, int dimension, int left, int[] levels) {
        if (dimension == term.length) {
            if (left == 0) {
                powers.add(term.clone());
            }
            return;
        }
        for (int power = Math.min(left, levels[dimension] - 1); power >= 0; power--) {
            term[dimension] = power;
            add(term, dimension + 1, left - power, levels);
        }
    }

    int size() {
        return powers.size();
    }

    int degree(int term) {
        return Arrays.stream(powers.get(term)).sum();
    }

    int power(int term, int dimension) {
        return powers.get(term)[dimension];
    }

    /** Each term at a point of [−1, 1]ⁿ. */
    double[] at(double[] point) {
        return of(Arrays.stream(point).mapToObj(Expr::constant).toList()).stream()
                .mapToDouble(Expr::value)
                .toArray();
    }

    List<Expr> of(List<Expr> point) {
        List<List<Expr>> series = point.stream().map(this::legendre).toList();
        return powers.stream()
                .map(term -> IntStream.range(0, term.length)
                        .mapToObj(i -> series.get(i).get(term[i]))
                        .reduce(Expr.ONE, Expr::times))
                .toList();
    }

    private List<Expr> legendre(Expr x) {
        List<Expr> series = new ArrayList<>(List.of(Expr.ONE, x));
        for (int n = 1; n < degree(size() - 1); n++) {
            series.add(series.get(n)
                    .times(x)
                    .times((2 * n + 1.0) / (n + 1))
                    .minus(series.get(n - 1).times(n / (n + 1.0))));
        }
        return series;
    }
}
