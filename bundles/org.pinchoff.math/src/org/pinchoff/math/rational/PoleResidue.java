package org.pinchoff.math.rational;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.Vectors;

/**
 * Real rational functions with common poles: {@code H(s) = d + Σ r/(s − p)}. Immutable.
 *
 * <p>A response has a real coefficient for each real pole, two for each pair (the real and the imaginary part of the
 * upper pole's residue), and the constant last.
 */
public final class PoleResidue {
    private final List<Complex> poles;
    private final double[][] coefficients;

    PoleResidue(List<Complex> poles, double[][] coefficients) {
        this.poles = List.copyOf(poles);
        this.coefficients = Vectors.copy(coefficients);
    }

    /** The real poles, and the upper one of each pair. */
    public List<Complex> poles() {
        return poles;
    }

    /** The count of poles, in which a pair is two. */
    public int order() {
        return order(poles);
    }

    static int order(List<Complex> poles) {
        return poles.stream().mapToInt(pole -> pole.getImaginary() > 0 ? 2 : 1).sum();
    }

    public int responses() {
        return coefficients.length;
    }

    /** Takes an index into {@link #poles}. */
    public Complex residue(int response, int pole) {
        int at = order(poles.subList(0, pole));
        return new Complex(
                coefficients[response][at], poles.get(pole).getImaginary() > 0 ? coefficients[response][at + 1] : 0);
    }

    public double constant(int response) {
        return coefficients[response][order()];
    }

    double[][] coefficients() {
        return Vectors.copy(coefficients);
    }

    /** The real and imaginary part of each response at {@code s = j·ω}; ω may be infinite. */
    public double[] at(double omega) {
        double[][] basis = basis(poles, omega);
        double[] parts = new double[2 * responses()];
        Arrays.setAll(parts, k -> Vectors.dot(coefficients[k / 2], 0, basis[k % 2], 0, basis[0].length));
        return parts;
    }

    /** The root of the sum over the responses of the mean squared error. */
    public double error(Sampled data) {
        double sum = 0;
        for (int point = 0; point < data.points(); point++) {
            double[] miss = miss(data, point);
            sum += Vectors.dot(miss, 0, miss, 0, miss.length);
        }
        return Math.sqrt(sum / data.points());
    }

    /** The largest magnitude of any response's error at any point. */
    public double worstError(Sampled data) {
        double worst = 0;
        for (int point = 0; point < data.points(); point++) {
            double[] miss = miss(data, point);
            for (int k = 0; k < miss.length; k += 2) {
                worst = Math.max(worst, miss[k] * miss[k] + miss[k + 1] * miss[k + 1]);
            }
        }
        return Math.sqrt(worst);
    }

    double[] miss(Sampled data, int point) {
        double[] miss = at(data.omega(point));
        Vectors.addScaled(miss, -1, data.parts(point));
        return miss;
    }

    /** The real parts, and then the imaginary parts, of the functions that the coefficients multiply. */
    static double[][] basis(List<Complex> poles, double omega) {
        int order = order(poles);
        double[][] basis = new double[2][order + 1];
        basis[0][order] = 1;
        int at = 0;
        for (Complex pole : Double.isInfinite(omega) ? List.<Complex>of() : poles) {
            double damping = -pole.getReal();
            double below = omega - pole.getImaginary();
            double near = 1 / (damping * damping + below * below);
            basis[0][at] = damping * near;
            basis[1][at] = -below * near;
            if (pole.getImaginary() > 0) {
                // 1/(s − p) + 1/(s − p*), and j/(s − p) − j/(s − p*).
                double above = omega + pole.getImaginary();
                double far = 1 / (damping * damping + above * above);
                basis[0][at + 1] = below * near - above * far;
                basis[1][at + 1] = damping * (near - far);
                basis[0][at] += damping * far;
                basis[1][at] -= above * far;
                at++;
            }
            at++;
        }
        return basis;
    }

    /** {@code 1/(s − p)} for all poles as the states of {@code ẋ = A·x + b·u}: the rows of A, each followed by its b. */
    public double[][] states() {
        return states(poles);
    }

    static double[][] states(List<Complex> poles) {
        int order = order(poles);
        double[][] rows = new double[order][order + 1];
        int at = 0;
        for (Complex pole : poles) {
            boolean pair = pole.getImaginary() > 0;
            rows[at][at] = pole.getReal();
            rows[at][order] = pair ? 2 : 1;
            if (pair) {
                rows[at][at + 1] = pole.getImaginary();
                rows[at + 1][at] = -pole.getImaginary();
                rows[at + 1][at + 1] = pole.getReal();
            }
            at += pair ? 2 : 1;
        }
        return rows;
    }

    /** The share of one of the {@link #states} in a response. */
    public double weight(int response, int state) {
        return coefficients[response][state];
    }
}
