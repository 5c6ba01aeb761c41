package org.pinchoff.compact.internal.waveform;

import java.util.List;
import org.pinchoff.math.graph.Expr;

/** The numbers that are fitted beside the networks' weights, in SI units. */
enum Unknown {
    /** Rgs, between the gate and the core. */
    GATE_RESISTANCE(true),
    /** The part of Cgd whose current does not pass Rgs. */
    BYPASS(true),
    DELAY(true),
    /** 0 if the voltage behind Rgs controls the channel, and 1 if that in front of it does. */
    CONTROL_SHARE(false),
    THERMAL_RESISTANCE(true),

    // What a shell would hold. They are fitted only if there is none.
    GATE_PAD(true),
    DRAIN_PAD(true),
    GATE_INDUCTANCE(true),
    DRAIN_INDUCTANCE(true),
    SOURCE_INDUCTANCE(true),
    DRAIN_RESISTANCE(true),
    SOURCE_RESISTANCE(true),

    THRESHOLD(false),
    /** The gate voltage over which the channel turns on. */
    ONSET(true),
    TRANSCONDUCTANCE(true),
    FULL_CURRENT(true),
    /** The inverse of the knee voltage. */
    KNEE(true),
    /** The current goes as {@code Tj^−n}. */
    THERMAL_EXPONENT(true),
    THRESHOLD_BY_DRAIN(false),
    THRESHOLD_BY_HEAT(false),
    THRESHOLD_BY_GATE_LAG(false),
    THRESHOLD_BY_DRAIN_LAG(false),
    CURRENT_BY_DRAIN(false),
    CURRENT_BY_DRAIN_LAG(false),
    KNEE_BY_DRAIN_LAG(false),

    CGS_PINCHED(true),
    CGS_STEP(true),
    CGS_STEP_AT(false),
    CGS_STEP_WIDTH(true),
    CGD_PINCHED(true),
    CGD_STEP(true),
    CGD_STEP_AT(false),
    CGD_STEP_WIDTH(true),
    CDS(true),

    SOURCE_LEAKAGE(true),
    DRAIN_LEAKAGE(true),
    DIODE_AT(false),
    DIODE_WIDTH(true),
    DIODE_CONDUCTANCE(true),
    BREAKDOWN_AT(false),
    BREAKDOWN_WIDTH(true),
    BREAKDOWN_CONDUCTANCE(true);

    static final List<Unknown> ALL = List.of(values());

    /** Those that the {@link Signal}s depend on. */
    static final List<Unknown> OUTSIDE_CORE = ALL.subList(0, THRESHOLD.index());

    private final boolean positive;

    Unknown(boolean positive) {
        this.positive = positive;
    }

    /** Such a number is fitted by its logarithm. */
    boolean isPositive() {
        return positive;
    }

    /** Its place in {@link #ALL}. */
    @SuppressWarnings("EnumOrdinal") // The arrays are never stored.
    int index() {
        return ordinal();
    }

    Expr variable() {
        return Expr.variable(name());
    }
}
