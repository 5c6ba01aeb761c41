package org.pinchoff.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pinchoff.math.Vectors;

/**
 * Evaluates the networks at their present weights for {@link Residuals}, and takes the residuals. After each one, the
 * {@code by} methods give its partial derivatives by whatever it was made from; they add up.
 */
public final class Pass {
    private final List<Network> networks;
    private final int[] offsets;
    private final List<List<Probe>> probes = new ArrayList<>();
    private final List<Intermediate> intermediates = new ArrayList<>();
    private final int[] used;
    private final double[] row;
    private double[] unknowns = new double[0];
    private double[] residuals = new double[64];
    private int count;
    private int intermediatesUsed;
    private @Nullable Rows rows;

    /** Takes each finished row of the Jacobian. */
    interface Rows {
        void add(double residual, double[] slopes);
    }

    Pass(List<Network> networks, int unknownCount) {
        this.networks = networks;
        offsets = new int[networks.size() + 1];
        for (int i = 0; i < networks.size(); i++) {
            offsets[i + 1] = offsets[i] + networks.get(i).size();
            probes.add(new ArrayList<>());
        }
        used = new int[networks.size()];
        row = new double[unknownCount];
    }

    /** The network of that index at a point. The probe holds until the end of the group. */
    public Probe at(int network, double... point) {
        List<Probe> pool = probes.get(network);
        if (used[network] == pool.size()) {
            pool.add(new Probe(networks.get(network), offsets[network]));
        }
        return pool.get(used[network]++).moveTo(unknowns, point);
    }

    /** The present value of one of {@link Training#parameters}. */
    public double parameter(int index) {
        return unknowns[offsets[networks.size()] + index];
    }

    /** False when only the residuals are wanted, so that costly derivatives may be left out. */
    public boolean wantsDerivatives() {
        return rows != null;
    }

    /** Starts the next residual. Where the weights give it no value, NaN turns the trial down. */
    public Pass residual(double value) {
        finishRow();
        if (count == residuals.length) {
            residuals = Arrays.copyOf(residuals, 2 * count);
        }
        residuals[count++] = value;
        return this;
    }

    /** The residual's derivative by {@code probe.value(output)}. */
    public Pass byValue(Probe probe, int output, double derivative) {
        return bySlope(probe, output, -1, derivative);
    }

    /** The residual's derivative by {@code probe.slope(output, input)}. */
    public Pass bySlope(Probe probe, int output, int input, double derivative) {
        if (rows != null && derivative != 0) {
            probe.addGradient(output, input, derivative, row);
        }
        return this;
    }

    /** The residual's derivative by {@code parameter(index)}. */
    public Pass byParameter(int index, double derivative) {
        if (rows != null) {
            row[offsets[networks.size()] + index] += derivative;
        }
        return this;
    }

    /** A new quantity with no derivatives yet, which holds until the end of the group. */
    public Intermediate intermediate() {
        if (intermediatesUsed == intermediates.size()) {
            intermediates.add(new Intermediate(row.length, offsets[networks.size()]));
        }
        Intermediate next = intermediates.get(intermediatesUsed++);
        Arrays.fill(next.slopes, 0);
        return next;
    }

    /** The residual's derivative by an {@link #intermediate}. */
    public Pass by(Intermediate quantity, double derivative) {
        if (rows != null && derivative != 0) {
            Vectors.addScaled(row, derivative, quantity.slopes);
        }
        return this;
    }

    /** The residuals of the groups; their slopes go to the rows, if there are any. */
    double[] run(Residuals problem, int[] groups, double[] at, @Nullable Rows to) {
        unknowns = at;
        rows = to;
        count = 0;
        for (int group : groups) {
            Arrays.fill(used, 0);
            intermediatesUsed = 0;
            problem.state(group, this);
        }
        finishRow();
        return Arrays.copyOf(residuals, count);
    }

    private void finishRow() {
        if (rows != null && count > 0) {
            rows.add(residuals[count - 1], row);
            Arrays.fill(row, 0);
        }
    }
}
