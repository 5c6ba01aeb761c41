package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * A real basis for the same polynomials as a list of {@link Term}s, orthonormal on the unit disc. It keeps the normal
 * equations well conditioned, and lets a penalty act on each degree alone.
 */
final class Zernike {
    private final List<Term> terms;
    /** [function][k] is the factor of the term with m = k and the function's n. */
    private final double[][] radial;

    Zernike(List<Term> terms) {
        this.terms = terms;
        radial = terms.stream().map(Zernike::radial).toArray(double[][]::new);
    }

    /** Each function at w: the cosine for n ≥ 0, the sine for n below. */
    double[] values(Complex w) {
        Powers powers = new Powers(w, terms.get(terms.size() - 1).degree());
        double[] values = new double[terms.size()];
        for (int i = 0; i < values.length; i++) {
            int n = terms.get(i).n();
            for (int k = 0; k < radial[i].length; k++) {
                Term term = new Term(k, Math.abs(n));
                values[i] += radial[i][k] * (n >= 0 ? powers.real(term) : powers.imaginary(term));
            }
        }
        return values;
    }

    /** The factors of the terms, from those of the functions. */
    Complex[] toTerms(Complex[] factors) {
        Complex[] result = new Complex[terms.size()];
        Arrays.fill(result, Complex.ZERO);
        for (int i = 0; i < result.length; i++) {
            int n = terms.get(i).n();
            // Re z = (z + z*)/2 and Im z = (z − z*)/2j.
            Complex half = n >= 0 ? new Complex(0.5) : new Complex(0, -0.5);
            for (int k = 0; k < radial[i].length; k++) {
                Complex share = factors[i].multiply(radial[i][k]);
                int plain = terms.indexOf(new Term(k, Math.abs(n)));
                int conjugate = terms.indexOf(new Term(k, -Math.abs(n)));
                result[plain] = result[plain].add(share.multiply(half));
                result[conjugate] = result[conjugate].add(share.multiply(half.conjugate()));
            }
        }
        return result;
    }

    private static double[] radial(Term term) {
        int m = term.m();
        int n = Math.abs(term.n());
        double norm = Math.sqrt((term.degree() + 1) * (n == 0 ? 1.0 : 2.0));
        double[] factors = new double[m + 1];
        Arrays.setAll(factors, k -> ((m - k) % 2 == 0 ? norm : -norm) * binomial(m + n + k, m) * binomial(m, k));
        return factors;
    }

    private static double binomial(int n, int k) {
        double product = 1;
        for (int i = 1; i <= k; i++) {
            product = product * (n - k + i) / i;
        }
        return product;
    }
}
