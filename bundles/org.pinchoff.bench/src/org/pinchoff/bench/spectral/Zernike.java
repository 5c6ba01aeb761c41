package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * A real basis for the same polynomials as a list of {@link Monomial}s: products of Zernike functions, which are
 * orthonormal on the unit disc. It keeps the normal equations well conditioned, and lets a penalty act on each degree
 * alone. A term with n ≥ 0 stands for the cosine, and one with n below for the sine.
 */
final class Zernike {
    private final MonomialValues monomials;
    /** For each function, the monomials of which it is a sum. */
    private final List<List<Part>> parts;

    private record Part(int monomial, Complex factor) {}

    private record Product(List<Term> factors, Complex factor) {}

    /** With each term the list must hold its conjugate, and the terms that differ only by a lower m. */
    Zernike(List<Monomial> terms) {
        monomials = new MonomialValues(terms);
        Map<List<Term>, Integer> places = new HashMap<>();
        terms.forEach(term -> places.put(term.factors(), places.size()));
        parts = terms.stream()
                .map(term -> expand(term).stream()
                        .map(product ->
                                new Part(Objects.requireNonNull(places.get(product.factors())), product.factor()))
                        .toList())
                .toList();
    }

    /** Each function at w and each tone's z. */
    double[] values(Complex... variables) {
        double[] terms = monomials.at(variables);
        double[] values = new double[parts.size()];
        for (int i = 0; i < values.length; i++) {
            for (Part part : parts.get(i)) {
                values[i] += part.factor().getReal() * terms[2 * part.monomial()]
                        - part.factor().getImaginary() * terms[2 * part.monomial() + 1];
            }
        }
        return values;
    }

    /** The factors of the terms, from those of the functions. */
    Complex[] toTerms(Complex[] factors) {
        Complex[] result = new Complex[parts.size()];
        Arrays.fill(result, Complex.ZERO);
        for (int i = 0; i < result.length; i++) {
            for (Part part : parts.get(i)) {
                result[part.monomial()] = result[part.monomial()].add(factors[i].multiply(part.factor()));
            }
        }
        return result;
    }

    private static List<Product> expand(Monomial function) {
        List<Product> products = List.of(new Product(List.of(), Complex.ONE));
        for (Term term : function.factors()) {
            Map<Term, Complex> sum = expand(term);
            products = products.stream()
                    .flatMap(start -> sum.entrySet().stream()
                            .map(next -> new Product(
                                    Stream.concat(start.factors().stream(), Stream.of(next.getKey()))
                                            .toList(),
                                    start.factor().multiply(next.getValue()))))
                    .toList();
        }
        return products;
    }

    private static Map<Term, Complex> expand(Term function) {
        int m = function.m();
        int n = Math.abs(function.n());
        double norm = Math.sqrt((function.degree() + 1) * (n == 0 ? 1.0 : 2.0));
        // Re z = (z + z*)/2 and Im z = (z − z*)/2j.
        Complex half = function.n() >= 0 ? new Complex(0.5) : new Complex(0, -0.5);
        Map<Term, Complex> sum = new LinkedHashMap<>();
        for (int k = 0; k <= m; k++) {
            double radial = ((m - k) % 2 == 0 ? norm : -norm) * binomial(m + n + k, m) * binomial(m, k);
            sum.merge(new Term(k, n), half.multiply(radial), Complex::add);
            sum.merge(new Term(k, -n), half.conjugate().multiply(radial), Complex::add);
        }
        return sum;
    }

    private static double binomial(int n, int k) {
        double product = 1;
        for (int i = 1; i <= k; i++) {
            product = product * (n - k + i) / i;
        }
        return product;
    }
}
