package org.pinchoff.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class BoundedLeastSquaresTest {
    private static final double FREE = Double.NEGATIVE_INFINITY;

    private record Residuals(Function<double[], List<Sloped>> at) implements BoundedLeastSquares.Problem {
        @Override
        public double cost(double[] x) {
            return at.apply(x).stream().mapToDouble(r -> r.value() * r.value()).sum();
        }

        @Override
        public NormalEquations linearise(double[] x) {
            NormalEquations equations = new NormalEquations(x.length);
            at.apply(x).forEach(residual -> equations.add(residual, 1));
            return equations;
        }
    }

    private static final Residuals ROSENBROCK = new Residuals(x -> {
        Sloped a = Sloped.unknown(x, 0);
        Sloped valley = Sloped.unknown(x, 1).plus(a.times(a).times(Sloped.constant(-1)));
        return List.of(valley.over(Sloped.constant(0.1)), a.plus(Sloped.constant(-1)));
    });

    @Test
    void followsACurvedValley() {
        double[] x =
                BoundedLeastSquares.minimise(ROSENBROCK, new double[] {-1.2, 1}, new double[] {FREE, FREE}, 1e-14, 200);
        assertArrayEquals(new double[] {1, 1}, x, 1e-6);
    }

    @Test
    void stopsAtABoundAndStillFitsTheRest() {
        double[] x =
                BoundedLeastSquares.minimise(ROSENBROCK, new double[] {3, 0}, new double[] {1.5, FREE}, 1e-14, 200);
        assertArrayEquals(new double[] {1.5, 2.25}, x, 1e-6);
    }

    @Test
    void givesTheTextbookCovarianceOfALine() {
        double[][] slopes = {{1, 1, 1}, {0, 1, 2}};
        double[][] covariance = BoundedLeastSquares.covariance(NormalEquations.of(new double[3], slopes));
        assertArrayEquals(new double[] {5.0 / 6, -0.5}, covariance[0], 1e-12);
        assertArrayEquals(new double[] {-0.5, 0.5}, covariance[1], 1e-12);
        double[] x = new double[2];
        assertEquals(1.0 / 3, Sloped.unknown(x, 0).plus(Sloped.unknown(x, 1)).variance(covariance), 1e-12);
    }
}
