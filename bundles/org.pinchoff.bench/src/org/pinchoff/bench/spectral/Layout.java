package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.ConvexRegion;

/**
 * The terms of each output, and the order of a map's numbers, its channels: the {@link Frame}, the real and imaginary
 * part of each coefficient, then the extents of the valid loads.
 */
public final class Layout {
    private final List<Output> outputs;
    private final List<List<Term>> terms;
    private final int[] offsets;
    private final int degree;

    /** Takes the terms of each of {@link Output#all}, in that order. */
    public Layout(List<List<Term>> terms) {
        this.terms = terms.stream().map(List::copyOf).toList();
        outputs = Output.all(terms.size() / 4);
        offsets = new int[terms.size() + 1];
        offsets[0] = Frame.CHANNELS.size();
        for (int i = 0; i < terms.size(); i++) {
            offsets[i + 1] = offsets[i] + 2 * terms.get(i).size();
        }
        degree = terms.stream()
                .flatMap(List::stream)
                .mapToInt(Term::degree)
                .max()
                .orElse(0);
    }

    public int harmonics() {
        return outputs.size() / 4;
    }

    public List<Output> outputs() {
        return outputs;
    }

    public List<Term> terms(int output) {
        return terms.get(output);
    }

    /** The highest degree of any term. */
    public int degree() {
        return degree;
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
}
