package org.pinchoff.math;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The natural cubic splines on a set of nodes, as sums of B-splines: {@code f(x) = Σ control[k]·N_k(x)}.
 *
 * <p>There is one function for each node, and at most four are non-zero at any x, so least-squares problems in this
 * basis are banded. Outside the nodes a spline is a straight line. One node gives constants, and two give lines.
 */
public final class SplineBasis {
    private static final int ORDER = 4;

    private final double[] nodes;
    private final int width;

    /** [piece][function − first(piece)][power of x − origin(piece)]. */
    private final double[][][] pieces;

    private final DMatrixRMaj valuesToControls;

    /** Takes strictly rising nodes. */
    public SplineBasis(double... nodes) {
        if (nodes.length == 0) {
            throw new IllegalArgumentException("A spline needs at least one node.");
        }
        for (int i = 0; i < nodes.length; i++) {
            if (!Double.isFinite(nodes[i]) || (i > 0 && nodes[i] <= nodes[i - 1])) {
                throw new IllegalArgumentException("Spline nodes must rise, but are " + Arrays.toString(nodes) + ".");
            }
        }
        this.nodes = nodes.clone();
        width = Math.min(ORDER, nodes.length);
        pieces = new double[nodes.length + 1][width][ORDER];
        if (nodes.length == 1) {
            pieces[0][0][0] = 1;
            pieces[1][0][0] = 1;
        } else {
            fillInnerPieces();
            fillStraightEnds();
        }
        valuesToControls = new DMatrixRMaj(size(), size());
        double[] weights = new double[width];
        for (int i = 0; i < size(); i++) {
            int first = weights(nodes[i], weights);
            for (int k = 0; k < width; k++) {
                valuesToControls.set(i, first + k, weights[k]);
            }
        }
        CommonOps_DDRM.invert(valuesToControls);
    }

    /** The number of nodes, and of basis functions. */
    public int size() {
        return nodes.length;
    }

    public double node(int index) {
        return nodes[index];
    }

    public double[] nodes() {
        return nodes.clone();
    }

    /** How many functions {@link #weights} gives. */
    public int width() {
        return width;
    }

    /** Puts the values of the functions that are non-zero at x into {@code weights}; returns the first one's index. */
    public int weights(double x, double[] weights) {
        int piece = pieceOf(x);
        double t = x - origin(piece);
        for (int k = 0; k < width; k++) {
            double[] c = pieces[piece][k];
            weights[k] = c[0] + t * (c[1] + t * (c[2] + t * c[3]));
        }
        return first(piece);
    }

    /** Evaluates several splines at once, whose controls are {@code controls[node][spline]}. */
    public double[] evaluate(double[][] controls, double x) {
        double[] weights = new double[width];
        int first = weights(x, weights);
        double[] values = new double[controls[0].length];
        for (int k = 0; k < width; k++) {
            Vectors.addScaled(values, weights[k], controls[first + k]);
        }
        return values;
    }

    /** The controls of the splines that pass through {@code values[node][spline]}. */
    public double[][] controls(double[][] values) {
        double[][] controls = new double[size()][values[0].length];
        for (int k = 0; k < size(); k++) {
            for (int i = 0; i < size(); i++) {
                Vectors.addScaled(controls[k], valuesToControls.get(k, i), values[i]);
            }
        }
        return controls;
    }

    /** The share of each node's value in the interpolated value at x. */
    public double[] shares(double x) {
        double[] shares = new double[size()];
        int exact = Arrays.binarySearch(nodes, x);
        if (exact >= 0) {
            shares[exact] = 1;
            return shares;
        }
        double[] weights = new double[width];
        int first = weights(x, weights);
        for (int k = 0; k < width; k++) {
            for (int i = 0; i < size(); i++) {
                shares[i] += weights[k] * valuesToControls.get(first + k, i);
            }
        }
        return shares;
    }

