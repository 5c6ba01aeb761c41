package org.pinchoff.learn;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.pinchoff.math.Interval;

/**
 * Learns with a multilayer network: evenly warped inputs, genetic starts, and Levenberg–Marquardt with the weight decay
 * that the evidence asks for. Where the data has wide gaps, a second training adds {@link Bridges}.
 *
 * @param hidden the neurons of each hidden layer; empty for two layers that suit the number of rows
 * @param genetic the search for each start
 * @param steps the most steps of training
 */
public record NetworkLearner(List<Integer> hidden, Activation activation, Loss loss, Search genetic, int steps)
        implements Learner {
    public static final NetworkLearner DEFAULT =
            new NetworkLearner(List.of(), Activation.TANH, Loss.SQUARED, new Search(20, 10), 120);

    private static final int STARTS = 3;
    private static final int NARROWEST = 3;
    private static final int WIDEST = 8;
    private static final int ROWS_PER_WEIGHT = 4;

    public NetworkLearner {
        hidden = List.copyOf(hidden);
    }

    @Override
    public Learned learn(Samples samples, long seed, Progress progress) {
        return train(samples, seed, progress).output(0);
    }

    /** As {@link #learn}, for those who go on training the network. */
    public Network train(Samples samples, long seed, Progress progress) {
        List<Warp> warps = Warp.even(samples);
        List<Integer> layers = layers(samples);
        Bridges bridges = new Bridges(samples, warps);
        double share = bridges.hasGaps() ? 0.5 : 1;
        Network first = train(samples, warps, layers, seed, progress.between(0, share));
        Optional<Samples> bridged = bridges.around(first.output(0), seed);
        Network network =
                bridged.isEmpty() ? first : train(bridged.get(), warps, layers, seed, progress.between(share, 1));
        progress.reached(1);
        return network;
    }

    private Network train(Samples samples, List<Warp> warps, List<Integer> layers, long seed, Progress progress) {
        Targets targets = new Targets(samples);
        // The inputs are warped once, not in every pass.
        double[][] points = Warp.apply(warps, samples);
        Interval unit = new Interval(-1, 1);
        Network start = Network.random(
                Collections.nCopies(warps.size(), Warp.linear(unit)), layers, activation, List.of(unit), seed);
        return new Training(start, points, targets)
                .loss(loss)
                .steps(steps)
                .tolerance(5e-3)
                .regularised()
                .thrifty()
                .geneticStarts(STARTS, genetic, seed)
                .run(progress)
                .network(0)
                .withInputs(warps)
                .withOutputs(List.of(targets.range));
    }

    private List<Integer> layers(Samples samples) {
        int width = WIDEST;
        while (width > NARROWEST && ROWS_PER_WEIGHT * width * (width + samples.inputs() + 3) > samples.rows()) {
            width--;
        }
        return hidden.isEmpty() ? List.of(width, width) : hidden;
    }
}
