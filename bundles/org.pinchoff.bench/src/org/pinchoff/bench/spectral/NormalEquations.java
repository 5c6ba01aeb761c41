package org.pinchoff.bench.spectral;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pinchoff.math.BandedSystem;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/** The sums of a least-squares fit of splines over drive times functions of the load, for many outputs at once. */
public final class NormalEquations {
    private final SplineBasis basis;
    private final List<Term> terms;
    /** [node][nodes back][function·functions + function]. */
    private final double[][][] products;
    /** [real or imaginary part of an output][node·functions + function]. */
    private final double[][] sides;

    private int rows;

    NormalEquations(SplineBasis basis, List<Term> terms, int parts) {
        this.basis = basis;
        this.terms = terms;
        products = new double[basis.size()][basis.width()][terms.size() * terms.size()];
        sides = new double[parts][basis.size() * terms.size()];
    }

    /** Adds a row, whose spline weights start at the node {@code first}. */
    void add(int first, double[] weights, double[] functions, double[] targets) {
        int count = functions.length;
        double[] outer = new double[count * count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                outer[i * count + j] = functions[i] * functions[j];
            }
        }
        for (int k = 0; k < weights.length; k++) {
            for (int back = 0; back <= k; back++) {
                Vectors.addScaled(products[first + k][back], weights[k] * weights[k - back], outer);
            }
            for (int part = 0; part < sides.length; part++) {
                double factor = weights[k] * targets[part];
                for (int i = 0; i < count; i++) {
                    sides[part][(first + k) * count + i] += factor * functions[i];
                }
            }
        }
        rows++;
    }

    /** The equations of all the rows of some others. */
    public static NormalEquations sum(List<NormalEquations> parts) {
        NormalEquations first = parts.get(0);
        NormalEquations sum = new NormalEquations(first.basis, first.terms, first.sides.length);
        for (NormalEquations part : parts) {
            sum.rows += part.rows;
            for (int node = 0; node < sum.products.length; node++) {
                for (int back = 0; back < sum.products[node].length; back++) {
                    Vectors.addScaled(sum.products[node][back], 1, part.products[node][back]);
                }
            }
            for (int i = 0; i < sum.sides.length; i++) {
                Vectors.addScaled(sum.sides[i], 1, part.sides[i]);
            }
        }
        return sum;
    }

    /** Where each of the given terms stands among those of the equations. */
    int[] indicesOf(List<Term> chosen) {
        return chosen.stream().mapToInt(terms::indexOf).toArray();
    }

    /** [part][node·chosen terms + term] for the given parts, unless the rows cannot fix them. */
    Optional<double[][]> solve(Smoothing smoothing, int[] parts) {
        int[] chosen = indicesOf(smoothing.terms());
        int count = chosen.length;
        int nodes = basis.size();
        BandedSystem system = new BandedSystem(IntStream.range(0, nodes * count)
                .map(i -> Math.max(0, i / count - basis.width() + 1) * count)
                .toArray());
        double rowsPerNode = (double) rows / nodes;
        double spacing = (basis.node(nodes - 1) - basis.node(0)) / Math.max(1, nodes - 1);
        double stiffness = smoothing.overDrive() * rowsPerNode * spacing * spacing * spacing;
        double[][] roughness = basis.roughness();
        for (int node = 0; node < nodes; node++) {
            for (int back = 0; back < basis.width() && back <= node; back++) {
                addBlock(system, node, back, chosen, stiffness * roughness[node][node - back]);
            }
            for (int i = 0; i < count; i++) {
                system.add(
                        node * count + i,
                        node * count + i,
                        rowsPerNode * smoothing.penalty(smoothing.terms().get(i)));
            }
        }
        double[][] right = new double[parts.length][nodes * count];
        for (int k = 0; k < parts.length; k++) {
            for (int i = 0; i < right[k].length; i++) {
                right[k][i] = sides[parts[k]][i / count * terms.size() + chosen[i % count]];
            }
        }
        return system.solve(right);
    }

    private void addBlock(BandedSystem system, int node, int back, int[] chosen, double bending) {
        int count = chosen.length;
        double[] block = products[node][back];
        for (int i = 0; i < count; i++) {
            int row = node * count + i;
            for (int j = 0; j < (back == 0 ? i + 1 : count); j++) {
                system.add(row, (node - back) * count + j, block[chosen[i] * terms.size() + chosen[j]]);
            }
            system.add(row, (node - back) * count + i, bending);
        }
    }
}
