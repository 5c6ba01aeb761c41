package org.pinchoff.passive.internal;

import java.util.Optional;
import org.pinchoff.data.Monitor;

/** A form of transfer function with all its orders chosen. Equal candidates give equal fits. */
interface Candidate {
    /** Fits to these geometries alone. Empty if the equations have no solution. */
    Optional<Fitted> fit(Block block, int[] geometries, Monitor monitor);

    /** Such as {@code the decomposed form with 8 poles in 2 groups}. */
    String text();
}
