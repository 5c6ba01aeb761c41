package org.pinchoff.compact.internal.spacemap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pinchoff.compact.internal.electrothermal.Shapes;
import org.pinchoff.learn.Activation;
import org.pinchoff.learn.Network;
import org.pinchoff.learn.Warp;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;

/** The channel current: a coarse model, with whichever mappings the {@link Terms} hold. */
record Channel(CoarseModel coarse, Scales scales) {
    /** The exponent n of the current's fall with temperature. */
    static final String COOLING = "cooling";

    /** The threshold's drift with temperature. */
    static final String DRIFT = "drift";

    static final String HEATING = "heating";

    /** The network of step 1, with the junction temperature as an input or without. */
    private static final String WARM_CURRENT = "warm current";

    private static final String CURRENT = "current";
    private static final String TRAPS = "traps";
    private static final String STATIC = "static";

    /** How far the gate voltage, the knee and the current move with each trap. */
    private static final List<String> LAGS =
            List.of("gate_lag", "drain_lag", "gate_knee", "drain_knee", "gate_loss", "drain_loss");

    private static final double SPAN_K = 100;
    private static final Interval CORRECTION = new Interval(-0.2, 0.2);
    private static final double MOST_FACTOR = 0.95;

    /** The intrinsic voltages, the junction temperature and the two trap states. */
    record State(Expr gate, Expr drain, Expr junctionC, Expr gateTrap, Expr drainTrap) {}

    /** The coarse model alone. Its current goes as 1/T until data says otherwise. */
    Weights start() {
        return coarse.start().with(COOLING, 1).with(DRIFT, 0);
    }

    /** With a thermal resistance in K/W. */
    Weights withRth(Weights weights, double rth) {
        return weights.withPositive(HEATING, rth * scales.watts() / SPAN_K);
    }

    /** In K/W; zero if nothing fixes it. */
    Expr rth(Terms terms) {
        return terms.has(HEATING) ? terms.positive(HEATING).times(SPAN_K / scales.watts()) : Expr.ZERO;
    }

    /** A thermal resistance to start from. */
    double usualRth() {
        return SPAN_K / scales.watts();
    }

    /** Adds step 1's network, silent so far. It sees the temperature only if the data spans some. */
    Weights withNetwork(Weights weights, Optional<Interval> junctionC, int neurons, long seed) {
        List<Warp> inputs = new ArrayList<>(List.of(scales.gateWarp(), scales.drainWarp()));
        junctionC.ifPresent(span -> inputs.add(Warp.linear(span).times(0.5)));
        return weights.with(
                        junctionC.isPresent() ? WARM_CURRENT : CURRENT,
                        silent(inputs, List.of(neurons, neurons), 1, seed))
                .with("switch", 0)
                .withPositive("switch_slope", 6)
                .withPositive("network_knee", 1);
    }

    static boolean lags(Terms terms) {
        return terms.has(LAGS.get(0));
    }

    /** Adds step 2 with constant coefficients. */
    Weights withLags(Weights weights) {
        Weights more = weights;
        for (String name : LAGS) {
            more = more.with(name, 0);
        }
        return more;
    }

    /** Lets step 2's coefficients vary. The weight decay makes it cheaper for them to follow the traps than the voltages. */
    Weights withTrapNetwork(Weights weights, int neurons, long seed) {
        Warp depth = Warp.linear(new Interval(0, 1));
        List<Warp> inputs = List.of(
                depth, depth, scales.gateWarp().times(0.5), scales.drainWarp().times(0.5));
        return weights.with(TRAPS, silent(inputs, List.of(neurons), LAGS.size(), seed));
    }

    /** Adds the baseline: one network that moves the two voltages. */
    Weights withStaticMapping(Weights weights, int neurons, long seed) {
        return weights.with(
                STATIC, silent(List.of(scales.gateWarp(), scales.drainWarp()), List.of(neurons, neurons), 2, seed));
    }

