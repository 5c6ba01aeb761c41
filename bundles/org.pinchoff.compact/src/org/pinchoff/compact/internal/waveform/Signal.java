package org.pinchoff.compact.internal.waveform;

import org.pinchoff.math.graph.Expr;

/** What the currents and charges are functions of. All are at the core, inside the {@link Periphery}. */
enum Signal {
    /** The voltage on the gate's charge. */
    GATE,
    DRAIN,
    /** The gate voltage that the channel feels, after the transit delay. */
    CONTROL,
    /** In °C. */
    JUNCTION,
    /** φg, the lowest gate voltage. */
    GATE_TRAP,
    /** φd, the highest drain voltage. */
    DRAIN_TRAP,
    /** {@code control − φg}, which is zero at DC. */
    GATE_LAG,
    /** {@code φd − drain}, which is zero at DC. */
    DRAIN_LAG;

    static final int COUNT = values().length;

    /** Its place in an array of all signals. */
    @SuppressWarnings("EnumOrdinal") // The arrays are never stored.
    int index() {
        return ordinal();
    }

    Expr variable() {
        return Expr.variable(name());
    }
}
