package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;
import org.pinchoff.math.ScatteredInterpolation;
import org.pinchoff.math.Vectors;

/**
 * The measured points at one drive level, interpolated over the load. Currents and harmonic voltages are held over
 * {@code V11^h}, as a waveform look-up table has them.
 */
final class LookupLevel {
    private static final int MAX_LOADS = 400;
    private static final int FIRST_OUTPUT = 2;

    /** Gives ln|a11|, ln|V11|, then the real and imaginary part of V1, V2, I1 and I2 at each harmonic from 0. */
    private final UnaryOperator<double[]> overLoad;

    /** Gives only the entries up to the fundamental, which is all that a solver asks for. */
    private final UnaryOperator<double[]> fundamentalOverLoad;

    private final ConvexRegion region;
    private final Interval drives;

    LookupLevel(List<WavePoint> points, LookupTable.Chart chart) {
        List<List<WavePoint>> all = Sweeps.byLoad(points);
        int count = Math.min(all.size(), MAX_LOADS);
        List<List<WavePoint>> loads = IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
        ScatteredInterpolation interpolation = new ScatteredInterpolation(
                loads.stream()
                        .map(repeats -> mean(repeats, point -> coordinates(chart.toDisc(point.load()))))
                        .toArray(double[][]::new),
                5);
        double[][] values = loads.stream()
                .map(repeats -> mean(repeats, point -> entries(point, chart)))
                .toArray(double[][]::new);
        overLoad = interpolation.through(values);
        fundamentalOverLoad = interpolation.through(Arrays.stream(values)
                .map(entries -> Arrays.copyOf(entries, FIRST_OUTPUT + 16))
                .toArray(double[][]::new));
        region = ConvexRegion.around(points.stream().map(WavePoint::load).toList());
        drives = Interval.around(points.stream()
                        .mapToDouble(point -> Frame.logDriveOf(point.driveDbm()))
                        .toArray())
                .orElseThrow();
    }

    ConvexRegion region() {
        return region;
    }

    Interval drives() {
        return drives;
    }

    /** The entries at a point of the chart's disc. Outside the disc they stay as they are on its rim. */
    double[] at(Complex w, boolean harmonics) {
        double reach = Math.max(1, Math.sqrt(Phasors.norm(w)));
        return (harmonics ? overLoad : fundamentalOverLoad)
                .apply(coordinates(
                        reach == 1 ? w : w.multiply((1 + 0.2 * StrictMath.tanh((reach - 1) / 0.2)) / reach)));
    }

    /** The state that has these entries at this load. Its V11 is real. */
    static WavePoint point(double[] entries, Conditions conditions, Complex w, LookupTable.Chart chart) {
        double gate = StrictMath.exp(entries[1]);
        return new WavePoint(
                conditions.frequencyHz(),
                conditions.temperatureC(),
                (entries.length - FIRST_OUTPUT) / 8 - 1,
                harmonic -> {
                    Complex[] phasors = new Complex[4];
                    int at = FIRST_OUTPUT + 8 * harmonic;
                    double scale = StrictMath.pow(gate, harmonic);
                    Arrays.setAll(
                            phasors, k -> new Complex(entries[at + 2 * k], entries[at + 2 * k + 1]).multiply(scale));
                    if (harmonic == 0) {
                        return new Complex[] {
                            new Complex(conditions.gateV()), new Complex(conditions.drainV()), phasors[2], phasors[3]
                        };
                    }
                    if (harmonic == 1) {
                        Complex load = chart.fromDisc(w);
                        Complex reflected = phasors[1].divide(chart.sourceShare(load));
                        phasors[1] = PowerWaves.voltage(reflected.multiply(load), reflected);
                        phasors[3] = PowerWaves.current(reflected.multiply(load), reflected);
                    }
                    return phasors;
                });
    }

    /** Undoes a rise of {@code ln|V11|} in all but the gate's fundamental, so that the output stays as it was. */
    static void saturate(double[] entries, double rise) {
        double fall = StrictMath.exp(-rise);
        for (int at = FIRST_OUTPUT + 8; at < entries.length; at++) {
            int harmonic = (at - FIRST_OUTPUT) / 8;
            boolean gate = (at - FIRST_OUTPUT) / 2 % 2 == 0;
            entries[at] *= harmonic == 1 && gate ? 1 : StrictMath.pow(fall, harmonic);
        }
    }

    /** The load fixes V21 over I21, so in their place stands the one wave that the device sends to the chart's centre. */
    private static double[] entries(WavePoint measured, LookupTable.Chart chart) {
        WavePoint point = measured.referredTo(measured.voltage(1, 1));
        double gate = point.voltage(1, 1).abs();
        DoubleStream.Builder entries =
                DoubleStream.builder().add(Frame.logDriveOf(point.driveDbm())).add(StrictMath.log(gate));
        for (int harmonic = 0; harmonic <= point.harmonics(); harmonic++) {
            Complex[] phasors = point.phasors(harmonic);
            if (harmonic == 1) {
                phasors[1] = point.reflected(2, 1).multiply(chart.sourceShare(point.load()));
            }
            for (Complex phasor : phasors) {
                Complex value = phasor.divide(StrictMath.pow(gate, harmonic));
                entries.add(value.getReal()).add(value.getImaginary());
            }
        }
        return entries.build().toArray();
    }

    private static double[] coordinates(Complex w) {
        return new double[] {w.getReal(), w.getImaginary()};
    }

    private static double[] mean(List<WavePoint> points, Function<WavePoint, double[]> value) {
        List<double[]> each = points.stream().map(value).toList();
        double[] mean = new double[each.get(0).length];
        each.forEach(values -> Vectors.addScaled(mean, 1.0 / each.size(), values));
        return mean;
    }
}
