package org.pinchoff.bench.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.math.Vectors;

/**
 * The spectral lines of a steady state, and the transforms between their phasors and samples in time.
 *
 * <p>Each line is a harmonic of one period. For two tones that period is artificial: a memoryless function mixes lines
 * by their indices alone, whatever their true frequencies are. A signal's components are its DC value and then the real
 * and imaginary part of each line's peak phasor.
 */
final class Spectrum {
    static final Spectrum DC = new Spectrum(List.of(new Line(0, 0, 0)), 1);

    private final List<Line> lines;
    private final int samples;
    private final int highest;

    /** By component and sample. */
    private final double[][] synthesis;

    /** By sample and component. */
    private final double[][] analysis;

    /** By sample; the real and imaginary part of {@code exp(−jmθ)/samples} for m up to twice the highest index. */
    private final double[][] mixing;

    /** The line at {@code first·f1 + second·f2}. */
    record Line(int first, int second, int index) {
        /** The harmonic around which it lies. */
        int zone() {
            return first + second;
        }
    }

    private Spectrum(List<Line> lines, int samples) {
        this.lines = List.copyOf(lines);
        this.samples = samples;
        highest = lines.get(lines.size() - 1).index();
        int components = 2 * lines.size() - 1;
        synthesis = new double[components][samples];
        analysis = new double[samples][components];
        mixing = new double[samples][4 * highest + 2];
        for (int t = 0; t < samples; t++) {
            for (int part = 0; part < mixing[t].length; part++) {
                mixing[t][part] = turn(part / 2 * t, part % 2 == 1) / samples;
            }
            for (int c = 0; c < components; c++) {
                synthesis[c][t] = turn(lines.get((c + 1) / 2).index() * t, c > 0 && c % 2 == 0);
                analysis[t][c] = synthesis[c][t] * (c == 0 ? 1 : 2) / samples;
            }
        }
    }

    static Spectrum oneTone(int harmonics, int samples) {
        return new Spectrum(
                IntStream.rangeClosed(0, harmonics)
                        .mapToObj(h -> new Line(h, 0, h))
                        .toList(),
                samples);
    }

    /** Every mixing product up to an order, zone by zone. */
    static Spectrum twoTones(int order, int samples) {
        List<Line> lines = new ArrayList<>();
        for (int first = -order; first <= order; first++) {
            for (int second = -order; second <= order; second++) {
                int index = 2 * order * (first + second) + second;
                if (Math.abs(first) + Math.abs(second) <= order && index >= 0) {
                    lines.add(new Line(first, second, index));
                }
            }
        }
        lines.sort(Comparator.comparingInt(Line::index));
        return new Spectrum(lines, samples);
    }

    private double turn(int steps, boolean imaginary) {
        double angle = 2 * Math.PI * (steps % samples) / samples;
        return imaginary ? -StrictMath.sin(angle) : StrictMath.cos(angle);
    }

    List<Line> lines() {
        return lines;
    }

    /** The place of a line among {@link #lines}. */
    int lineOf(int first, int second) {
        return IntStream.range(0, lines.size())
                .filter(k -> lines.get(k).first() == first && lines.get(k).second() == second)
                .findFirst()
                .orElseThrow();
    }

    /** How many lines lie around DC. They come first. */
    int envelopeLines() {
        return (int) lines.stream().filter(line -> line.zone() == 0).count();
    }

    int samples() {
        return samples;
    }

    /** The length that {@link #spread} fills. */
    int spreadLength() {
        return 4 * highest + 2;
    }

    /** The waveform of so many components, which start at an offset. */
    void synthesise(double[] components, int offset, int count, double[] waveform) {
        combine(components, offset, count, synthesis, waveform);
    }

    void analyse(double[] waveform, double[] components) {
        combine(waveform, 0, samples, analysis, components);
    }

    /** The two-sided Fourier coefficients of a conductance or capacitance, by which it moves one line to another. */
    void spread(double[] waveform, double[] coefficients) {
        boolean constant = true;
        for (int t = 1; t < samples && constant; t++) {
            constant = waveform[t] == waveform[0];
        }
        if (constant) {
            Arrays.fill(coefficients, 0);
            coefficients[0] = waveform[0];
        } else {
            combine(waveform, 0, samples, mixing, coefficients);
        }
    }

    /** So many rows of a table, each times its factor. The rows are short, so four share a loop. */
    private static void combine(double[] factors, int from, int count, double[][] table, double[] result) {
        Arrays.fill(result, 0);
        int k = 0;
        for (; k + 3 < count; k += 4) {
            addFour(factors, from + k, table, k, result);
        }
        for (; k < count; k++) {
            Vectors.addScaled(result, factors[from + k], table[k]);
        }
    }

    private static void addFour(double[] factors, int from, double[][] table, int row, double[] result) {
        double p = factors[from];
        double q = factors[from + 1];
        double r = factors[from + 2];
        double s = factors[from + 3];
        double[] a = table[row];
        double[] b = table[row + 1];
        double[] c = table[row + 2];
        double[] d = table[row + 3];
        for (int i = 0; i < result.length; i++) {
            result[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
        }
    }
}
