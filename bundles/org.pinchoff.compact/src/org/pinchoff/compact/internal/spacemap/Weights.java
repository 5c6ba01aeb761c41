package org.pinchoff.compact.internal.spacemap;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pinchoff.learn.Network;
import org.pinchoff.math.graph.Expr;

/** The present value of each number and network. Immutable. */
record Weights(SortedMap<String, Double> numbers, SortedMap<String, Network> networks) implements Terms {
    static final Weights NONE = new Weights(new TreeMap<>(), new TreeMap<>());

    Weights with(String name, double value) {
        SortedMap<String, Double> more = new TreeMap<>(numbers);
        more.put(name, value);
        return new Weights(more, networks);
    }

    /** Sets what {@link #positive} gives. */
    Weights withPositive(String name, double value) {
        return with(name, StrictMath.log(value));
    }

    Weights with(String name, Network network) {
        SortedMap<String, Network> more = new TreeMap<>(networks);
        more.put(name, network);
        return new Weights(numbers, more);
    }

    double value(String name) {
        return Objects.requireNonNull(numbers.get(name), name);
    }

    Network trained(String name) {
        return Objects.requireNonNull(networks.get(name), name);
    }

    @Override
    public boolean has(String name) {
        return numbers.containsKey(name) || networks.containsKey(name);
    }

    @Override
    public Expr number(String name) {
        return Expr.constant(value(name));
    }

    @Override
    public List<Expr> network(String name, List<Expr> inputs) {
        return trained(name).expressions(inputs);
    }
}
