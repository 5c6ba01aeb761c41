package org.pinchoff.math.rational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.pinchoff.math.Vectors;

/**
 * Relaxed vector fitting. Each round fits {@code σ·H} and σ on the present poles, and takes the zeros of σ, mirrored into
 * the left half-plane, as the next poles. The round with the least error is kept.
 */
public final class VectorFitting {
    private static final int MOST_ORDER = 200;
    private static final int ROUNDS = 40;
    private static final int SEARCH_ROUNDS = 8;
    /** The poles of many responses are found from their strongest combinations. */
    private static final int MOST_COMBINATIONS = 10;

    private static final double LEAST_DAMPING = 1e-9;
    private static final double FARTHEST_POLE = 1e6;

    private final Sampled data;
    private final Sampled combinations;
    private final Runnable heartbeat;

    /** The heartbeat runs in each round, and cancels the work by throwing. */
    public VectorFitting(Sampled data, Runnable heartbeat) {
        this.data = data;
        this.heartbeat = heartbeat;
        combinations = data.responses() == 1 ? data : data.mixed(strongest(data));
    }

    /** The most poles that the points can fix with some to spare. */
    public int mostOrder() {
        return Math.max(1, Math.min(MOST_ORDER, data.points() - 1));
    }

    /** The best of a start from pairs and a start from real poles. A pair counts as two. */
    public PoleResidue ofOrder(int order) {
        PoleResidue resonant = from(start(order, order / 2), ROUNDS);
        PoleResidue smooth = from(start(order, order / 4), ROUNDS);
        return smooth.error(data) < resonant.error(data) ? smooth : resonant;
    }

    /** A few rounds from pairs, for a search. */
    public PoleResidue quickly(int order) {
        return from(start(order, order / 2), SEARCH_ROUNDS);
    }

    /** Raises the order until the error is within the tolerance or is only noise, and gives the lowest order that does about as well. */
    public PoleResidue within(double tolerance) {
        PoleResidue best = quickly(1);
        double least = best.error(data);
        int idle = 0;
        for (int order = 2; order <= mostOrder() && least > tolerance; order = next(order)) {
            PoleResidue trial = quickly(order);
            double error = trial.error(data);
            idle = error < 0.85 * least ? 0 : idle + 1;
            if (idle == 0 || error <= tolerance) {
                best = trial;
                least = error;
            }
            // A long line is missed wholly until the order suffices, so only a good fit may stop for lack of gain.
            if ((idle >= 2 && isNoise(best)) || (idle >= 4 && least < 100 * tolerance)) {
                break;
            }
        }
        return from(best.poles(), SEARCH_ROUNDS);
    }

    private int next(int order) {
        int next = order < 4 ? order + 1 : order + 2 * Math.max(1, order / 8);
        return order < mostOrder() ? Math.min(next, mostOrder()) : next;
    }

    /** Moves the given poles for at most so many rounds. */
    public PoleResidue from(List<Complex> start, int rounds) {
        Sampled few = combinations.thinned(Math.max(400, 8 * PoleResidue.order(start)));
        List<Complex> poles = start;
        List<Complex> best = start;
        double least = residues(few, start).error(few);
        double before = least;
        for (int round = 0; round < rounds; round++) {
            heartbeat.run();
            poles = relocated(few, poles);
            double error = residues(few, poles).error(few);
            if (error < least) {
                least = error;
                best = poles;
            }
            if (!(Math.abs(error - before) > 1e-4 * error)) {
                break;
            }
            before = error;
        }
        return residues(data, best);
    }

    /** The errors of neighbouring points are unrelated if their difference is as large as both together. */
    private boolean isNoise(PoleResidue fit) {
        double sum = 0;
        double[] before = fit.miss(data, 0);
        for (int point = 1; point < data.points(); point++) {
            double[] miss = fit.miss(data, point);
            Vectors.addScaled(before, -1, miss);
            sum += Vectors.dot(before, 0, before, 0, before.length);
            before = miss;
        }
        double error = fit.error(data);
        return error < 0.1 && sum / data.points() > error * error;
    }

    /** Poles spread as the points are, so that a logarithmic sweep gets logarithmic ones. */
    private List<Complex> start(int order, int pairs) {
        List<Complex> poles = new ArrayList<>();
        for (int k = 0; k < pairs; k++) {
            double width = quantile((k + 1.0) / pairs) - quantile(k / (double) pairs);
            double centre = Math.max(quantile((k + 0.5) / pairs), 1e-6 * (k + 1));
            poles.add(new Complex(-Math.max(width / 4, 1e-4 * centre), centre));
        }
        int reals = order - 2 * pairs;
        for (int k = 0; k < reals; k++) {
            poles.add(new Complex(-Math.max(quantile((k + 0.5) / reals), 1e-6) * (1 + k / (double) reals)));
        }
        return poles;
    }

    private double quantile(double share) {
        double place = share * (data.points() - 1);
        int below = (int) place;
        return data.omega(below)
                + (place - below) * (data.omega(Math.min(below + 1, data.points() - 1)) - data.omega(below));
    }

    static PoleResidue residues(Sampled data, List<Complex> poles) {
        Triangle factor = new Triangle(rows(data, poles), PoleResidue.order(poles) + 1);
        return new PoleResidue(
                poles,
                IntStream.range(0, data.responses()).mapToObj(factor::solution).toArray(double[][]::new));
    }

