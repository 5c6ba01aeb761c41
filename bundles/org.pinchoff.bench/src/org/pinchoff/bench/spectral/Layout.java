package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.ConvexRegion;

/**
 * The terms of each output, and the order of a map's numbers, its channels: the {@link Frame}, the real and imaginary
 * part of each coefficient, then the extents of the valid loads.
 */
public final class Layout {
    private final Domain domain;
    private final List<Tone> tones;
    private final List<Output> outputs;
    private final List<List<Monomial>> terms;
    private final int[] offsets;
    private final MonomialValues monomials;
    /** For each output, the place of each of its terms among {@link #monomials}. */
    private final int[][] places;

    /** How many of each output's first terms stand at their own index, as nearly all do. Those sum faster. */
    private final int[] leading;

    private final PowerSeries series;

    /** Takes the terms of each of {@link Output#all}, in that order. */
    public Layout(Domain domain, List<Tone> tones, List<List<Monomial>> terms) {
        this.domain = domain;
        this.tones = List.copyOf(tones);
        this.terms = terms.stream().map(List::copyOf).toList();
        outputs = Output.all(terms.size() / 4);
        offsets = new int[terms.size() + 1];
        offsets[0] = Frame.CHANNELS.size();
        for (int i = 0; i < terms.size(); i++) {
            offsets[i + 1] = offsets[i] + 2 * terms.get(i).size();
        }
        Map<Monomial, Integer> distinct = new LinkedHashMap<>();
        terms.stream().flatMap(List::stream).forEach(term -> distinct.putIfAbsent(term, distinct.size()));
        monomials = new MonomialValues(List.copyOf(distinct.keySet()));
        places = terms.stream()
                .map(list -> list.stream()
                        .mapToInt(term -> distinct.getOrDefault(term, 0))
                        .toArray())
                .toArray(int[][]::new);
        leading = Arrays.stream(places)
                .mapToInt(own -> (int) IntStream.range(0, own.length)
                        .takeWhile(k -> own[k] == k)
                        .count())
                .toArray();
        series = new PowerSeries(this);
    }

    /** A map of waves with terms in the load's wave alone. */
    public static Layout plain(List<List<Term>> terms) {
        return new Layout(
                Domain.WAVES,
                List.of(),
                terms.stream().map(list -> Monomial.of(list, 0)).toList());
    }

    public Domain domain() {
        return domain;
    }

    public List<Tone> tones() {
        return tones;
    }

    public int harmonics() {
        return outputs.size() / 4;
    }

    public List<Output> outputs() {
        return outputs;
    }

    public List<Monomial> terms(int output) {
        return terms.get(output);
    }

    /** The highest degree of any term in any one wave. */
    public int degree() {
        return monomials.degree();
    }

    /** The channel of the real part of an output's first coefficient. */
    public int offset(int output) {
        return offsets[output];
    }

    /** The channel of the first extent. */
    public int edgeOffset() {
        return offsets[terms.size()];
    }

    public int channels() {
        return edgeOffset() + ConvexRegion.DIRECTIONS;
    }

    /** An output's coefficients among the channels. */
    public Complex[] coefficients(int output, double[] channels) {
        Complex[] values = new Complex[terms(output).size()];
        Arrays.setAll(
                values, k -> new Complex(channels[offsets[output] + 2 * k], channels[offsets[output] + 2 * k + 1]));
        return values;
    }

    /** Puts an output's coefficients among the channels. */
    public void setCoefficients(int output, Complex[] values, double[] channels) {
        for (int k = 0; k < values.length; k++) {
            channels[offsets[output] + 2 * k] = values[k].getReal();
            channels[offsets[output] + 2 * k + 1] = values[k].getImaginary();
        }
    }

    PowerSeries series() {
        return series;
    }

    /** The values of all terms, for {@link #sum}. Takes w, then each tone's z. */
    double[] values(Complex... variables) {
        return monomials.at(variables);
    }

    /** An output's sum of coefficients times terms, times a scale. */
    Complex sum(int output, double[] values, double[] channels, Complex scale) {
        double real = 0;
        double imaginary = 0;
        int at = offsets[output];
        int[] own = places[output];
        int inOrder = 2 * leading[output];
        for (int k = 0; k < inOrder; k += 2) {
            real += channels[at + k] * values[k] - channels[at + k + 1] * values[k + 1];
            imaginary += channels[at + k] * values[k + 1] + channels[at + k + 1] * values[k];
        }
        for (int k = leading[output]; k < own.length; k++) {
            double x = values[2 * own[k]];
            double y = values[2 * own[k] + 1];
            real += channels[at + 2 * k] * x - channels[at + 2 * k + 1] * y;
            imaginary += channels[at + 2 * k] * y + channels[at + 2 * k + 1] * x;
        }
        return new Complex(
                real * scale.getReal() - imaginary * scale.getImaginary(),
                real * scale.getImaginary() + imaginary * scale.getReal());
    }
}
