package org.pinchoff.ui.internal.model;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Size;

/** Where the load-pull page's controls stand. What is unset takes a value that suits the model. */
final class Tuning {
    Optional<Size> size = Optional.empty();
    final Map<Conditions.Axis, Double> conditions = new EnumMap<>(Conditions.Axis.class);
    /** Below the highest valid drive, so that it holds for every size. */
    double backOffDb;

    double compressionDb = 1;
    Optional<Complex> load = Optional.empty();
    /** The harmonics that do not see 50 Ω. */
    final Map<Wave, Complex> terminations = new HashMap<>();

    /** A job draws from a copy, while the controls move on. */
    Tuning copy() {
        Tuning copy = new Tuning();
        copy.size = size;
        copy.conditions.putAll(conditions);
        copy.backOffDb = backOffDb;
        copy.compressionDb = compressionDb;
        copy.load = load;
        copy.terminations.putAll(terminations);
        return copy;
    }
}
