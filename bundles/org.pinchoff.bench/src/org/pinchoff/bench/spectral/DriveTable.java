package org.pinchoff.bench.spectral;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Conditions;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/** A spectral map under one set of conditions: each channel of its {@link Layout} as a spline over {@code ln|a11|}. */
public final class DriveTable {
    /** How far past the last node the channels go on changing, in units of {@code ln|a11|}: 1.5 dB. */
    public static final double REACH = 1.5 / Frame.DB_PER_NEPER;

    /** The same below the first node. It is short, so that the small-signal gain is that of the lowest drive. */
    public static final double REACH_BELOW = 0.2 / Frame.DB_PER_NEPER;

    private final Conditions conditions;
    private final boolean measured;
    private final Interval validDrive;
    private final SplineBasis basis;
    private final double[][] values;
    private final double[][] controls;
    /** The controls as a {@link PowerSeries}, once a solver has asked for them. */
    private volatile double @Nullable [][] seriesControls;

    /**
     * Takes the channels at each node.
     *
     * @param measured false for conditions that were filled in to complete a grid
     * @param validDrive in {@code ln|a11|}
     */
    public DriveTable(
            Conditions conditions, boolean measured, Interval validDrive, SplineBasis basis, double[][] values) {
        this.conditions = conditions;
        this.measured = measured;
        this.validDrive = validDrive;
        this.basis = basis;
        this.values = Vectors.copy(values);
        controls = basis.controls(values);
    }

    /** The drive at which the splines are read: the true one between the nodes, levelling off outside. */
    public static double held(SplineBasis basis, double logDrive) {
        if (logDrive >= basis.node(0) && logDrive <= basis.node(basis.size() - 1)) {
            return logDrive;
        }
        return new Interval(basis.node(0), basis.node(basis.size() - 1))
                .softClamp(logDrive, logDrive < basis.node(0) ? REACH_BELOW : REACH);
    }

    /** Adds a share of the first {@code sum.length} channels of the splines that have these controls. */
    static void addChannels(SplineBasis basis, double[][] controls, double logDrive, double share, double[] sum) {
        double held = held(basis, logDrive);
        double[] weights = new double[basis.width()];
        double gainBefore = sum[Frame.LOG_GAIN];
        int first = basis.weights(held, weights);
        if (weights.length == 4) {
            addFour(sum, share, weights, controls, first);
        } else {
            for (int k = 0; k < weights.length; k++) {
                Vectors.addScaled(sum, share * weights[k], controls[first + k]);
            }
        }
        // Above the data the gain goes on falling, so that the output stays saturated.
        if (logDrive > held) {
            first = basis.weights(logDrive, weights);
            sum[Frame.LOG_GAIN] = gainBefore;
            for (int k = 0; k < weights.length; k++) {
                sum[Frame.LOG_GAIN] += share * weights[k] * controls[first + k][Frame.LOG_GAIN];
            }
        }
    }

    /** One pass over the sum in place of four: a solver spends much of its time here. */
    private static void addFour(double[] sum, double share, double[] weights, double[][] controls, int first) {
        double[] a = controls[first];
        double[] b = controls[first + 1];
        double[] c = controls[first + 2];
        double[] d = controls[first + 3];
        double wa = share * weights[0];
        double wb = share * weights[1];
        double wc = share * weights[2];
        double wd = share * weights[3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
        }
    }

    public Conditions conditions() {
        return conditions;
    }

    public boolean isMeasured() {
        return measured;
    }

    public Interval validDrive() {
        return validDrive;
    }

    public SplineBasis basis() {
        return basis;
    }

    /** The channels at a node. */
    public double[] values(int node) {
        return values[node].clone();
    }

    /** The factor of one basis function in one channel. */
    public double control(int function, int channel) {
        return controls[function][channel];
    }

    void addChannels(double logDrive, double share, double[] sum) {
        addChannels(basis, controls, logDrive, share, sum);
    }

    /** As {@link #addChannels}, in the power series of this table's layout. */
    void addSeries(PowerSeries series, double logDrive, double share, double[] sum) {
        double[][] known = seriesControls;
        if (known == null) {
            known = Arrays.stream(controls).map(series::of).toArray(double[][]::new);
            seriesControls = known;
        }
        addChannels(basis, known, logDrive, share, sum);
    }

    /** Adds a share of the last channels, which are the extents of the valid loads. */
    void addExtents(double logDrive, double share, double[] sum) {
        double[] weights = new double[basis.width()];
        int first = basis.weights(held(basis, logDrive), weights);
        int offset = controls[0].length - sum.length;
        for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += share * weights[k] * controls[first + k][offset + i];
            }
        }
    }

    /** The same map with its frame's phase turned by whole turns to lie near another's, so that the two can blend. */
    DriveTable inPhaseWith(DriveTable other) {
        double phase = values[0][Frame.PHASE];
        double turns = Phasors.unwrap(phase, other.values[0][Frame.PHASE]) - phase;
        double[][] turned = Vectors.copy(values);
        for (double[] channels : turned) {
            channels[Frame.PHASE] += turns;
        }
        return new DriveTable(conditions, measured, validDrive, basis, turned);
    }
}
