package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.Phasors;

/** Rewrites coefficients between a {@link Frame}'s w and the published form in a21. Both are the same polynomial. */
public final class Recentring {
    private Recentring() {}

    /** The channels with coefficients of powers of a21, in √W and A. */
    public static double[] toPublished(Layout layout, double logDrive, double[] channels) {
        Frame frame = Frame.of(logDrive, channels);
        Complex offset = frame.toDisc(Complex.ZERO);
        Complex slope = frame.gain().multiply(StrictMath.exp(frame.logRadius())).reciprocal();
        return rewrite(
                layout,
                channels,
                slope,
                offset,
                frame::scale,
                tone -> tone.unit(frame).reciprocal());
    }

    /** The channels with coefficients in w, from those of {@link #toPublished}. */
    public static double[] toDisc(Layout layout, double logDrive, double[] channels) {
        Frame frame = Frame.of(logDrive, channels);
        Complex slope = frame.gain().multiply(StrictMath.exp(frame.logRadius()));
        return rewrite(
                layout,
                channels,
                slope,
                frame.fromDisc(Complex.ZERO),
                output -> frame.scale(output).reciprocal(),
                tone -> tone.unit(frame));
    }

    /** Puts {@code old = slope·new + offset} into each output's polynomial, and multiplies it by its factor. */
    private static double[] rewrite(
            Layout layout,
            double[] channels,
            Complex slope,
            Complex offset,
            Function<Output, Complex> factor,
            Function<Tone, Complex> toneSlope) {
        Complex[][] expansion = expansion(slope, offset, layout.degree());
        double[] result = channels.clone();
        for (int output = 0; output < layout.outputs().size(); output++) {
            List<Monomial> terms = layout.terms(output);
            Complex[] old = layout.coefficients(output, channels);
            Complex scale = factor.apply(layout.outputs().get(output));
            Complex[] rewritten = new Complex[old.length];
            Arrays.setAll(rewritten, k -> {
                Term low = terms.get(k).load();
                Complex sum = Complex.ZERO;
                for (int i = 0; i < old.length; i++) {
                    Term high = terms.get(i).load();
                    if (terms.get(i).tones().equals(terms.get(k).tones())
                            && high.p() >= low.p()
                            && high.q() >= low.q()) {
                        sum = sum.add(old[i].multiply(expansion[high.p()][low.p()])
                                .multiply(expansion[high.q()][low.q()].conjugate()));
                    }
                }
                for (int tone = 0; tone < layout.tones().size(); tone++) {
                    Complex unit = toneSlope.apply(layout.tones().get(tone));
                    Term term = terms.get(k).tones().get(tone);
                    sum = sum.multiply(Phasors.power(unit, term.p()))
                            .multiply(Phasors.power(unit.conjugate(), term.q()));
                }
                return sum.multiply(scale);
            });
            layout.setCoefficients(output, rewritten, result);
        }
        return result;
    }

    /** [n][k] is the factor of z^k in {@code (slope·z + offset)^n}. */
    private static Complex[][] expansion(Complex slope, Complex offset, int degree) {
        Complex[][] factors = new Complex[degree + 1][];
        factors[0] = new Complex[] {Complex.ONE};
        for (int n = 1; n <= degree; n++) {
            Complex[] before = factors[n - 1];
            factors[n] = new Complex[n + 1];
            Arrays.setAll(
                    factors[n],
                    k -> (k < before.length ? before[k].multiply(offset) : Complex.ZERO)
                            .add(k > 0 ? before[k - 1].multiply(slope) : Complex.ZERO));
        }
        return factors;
    }
}
