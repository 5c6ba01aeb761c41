package org.pinchoff.passive.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.pinchoff.bench.network.SectionSum;
import org.pinchoff.math.Vectors;
import org.pinchoff.math.rational.Sampled;

/**
 * The iteration of Sanathanan and Koerner over all geometries at once: it minimises {@code Σ|N − S·D|²/|D′|²}, where D′ is
 * the denominator of the round before. All numerators have the same real normal matrix, so they are eliminated with one
 * factorisation, and the work grows only in step with their count.
 */
final class Reweighting {
    /** The penalty on a term grows by this factor with each degree. */
    private static final double GROWTH = 25;

    private final Block block;
    private final int[] geometries;
    private final GeometryTerms terms;
    private final Direct form;
    private final int numeratorTerms;
    private final double[][] features;
    /** A row for each geometry: the products of all pairs of its features. */
    private final DMatrixRMaj pairs;
    /** For each real coefficient of the section, its factor on each term. */
    private final double[][] polynomials;

    private boolean weighted;

    Reweighting(Block block, int[] geometries, GeometryTerms terms, Direct form) {
        this.block = block;
        this.geometries = geometries;
        this.terms = terms;
        this.form = form;
        numeratorTerms = form.poles() + form.surplus() + 1;
        features = Arrays.stream(geometries)
                .mapToObj(geometry -> terms.at(block.points[geometry]))
                .toArray(double[][]::new);
        int count = terms.size();
        pairs = new DMatrixRMaj(geometries.length, count * count);
        Arrays.setAll(
                pairs.data,
                k -> features[k / count / count][k / count % count] * features[k / count / count][k % count]);
        polynomials = new double[2 * (form.poles() + 1 + block.responses() * numeratorTerms)][count];
        polynomials[2 * form.poles()][0] = 1;
    }

    double[][] polynomials() {
        return polynomials;
    }

    /** One round; false if its equations are singular. */
    boolean solve() {
        // By geometry: the weighted sums of each Chebyshev polynomial times 1, Σ|S|², and each part of each response.
        double[][][] moments =
                IntStream.range(0, geometries.length).mapToObj(this::moments).toArray(double[][][]::new);
        double scale =
                Arrays.stream(moments).mapToDouble(each -> each[0][0]).average().orElseThrow()
                        * StrictMath.pow(10, form.ridge());
        int count = terms.size();
        // The denominator's unknowns, and then the constant of its top coefficient, which is known.
        int below = form.poles() * count + 1;
        int above = numeratorTerms * count;
        DMatrixRMaj own = new DMatrixRMaj(matrix(moments, 0, above, above));
        IntStream.range(0, above).forEach(k -> own.add(k, k, penalty(k, scale)));
        Optional<Factor> numerators = Factor.of(own);
        if (numerators.isEmpty()) {
            return false;
        }
        double[][] real = matrix(moments, 1, below, below);
        double[][] crossed = new double[below][below];
        List<double[][]> couplings = new ArrayList<>();
        for (int k = 0; k < 2 * block.responses(); k++) {
            double[][] coupling = matrix(moments, 2 + k, above, below);
            numerators.get().forward(coupling);
            couplings.add(coupling);
            subtractProduct(real, coupling, coupling);
            if (k % 2 == 1) {
                subtractProduct(crossed, couplings.get(k - 1), coupling);
            }
        }
        Optional<double[][]> denominator = denominator(real, crossed, scale);
        denominator.ifPresent(found -> store(found, couplings, numerators.get()));
        weighted = true;
        return denominator.isPresent();
    }

    private double penalty(int unknown, double scale) {
        return scale * StrictMath.pow(GROWTH, terms.degree(unknown % terms.size()) - 3);
    }

