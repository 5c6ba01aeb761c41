package org.pinchoff.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplineBasisTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 12})
    void interpolatesAsCommonsMathDoes(int count) {
        Random random = new Random(count);
        double[] nodes = IntStream.range(0, count)
                .mapToDouble(i -> i + 0.8 * random.nextDouble())
                .toArray();
        double[] values = random.doubles(count).toArray();
        PolynomialSplineFunction expected = new SplineInterpolator().interpolate(nodes, values);
        SplineBasis basis = new SplineBasis(nodes);
        double[][] controls = basis.controls(
                Arrays.stream(values).mapToObj(v -> new double[] {v}).toArray(double[][]::new));

        double roughness = 0;
        double[] xs = Vectors.evenly(nodes[0], nodes[count - 1], 20_001);
        PolynomialSplineFunction slope = expected.polynomialSplineDerivative();
        PolynomialSplineFunction curvature = slope.polynomialSplineDerivative();
        for (double x : xs) {
            assertEquals(expected.value(x), basis.evaluate(controls, x)[0], 1e-12);
            assertEquals(expected.value(x), Vectors.dot(basis.shares(x), 0, values, 0, count), 1e-12);
            roughness += Math.pow(curvature.value(x), 2) * (xs[1] - xs[0]);
        }
        double end = nodes[count - 1];
        assertEquals(values[0] - 2 * slope.value(nodes[0]), basis.evaluate(controls, nodes[0] - 2)[0], 1e-11);
        assertEquals(values[count - 1] + 2 * slope.value(end), basis.evaluate(controls, end + 2)[0], 1e-11);
        double[][] matrix = basis.roughness();
        double quadratic = 0;
        for (int i = 0; i < count; i++) {
            quadratic += controls[i][0] * dot(matrix[i], controls);
        }
        assertEquals(roughness, quadratic, 1e-4 * roughness);
    }

    @Test
    void oneNodeIsConstantAndTwoAreALine() {
        assertArrayEquals(new double[] {1}, new SplineBasis(3).shares(-7), 1e-15);
        assertArrayEquals(new double[] {0.75, 0.25}, new SplineBasis(0, 4).shares(1), 1e-14);
        assertArrayEquals(new double[] {-1, 2}, new SplineBasis(0, 4).shares(8), 1e-14);
    }

    @Test
    void refusesNodesThatDoNotRise() {
        assertThrows(IllegalArgumentException.class, () -> new SplineBasis(1, 1, 2));
    }

    private static double dot(double[] row, double[][] controls) {
        return IntStream.range(0, row.length)
                .mapToDouble(k -> row[k] * controls[k][0])
                .sum();
    }
}
