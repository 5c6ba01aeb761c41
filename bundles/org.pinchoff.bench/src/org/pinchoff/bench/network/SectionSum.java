package org.pinchoff.bench.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Works out the responses of some {@link Section}s, and their derivatives, a frequency at a time. For one thread. */
public final class SectionSum {
    private static final int ROOT_ROUNDS = 300;

    private final Section[] sections;
    private final double[] chebyshev;
    /** By section: 1/D, and then each N/D. */
    private final double[][] quotients;

    private double real;
    private double imaginary;

    public SectionSum(List<Section> sections) {
        this.sections = sections.toArray(Section[]::new);
        chebyshev = new double
                [sections.stream()
                        .mapToInt(each -> Math.max(each.denominatorTerms(), each.numeratorTerms()))
                        .max()
                        .orElseThrow()];
        quotients = sections.stream()
                .map(each -> new double[2 + 2 * each.numerators()])
                .toArray(double[][]::new);
    }

    /** Fills in the Chebyshev polynomials at u, from degree 0 on. */
    public static void chebyshev(double u, double[] values) {
        for (int n = 0; n < values.length; n++) {
            values[n] = n == 0 ? 1 : n == 1 ? u : 2 * u * values[n - 1] - values[n - 2];
        }
    }

    /** Fills in each response's real and imaginary part at the scaled frequency u. */
    public void values(double[] coefficients, double u, double[] parts) {
        chebyshev(u, chebyshev);
        Arrays.fill(parts, 0);
        int at = 0;
        for (int index = 0; index < sections.length; index++) {
            Section section = sections[index];
            double[] kept = quotients[index];
            at = series(coefficients, at, section.denominatorTerms());
            double square = real * real + imaginary * imaginary;
            kept[0] = real / square;
            kept[1] = -imaginary / square;
            for (int k = 0; k < section.numerators(); k++) {
                at = series(coefficients, at, section.numeratorTerms());
                share(section, k, kept, parts);
                kept[2 + 2 * k] = real;
                kept[3 + 2 * k] = imaginary;
            }
        }
    }

    /** Fills in how the latest {@link #values} move as the coefficients do: {@code (dN − dD·N/D)/D}. */
    public void slopes(double[] coefficientSlopes, double[] parts) {
        Arrays.fill(parts, 0);
        int at = 0;
        for (int index = 0; index < sections.length; index++) {
            Section section = sections[index];
            double[] kept = quotients[index];
            at = series(coefficientSlopes, at, section.denominatorTerms());
            double belowReal = real;
            double belowImaginary = imaginary;
            for (int k = 0; k < section.numerators(); k++) {
                at = series(coefficientSlopes, at, section.numeratorTerms());
                real -= belowReal * kept[2 + 2 * k] - belowImaginary * kept[3 + 2 * k];
                imaginary -= belowReal * kept[3 + 2 * k] + belowImaginary * kept[2 + 2 * k];
                share(section, k, kept, parts);
            }
        }
    }

    private int series(double[] coefficients, int at, int terms) {
        double sumReal = 0;
        double sumImaginary = 0;
        for (int n = 0; n < terms; n++) {
            sumReal += coefficients[at + 2 * n] * chebyshev[n];
            sumImaginary += coefficients[at + 2 * n + 1] * chebyshev[n];
        }
        real = sumReal;
        imaginary = sumImaginary;
        return at + 2 * terms;
    }

    /** Divides the present number by D, and deals it out. */
    private void share(Section section, int numerator, double[] inverse, double[] parts) {
        double before = real;
        real = before * inverse[0] - imaginary * inverse[1];
        imaginary = before * inverse[1] + imaginary * inverse[0];
        for (int response = 0; response < section.responses(); response++) {
            parts[2 * response] += section.share(numerator, response) * real;
            parts[2 * response + 1] += section.share(numerator, response) * imaginary;
        }
    }

    /** The complex values of u at which a denominator is zero. */
    List<Complex> roots(double[] coefficients) {
        List<Complex> roots = new ArrayList<>();
        int at = 0;
        for (Section section : sections) {
            int from = at;
            roots.addAll(roots(IntStream.range(0, section.denominatorTerms())
                    .mapToObj(n -> new Complex(coefficients[from + 2 * n], coefficients[from + 2 * n + 1]))
                    .toList()));
            at += section.size();
        }
        return roots;
    }

    /** All at once, by the iteration of Durand and Kerner. */
    private static List<Complex> roots(List<Complex> series) {
        int order = series.size() - 1;
        Complex leading = series.get(order).multiply(Math.scalb(1.0, order - 1));
        Complex[] roots = IntStream.range(0, order)
                .mapToObj(k -> new Complex(0.1, 0.4 + 2 * Math.PI * k / order).exp())
                .toArray(Complex[]::new);
        double moved = 1;
        for (int round = 0; round < ROOT_ROUNDS && moved > 1e-12; round++) {
            moved = 0;
            for (int k = 0; k < order; k++) {
                Complex step = clenshaw(series, roots[k]).divide(leading);
                for (int other = 0; other < order; other++) {
                    step = other == k ? step : step.divide(roots[k].subtract(roots[other]));
                }
                roots[k] = roots[k].subtract(step);
                moved = Math.max(moved, step.abs() / (1 + roots[k].abs()));
            }
        }
        return List.of(roots);
    }

    private static Complex clenshaw(List<Complex> series, Complex u) {
        Complex next = Complex.ZERO;
        Complex after = Complex.ZERO;
        for (int n = series.size() - 1; n >= 1; n--) {
            Complex sum = series.get(n).add(next.multiply(u).multiply(2)).subtract(after);
            after = next;
            next = sum;
        }
        return series.get(0).add(next.multiply(u)).subtract(after);
    }
}
