package org.pinchoff.learn;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pinchoff.math.Vectors;

/**
 * Trains networks, and any free parameters beside them, on {@link Residuals}. Set it up and {@link #run} it. Unless told
 * otherwise it starts from the networks' own weights. The result has the same bits on any number of cores.
 */
public final class Training {
    private static final int MOST_MARQUARDT_UNKNOWNS = 700;
    private static final int GRADIENT_STEPS_PER_STEP = 10;
    private static final int GROUPS_PER_PART = 120;

    /** About a millisecond of {@code JᵀJ}. Less work than that is not worth waking a thread for. */
    private static final long PRODUCTS_PER_PART = 20_000_000;

    private static final int TRIAL_STEPS = 20;
    private static final int TRIAL_GROUPS = 600;
    private static final int GENETIC_GROUPS = 50;
    private static final int BRIEF_TRIAL_STEPS = 5;

    /** The products of {@code JᵀJ} that a brief trial may take. A small problem, with its worse minima, thus gets more steps. */
    private static final long BRIEF_TRIAL_PRODUCTS = 10_000_000;

    private static final int BRIEF_TRIAL_GROUPS = 300;
    private static final int BENDS = 2;
    private static final int THRIFTY_BENDS = 8;

    private final List<Network> networks;
    private final int groups;
    private final int groupsPerPart;
    private final Part.Maker maker;
    private double[] parameters = new double[0];
    private Loss loss = Loss.SQUARED;
    private Method method = Method.AUTO;
    private int steps = 300;
    private double tolerance = 1e-3;
    private boolean regularised;
    private boolean thrifty;
    private int starts;
    private long seed;
    private @Nullable Search genetic;
    private @Nullable Anchor anchor;

    /** How the cost is minimised. */
    public enum Method {
        /** Levenberg–Marquardt up to 700 unknowns, and L-BFGS above. */
        AUTO,
        LEVENBERG_MARQUARDT,
        LBFGS
    }

    /** {@link Pass#at} takes an index into the networks; the groups are numbered from 0. */
    public Training(List<Network> networks, int groups, Residuals residuals) {
        this.networks = List.copyOf(networks);
        this.groups = groups;
        groupsPerPart = GROUPS_PER_PART;
        maker = (chosen, size, cost) -> new PassPart(this.networks, size, residuals, chosen, cost);
    }

    /** The plain fit of one output, with the points and the targets in the network's own scaling. */
    Training(Network network, double[][] points, Targets targets) {
        networks = List.of(network);
        groups = points.length;
        groupsPerPart = (int) Math.max(GROUPS_PER_PART, PRODUCTS_PER_PART / network.size() / network.size());
        maker = (chosen, size, cost) -> new BatchPart(network, points, targets, chosen, cost);
    }

    /**
     * Fits a network's values to {@code values[row][output]}, and its derivatives to {@code slopes[row][output][input]}.
     * NaN marks what is not known, and either array may be empty. Errors count in the network's own scaling.
     */
    public static Training of(Network network, double[][] points, double[][] values, double[][][] slopes) {
        return new Training(List.of(network), points.length, (row, pass) -> {
            Probe probe = pass.at(0, points[row]);
            for (int output = 0; output < network.outputs().size(); output++) {
                double width = network.outputs().get(output).width();
                double weight = width == 0 ? 0 : 2 / width;
                if (values.length > 0 && !Double.isNaN(values[row][output])) {
                    pass.residual(weight * (probe.value(output) - values[row][output]))
                            .byValue(probe, output, weight);
                }
                for (int input = 0; slopes.length > 0 && input < points[row].length; input++) {
                    double scaled = weight / network.inputs().get(input).slope(points[row][input]);
                    if (Double.isFinite(scaled * slopes[row][output][input])) {
                        pass.residual(scaled * (probe.slope(output, input) - slopes[row][output][input]))
                                .bySlope(probe, output, input, scaled);
                    }
                }
            }
        });
    }

    /** Further unknowns, for {@link Pass#parameter}. Scale them to be of the order of 1, as weights are. */
    public Training parameters(double... start) {
        parameters = start.clone();
        return this;
    }

    public Training loss(Loss chosen) {
        loss = chosen;
        return this;
    }

    public Training method(Method chosen) {
        method = chosen;
        return this;
    }

    /** At most so many steps, 300 unless set. L-BFGS takes ten of its cheap ones for each. */
    public Training steps(int most) {
        steps = most;
        return this;
    }

    /** Stops when ten steps gain less than this share of the cost, 0.001 unless set. */
    public Training tolerance(double share) {
        tolerance = share;
        return this;
    }

    /** Against overfitting: Levenberg–Marquardt adds the weight decay that the data's evidence asks for. */
    public Training regularised() {
        regularised = true;
        return this;
    }

    /** For cheap groups of one residual: a shorter race of the starts, more bends of a step, and {@link Rounds} if they are many. */
    Training thrifty() {
        thrifty = true;
        return this;
    }

