package org.pinchoff.bench.spectral;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pinchoff.math.BandedSystem;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/** The normal equations of a fit of splines over drive times other functions, for many outputs at once. */
public final class SurfaceEquations {
    private final SplineBasis basis;
    private final int functions;
    /** [node][nodes back][the lower triangle of function by function]. */
    private final double[][][] products;
    /** [real or imaginary part of an output][node·functions + function]. */
    private final double[][] sides;

    private int rows;

    SurfaceEquations(SplineBasis basis, int functions, int parts) {
        this.basis = basis;
        this.functions = functions;
        products = new double[basis.size()][basis.width()][functions * (functions + 1) / 2];
        sides = new double[parts][basis.size() * functions];
    }

    /** Adds a row, whose spline weights start at the node {@code first}. */
    void add(int first, double[] weights, double[] values, double[] targets) {
        double[] outer = new double[products[0][0].length];
        for (int i = 0; i < functions; i++) {
            for (int j = 0; j <= i; j++) {
                outer[i * (i + 1) / 2 + j] = values[i] * values[j];
            }
        }
        for (int k = 0; k < weights.length; k++) {
            for (int back = 0; back <= k; back++) {
                Vectors.addScaled(products[first + k][back], weights[k] * weights[k - back], outer);
            }
            for (int part = 0; part < sides.length; part++) {
                double factor = weights[k] * targets[part];
                for (int i = 0; i < functions; i++) {
                    sides[part][(first + k) * functions + i] += factor * values[i];
                }
            }
        }
        rows++;
    }

    /** The equations of all the rows of some others. */
    public static SurfaceEquations sum(List<SurfaceEquations> parts) {
        SurfaceEquations first = parts.get(0);
        SurfaceEquations sum = new SurfaceEquations(first.basis, first.functions, first.sides.length);
        for (SurfaceEquations part : parts) {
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

    /** [part][node·chosen functions + function] for the given parts, unless the rows cannot fix them. */
    Optional<double[][]> solve(int[] chosen, double[] penalties, double overDrive, int[] parts) {
        int count = chosen.length;
        int nodes = basis.size();
        BandedSystem system = new BandedSystem(IntStream.range(0, nodes * count)
                .map(i -> Math.max(0, i / count - basis.width() + 1) * count)
                .toArray());
        double rowsPerNode = (double) rows / nodes;
        double spacing = (basis.node(nodes - 1) - basis.node(0)) / Math.max(1, nodes - 1);
        double stiffness = overDrive * rowsPerNode * spacing * spacing * spacing;
        double[][] roughness = basis.roughness();
        for (int node = 0; node < nodes; node++) {
            for (int back = 0; back < basis.width() && back <= node; back++) {
                addBlock(system, node, back, chosen, stiffness * roughness[node][node - back]);
            }
            for (int i = 0; i < count; i++) {
                system.add(node * count + i, node * count + i, rowsPerNode * penalties[i]);
            }
        }
        double[][] right = new double[parts.length][nodes * count];
        for (int k = 0; k < parts.length; k++) {
            for (int i = 0; i < right[k].length; i++) {
                right[k][i] = sides[parts[k]][i / count * functions + chosen[i % count]];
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
                int high = Math.max(chosen[i], chosen[j]);
                system.add(
                        row, (node - back) * count + j, block[high * (high + 1) / 2 + Math.min(chosen[i], chosen[j])]);
            }
            system.add(row, (node - back) * count + i, bending);
        }
    }
}