    private double[][] moments(int index) {
        Sampled data = block.sweeps.get(geometries[index]);
        double[] denominator = IntStream.range(0, 2 * form.poles() + 2)
                .mapToDouble(k -> Vectors.dot(polynomials[k], 0, features[index], 0, terms.size()))
                .toArray();
        double[] chebyshev = new double[2 * numeratorTerms - 1];
        double[][] sums = new double[2 + 2 * block.responses()][chebyshev.length];
        for (int point = 0; point < data.points(); point++) {
            SectionSum.chebyshev(data.omega(point), chebyshev);
            double real = 0;
            double imaginary = 0;
            for (int n = 0; n <= form.poles(); n++) {
                real += denominator[2 * n] * chebyshev[n];
                imaginary += denominator[2 * n + 1] * chebyshev[n];
            }
            // Each geometry counts alike, however many points it has.
            double weight = (weighted ? 1 / (real * real + imaginary * imaginary) : 1) / data.points();
            double power = 0;
            for (int k = 0; k < 2 * block.responses(); k++) {
                Vectors.addScaled(sums[2 + k], weight * data.part(point, k), chebyshev);
                power += data.part(point, k) * data.part(point, k);
            }
            Vectors.addScaled(sums[0], weight, chebyshev);
            Vectors.addScaled(sums[1], weight * power, chebyshev);
        }
        return sums;
    }

    /** A block of the normal matrix, from {@code 2·Ti·Tj = T(i+j) + T|i−j|}. An unknown is a Chebyshev degree and a term. */
    private double[][] matrix(double[][][] moments, int kind, int rows, int columns) {
        int count = terms.size();
        DMatrixRMaj byDegree = new DMatrixRMaj(2 * numeratorTerms - 1, geometries.length);
        Arrays.setAll(byDegree.data, k -> moments[k % geometries.length][kind][k / geometries.length] / 2);
        double[] sums = CommonOps_DDRM.mult(byDegree, pairs, null).data;
        double[][] matrix = new double[rows][columns];
        for (int row = 0; row < rows; row++) {
            for (int j = 0; j * count < columns; j++) {
                int high = ((row / count + j) * count + row % count) * count;
                int low = (Math.abs(row / count - j) * count + row % count) * count;
                for (int term = 0; term < Math.min(count, columns - j * count); term++) {
                    matrix[row][j * count + term] = sums[high + term] + sums[low + term];
                }
            }
        }
        return matrix;
    }

    /** {@code sum −= aᵀ·b}. */
    private static void subtractProduct(double[][] sum, double[][] a, double[][] b) {
        for (int i = 0; i < sum.length; i++) {
            for (int k = 0; k < a.length; k++) {
                Vectors.addScaled(sum[i], -a[k][i], b[k]);
            }
        }
    }

    /** Solves the Hermitian system {@code real + j·(crossed − crossedᵀ)} in real numbers. Gives the real and the imaginary parts. */
    private Optional<double[][]> denominator(double[][] real, double[][] crossed, double scale) {
        int size = real.length - 1;
        DMatrixRMaj matrix = new DMatrixRMaj(2 * size, 2 * size);
        double[] right = new double[2 * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double element = real[i][j] + (i == j ? penalty(i, scale) : 0);
                matrix.unsafe_set(i, j, element);
                matrix.unsafe_set(size + i, size + j, element);
                matrix.unsafe_set(i, size + j, crossed[j][i] - crossed[i][j]);
            }
            right[i] = -real[i][size];
            right[size + i] = crossed[size][i] - crossed[i][size];
        }
        return Factor.of(matrix)
                .map(factor -> factor.solve(right))
                .filter(x -> Arrays.stream(x).allMatch(Double::isFinite))
                .map(x -> {
                    double[][] parts = {Arrays.copyOf(x, size + 1), Arrays.copyOfRange(x, size, 2 * size + 1)};
                    parts[0][size] = 1;
                    return parts;
                });
    }

    private void store(double[][] denominator, List<double[][]> couplings, Factor numerators) {
        int count = terms.size();
        for (int k = 0; k < 2 * form.poles(); k++) {
            System.arraycopy(denominator[k % 2], k / 2 * count, polynomials[k], 0, count);
        }
        int length = denominator[0].length;
        for (int k = 0; k < couplings.size(); k++) {
            int part = k % 2;
            double[][] real = couplings.get(k - part);
            double[][] imaginary = couplings.get(k - part + 1);
            double[] numerator = numerators.backward(IntStream.range(0, real.length)
                    .mapToDouble(row -> Vectors.dot(real[row], 0, denominator[part], 0, length)
                            + (2 * part - 1) * Vectors.dot(imaginary[row], 0, denominator[1 - part], 0, length))
                    .toArray());
            for (int n = 0; n < numeratorTerms; n++) {
                System.arraycopy(
                        numerator,
                        n * count,
                        polynomials[2 * (form.poles() + 1 + k / 2 * numeratorTerms + n) + part],
                        0,
                        count);
            }
        }
    }
}
