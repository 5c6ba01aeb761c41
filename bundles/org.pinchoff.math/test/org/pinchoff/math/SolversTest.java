package org.pinchoff.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class SolversTest {
    @Test
    void bandedSolutionSatisfiesItsEquations() {
        Random random = new Random(1);
        int size = 40;
        int[] first =
                IntStream.range(0, size).map(i -> Math.max(0, i / 5 * 5 - 10)).toArray();
        double[][] dense = new double[size][size];
        BandedSystem system = new BandedSystem(first);
        for (int i = 0; i < size; i++) {
            for (int j = first[i]; j <= i; j++) {
                dense[i][j] = i == j ? 30 : random.nextGaussian();
                dense[j][i] = dense[i][j];
                system.add(i, j, dense[i][j]);
            }
        }
        double[] side = random.doubles(size).toArray();

        double[] x = system.solve(new double[][] {side}).orElseThrow()[0];

        assertArrayEquals(LeastSquares.solve(dense, side), x, 1e-13);
    }

    @Test
    void anIndefiniteMatrixHasNoCholeskySolution() {
        BandedSystem system = new BandedSystem(new int[] {0, 0});
        system.add(0, 0, 1);
        system.add(1, 0, 2);
        system.add(1, 1, 1);
        assertTrue(system.solve(new double[][] {{1, 1}}).isEmpty());
    }

    @Test
    void newtonFindsARootThatFullStepsWouldMiss() {
        Newton.Equations equations = (x, residuals) -> {
            residuals[0] = Math.atan(x[0] - 1);
            residuals[1] = x[1] - x[0] * x[0];
        };
        assertArrayEquals(
                new double[] {1, 1},
                Newton.solve(equations, new double[] {4, 16}, 2).orElseThrow(),
                1e-10);
    }

    @Test
    void newtonDoesNotInventARoot() {
        assertTrue(Newton.solve((x, residuals) -> residuals[0] = x[0] * x[0] + 1, new double[] {3}, 1)
                .isEmpty());
    }

    @Test
    void scatteredInterpolationKeepsAPlaneEvenWithARepeatedPoint() {
        double[][] points = {{0, 0}, {1, 0}, {0, 1}, {-1, 0.5}, {0.3, -1}, {1, 0}};
        double[] values =
                Arrays.stream(points).mapToDouble(p -> 2 + 3 * p[0] - p[1]).toArray();
        double[] shares = new ScatteredInterpolation(points).shares(0.4, 0.2);
        assertEquals(3, Vectors.dot(shares, 0, values, 0, values.length), 1e-10);
        double[][] rows =
                Arrays.stream(values).mapToObj(value -> new double[] {1, value}).toArray(double[][]::new);
        assertEquals(3, new ScatteredInterpolation(points).through(rows).apply(new double[] {0.4, 0.2})[1], 1e-10);
    }

    @Test
    void complexInverseUndoesTheMatrix() {
        ComplexMatrix matrix = ComplexMatrix.square(Complex.I, new Complex(2), Complex.ONE, new Complex(3, -1));
        Complex[] back = matrix.inverse().orElseThrow().apply(matrix.apply(Complex.ONE, Complex.I));
        assertEquals(0, back[0].subtract(1).abs() + back[1].subtract(Complex.I).abs(), 1e-14);
        assertTrue(ComplexMatrix.zero(2).inverse().isEmpty());
    }
}
