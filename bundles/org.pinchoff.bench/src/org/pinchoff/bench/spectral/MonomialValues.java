package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** Evaluates a fixed list of monomials. */
final class MonomialValues {
    /** [variable][monomial]. */
    private final Term[][] factors;

    private final int degree;

    MonomialValues(List<Monomial> monomials) {
        factors = new Term[monomials.get(0).factors().size()][];
        Arrays.setAll(
                factors,
                variable -> monomials.stream()
                        .map(each -> each.factors().get(variable))
                        .toArray(Term[]::new));
        degree = Arrays.stream(factors)
                .flatMap(Arrays::stream)
                .mapToInt(Term::degree)
                .max()
                .orElseThrow();
    }

    int degree() {
        return degree;
    }

    /** The real and imaginary part of each monomial in turn. A tone that is left out is zero. */
    double[] at(Complex... variables) {
        double[] values = new double[2 * factors[0].length];
        for (int variable = 0; variable < factors.length; variable++) {
            Powers powers = new Powers(variable < variables.length ? variables[variable] : Complex.ZERO, degree);
            Term[] terms = factors[variable];
            for (int i = 0; i < terms.length; i++) {
                double x = powers.real(terms[i]);
                double y = powers.imaginary(terms[i]);
                double real = variable == 0 ? 1 : values[2 * i];
                values[2 * i] = real * x - values[2 * i + 1] * y;
                values[2 * i + 1] = real * y + values[2 * i + 1] * x;
            }
        }
        return values;
    }
}
