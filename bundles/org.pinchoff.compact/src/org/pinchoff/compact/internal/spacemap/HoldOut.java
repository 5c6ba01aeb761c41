package org.pinchoff.compact.internal.spacemap;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.learn.Samples;

/** Seeded choices of rows. They are random, since every n-th row of a grid may be one column of it. */
final class HoldOut {
    private static final int ONE_IN = 5;

    /** Fewer biases are all needed for the fit. */
    static final int LEAST_BIASES = 20;

    private HoldOut() {}

    /** A fifth of the biases, or the rest. Repeated readings stay together, or the held-out ones would have been seen. */
    static <T> List<T> part(List<T> items, Function<T, Bias> biasOf, long seed, boolean heldOut) {
        List<Bias> biases = items.stream().map(biasOf).distinct().toList();
        Set<Bias> held = new HashSet<>(some(biases, biases.size() < LEAST_BIASES ? 0 : biases.size() / ONE_IN, seed));
        return items.stream()
                .filter(item -> held.contains(biasOf.apply(item)) == heldOut)
                .toList();
    }

    /** At most so many, in their order. */
    static <T> List<T> some(List<T> items, int most, long seed) {
        return Arrays.stream(Samples.shuffled(items.size(), seed))
                .limit(most)
                .sorted()
                .mapToObj(items::get)
                .toList();
    }
}