    /** The matrix R for which {@code ∫ f''(x)² dx = controlsᵀ·R·controls}. */
    public double[][] roughness() {
        double[][] roughness = new double[size()][size()];
        for (int piece = 1; piece < size(); piece++) {
            double h = nodes[piece] - nodes[piece - 1];
            for (int j = 0; j < width; j++) {
                for (int k = 0; k < width; k++) {
                    double[] a = pieces[piece][j];
                    double[] b = pieces[piece][k];
                    roughness[first(piece) + j][first(piece) + k] +=
                            h * (4 * a[2] * b[2] + h * (6 * (a[2] * b[3] + a[3] * b[2]) + 12 * h * a[3] * b[3]));
                }
            }
        }
        return roughness;
    }

    /** The piece that holds x: 0 below the first node, then one for each node that x has reached. */
    public int pieceOf(double x) {
        int found = Arrays.binarySearch(nodes, x);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** The x from which a piece's polynomials count. */
    public double origin(int piece) {
        return nodes[Math.max(piece - 1, 0)];
    }

    /** A basis function on one piece: the factors of the powers 0 to 3 of {@code x − origin(piece)}. */
    public double[] polynomial(int function, int piece) {
        int local = function - first(piece);
        return local < 0 || local >= width ? new double[ORDER] : pieces[piece][local].clone();
    }

    private int first(int piece) {
        return Math.max(0, Math.min(piece - 2, size() - width));
    }

    /** The outermost clamped B-spline at each end is shared among its neighbours so that f'' is zero there. */
    private void fillInnerPieces() {
        int last = size() - 1;
        double[][] atStart = clamped(0);
        double[][] atEnd = clamped(last - 1);
        double endWidth = nodes[last] - nodes[last - 1];
        for (int interval = 0; interval < last; interval++) {
            double[][] splines = clamped(interval);
            double[][] piece = pieces[interval + 1];
            int first = first(interval + 1);
            for (int k = 0; k < ORDER; k++) {
                int function = interval + k - 1;
                if (function < 0) {
                    for (int j = 0; j < 2; j++) {
                        double share = -curvature(atStart[j + 1], 0) / curvature(atStart[0], 0);
                        Vectors.addScaled(piece[j - first], share, splines[k]);
                    }
                } else if (function > last) {
                    for (int j = 0; j < 2; j++) {
                        double share = -curvature(atEnd[2 - j], endWidth) / curvature(atEnd[3], endWidth);
                        Vectors.addScaled(piece[last - j - first], share, splines[k]);
                    }
                } else {
                    Vectors.addScaled(piece[function - first], 1, splines[k]);
                }
            }
        }
    }

    private void fillStraightEnds() {
        int last = size() - 1;
        double h = nodes[last] - nodes[last - 1];
        for (int k = 0; k < width; k++) {
            System.arraycopy(pieces[1][k], 0, pieces[0][k], 0, 2);
            double[] c = pieces[last][k];
            pieces[last + 1][k][0] = c[0] + h * (c[1] + h * (c[2] + h * c[3]));
            pieces[last + 1][k][1] = c[1] + h * (2 * c[2] + 3 * h * c[3]);
        }
    }

    /** The four clamped B-splines of an interval, by the Cox–de Boor recursion on polynomials. */
    private double[][] clamped(int interval) {
        double[][] splines = {{1, 0, 0, 0}};
        for (int degree = 1; degree < ORDER; degree++) {
            double[][] next = new double[degree + 1][ORDER];
            for (int k = 0; k < degree; k++) {
                double from = nodes[Math.max(interval - degree + 1 + k, 0)] - nodes[interval];
                double to = nodes[Math.min(interval + 1 + k, size() - 1)] - nodes[interval];
                for (int power = 0; power < degree; power++) {
                    double c = splines[k][power] / (to - from);
                    next[k][power] += c * to;
                    next[k][power + 1] -= c;
                    next[k + 1][power] -= c * from;
                    next[k + 1][power + 1] += c;
                }
            }
            splines = next;
        }
        return splines;
    }

    private static double curvature(double[] polynomial, double t) {
        return 2 * polynomial[2] + 6 * polynomial[3] * t;
    }
}
