package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.bench.Plot;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.spectral.Frame;
import org.pinchoff.bench.spectral.Monomial;
import org.pinchoff.bench.spectral.Output;
import org.pinchoff.bench.spectral.Slice;
import org.pinchoff.bench.spectral.Smoothing;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.data.Column;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;

/** The Fourier components of the outputs round a ring of a21: those above the noise tell which n a model needs. */
final class PhaseSpectrum {
    private static final double RING = 0.7;
    private static final int POINTS = 32;
    private static final int HIGHEST = 6;
    private static final int LEAST_LOADS = 12;

    private PhaseSpectrum() {}

    /** At the highest drive, from a fit of as many terms as the loads allow; nothing if they are too few. */
    static Optional<Plot> of(LoadPullData data, Monitor monitor) {
        if (data.loads().size() < LEAST_LOADS) {
            return Optional.empty();
        }
        Smoothing widest = SearchPlan.overLoad(data.loads().size()).widest();
        Smoothing light = widest.with(widest.terms(), 0.01);
        Slice slice = new WaveMethod(1, List.of(), loads -> new SearchPlan(light, light, List.of()), monitor)
                .fit(List.of(data))
                .at(data.conditions());
        int degree = light.terms().get(light.terms().size() - 1).degree();
        return Optional.of(plot("Phase spectrum", slice, 0, degree, Output.B11));
    }

    /** For a model with tones: those of its own terms, round a21 and round each tone, with the other waves in the middle. */
    static List<Plot> of(SpectralMap map, Conditions conditions) {
        Slice slice = map.at(conditions);
        List<Plot> plots = new ArrayList<>(List.of(plot(
                "Phase spectrum of the terms in a2_1", slice, 0, map.layout().degree(), Output.B11)));
        int degree = map.layout().terms(map.layout().outputs().indexOf(Output.B21)).stream()
                .mapToInt(Monomial::toneDegree)
                .max()
                .orElseThrow();
        for (Wave wave : map.tones()) {
            plots.add(plot(
                    "Phase spectrum of the terms in " + wave,
                    slice,
                    plots.size(),
                    Math.max(1, degree),
                    new Output(false, wave.port(), wave.harmonic())));
        }
        return plots;
    }

    /** Of b21, the drain current and one more output, as one of the slice's variables goes round. */
    private static Plot plot(String title, Slice slice, int variable, int degree, Output more) {
        Slice.Section section = slice.at(slice.validDrive().max());
        List<WavePoint> ring = IntStream.range(0, POINTS)
                .mapToObj(k -> {
                    Complex[] variables = new Complex[variable + 1];
                    Arrays.fill(variables, Complex.ZERO);
                    variables[variable] = ComplexUtils.polar2Complex(RING, 2 * Math.PI * k / POINTS);
                    return section.state(variables);
                })
                .toList();
        int highest = Math.min(HIGHEST, degree);
        List<Column> columns = new ArrayList<>(List.of(RealColumn.of("n", 2 * highest + 1, k -> k - highest)));
        for (Output output : List.of(Output.B21, more, Output.DRAIN_CURRENT)) {
            double mean = Math.max(1e-30, component(ring, output, 0));
            columns.add(RealColumn.of(
                    output.name(),
                    2 * highest + 1,
                    k -> 20 * StrictMath.log10(Math.max(1e-6, component(ring, output, k - highest) / mean))));
        }
        return new Plot(
                title + " at "
                        + Quantities.format(Frame.dbmOf(slice.validDrive().max()), "dBm"),
                "Phase index n",
                "Size against n = 0, in dB",
                Table.of(columns));
    }

    private static double component(List<WavePoint> ring, Output output, int n) {
        return IntStream.range(0, POINTS)
                .mapToObj(k ->
                        output.of(ring.get(k)).multiply(ComplexUtils.polar2Complex(1, -2 * Math.PI * n * k / POINTS)))
                .reduce(Complex.ZERO, Complex::add)
                .abs();
    }
}
