package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.Phasors;

/**
 * Evaluates a fixed list of monomials. Outside the unit disc, where there was no data, each term goes on along its ray as
 * a straight line, so that no polynomial folds back.
 */
final class MonomialValues {
    /** [variable][monomial]. */
    private final int[][] m;

    private final int[][] n;
    private final int degree;

    MonomialValues(List<Monomial> monomials) {
        m = new int[monomials.get(0).factors().size()][];
        n = new int[m.length][];
        Arrays.setAll(m, variable -> monomials.stream().mapToInt(each -> each.factors().get(variable).m()).toArray());
        Arrays.setAll(n, variable -> monomials.stream().mapToInt(each -> each.factors().get(variable).n()).toArray());
        degree = monomials.stream().flatMap(each -> each.factors().stream()).mapToInt(Term::degree).max().orElseThrow();
    }

    int degree() {
        return degree;
    }

    /** The real and imaginary part of each monomial in turn. A tone that is left out is zero. */
    double[] at(Complex... variables) {
        double[] values = terms(0, variables[0]);
        for (int variable = 1; variable < m.length; variable++) {
            double[] factors = terms(variable, variable < variables.length ? variables[variable] : Complex.ZERO);
            for (int i = 0; i < values.length; i += 2) {
                double real = values[i];
                values[i] = real * factors[i] - values[i + 1] * factors[i + 1];
                values[i + 1] = real * factors[i + 1] + values[i + 1] * factors[i];
            }
        }
        return values;
    }

    private double[] terms(int variable, Complex w) {
        double squared = Phasors.norm(w);
        double reach = squared > 1 ? Math.sqrt(squared) : 1;
        double x = w.getReal() / reach;
        double y = w.getImaginary() / reach;
        // For each k: the real and imaginary part of (w/reach)^k, and |w/reach|^(2k).
        double[] powers = new double[3 * (degree + 1)];
        powers[0] = 1;
        powers[2] = 1;
        for (int at = 3; at < powers.length; at += 3) {
            powers[at] = powers[at - 3] * x - powers[at - 2] * y;
            powers[at + 1] = powers[at - 3] * y + powers[at - 2] * x;
            powers[at + 2] = powers[at - 1] * (x * x + y * y);
        }
        int[] even = m[variable];
        int[] turns = n[variable];
        double[] values = new double[2 * even.length];
        for (int i = 0; i < even.length; i++) {
            int turn = Math.abs(turns[i]);
            double size = powers[3 * even[i] + 2];
            if (reach > 1) {
                size *= 1 + (2 * even[i] + turn) * (reach - 1);
            }
            values[2 * i] = size * powers[3 * turn];
            values[2 * i + 1] = (turns[i] < 0 ? -size : size) * powers[3 * turn + 1];
        }
        return values;
    }
}
