package org.pinchoff.learn;

import java.util.List;
import java.util.Optional;
import org.pinchoff.math.graph.Expr;

/** A learned real function, in the units of its samples. Immutable. */
public interface Learned {
    double value(double... point);

    /** The exact derivative by each input. */
    double[] slopes(double... point);

    /** The same function of the given expressions, one for each input. */
    Expr expression(List<Expr> inputs);

    /** How many fitted numbers it holds. */
    int size();

    /** What was learned and chosen, as a sentence. */
    String description();

    /** Present for a Gaussian process. */
    default Optional<ErrorBar> errorBar() {
        return Optional.empty();
    }
}
