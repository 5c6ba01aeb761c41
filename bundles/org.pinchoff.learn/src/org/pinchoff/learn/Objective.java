package org.pinchoff.learn;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pinchoff.math.Vectors;

/**
 * A training's cost: the loss over all groups, an anchor's penalty, and the decay of the weights. The groups are split
 * into parts by their count alone and the parts are summed in order, so the number of cores changes no bit.
 */
final class Objective {
    private static final int MOST_PARTS = 16;
    private static final long MOST_KEPT_SLOPES = 20_000_000;

    private final List<Part> parts = new ArrayList<>();
    private final Anchor anchor;
    private final int weights;
    private final int size;
    private double decay;

    /** The loss's own terms at the latest linearisation. A change of the decay is followed by another at the same point. */
    private double[] summedAt = new double[0];

    private double[] lossPull = new double[0];
    private final double[] lossDiagonal;

    /** The lower triangle of half the cost's curvature, and half its gradient. */
    static final class Linear {
        final double[][] curvature;
        final double[] gradient;

        Linear(double[][] curvature, double[] gradient) {
            this.curvature = curvature;
            this.gradient = gradient;
        }
    }

    Objective(List<Network> networks, Part.Maker maker, int groupsPerPart, int[] groups, Loss loss, Anchor anchor) {
        this.anchor = anchor;
        size = anchor.size();
        lossDiagonal = new double[size];
        int sum = 0;
        for (Network network : networks) {
            sum += network.size();
        }
        weights = sum;
        int count = Math.max(1, Math.min(MOST_PARTS, groups.length / groupsPerPart));
        for (long part = 0; part < count; part++) {
            int from = (int) (groups.length * part / count);
            int to = (int) (groups.length * (part + 1) / count);
            parts.add(maker.of(Arrays.copyOfRange(groups, from, to), size, loss));
        }
    }

    private double[] summed(Function<Part, double[]> work) {
        if (parts.size() == 1) {
            return work.apply(parts.get(0));
        }
        double[][] shares = new double[parts.size()][];
        IntStream.range(0, shares.length).parallel().forEach(part -> shares[part] = work.apply(parts.get(part)));
        for (int part = 1; part < shares.length; part++) {
            Vectors.addScaled(shares[0], 1, shares[part]);
        }
        return shares[0];
    }

    /** The count of residuals, known after any evaluation. */
    int count() {
        int sum = 0;
        for (Part part : parts) {
            sum += part.residuals().length;
        }
        return sum;
    }

    /** Those of the latest evaluation, in the order of the groups. */
    double[] residuals() {
        DoubleBuffer joined = DoubleBuffer.allocate(count());
        for (Part part : parts) {
            joined.put(part.residuals());
        }
        return joined.array();
    }

    double loss(double[] unknowns) {
        return summed(part -> new double[] {part.cost(unknowns)})[0];
    }

    double cost(double[] unknowns) {
        return loss(unknowns) + penalty(unknowns);
    }

    double penalty(double[] unknowns) {
        return anchor.penalty(unknowns) + decay * Vectors.dot(unknowns, 0, unknowns, 0, weights);
    }

    /** Returns the cost, and fills in its gradient. */
    double gradient(double[] unknowns, double[] gradient) {
        double[] sum = summed(part -> part.gradient(unknowns));
        Arrays.setAll(gradient, i -> sum[i] + 2 * penaltyPull(unknowns, i));
        return sum[size] + penalty(unknowns);
    }

    double[] fisher(double[] unknowns) {
        return summed(part -> part.fisher(unknowns));
    }

    boolean keepsJacobian() {
        return (long) count() * size <= MOST_KEPT_SLOPES;
    }

    /** The result holds until the next call. */
    Linear linearise(double[] unknowns) {
        double[][] curvature = Arrays.equals(unknowns, summedAt) ? parts.get(0).curvature() : sumProducts(unknowns);
        for (int i = 0; i < size; i++) {
            curvature[i][i] = lossDiagonal[i] + (anchor.stiffness(i) + (i < weights ? decay : 0));
        }
        return new Linear(curvature, withPenalty(lossPull.clone(), unknowns));
    }

    private double[][] sumProducts(double[] unknowns) {
        boolean keep = keepsJacobian();
        lossPull = summed(part -> part.linearise(unknowns, keep));
        double[][] curvature = parts.get(0).curvature();
        for (int i = 0; i < size; i++) {
            for (int part = 1; part < parts.size(); part++) {
                Vectors.addScaled(curvature[i], 1, parts.get(part).curvature()[i]);
            }
            lossDiagonal[i] = curvature[i][i];
        }
        summedAt = unknowns.clone();
        return curvature;
    }

    /** Half the gradient at the unknowns that were evaluated last, as the kept Jacobian has it. */
    double[] pull(double[] unknowns) {
        return withPenalty(summed(Part::pull), unknowns);
    }

    void takeDecay(Objective other) {
        decay = other.decay;
    }

    /** Adds half the penalty's gradient. */
    private double[] withPenalty(double[] pull, double[] unknowns) {
        for (int i = 0; i < size; i++) {
            pull[i] += penaltyPull(unknowns, i);
        }
        return pull;
    }

    private double penaltyPull(double[] unknowns, int i) {
        return anchor.pull(unknowns, i) + (i < weights ? decay * unknowns[i] : 0);
    }

    /**
     * MacKay's evidence rule: {@code decay = γ·loss / ((N − γ)·|w|²)}, where {@code γ = P − decay·trace(H⁻¹)} counts the
     * weights that the data decides.
     */
    void adaptDecay(double[] unknowns, double loss) {
        double length = Math.max(Vectors.dot(unknowns, 0, unknowns, 0, weights), 1e-6);
        double decided = Math.min(weights, count() / 2.0);
        if (decay > 0) {
            Optional<Cholesky> factors = Cholesky.of(linearise(unknowns).curvature, 0);
            if (factors.isEmpty()) {
                return;
            }
            double[][] inverse = factors.get().inverse();
            decided = weights
                    - decay
                            * IntStream.range(0, weights)
                                    .mapToDouble(i -> inverse[i][i])
                                    .sum();
        }
        double wanted = Math.max(decided, 1) * loss / (Math.max(count() - decided, 1) * length);
        // An early, poor fit would ask for so much decay that it could never become a good one.
        decay = decay > 0 ? Math.min(wanted, 10 * decay) : wanted / 100;
    }
}