    public Training anchor(Anchor penalty) {
        anchor = penalty;
        return this;
    }

    /** Drops the given weights: trains so many random starts a little, and goes on with the best. */
    public Training randomStarts(int count, long from) {
        starts = count;
        seed = from;
        genetic = null;
        return this;
    }

    /** As {@link #randomStarts}, but each start is the result of a genetic search. */
    public Training geneticStarts(int count, Search search, long from) {
        randomStarts(count, from);
        genetic = search;
        return this;
    }

    /** An {@link IllegalArgumentException} if the residuals have no finite value at the start. */
    public Trained run(Progress progress) {
        double share = starts > 0 ? 0.2 : 0;
        double[] start = starts > 0 ? bestStart(progress.between(0, share)) : unknowns(networks);
        Objective objective = objective(IntStream.range(0, groups).toArray());
        if (!Double.isFinite(objective.cost(start)) || objective.count() == 0) {
            throw new IllegalArgumentException("There are no residuals, or they are not finite at the start.");
        }
        double[] found = thrifty && !usesGradients(start) && groups > Rounds.MOST_ROWS * start.length
                ? inRounds(objective, start, progress.between(share, 1))
                : minimise(objective, start, steps, regularised, progress.between(share, 1));
        double[] fisher = objective.fisher(found);
        Vectors.addScaled(fisher, 1, penalty().stiffness());
        progress.reached(1);
        return new Trained(networks, found, objective.loss(found) / objective.count(), fisher);
    }

    private boolean usesGradients(double[] start) {
        return method == Method.LBFGS || (method == Method.AUTO && start.length > MOST_MARQUARDT_UNKNOWNS);
    }

    private double[] inRounds(Objective all, double[] start, Progress progress) {
        return new Rounds(all, this::objective, Samples.shuffled(groups, seed))
                .minimise(first -> marquardt(first, start, regularised), start.length, steps, progress);
    }

    private Marquardt marquardt(Objective objective, double[] start, boolean decays) {
        return new Marquardt(objective, start, decays, thrifty ? THRIFTY_BENDS : BENDS);
    }

    private double[] minimise(Objective objective, double[] start, int most, boolean decays, Progress progress) {
        if (usesGradients(start)) {
            QuasiNewton search = new QuasiNewton(objective::gradient, start, 1);
            search.run(
                    (int) Math.min(Integer.MAX_VALUE - 1, (long) GRADIENT_STEPS_PER_STEP * most),
                    GRADIENT_STEPS_PER_STEP * TRIAL_STEPS,
                    cost -> tolerance * cost,
                    progress);
            return search.point();
        }
        Marquardt search = marquardt(objective, start, decays);
        search.run(most, Marquardt.WINDOW, tolerance, progress);
        return search.unknowns();
    }

    private double[] bestStart(Progress progress) {
        Random random = Seeds.random(seed);
        int[] order = Samples.shuffled(groups, random.nextLong());
        int[] few = Arrays.copyOf(order, Math.min(groups, GENETIC_GROUPS));
        int trialGroups = Math.min(groups, thrifty ? BRIEF_TRIAL_GROUPS : TRIAL_GROUPS);
        Objective trial = objective(Arrays.copyOf(order, trialGroups));
        double[] best = unknowns(networks);
        int trialSteps = thrifty ? briefTrialSteps(trialGroups, best.length) : TRIAL_STEPS;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < starts; i++) {
            Progress part = progress.between(i / (double) starts, (i + 1.0) / starts);
            double[] start = unknowns(
                    networks.stream().map(network -> network.redrawn(random)).toList());
            if (genetic != null) {
                start = new Genetic(() -> objective(few), start.length - parameters.length, random)
                        .best(start, genetic, part.between(0, 0.5));
            }
            double[] reached = minimise(trial, start, trialSteps, false, part.between(0.5, 1));
            double cost = trial.cost(reached);
            if (cost < least) {
                least = cost;
                best = reached;
            }
        }
        return best;
    }

    private static int briefTrialSteps(int rows, int size) {
        return (int) Math.max(BRIEF_TRIAL_STEPS, Math.min(TRIAL_STEPS, BRIEF_TRIAL_PRODUCTS / rows / size / size));
    }

    private double[] unknowns(List<Network> of) {
        int size = parameters.length;
        for (Network network : of) {
            size += network.size();
        }
        DoubleBuffer joined = DoubleBuffer.allocate(size);
        for (Network network : of) {
            joined.put(network.weights());
        }
        return joined.put(parameters).array();
    }

    private Anchor penalty() {
        int size = unknowns(networks).length;
        if (anchor != null && anchor.size() != size) {
            throw new IllegalArgumentException("The anchor has " + anchor.size() + " unknowns, not " + size + ".");
        }
        return anchor != null ? anchor : new Anchor(new double[size], new double[size]);
    }

    private Objective objective(int[] chosen) {
        return new Objective(networks, maker, groupsPerPart, chosen, loss, penalty());
    }
}
