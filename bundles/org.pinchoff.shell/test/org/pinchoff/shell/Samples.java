package org.pinchoff.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.Side;
import org.pinchoff.model.shells.TransmissionLine;

/** Shells and data for tests, and closed forms that share no code with the product's. */
final class Samples {
    static final double[] BAND = {1e9, 2e9, 3e9, 5e9, 8e9, 12e9};

    /** In the order of {@link ElementKind}: the 2x80 µm device of the simulated wafer. */
    static final double[] SMALL = {33e-15, 6e-15, 21e-15, 106.5e-12, 91.5e-12, 6e-12, 1.35, 6.875, 3.4375};

    private static final ComplexMatrix ONE = ComplexMatrix.identity(2);

    private Samples() {}

    static Layer layer(LayerKind kind, double... values) {
        Layer layer = kind.create();
        for (int k = 0; k < values.length; k++) {
            layer.getElements().get(k).getValues().get(0).setValue(values[k]);
        }
        return layer;
    }

    static Layer line(Side side, double... values) {
        TransmissionLine line = (TransmissionLine) layer(LayerKind.LINE, values);
        line.setSide(side);
        return line;
    }

    static Layer pads() {
        return layer(LayerKind.SHUNT_PI, Arrays.copyOf(SMALL, 3));
    }

    static Layer leads() {
        return layer(LayerKind.SERIES_TEE, Arrays.copyOfRange(SMALL, 3, 9));
    }

    static Fixture fixture(Layer... layers) {
        return Shells.fixture(Shells.of(layers), Optional.empty(), Monitor.SILENT);
    }

    static Complex jw(double frequencyHz, double factor) {
        return new Complex(0, 2 * Math.PI * frequencyHz * factor);
    }

    static ComplexMatrix padY(double f) {
        return pi(jw(f, SMALL[0]), jw(f, SMALL[1]), jw(f, SMALL[2]));
    }

    static ComplexMatrix leadZ(double f) {
        return tee(
                jw(f, SMALL[3]).add(SMALL[6]),
                jw(f, SMALL[5]).add(SMALL[8]),
                jw(f, SMALL[4]).add(SMALL[7]));
    }

    static ComplexMatrix pi(Complex first, Complex between, Complex second) {
        return ComplexMatrix.square(first.add(between), between.negate(), between.negate(), second.add(between));
    }

    static ComplexMatrix tee(Complex first, Complex common, Complex second) {
        return ComplexMatrix.square(first.add(common), common, common, second.add(common));
    }

    static ComplexMatrix transistorY(double f) {
        ComplexMatrix gm = ComplexMatrix.square(
                Complex.ZERO, Complex.ZERO, jw(f, -2.5e-12).exp().multiply(0.033), Complex.ZERO);
        return pi(jw(f, 208e-15).add(1e-5), jw(f, 7e-15), jw(f, 58e-15).add(9e-4))
                .plus(gm);
    }

    static ComplexMatrix inverse(ComplexMatrix matrix) {
        return matrix.inverse().orElseThrow();
    }

    static ComplexMatrix fromY(ComplexMatrix y) {
        return ONE.minus(y.times(50)).times(inverse(ONE.plus(y.times(50))));
    }

    static ComplexMatrix fromZ(ComplexMatrix z) {
        return z.minus(ONE.times(50)).times(inverse(z.plus(ONE.times(50))));
    }

    static ComplexMatrix real(double... elements) {
        return ComplexMatrix.square(
                Arrays.stream(elements).mapToObj(Complex::new).toArray(Complex[]::new));
    }

    /** Joins port 2 of the first to port 1 of the second, by the signal-flow formulas. */
    static ComplexMatrix cascade(ComplexMatrix a, ComplexMatrix b) {
        Complex loop = Complex.ONE.subtract(a.get(1, 1).multiply(b.get(0, 0)));
        return ComplexMatrix.square(
                a.get(0, 0)
                        .add(a.get(0, 1)
                                .multiply(a.get(1, 0))
                                .multiply(b.get(0, 0))
                                .divide(loop)),
                a.get(0, 1).multiply(b.get(0, 1)).divide(loop),
                a.get(1, 0).multiply(b.get(1, 0)).divide(loop),
                b.get(1, 1)
                        .add(b.get(0, 1)
                                .multiply(b.get(1, 0))
                                .multiply(a.get(1, 1))
                                .divide(loop)));
    }

    static Table network(DoubleFunction<ComplexMatrix> s) {
        return network(BAND, s);
    }

    static Table network(double[] frequencies, DoubleFunction<ComplexMatrix> s) {
        return SampledMatrix.table(
                "s", frequencies, Arrays.stream(frequencies).mapToObj(s).toList());
    }

    static Table waves(Random random, int rows) {
        return Waves.tableOf(IntStream.range(0, rows)
                .mapToObj(row -> new WavePoint(
                        2e9,
                        25,
                        3,
                        harmonic -> IntStream.range(0, 4)
                                .mapToObj(k -> new Complex(random.nextGaussian(), random.nextGaussian())
                                        .multiply(k < 2 ? 10 : 0.1))
                                .toArray(Complex[]::new)))
                .toList());
    }

    /** Requires each number of the expected table, to a tolerance. */
    static void assertClose(Table expected, Table actual, double tolerance) {
        assertEquals(expected.rows(), actual.rows());
        for (Column column : expected.columns()) {
            for (int row = 0; row < expected.rows(); row++) {
                double error = column instanceof ComplexColumn complex
                        ? complex.get(row)
                                .subtract(actual.complex(column.name()).get(row))
                                .abs()
                        : Math.abs(((RealColumn) column).get(row)
                                - actual.real(column.name()).get(row));
                assertTrue(error <= tolerance, column.name() + " is off by " + error + " in row " + row);
            }
        }
    }

    static void assertRefused(Runnable work, String... parts) {
        assertMentions(assertThrows(InputException.class, work::run).getMessage(), parts);
    }

    static void assertMentions(Object text, String... parts) {
        for (String part : parts) {
            assertTrue(text.toString().contains(part), () -> "\"" + part + "\" is not in: " + text);
        }
    }
}