    /** The voltages that the coarse model sees under the baseline's mapping; without that, the same ones. */
    List<Expr> mapped(Terms terms, Expr gate, Expr drain) {
        if (!terms.has(STATIC)) {
            return List.of(gate, drain);
        }
        List<Expr> moves = terms.network(STATIC, List.of(scales.levelledGate(gate), scales.levelledDrain(drain)));
        return List.of(
                gate.plus(moves.get(0).times(5 * scales.openingV())),
                drain.times(factor(moves.get(1).times(5))));
    }

    /** In A. Every trap term has the factor {@code vg − φg} or {@code φd − vd}, so none acts at DC. */
    Expr current(Terms terms, State at) {
        List<Expr> voltages = mapped(terms, at.gate(), at.drain());
        if (!lags(terms)) {
            return untrapped(terms, voltages.get(0), voltages.get(1), at.junctionC());
        }
        Expr gateDepth = at.gate().minus(at.gateTrap()).over(scales.gateV().width());
        Expr drainDepth = at.drainTrap().minus(at.drain()).over(scales.drainV());
        List<Expr> lags = new ArrayList<>(LAGS.stream().map(terms::number).toList());
        if (terms.has(TRAPS)) {
            Interval depths = new Interval(0, 1);
            List<Expr> more = terms.network(
                    TRAPS,
                    List.of(
                            Shapes.levelled(gateDepth, depths, 0.3),
                            Shapes.levelled(drainDepth, depths, 0.3),
                            scales.levelledGate(at.gate()),
                            scales.levelledDrain(at.drain())));
            IntStream.range(0, lags.size()).forEach(k -> lags.set(k, lags.get(k).plus(more.get(k))));
        }
        IntFunction<Expr> move = k -> gateDepth
                .times(lags.get(2 * k))
                .plus(drainDepth.times(lags.get(2 * k + 1)))
                .negated();
        return untrapped(
                        terms,
                        at.gate().plus(move.apply(0).times(scales.openingV())),
                        at.drain().times(factor(move.apply(1))),
                        at.junctionC())
                .times(factor(move.apply(2)));
    }

    /** {@code W·(coarse + network)}, where W switches both off below pinch-off. Source and drain change places for vd < 0. */
    private Expr untrapped(Terms terms, Expr gate, Expr drain, Expr junctionC) {
        Expr warmth = Shapes.levelled(junctionC.minus(CoarseModel.ROOM_C).over(SPAN_K), new Interval(-2, 3), 1);
        Expr control = gate.minus(drain.min(Expr.ZERO))
                .plus(terms.number(DRIFT).times(warmth).times(0.1 * scales.openingV()));
        Expr share = coarse.current(terms, scales, control, drain);
        if (terms.has(CURRENT) || terms.has(WARM_CURRENT)) {
            List<Expr> inputs =
                    new ArrayList<>(List.of(scales.levelledGate(control), scales.levelledDrain(drain.abs())));
            if (terms.has(WARM_CURRENT)) {
                inputs.add(junctionC);
            }
            Expr learned = terms.network(terms.has(CURRENT) ? CURRENT : WARM_CURRENT, inputs)
                    .get(0);
            Expr knee = terms.positive("network_knee")
                    .over(scales.kneeV())
                    .times(drain)
                    .tanh();
            Expr above = control.minus(scales.pinchV()).over(scales.openingV()).minus(terms.number("switch"));
            share = Shapes.step(above.times(terms.positive("switch_slope"))).times(share.plus(knee.times(learned)));
        }
        return share.times(coarse.cooling(terms.number(COOLING), junctionC)).times(scales.amperes());
    }

    /** About {@code 1 + x}, and always above zero. */
    private static Expr factor(Expr x) {
        return x.over(MOST_FACTOR).tanh().times(MOST_FACTOR).plus(1);
    }

    private static Network silent(List<Warp> inputs, List<Integer> hidden, int outputs, long seed) {
        return Network.random(inputs, hidden, Activation.TANH, Collections.nCopies(outputs, CORRECTION), seed)
                .silenced();
    }
}
