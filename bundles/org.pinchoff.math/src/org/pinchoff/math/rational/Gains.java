package org.pinchoff.math.rational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The singular values of a scattering matrix, which is passive if none is above 1. A matrix is given row by row, each real
 * part followed by its imaginary part.
 */
public final class Gains {
    /** Above this size the Hamiltonian matrix takes too long, and the sweep stands alone. */
    private static final int MOST_STATES = 300;

    private static final int STEPS_PER_DECADE = 20;
    private static final int STEPS_PER_POLE = 24;
    private static final int NARROWINGS = 14;

    private Gains() {}

    /** A local maximum of the largest singular value. */
    public record Peak(double omega, double gain) {}

    static int ports(int responses) {
        return (int) Math.round(Math.sqrt(responses));
    }

    /** The largest singular value. */
    public static double largest(double[] s) {
        if (s.length == 8) {
            double first = s[0] * s[0] + s[1] * s[1] + s[4] * s[4] + s[5] * s[5];
            double second = s[2] * s[2] + s[3] * s[3] + s[6] * s[6] + s[7] * s[7];
            double real = s[0] * s[2] + s[1] * s[3] + s[4] * s[6] + s[5] * s[7];
            double imaginary = s[0] * s[3] - s[1] * s[2] + s[4] * s[7] - s[5] * s[6];
            double half = (first - second) / 2;
            return Math.sqrt((first + second) / 2 + Math.sqrt(half * half + real * real + imaginary * imaginary));
        }
        EigenDecomposition_F64<DMatrixRMaj> powers = powers(real(s), false);
        return Math.sqrt(IntStream.range(0, powers.getNumberOfEigenvalues())
                .mapToDouble(k -> powers.getEigenvalue(k).real)
                .max()
                .orElseThrow());
    }

    /** The largest singular value at any of the points. */
    public static double largest(Sampled data) {
        return IntStream.range(0, data.points())
                .mapToDouble(point -> largest(data.parts(point)))
                .max()
                .orElseThrow();
    }

    /** The largest singular value at any frequency from zero to infinity. */
    public static Peak highest(PoleResidue model) {
        return peaks(model, sweep(model, crossings(model))).stream()
                .max(Comparator.comparingDouble(Peak::gain))
                .orElseThrow();
    }

