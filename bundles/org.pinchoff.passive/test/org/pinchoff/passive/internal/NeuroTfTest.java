package org.pinchoff.passive.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.network.ParametricNetwork;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Vectors;

class NeuroTfTest {
    private static final Map<String, String> DIRECT = Map.of("form", "direct");

    private static double[] s(ParametricNetwork part, double[] geometry, double hertz) {
        double[] parts = new double[2 * part.ports() * part.ports()];
        part.at(geometry).s(hertz, parts);
        return parts;
    }

    /** Each group lists elements, counted row by row, that must agree to the last bit, even outside the valid range. */
    private static void assertEqualElements(ParametricNetwork part, int[]... groups) {
        Random random = new Random(1);
        for (double[] geometry : Circuits.geometries(20, 2, 0.2, 3)) {
            double[] s = s(part, geometry, 7e9 + 6e9 * random.nextDouble());
            for (int[] group : groups) {
                for (int k : group) {
                    assertArrayEquals(
                            Arrays.copyOfRange(s, 2 * group[0], 2 * group[0] + 2),
                            Arrays.copyOfRange(s, 2 * k, 2 * k + 2));
                }
            }
        }
    }

    private static void assertExactSlopes(ParametricNetwork part) {
        Random random = new Random(2);
        for (double[] geometry : Circuits.geometries(10, 2, 0.1, 4)) {
            double hertz = 8e9 + 4e9 * random.nextDouble();
            ParametricNetwork.Response response = part.at(geometry);
            double[] slope = new double[8];
            response.s(hertz, slope);
            for (int dimension = 0; dimension < 2; dimension++) {
                double[] moved = geometry.clone();
                moved[dimension] += 1e-5;
                double[] difference = s(part, moved, hertz);
                moved[dimension] -= 2e-5;
                Vectors.addScaled(difference, -1, s(part, moved, hertz));
                response.slope(dimension, slope);
                assertArrayEquals(
                        Arrays.stream(difference).map(step -> step / 2e-5).toArray(), slope, 1e-5);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"auto,1e-4", "corrected,1e-4", "pole-residue,5e-3", "rational,5e-3", "hybrid,5e-3", "decomposed,5e-3"})
    void eachFormFollowsAFilterKeepsItsSymmetryAndHasExactSlopes(String form, double most) {
        Generator.Result result = Circuits.result(
                List.of(Circuits.sweep(Circuits.FILTER, Circuits.plan())),
                form.equals("auto") ? Map.of() : Map.of("form", form, "neurons", "5", "order", "4"),
                Monitor.SILENT);
        ParametricNetwork part = Circuits.part(result);
        assertEquals(0, Circuits.error(part, Circuits.FILTER, "s_mae_abs"), most);
        assertTrue(form.equals("auto") || String.join(" ", result.notes()).contains(form), result.notes()::toString);
        assertEqualElements(part, new int[] {0, 3}, new int[] {1, 2});
        assertExactSlopes(part);
    }

    @Test
    void reciprocityIsKeptWithoutAMirrorPlane() {
        ParametricNetwork part = Circuits.fit(Circuits.sweep(Circuits.LOPSIDED, Circuits.plan()), DIRECT);
        assertEquals(0, Circuits.error(part, Circuits.LOPSIDED, "s_max_abs"), 1e-3);
        assertEqualElements(part, new int[] {1, 2});
    }

    @Test
    void reciprocityIsNotForcedOnAPartThatLacksIt() {
        ParametricNetwork part = Circuits.fit(Circuits.sweep(Circuits.ONE_WAY, Circuits.plan()), DIRECT);
        assertEquals(0, Circuits.error(part, Circuits.ONE_WAY, "s_max_abs"), 1e-3);
    }

    @Test
    void aDividerKeepsTheSymmetryOfItsArms() {
        ParametricNetwork part = Circuits.fit(Circuits.sweep(Circuits.STAR, Circuits.plan()), DIRECT);
        assertEquals(0, Circuits.error(part, Circuits.STAR, "s_max_abs"), 1e-3);
        assertEqualElements(part, new int[] {1, 2, 3, 6}, new int[] {4, 8}, new int[] {5, 7});
    }

    @ParameterizedTest
    @CsvSource({"$L,strip width", "x1,x0", "c0,Ø (m)"})
    void dimensionsMayHaveAnyNameAndScale(String first, String second) {
        Table plain = Circuits.sweep(Circuits.FILTER, Circuits.plan());
        Table data = plain.without(List.of("a", "b"))
                .with(RealColumn.of(
                        first, plain.rows(), row -> 1e-12 * plain.real("a").get(row)))
                .with(RealColumn.of(
                        second, plain.rows(), row -> -1e6 * plain.real("b").get(row)));
        ParametricNetwork part = Circuits.fit(data, Map.of("degree", "3", "order", "2"));
        double[] geometry = part.dimensions().parse(second + "=-1.03e6, " + first + "=0.98p", part.design());
        assertEquals(
                Circuits.FILTER.s(new double[] {0.98, 1.03}, 10.1)[0].getReal(), s(part, geometry, 10.1e9)[0], 1e-3);
    }

    @Test
    void eachGeometryMayHaveItsOwnFrequencies() {
        ParametricNetwork part = Circuits.fit(
                Circuits.sweep(
                        Circuits.FILTER,
                        Circuits.plan(),
                        k -> Vectors.evenly(8 + k % 3 * 0.04, 12 - k % 4 * 0.03, 15 + 2 * k)),
                DIRECT);
        assertEquals(0, Circuits.error(part, Circuits.FILTER, "s_max_abs"), 1e-3);
    }

    @Test
    void aLowPassFromZeroHertzHasThePoleOfItsClosedForm() {
        // A series resistor and a shunt capacitor on one port: S = (r − 1 + 1/y)/(r + 1 + 1/y), with its pole at y·(r +
        // 1) = −1.
        Circuits.Circuit pad = (x, f) -> {
            Complex y = new Complex(0, x[1] * f / 4);
            return new Complex[] {
                y.multiply(x[0] - 1).add(1).divide(y.multiply(x[0] + 1).add(1))
            };
        };
        ParametricNetwork part =
                Circuits.fit(Circuits.sweep(pad, Circuits.plan(), k -> Vectors.evenly(0, 12, 25)), Map.of());
        assertArrayEquals(new double[] {1, 0}, s(part, new double[] {0.97, 1.02}, 0), 1e-5);
        Complex pole = part.at(new double[] {0.97, 1.02}).polesHz().stream()
                .min(Comparator.comparingDouble(Complex::abs))
                .orElseThrow();
        assertEquals(0, pole.add(4e9 / 1.02 / 1.97).abs(), 1e6);
    }

    @Test
    void onNoisyDataTheHeldOutErrorIsTheNoiseAndTheModelIsBetter() {
        Random random = new Random(7);
        Circuits.Circuit noisy = (x, f) -> Arrays.stream(Circuits.LOPSIDED.s(x, f))
                .map(s -> s.add(new Complex(random.nextGaussian(), random.nextGaussian()).multiply(3e-3)))
                .toArray(Complex[]::new);
        Generator.Result result =
                Circuits.result(List.of(Circuits.sweep(noisy, Circuits.plan())), DIRECT, Monitor.SILENT);
        // The mean magnitude of complex Gaussian noise is σ·√(π/2).
        double noise = 3e-3 * Math.sqrt(Math.PI / 2);
        assertEquals(1.1 * noise, new Comparison(result.scores(), result.sample()).value("s_mae_abs"), 0.12 * noise);
        assertEquals(0, Circuits.error(Circuits.part(result), Circuits.LOPSIDED, "s_mae_abs"), noise / 3);
    }
}
