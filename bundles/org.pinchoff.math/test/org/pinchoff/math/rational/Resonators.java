package org.pinchoff.math.rational;

import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexField;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * A random reciprocal, passive network of known order: parallel resonators behind ideal transformers, and a resistor in
 * series with each port, so that {@code Z = R + Σ t·tᵀ·s/(s² + s·ω/Q + ω²)}. Each resonator gives S two poles.
 */
final class Resonators {
    private final int ports;
    private final double loss;
    private final double[] omegas;
    private final double[][] turns;

    /** With a loss of zero the network is lossless. */
    Resonators(int ports, int count, double loss, Random random) {
        this.ports = ports;
        this.loss = loss;
        omegas = IntStream.range(0, count)
                .mapToDouble(k -> 0.1 + 0.8 * (k + 0.7 * random.nextDouble()) / count)
                .toArray();
        turns = IntStream.range(0, count)
                .mapToObj(k -> random.doubles(ports, 0.1, 0.3)
                        .map(size -> random.nextBoolean() ? size : -size)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** {@code S = 1 − 2·(Z + 1)⁻¹}, row by row. */
    double[] at(double omega) {
        FieldMatrix<Complex> sum = MatrixUtils.createFieldMatrix(ComplexField.getInstance(), ports, ports);
        for (int element = 0; element < ports * ports; element++) {
            int i = element / ports;
            int j = element % ports;
            sum.setEntry(i, j, new Complex(i == j ? 1 + loss : 0));
            for (int k = 0; k < omegas.length; k++) {
                Complex below = new Complex(omegas[k] * omegas[k] - omega * omega, loss * omegas[k] * omega);
                sum.addToEntry(i, j, new Complex(0, omega * turns[k][i] * turns[k][j]).divide(below));
            }
        }
        FieldMatrix<Complex> inverse =
                new FieldLUDecomposition<>(sum).getSolver().getInverse();
        double[] parts = new double[2 * ports * ports];
        for (int element = 0; element < ports * ports; element++) {
            int i = element / ports;
            int j = element % ports;
            Complex s = inverse.getEntry(Math.min(i, j), Math.max(i, j))
                    .multiply(-2)
                    .add(i == j ? 1 : 0);
            parts[2 * element] = s.getReal();
            parts[2 * element + 1] = s.getImaginary();
        }
        return parts;
    }

    /** With Gaussian noise that keeps the matrix symmetric. */
    double[] noisyAt(double omega, double deviation, Random random) {
        double[] parts = at(omega);
        for (int k = 0; k < parts.length; k++) {
            int mirrored = 2 * (k / 2 % ports * ports + k / 2 / ports) + k % 2;
            parts[k] = mirrored < k ? parts[mirrored] : parts[k] + deviation * random.nextGaussian();
        }
        return parts;
    }

    /** Evenly from the given ω to 1. */
    static Sampled sample(double from, int points, DoubleFunction<double[]> response) {
        double[] omega = IntStream.range(0, points)
                .mapToDouble(k -> from + (1 - from) * k / (points - 1))
                .toArray();
        return new Sampled(
                omega,
                IntStream.range(0, points)
                        .mapToObj(k -> response.apply(omega[k]))
                        .toArray(double[][]::new));
    }
}
