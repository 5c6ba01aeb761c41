package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * The two fundamental outputs of a {@link Layout}, with every tone at zero, as sums of {@code c(i,j)·x^i·y^j} in the parts of
 * {@code w = x + j·y}. That form gives derivatives cheaply, and holds inside the unit disc. Its channels are the {@link
 * Frame}'s, then each output's c, with j running fastest.
 */
final class PowerSeries {
    private final Layout layout;
    private final int[] degrees = new int[2];
    private final int[] offsets = {Frame.CHANNELS.size(), 0, 0};

    PowerSeries(Layout layout) {
        this.layout = layout;
        for (int output = 0; output < 2; output++) {
            degrees[output] = layout.terms(output).stream()
                    .mapToInt(term -> term.load().degree())
                    .max()
                    .orElse(0);
            offsets[output + 1] = offsets[output] + (degrees[output] + 1) * (degrees[output] + 2);
        }
    }

    int channels() {
        return offsets[2];
    }

    int degree() {
        return Math.max(degrees[0], degrees[1]);
    }

    /** These channels from those of the layout. The map is linear, so it serves a spline's controls too. */
    double[] of(double[] channels) {
        double[] series = Arrays.copyOf(Arrays.copyOf(channels, Frame.CHANNELS.size()), channels());
        for (int output = 0; output < 2; output++) {
            List<Monomial> terms = layout.terms(output);
            Complex[] coefficients = layout.coefficients(output, channels);
            for (int k = 0; k < coefficients.length; k++) {
                if (terms.get(k).toneDegree() == 0) {
                    add(output, expanded(terms.get(k).load(), coefficients[k]), series);
                }
            }
        }
        return series;
    }

    /**
     * Puts into {@code jet} both parts of: an output's sum, the sum with the {@code other} channels, and the first sum's
     * derivatives by x and by y. Takes the powers of x and y as {@link #powers} gives them.
     */
    void evaluate(int output, double[] channels, double[] other, double[] xs, double[] ys, double[] jet) {
        Arrays.fill(jet, 0);
        int at = offsets[output];
        for (int i = 0; i <= degrees[output]; i++) {
            double real = 0;
            double imaginary = 0;
            double otherReal = 0;
            double otherImaginary = 0;
            double slopeReal = 0;
            double slopeImaginary = 0;
            int count = 2 * (degrees[output] + 1 - i);
            for (int j = 0; j < count; j += 2) {
                real += channels[at + j] * ys[j];
                imaginary += channels[at + j + 1] * ys[j];
                otherReal += other[at + j] * ys[j];
                otherImaginary += other[at + j + 1] * ys[j];
                slopeReal += channels[at + j] * ys[j + 1];
                slopeImaginary += channels[at + j + 1] * ys[j + 1];
            }
            at += count;
            jet[0] += real * xs[2 * i];
            jet[1] += imaginary * xs[2 * i];
            jet[2] += otherReal * xs[2 * i];
            jet[3] += otherImaginary * xs[2 * i];
            jet[4] += real * xs[2 * i + 1];
            jet[5] += imaginary * xs[2 * i + 1];
            jet[6] += slopeReal * xs[2 * i];
            jet[7] += slopeImaginary * xs[2 * i];
        }
    }

    /** Fills the array with each power of x, followed by its derivative. */
    static void powers(double x, double[] powers) {
        powers[0] = 1;
        for (int k = 2; k < powers.length; k += 2) {
            powers[k] = powers[k - 2] * x;
            powers[k + 1] = powers[k - 2] * (k >> 1);
        }
    }

    /** The factors of {@code x^(degree − j)·y^j} in {@code factor·w^p·conj(w)^q}. */
    private static Complex[] expanded(Term term, Complex factor) {
        Complex[] factors = new Complex[term.degree() + 1];
        Arrays.fill(factors, Complex.ZERO);
        factors[0] = factor;
        for (int k = 0; k < term.degree(); k++) {
            Complex ofY = new Complex(0, k < term.p() ? 1 : -1);
            for (int j = k + 1; j > 0; j--) {
                factors[j] = factors[j].add(factors[j - 1].multiply(ofY));
            }
        }
        return factors;
    }

    private void add(int output, Complex[] factors, double[] series) {
        for (int j = 0; j < factors.length; j++) {
            int i = factors.length - 1 - j;
            int at = offsets[output] + i * (2 * degrees[output] + 3 - i) + 2 * j;
            series[at] += factors[j].getReal();
            series[at + 1] += factors[j].getImaginary();
        }
    }
}
