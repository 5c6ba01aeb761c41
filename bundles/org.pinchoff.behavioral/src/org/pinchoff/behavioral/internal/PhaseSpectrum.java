package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.bench.Plot;
import org.pinchoff.bench.spectral.Frame;
import org.pinchoff.bench.spectral.Output;
import org.pinchoff.bench.spectral.Slice;
import org.pinchoff.bench.spectral.Smoothing;
import org.pinchoff.data.Column;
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
        Slice.Section section = slice.at(slice.validDrive().max());
        List<WavePoint> ring = IntStream.range(0, POINTS)
                .mapToObj(k -> section.state(ComplexUtils.polar2Complex(RING, 2 * Math.PI * k / POINTS)))
                .toList();
        int highest =
                Math.min(HIGHEST, light.terms().get(light.terms().size() - 1).degree());
        List<Column> columns = new ArrayList<>(List.of(RealColumn.of("n", 2 * highest + 1, k -> k - highest)));
        for (Output output : List.of(Output.B21, Output.B11, Output.DRAIN_CURRENT)) {
            double mean = component(ring, output, 0);
            columns.add(RealColumn.of(
                    output.name(),
                    2 * highest + 1,
                    k -> 20 * StrictMath.log10(Math.max(1e-6, component(ring, output, k - highest) / mean))));
        }
        return Optional.of(new Plot(
                "Phase spectrum at "
                        + Quantities.format(Frame.dbmOf(slice.validDrive().max()), "dBm"),
                "Phase index n",
                "Size against n = 0, in dB",
                Table.of(columns)));
    }

    private static double component(List<WavePoint> ring, Output output, int n) {
        return IntStream.range(0, POINTS)
                .mapToObj(k ->
                        output.of(ring.get(k)).multiply(ComplexUtils.polar2Complex(1, -2 * Math.PI * n * k / POINTS)))
                .reduce(Complex.ZERO, Complex::add)
                .abs();
    }
}
