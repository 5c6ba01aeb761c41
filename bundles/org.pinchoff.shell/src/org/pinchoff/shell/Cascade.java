package org.pinchoff.shell;

import java.util.List;
import org.pinchoff.math.ComplexMatrix;

/** Fixtures one inside the other, from the probe plane inwards. */
record Cascade(List<Fixture> layers) implements Fixture {
    Cascade {
        layers = layers.isEmpty() ? List.of(NONE) : List.copyOf(layers);
    }

    @Override
    public ComplexMatrix inward(double frequencyHz) {
        ComplexMatrix chain = layers.get(0).inward(frequencyHz);
        for (int k = 1; k < layers.size(); k++) {
            chain = layers.get(k).inward(frequencyHz).times(chain);
        }
        return chain;
    }

    /** Layer by layer, since a lumped layer knows its inverse exactly. */
    @Override
    public ComplexMatrix outward(double frequencyHz) {
        ComplexMatrix chain = layers.get(0).outward(frequencyHz);
        for (int k = 1; k < layers.size(); k++) {
            chain = chain.times(layers.get(k).outward(frequencyHz));
        }
        return chain;
    }
}
