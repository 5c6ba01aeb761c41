package org.pinchoff.behavioral.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.LeastSquares;
import org.pinchoff.math.Phasors;

/** Small least-squares fits with complex factors. */
final class Regression {
    private Regression() {}

    /** The factors whose sum with each row comes nearest to its target; with {@code realPart}, whose sum's real part does. */
    static Complex[] complex(Complex[][] rows, Complex[] targets, boolean realPart) {
        int count = rows[0].length;
        if (count == 0) {
            return new Complex[0];
        }
        double[] sizes = new double[count];
        Arrays.setAll(
                sizes,
                k -> Math.sqrt(Arrays.stream(rows)
                                .mapToDouble(row -> Phasors.norm(row[k]))
                                .sum())
                        + Double.MIN_NORMAL);
        int parts = realPart ? 1 : 2;
        double[][] design = new double[parts * rows.length][2 * count];
        double[] values = new double[design.length];
        for (int i = 0; i < design.length; i++) {
            // The imaginary part of z is the real part of −j·z.
            Complex turn = i % parts == 0 ? Complex.ONE : Complex.I.negate();
            for (int k = 0; k < count; k++) {
                Complex element = rows[i / parts][k].multiply(turn).divide(sizes[k]);
                design[i][2 * k] = element.getReal();
                design[i][2 * k + 1] = -element.getImaginary();
            }
            values[i] = targets[i / parts].multiply(turn).getReal();
        }
        double[] solution = LeastSquares.solve(design, values);
        return IntStream.range(0, count)
                .mapToObj(k -> new Complex(solution[2 * k], solution[2 * k + 1]).divide(sizes[k]))
                .toArray(Complex[]::new);
    }

    /** What the best sum of the features leaves of each point's target. */
    static Complex[] residuals(
            List<WavePoint> points, Function<WavePoint, Complex[]> features, Function<WavePoint, Complex> target) {
        Complex[][] rows = points.stream().map(features).toArray(Complex[][]::new);
        Complex[] rest = points.stream().map(target).toArray(Complex[]::new);
        Complex[] factors = complex(rows, rest, false);
        for (int row = 0; row < rest.length; row++) {
            for (int k = 0; k < factors.length; k++) {
                rest[row] = rest[row].subtract(factors[k].multiply(rows[row][k]));
            }
        }
        return rest;
    }
}
