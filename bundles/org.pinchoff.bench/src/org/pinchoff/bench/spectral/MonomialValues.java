package org.pinchoff.bench.spectral;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.Phasors;

/**
 * Evaluates a fixed list of monomials. Outside the unit disc, where there was no data, each term goes on along its ray as
 * a straight line, so that no polynomial folds back.
 */
final class MonomialValues {
    /** [variable][monomial]: where a term's radial part and its turn stand in the table of powers. */
    private final int[][] radial;

    private final int[][] turn;
    private final int[][] degrees;
    private final int degree;

    MonomialValues(List<Monomial> monomials) {
        degree = monomials.stream()
                .flatMap(each -> each.factors().stream())
                .mapToInt(Term::degree)
                .max()
                .orElseThrow();
        radial = table(monomials, term -> 5 * term.m() + 4);
        turn = table(monomials, term -> 5 * Math.abs(term.n()) + (term.n() < 0 ? 2 : 0));
        degrees = table(monomials, Term::degree);
    }

    private static int[][] table(List<Monomial> monomials, ToIntFunction<Term> entry) {
        return IntStream.range(0, monomials.get(0).factors().size())
                .mapToObj(variable -> monomials.stream()
                        .map(each -> each.factors().get(variable))
                        .mapToInt(entry)
                        .toArray())
                .toArray(int[][]::new);
    }

    int degree() {
        return degree;
    }

    /** The real and imaginary part of each monomial in turn. A tone that is left out is zero. */
    double[] at(Complex... variables) {
        double[] values = terms(0, variables[0]);
        for (int variable = 1; variable < turn.length; variable++) {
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
        // For each k: both parts of (w/reach)^k, both parts of its conjugate, and its squared magnitude.
        double[] powers = new double[5 * (degree + 1)];
        double real = 1;
        double imaginary = 0;
        for (int at = 0; at < powers.length; at += 5) {
            powers[at] = real;
            powers[at + 1] = imaginary;
            powers[at + 2] = real;
            powers[at + 3] = -imaginary;
            powers[at + 4] = real * real + imaginary * imaginary;
            real = powers[at] * x - imaginary * y;
            imaginary = powers[at] * y + imaginary * x;
        }
        int[] radials = radial[variable];
        int[] turns = turn[variable];
        double[] values = new double[2 * turns.length];
        for (int i = 0; i < turns.length; i++) {
            double size = powers[radials[i]];
            values[2 * i] = size * powers[turns[i]];
            values[2 * i + 1] = size * powers[turns[i] + 1];
        }
        for (int i = 0; reach > 1 && i < values.length; i++) {
            values[i] *= 1 + degrees[variable][i / 2] * (reach - 1);
        }
        return values;
    }
}