    /** Two rows for each point: the basis, and then the responses. */
    static List<double[]> rows(Sampled data, List<Complex> poles) {
        List<double[]> rows = new ArrayList<>();
        for (int point = 0; point < data.points(); point++) {
            double[][] basis = PoleResidue.basis(poles, data.omega(point));
            for (int part = 0; part < 2; part++) {
                double[] row = Arrays.copyOf(basis[part], basis[part].length + data.responses());
                for (int k = 0; k < data.responses(); k++) {
                    row[basis[part].length + k] = data.part(point, 2 * k + part);
                }
                rows.add(row);
            }
        }
        return rows;
    }

    private static List<Complex> relocated(Sampled data, List<Complex> poles) {
        int terms = PoleResidue.order(poles) + 1;
        List<double[][]> bases = IntStream.range(0, data.points())
                .mapToObj(point -> PoleResidue.basis(poles, data.omega(point)))
                .toList();
        List<double[]> rows = new ArrayList<>();
        IntStream.range(0, data.responses())
                .parallel()
                .mapToObj(k -> sigmaRows(data, k, bases))
                .toList()
                .forEach(rows::addAll);
        // The mean real part of σ is 1, which rules out σ = 0.
        double weight = Math.sqrt(rows.stream()
                        .mapToDouble(row -> row[terms - 1] * row[terms - 1])
                        .sum())
                + 1e-3;
        double[] mean = new double[terms];
        bases.forEach(basis -> Vectors.addScaled(mean, weight / bases.size(), basis[0]));
        rows.add(Arrays.copyOf(mean, terms + 1));
        rows.get(rows.size() - 1)[terms] = weight;
        double[] sigma = new Triangle(rows, terms).solution(0);
        double constant = Math.copySign(Math.max(Math.abs(sigma[terms - 1]), 1e-10), sigma[terms - 1]);
        double[][] states = PoleResidue.states(poles);
        DMatrixRMaj zeros = new DMatrixRMaj(terms - 1, terms - 1);
        for (int i = 0; i < terms - 1; i++) {
            for (int j = 0; j < terms - 1; j++) {
                zeros.set(i, j, states[i][j] - states[i][terms - 1] * sigma[j] / constant);
            }
        }
        List<Complex> moved = eigenvalues(zeros).stream()
                .filter(pole -> pole.getImaginary() >= 0)
                .map(VectorFitting::stable)
                .sorted(Comparator.comparingDouble(Complex::getImaginary).thenComparingDouble(Complex::getReal))
                .toList();
        return PoleResidue.order(moved) == terms - 1 ? moved : poles;
    }

    /** What one response says of σ, once its own residues are eliminated. Each row ends with a zero right-hand side. */
    private static List<double[]> sigmaRows(Sampled data, int response, List<double[][]> bases) {
        int terms = bases.get(0)[0].length;
        List<double[]> rows = new ArrayList<>();
        for (int point = 0; point < data.points(); point++) {
            double[][] basis = bases.get(point);
            double real = data.part(point, 2 * response);
            double imaginary = data.part(point, 2 * response + 1);
            double[] first = Arrays.copyOf(basis[0], 2 * terms);
            double[] second = Arrays.copyOf(basis[1], 2 * terms);
            for (int k = 0; k < terms; k++) {
                first[terms + k] = imaginary * basis[1][k] - real * basis[0][k];
                second[terms + k] = -imaginary * basis[0][k] - real * basis[1][k];
            }
            rows.add(first);
            rows.add(second);
        }
        Triangle factor = new Triangle(rows, terms);
        return IntStream.range(terms, 2 * terms)
                .mapToObj(row -> Arrays.copyOf(factor.row(row, terms), terms + 1))
                .toList();
    }

    private static Complex stable(Complex pole) {
        double shrink = Math.min(1, FARTHEST_POLE / pole.abs());
        return new Complex(
                -Math.max(shrink * Math.abs(pole.getReal()), LEAST_DAMPING * (pole.getImaginary() * shrink + 1e-3)),
                shrink * pole.getImaginary());
    }

    /** None if the matrix is not finite or the iteration fails. */
    static List<Complex> eigenvalues(DMatrixRMaj matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
        if (!Arrays.stream(matrix.data).allMatch(Double::isFinite) || !eigen.decompose(matrix)) {
            return List.of();
        }
        return IntStream.range(0, matrix.numRows)
                .mapToObj(eigen::getEigenvalue)
                .map(value -> new Complex(value.real, value.imaginary))
                .toList();
    }

    /** Orthogonal combinations leave the sum of squared errors as it is, and equal responses fall into one. */
    private static double[][] strongest(Sampled data) {
        int count = data.responses();
        DMatrixRMaj products = new DMatrixRMaj(count, count);
        Sampled few = data.thinned(400);
        for (int point = 0; point < few.points(); point++) {
            double[] parts = few.parts(point);
            for (int k = 0; k < count * count; k++) {
                products.data[k] += Vectors.dot(parts, k / count * 2, parts, k % count * 2, 2);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(count, true, true);
        eigen.decompose(products);
        List<Integer> order = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
                .toList();
        double floor = 1e-15 * eigen.getEigenvalue(order.get(0)).real;
        return order.stream()
                .filter(k -> eigen.getEigenvalue(k).real >= floor)
                .limit(MOST_COMBINATIONS)
                .map(k -> Objects.requireNonNull(eigen.getEigenVector(k)).data)
                .toArray(double[][]::new);
    }
}
