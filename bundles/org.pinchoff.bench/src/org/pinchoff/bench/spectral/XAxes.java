package org.pinchoff.bench.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/**
 * The grid that all conditions of an X-parameter table share. Its rows run over the first load variable, then the second,
 * and fastest over the drive. A table that sweeps no load has one value of each.
 */
public final class XAxes {
    private static final double FULL_CIRCLE = 360;

    private final Chart chart;
    private final double[] first;
    private final double[] second;
    private final double[] drives;

    /** The pair of variables that stands for the load. Angles are in degrees. */
    enum Chart {
        GAMMA_PARTS("GX", "GY"),
        GAMMA_POLAR("GM", "GP"),
        OHM_PARTS("ZX", "ZY"),
        OHM_POLAR("ZM", "ZP");

        final String first;
        final String second;

        Chart(String first, String second) {
            this.first = first + "_2_1";
            this.second = second + "_2_1";
        }

        private boolean isPolar() {
            return this == GAMMA_POLAR || this == OHM_POLAR;
        }

        private boolean isInOhms() {
            return this == OHM_PARTS || this == OHM_POLAR;
        }
    }

    /** Takes rising values; the drives are {@code |a11|} in √W. */
    XAxes(Chart chart, double[] first, double[] second, double[] drives) {
        this.chart = chart;
        this.first = first.clone();
        this.second = second.clone();
        this.drives = drives.clone();
    }

    public int rows() {
        return loads() * drives.length;
    }

    public int loads() {
        return first.length * second.length;
    }

    public int drives() {
        return drives.length;
    }

    public double drive(int row) {
        return drives[row % drives.length];
    }

    /** The load's reflection coefficient. */
    public Complex load(int row) {
        double u = first[row / drives.length / second.length];
        double v = second[row / drives.length % second.length];
        Complex value = chart.isPolar() ? ComplexUtils.polar2Complex(u, Math.toRadians(v)) : new Complex(u, v);
        return chart.isInOhms()
                ? value.subtract(PowerWaves.REFERENCE_OHM).divide(value.add(PowerWaves.REFERENCE_OHM))
                : value;
    }

    Interval driveSpan() {
        return span(drives);
    }

    /** Adds a share of the polynomial through the nearest rows, {@code order} along each axis. It is level outside. */
    void interpolate(double[][] rows, double drive, Complex load, int order, double share, double[] sum) {
        Complex value = chart.isInOhms() ? PowerWaves.impedance(load) : load;
        Stencil across = Stencil.of(first, chart.isPolar() ? value.abs() : value.getReal(), order);
        Stencil along = chart.isPolar()
                ? Stencil.round(second, Math.toDegrees(value.getArgument()), order)
                : Stencil.of(second, value.getImaginary(), order);
        Stencil up = Stencil.of(drives, drive, order);
        for (int i = 0; i < across.weights.length; i++) {
            for (int j = 0; j < along.weights.length; j++) {
                int start = (across.index(i) * second.length + along.index(j)) * drives.length;
                double weight = share * across.weights[i] * along.weights[j];
                for (int k = 0; k < up.weights.length; k++) {
                    Vectors.addScaled(sum, weight * up.weights[k], rows[start + up.index(k)]);
                }
            }
        }
    }

    private static Interval span(double[] nodes) {
        return new Interval(nodes[0], nodes[nodes.length - 1]);
    }

    /** The weights of some neighbouring nodes of one axis. */
    private static final class Stencil {
        private final int from;
        private final int period;
        private final double[] weights;

        private Stencil(int from, int period, double[] weights) {
            this.from = from;
            this.period = period;
            this.weights = weights;
        }

        static Stencil of(double[] nodes, double x, int order) {
            int count = Math.min(order, nodes.length);
            int from = Math.max(0, Math.min(above(nodes, x) - count / 2, nodes.length - count));
            double[] near = Arrays.copyOfRange(nodes, from, from + count);
            return new Stencil(
                    from, nodes.length, Vectors.lagrange(near, span(nodes).clamp(x)));
        }

        /** Angles wrap if the gap from the last to the first is no wider than about a step. */
        static Stencil round(double[] nodes, double degrees, int order) {
            Interval span = span(nodes);
            double x = span.middle() + Math.IEEEremainder(degrees - span.middle(), FULL_CIRCLE);
            double gap = FULL_CIRCLE - span.width();
            if (nodes.length < 3 || gap < -1e-6 || gap > 1.5 * span.width() / (nodes.length - 1)) {
                return of(nodes, x, order);
            }
            int period = gap < 1e-6 ? nodes.length - 1 : nodes.length;
            int from = above(nodes, x) - order / 2;
            double[] near = IntStream.range(from, from + order)
                    .mapToDouble(k -> nodes[Math.floorMod(k, period)] + FULL_CIRCLE * Math.floorDiv(k, period))
                    .toArray();
            return new Stencil(from, period, Vectors.lagrange(near, x));
        }

        int index(int k) {
            return Math.floorMod(from + k, period);
        }

        private static int above(double[] nodes, double x) {
            int found = Arrays.binarySearch(nodes, x);
            return found >= 0 ? found + 1 : -found - 1;
        }
    }
}
