package org.pinchoff.compact.internal.spacemap;

import java.util.List;
import org.pinchoff.math.graph.Expr;

/**
 * The numbers and networks of a model, by name. A formula is written once against this: {@link Weights} makes a circuit
 * of it, and {@link Formula} a problem to solve.
 */
interface Terms {
    /** Whether the step that adds this number or network has been taken. */
    boolean has(String name);

    Expr number(String name);

    List<Expr> network(String name, List<Expr> inputs);

    /** For a size or a time, which no training can make negative. */
    default Expr positive(String name) {
        return number(name).exp();
    }
}
