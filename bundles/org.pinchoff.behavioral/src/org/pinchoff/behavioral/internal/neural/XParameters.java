package org.pinchoff.behavioral.internal.neural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.spectral.Domain;
import org.pinchoff.bench.spectral.Frame;
import org.pinchoff.bench.spectral.Layout;
import org.pinchoff.bench.spectral.Monomial;
import org.pinchoff.bench.spectral.Output;
import org.pinchoff.bench.spectral.Term;
import org.pinchoff.bench.spectral.Tone;
import org.pinchoff.math.Phasors;

/**
 * The X-parameters at one drive about a fixed load, free of any {@link Frame}, in groups of real numbers. For each output
 * there is a group for F, over |a11| where the output is a wave, and one for S and T in each small wave.
 */
final class XParameters {
    /** In the table that is made from them, a tone's variable reaches 1 at this share of the fundamental. */
    private static final double TONE_RADIUS = 0.5;

    private final Layout layout;
    private final List<Monomial> terms;
    private final List<Group> groups = new ArrayList<>();

    /** Variable −1 is F, 0 is a21, and the tones follow. */
    private record Group(int output, int variable) {}

    XParameters(int harmonics, List<Wave> tones) {
        terms = Monomial.crossed(Term.upTo(1), tones.size(), 1, 0);
        List<List<Monomial>> byOutput = new ArrayList<>();
        for (Output output : Output.all(harmonics)) {
            boolean isInput = output.incident() && tones.contains(new Wave(output.port(), output.harmonic()));
            for (int variable = -1; !isInput && variable <= tones.size(); variable++) {
                groups.add(new Group(byOutput.size(), variable));
            }
            byOutput.add(isInput ? terms.subList(0, 1) : terms);
        }
        layout = new Layout(
                Domain.WAVES,
                tones.stream().map(wave -> new Tone(wave, TONE_RADIUS)).toList(),
                byOutput);
    }

    Layout layout() {
        return layout;
    }

    int groups() {
        return groups.size();
    }

    /** How many numbers a group has. */
    int width(int group) {
        return groups.get(group).variable < 0 ? 2 : 4;
    }

    /** The groups of a table's channels. Its layout must be linear, with the same outputs and tones. */
    double[][] of(Layout given, double logDrive, double[] channels) {
        Frame frame = Frame.of(logDrive, channels);
        return groups.stream()
                .map(group -> {
                    Output output = given.outputs().get(group.output);
                    Complex[] own = given.coefficients(group.output, channels);
                    Function<Monomial, Complex> factor =
                            term -> given.terms(group.output).contains(term)
                                    ? own[given.terms(group.output).indexOf(term)].multiply(frame.scale(output))
                                    : Complex.ZERO;
                    if (group.variable < 0) {
                        Complex w = frame.toDisc(Complex.ZERO);
                        return parts(factor.apply(terms.get(0))
                                .add(factor.apply(term(0, 1)).multiply(w))
                                .add(factor.apply(term(0, -1)).multiply(w.conjugate()))
                                .divide(driveFactor(output, logDrive)));
                    }
                    Complex unit = unit(given, frame, group.variable);
                    return parts(
                            factor.apply(term(group.variable, 1)).divide(unit),
                            factor.apply(term(group.variable, -1)).divide(unit.conjugate()));
                })
                .toArray(double[][]::new);
    }

    /** The channels of {@link #layout}, in a frame whose unit disc holds the passive loads, without the extents. */
    double[] channels(double logDrive, double[][] values, double phaseNear) {
        double[] gain = values[groups.indexOf(new Group(layout.outputs().indexOf(Output.B21), -1))];
        Frame frame = new Frame(
                logDrive,
                StrictMath.log(Math.max(1e-9, StrictMath.hypot(gain[0], gain[1]))),
                Phasors.unwrap(StrictMath.atan2(gain[1], gain[0]), phaseNear),
                Complex.ZERO,
                0);
        double[] channels = Arrays.copyOf(frame.channels(), layout.channels());
        for (int k = 0; k < values.length; k++) {
            Group group = groups.get(k);
            Output output = layout.outputs().get(group.output);
            Complex[] own = layout.coefficients(group.output, channels);
            Complex first = new Complex(values[k][0], values[k][1]).divide(frame.scale(output));
            if (group.variable < 0) {
                own[0] = first.multiply(driveFactor(output, logDrive));
            } else {
                Complex unit = unit(layout, frame, group.variable);
                own[terms.indexOf(term(group.variable, 1))] = first.multiply(unit);
                own[terms.indexOf(term(group.variable, -1))] = new Complex(values[k][2], values[k][3])
                        .divide(frame.scale(output))
                        .multiply(unit.conjugate());
            }
            layout.setCoefficients(group.output, own, channels);
        }
        return channels;
    }

    /** A variable (n = 1) or its conjugate (n = −1). */
    private Monomial term(int variable, int n) {
        return terms.stream()
                .filter(term -> term.factors().get(variable).equals(new Term(0, n)))
                .findFirst()
                .orElseThrow();
    }

    /** The change of a wave that moves its variable by 1. */
    private static Complex unit(Layout of, Frame frame, int variable) {
        return variable == 0
                ? frame.gain().multiply(StrictMath.exp(frame.logRadius()))
                : of.tones().get(variable - 1).unit(frame);
    }

    private static double driveFactor(Output output, double logDrive) {
        return output.harmonic() == 0 ? 1 : StrictMath.exp(logDrive);
    }

    private static double[] parts(Complex... values) {
        return Arrays.stream(values)
                .flatMapToDouble(value -> DoubleStream.of(value.getReal(), value.getImaginary()))
                .toArray();
    }
}
