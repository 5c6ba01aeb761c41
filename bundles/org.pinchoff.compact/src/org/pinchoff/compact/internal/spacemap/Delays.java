package org.pinchoff.compact.internal.spacemap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pinchoff.learn.Activation;
import org.pinchoff.learn.Network;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;

/**
 * The dynamic mapping of step 3. In place of a voltage v, each branch sees {@code v − Σ αj·(v − vj)}, where vj is v after a
 * first-order lag.
 *
 * <p>A charge's α are positive and sum to less than 1, which makes its capacitor a passive RC ladder at every frequency.
 * Free ones would fit as well within the band, but turn a capacitance negative above it, and a transient would diverge.
 *
 * @param outputs of the network, branch by branch and then section by section
 */
record Delays(List<Expr> outputs) {
    private static final String NETWORK = "delays";
    private static final int BRANCHES = Branch.values().length;

    /** The logarithm of a charge's α starts in the middle of this. */
    private static final Interval SMALL_SHARE = new Interval(-5, -1);

    /** The lags are spread evenly between these octaves of the unit of time. */
    private static final Interval OCTAVES = new Interval(-4, 1);

    enum Branch {
        GATE_SOURCE,
        GATE_DRAIN,
        DRAIN_SOURCE,

        /** The voltage that controls the channel. Its α have either sign, since they store no energy. */
        CONTROL
    }

    /** Adds the network that gives the α of so many sections. */
    static Weights addedTo(Weights weights, Scales scales, int sections, int neurons, long seed) {
        List<Interval> ranges = new ArrayList<>(Collections.nCopies((BRANCHES - 1) * sections, SMALL_SHARE));
        ranges.addAll(Collections.nCopies(sections, new Interval(-0.3, 0.3)));
        return weights.with(
                NETWORK,
                Network.random(
                                List.of(scales.gateWarp(), scales.drainWarp()),
                                List.of(neurons),
                                Activation.TANH,
                                ranges,
                                seed)
                        .silenced());
    }

    static int sections(Weights weights) {
        return weights.has(NETWORK) ? weights.trained(NETWORK).outputs().size() / BRANCHES : 0;
    }

    /** The time constant of a section, in units of {@link Charges#delayS}. The first is the slowest. */
    static double time(int section, int sections) {
        return StrictMath.pow(2, OCTAVES.max() - OCTAVES.width() * (section + 0.5) / sections);
    }

    /** At a bias. Without the network, every branch sees the voltages as they are. */
    static Delays at(Terms terms, Scales scales, Expr gate, Expr drain) {
        return new Delays(
                terms.has(NETWORK)
                        ? terms.network(NETWORK, List.of(scales.levelledGate(gate), scales.levelledDrain(drain)))
                        : List.of());
    }

    /** What a branch sees of a voltage, given that voltage after each section. */
    Expr seen(Branch branch, Expr voltage, List<Expr> lagged) {
        List<Expr> shares = shares(branch);
        Expr seen = voltage;
        for (int j = 0; j < shares.size(); j++) {
            seen = seen.minus(shares.get(j).times(voltage.minus(lagged.get(j))));
        }
        return seen;
    }

    /** The same for a small signal of one volt. */
    Phasor response(Branch branch, Expr omega) {
        List<Expr> shares = shares(branch);
        Phasor seen = Phasor.ONE;
        for (int j = 0; j < shares.size(); j++) {
            Phasor lagged = Phasor.lag(omega.times(time(j, shares.size())));
            seen = seen.minus(Phasor.ONE.minus(lagged).times(shares.get(j)));
        }
        return seen;
    }

    private List<Expr> shares(Branch branch) {
        int sections = outputs.size() / BRANCHES;
        int first = List.of(Branch.values()).indexOf(branch) * sections;
        List<Expr> own = outputs.subList(first, first + sections);
        if (branch == Branch.CONTROL) {
            return own.stream().map(each -> each.tanh().over(sections)).toList();
        }
        Expr total = own.stream().map(Expr::exp).reduce(Expr.ONE, Expr::plus);
        return own.stream().map(each -> each.exp().over(total)).toList();
    }
}
