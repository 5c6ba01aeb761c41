package org.pinchoff.shell;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.pinchoff.math.ComplexMatrix;

/** The way in which data moves through a fixture. */
public enum Direction {
    /** De-embedding: from the probes to the device. */
    INWARD,
    /** Embedding: from the device to the probes. */
    OUTWARD;

    ComplexMatrix chain(Fixture fixture, double frequencyHz) {
        return this == INWARD ? fixture.inward(frequencyHz) : fixture.outward(frequencyHz);
    }

    /** The fixture's chain matrices in this direction, each worked out once. */
    DoubleFunction<ComplexMatrix> chains(Fixture fixture) {
        Map<Double, ComplexMatrix> known = new HashMap<>();
        return frequencyHz -> known.computeIfAbsent(frequencyHz, key -> chain(fixture, key));
    }

    /** "de-embedding" or "embedding". */
    public String noun() {
        return this == INWARD ? "de-embedding" : "embedding";
    }
}
