package org.pinchoff.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a {@link Training} found. Immutable. */
public final class Trained {
    private final List<Network> networks;
    private final double[] parameters;
    private final double meanLoss;
    private final Anchor anchor;

    Trained(List<Network> untrained, double[] unknowns, double meanLoss, double[] fisher) {
        List<Network> trained = new ArrayList<>();
        int at = 0;
        for (Network network : untrained) {
            trained.add(network.withWeights(Arrays.copyOfRange(unknowns, at, at + network.size())));
            at += network.size();
        }
        networks = List.copyOf(trained);
        parameters = Arrays.copyOfRange(unknowns, at, unknowns.length);
        this.meanLoss = meanLoss;
        anchor = new Anchor(unknowns, fisher);
    }

    public List<Network> networks() {
        return networks;
    }

    public Network network(int index) {
        return networks.get(index);
    }

    public double[] parameters() {
        return parameters.clone();
    }

    /** The mean cost of a residual, without penalties: the mean squared error under {@link Loss#SQUARED}. */
    public double meanLoss() {
        return meanLoss;
    }

    /**
     * Holds a later training near these unknowns. Its stiffness is the Fisher diagonal {@code Σ (∂r/∂w)²} over these
     * residuals, plus that of any anchor which this training had, so that all earlier data keeps its say.
     */
    public Anchor anchor() {
        return anchor;
    }
}
