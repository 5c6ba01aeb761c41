package org.pinchoff.compact.internal.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.compact.internal.memory.SlowStates;
import org.pinchoff.learn.Activation;
import org.pinchoff.learn.Network;
import org.pinchoff.learn.Warp;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;

/**
 * A model at some stage of its fit.
 *
 * @param networks those of {@link Formulas#INPUTS}, or none while only the closed forms are fitted
 */
record Core(Values values, List<Network> networks, SlowStates memory) {
    /** How far past the data a signal goes on before it levels off, where a network's input spans 2. */
    private static final double REACH = 0.25;

    /** The change of temperature that counts as much as opening the channel by half. */
    private static final double HEAT_SCALE_K = 150;

    Periphery periphery() {
        return new Periphery(values, memory);
    }

    /** With networks that add nothing yet. Each has two hidden layers, of which the first has so many neurons. */
    Core withNetworks(Guess guess, int neurons, long seed) {
        Interval open = guess.openV();
        double top = guess.drainTopV();
        double swing = guess.gateSwingV();
        Warp gate = Warp.linear(open);
        Warp drain = Warp.bent(new Interval(0, top), 0, Math.min(values.get(Unknown.KNEE), 100 / top));
        // With one chuck temperature the networks cannot tell heat from drive, so they do not see it.
        double heatK = values.isFree(Unknown.THERMAL_EXPONENT) ? HEAT_SCALE_K : 0;
        Warp heat = Warp.linear(new Interval(75 - heatK, 75 + heatK));
        Interval charge = around(0.2 * guess.chargeC());
        List<Integer> hidden = List.of(neurons, Math.max(2, 2 * neurons / 3));
        Network channel = Network.random(
                List.of(gate, drain, heat, lag(swing), lag(top)),
                hidden,
                Activation.TANH,
                List.of(around(0.1 * open.width()), around(0.2), around(0.5)),
                seed);
        Network charges = Network.random(
                List.of(gate, drain, heat.times(0.3), lag(4 * swing), lag(4 * top)),
                hidden.stream().map(count -> Math.max(2, 3 * count / 4)).toList(),
                Activation.TANH,
                List.of(charge, charge),
                seed + 1);
        return new Core(values, List.of(channel.silenced(), charges.silenced()), memory);
    }

    /** What each signal spans on these load lines. */
    Map<Signal, Interval> spans(List<LoadLine> lines) {
        List<Periphery.State> states =
                lines.stream().map(line -> periphery().follow(line.inner())).toList();
        Map<Signal, Interval> spans = new EnumMap<>(Signal.class);
        for (Signal signal : Signal.values()) {
            spans.put(
                    signal,
                    Interval.around(states.stream()
                                    .flatMapToDouble(state -> Arrays.stream(state.of(signal)))
                                    .toArray())
                            .orElseThrow());
        }
        return spans;
    }

    /** The model that equals the training's wherever these load lines go, and levels off beyond them. */
    Circuit circuit(List<LoadLine> lines, CircuitRange range) {
        Map<Signal, Expr> signals = periphery().signals();
        Function<Signal, Expr> exact = signal -> Objects.requireNonNull(signals.get(signal));
        Map<Signal, Expr> levelled = new EnumMap<>(Signal.class);
        spans(lines).forEach((signal, span) -> levelled.put(signal, levelled(signal, exact.apply(signal), span)));
        Function<Signal, Expr> tamed = signal -> Objects.requireNonNull(levelled.get(signal));
        List<Expr> corrections = new ArrayList<>();
        for (int n = 0; n < networks.size(); n++) {
            corrections.addAll(networks.get(n)
                    .expressions(Formulas.INPUTS.get(n).stream().map(tamed).toList()));
        }
        IntStream.range(corrections.size(), Formulas.CORRECTIONS).forEach(k -> corrections.add(Expr.ZERO));
        List<Expr> flows = new Formulas(exact, tamed, unknown -> Expr.constant(values.get(unknown))).flows(corrections);
        return Circuit.of(
                periphery().equations(flows), memory.parameters(values.get(Unknown.THERMAL_RESISTANCE)), range);
    }

    private Expr levelled(Signal signal, Expr x, Interval span) {
        Expr inside = x.max(Expr.constant(span.min())).min(Expr.constant(span.max()));
        Expr beyond = x.minus(inside);
        double below = reach(signal, span, span.min());
        double above = reach(signal, span, span.max());
        Expr reach = Expr.ifLess(beyond, Expr.ZERO, Expr.constant(below), Expr.constant(above));
        Expr inverse = Expr.ifLess(beyond, Expr.ZERO, Expr.constant(1 / below), Expr.constant(1 / above));
        return inside.plus(beyond.times(inverse).tanh().times(reach));
    }

    /** The drain voltage is warped, so a volt counts for more in the knee than at the top. */
    private double reach(Signal signal, Interval span, double end) {
        if (signal == Signal.DRAIN && !networks.isEmpty()) {
            return REACH / networks.get(0).inputs().get(1).slope(end);
        }
        return REACH / 2 * Math.max(span.width(), signal == Signal.JUNCTION ? HEAT_SCALE_K : 1e-3);
    }

    private static Warp lag(double span) {
        return Warp.linear(new Interval(-span / 2, 1.5 * span));
    }

    private static Interval around(double half) {
        return new Interval(-half, half);
    }
}