    /** For each singular value above the limit, the matrix {@code conj(u)·vᵀ}, with which {@code σ = Re Σ c·S}. */
    static List<double[]> directions(double[] s, double limit) {
        int ports = ports(s.length / 2);
        DMatrixRMaj matrix = real(s);
        EigenDecomposition_F64<DMatrixRMaj> powers = powers(matrix, true);
        List<Integer> order = IntStream.range(0, 2 * ports)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -powers.getEigenvalue(k).real))
                .toList();
        List<double[]> directions = new ArrayList<>();
        // The real form has each singular value twice.
        for (int k = 0; k < 2 * ports && powers.getEigenvalue(order.get(k)).real > limit * limit; k += 2) {
            DMatrixRMaj right = Objects.requireNonNull(powers.getEigenVector(order.get(k)));
            double[] v = right.data;
            double[] u = CommonOps_DDRM.mult(
                            1 / Math.sqrt(powers.getEigenvalue(order.get(k)).real), matrix, right, null)
                    .data;
            double[] direction = new double[s.length];
            for (int element = 0; element < ports * ports; element++) {
                int i = element / ports;
                int j = element % ports;
                direction[2 * element] = u[i] * v[j] + u[ports + i] * v[ports + j];
                direction[2 * element + 1] = u[i] * v[ports + j] - u[ports + i] * v[j];
            }
            directions.add(direction);
        }
        return directions;
    }

    private static DMatrixRMaj real(double[] s) {
        int ports = ports(s.length / 2);
        DMatrixRMaj matrix = new DMatrixRMaj(2 * ports, 2 * ports);
        for (int k = 0; k < ports * ports; k++) {
            matrix.set(k / ports, k % ports, s[2 * k]);
            matrix.set(ports + k / ports, ports + k % ports, s[2 * k]);
            matrix.set(ports + k / ports, k % ports, s[2 * k + 1]);
            matrix.set(k / ports, ports + k % ports, -s[2 * k + 1]);
        }
        return matrix;
    }

    private static EigenDecomposition_F64<DMatrixRMaj> powers(DMatrixRMaj matrix, boolean vectors) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.numRows, vectors, true);
        eigen.decompose(CommonOps_DDRM.multTransA(matrix, matrix, null));
        return eigen;
    }

    /** Rising frequencies from zero to infinity that resolve every pole, with the given ones among them. */
    static double[] sweep(PoleResidue model, double[] given) {
        DoubleStream.Builder all = DoubleStream.builder().add(0).add(Double.POSITIVE_INFINITY);
        Arrays.stream(given).forEach(all);
        DoubleSummaryStatistics sizes =
                model.poles().stream().mapToDouble(Complex::abs).summaryStatistics();
        double ratio = StrictMath.pow(10, 1.0 / STEPS_PER_DECADE);
        for (double omega = sizes.getMin() / 100; omega < 1000 * sizes.getMax(); omega *= ratio) {
            all.add(omega);
        }
        for (Complex pole : model.poles()) {
            for (int step = 0; step < STEPS_PER_POLE && pole.getImaginary() > 0; step++) {
                // Even steps in the pole's phase, and then some far along its skirts.
                double angle = Math.PI * ((step + 0.5) / STEPS_PER_POLE - 0.5);
                all.add(Math.abs(pole.getImaginary() + pole.getReal() * StrictMath.tan(angle)));
            }
            for (double away = -30 * pole.getReal(); away < pole.getImaginary() / 4; away *= 2) {
                all.add(pole.getImaginary() - away).add(pole.getImaginary() + away);
            }
        }
        return all.build().sorted().distinct().toArray();
    }

    /** The local maxima along the sweep. Those that could reach 1 are narrowed down. */
    static List<Peak> peaks(PoleResidue model, double[] sweep) {
        double[] gains = Arrays.stream(sweep)
                .parallel()
                .map(omega -> largest(model.at(omega)))
                .toArray();
        int last = sweep.length - 1;
        return IntStream.rangeClosed(0, last)
                .parallel()
                .filter(k -> (k == 0 || gains[k] > gains[k - 1]) && (k == last || gains[k] >= gains[k + 1]))
                .mapToObj(k -> {
                    Peak peak = new Peak(sweep[k], gains[k]);
                    return k >= last - 1 || gains[k] < 0.98
                            ? peak
                            : narrowed(model, sweep[Math.max(0, k - 1)], peak, sweep[k + 1]);
                })
                .toList();
    }

    private static Peak narrowed(PoleResidue model, double from, Peak start, double to) {
        double low = from;
        double high = to;
        Peak best = start;
        for (int step = 0; step < NARROWINGS; step++) {
            boolean above = high - best.omega() > best.omega() - low;
            double omega = best.omega() + 0.382 * ((above ? high : low) - best.omega());
            Peak trial = new Peak(omega, largest(model.at(omega)));
            double dropped = trial.gain() > best.gain() ? best.omega() : omega;
            best = trial.gain() > best.gain() ? trial : best;
            low = dropped < best.omega() ? dropped : low;
            high = dropped > best.omega() ? dropped : high;
        }
        return best;
    }

    /**
     * A singular value is 1 exactly where the Hamiltonian matrix has an imaginary eigenvalue. This gives the frequencies
     * of all its eigenvalues and those halfway between, so no band of gain is missed and no threshold is needed.
     */
    static double[] crossings(PoleResidue model) {
        int ports = ports(model.responses());
        int order = model.order();
        int size = ports * order;
        if (size > MOST_STATES) {
            return new double[0];
        }
        // [A 0; 0 −Aᵀ] + [B 0; 0 −Cᵀ]·[−D I; I −Dᵀ]⁻¹·[C 0; 0 Bᵀ]
        DMatrixRMaj hamiltonian = new DMatrixRMaj(2 * size, 2 * size);
        DMatrixRMaj left = new DMatrixRMaj(2 * size, 2 * ports);
        DMatrixRMaj right = new DMatrixRMaj(2 * ports, 2 * size);
        DMatrixRMaj middle = new DMatrixRMaj(2 * ports, 2 * ports);
        double[][] states = model.states();
        for (int state = 0; state < size; state++) {
            int from = state / order;
            for (int k = 0; k < order; k++) {
                hamiltonian.set(state, from * order + k, states[state % order][k]);
                hamiltonian.set(size + from * order + k, size + state, -states[state % order][k]);
            }
            left.set(state, from, states[state % order][order]);
            right.set(ports + from, size + state, states[state % order][order]);
            for (int to = 0; to < ports; to++) {
                right.set(to, state, model.weight(to * ports + from, state % order));
                left.set(size + state, ports + to, -right.get(to, state));
            }
        }
        for (int k = 0; k < ports * ports; k++) {
            middle.set(k / ports, k % ports, -model.constant(k));
            middle.set(ports + k % ports, ports + k / ports, -model.constant(k));
            middle.set(k / ports, ports + k / ports, 1);
            middle.set(ports + k / ports, k / ports, 1);
        }
        CommonOps_DDRM.invert(middle);
        CommonOps_DDRM.multAdd(CommonOps_DDRM.mult(left, middle, null), right, hamiltonian);
        double[] found = VectorFitting.eigenvalues(hamiltonian).stream()
                .mapToDouble(Complex::getImaginary)
                .filter(omega -> omega > 0)
                .sorted()
                .toArray();
        return IntStream.range(0, 2 * found.length - 1)
                .mapToDouble(k -> (found[k / 2] + found[(k + 1) / 2]) / 2)
                .toArray();
    }
}
