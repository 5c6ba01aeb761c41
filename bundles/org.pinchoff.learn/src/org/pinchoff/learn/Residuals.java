package org.pinchoff.learn;

/**
 * What a {@link Training} makes small, stated a group at a time: a row of a table, a load line, a frequency sweep.
 * To fit a charge q to a capacitance {@code c = ∂q/∂v₀}:
 *
 * <pre>{@code
 * (row, pass) -> {
 *     Probe q = pass.at(0, voltages[row]);
 *     pass.residual(q.slope(0, 0) - c[row]).bySlope(q, 0, 0, 1);
 * }
 * }</pre>
 */
@FunctionalInterface
public interface Residuals {
    /** Gives a group's residuals to the pass, as many each time. It is called on many threads at once. */
    void state(int group, Pass pass);
}
