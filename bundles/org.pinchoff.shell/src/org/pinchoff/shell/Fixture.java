package org.pinchoff.shell;

import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ComplexMatrix;

/**
 * The linear network between the probes and one device. It is held as a chain matrix on {@code {V1, V2, I1, I2}}, with
 * currents flowing towards the device at both planes, so an ideal thru, open or short needs no special case.
 */
@FunctionalInterface
public interface Fixture {
    /** No network at all. */
    Fixture NONE = frequencyHz -> ComplexMatrix.identity(4);

    /** The 4×4 matrix from the outer plane to the inner one. Zero is DC. */
    ComplexMatrix inward(double frequencyHz);

    /** The 4×4 matrix from the inner plane to the outer one. */
    default ComplexMatrix outward(double frequencyHz) {
        return inward(frequencyHz)
                .inverse()
                .orElseThrow(() -> new InputException(
                        "The shell passes no signal at " + Quantities.format(frequencyHz, "Hz") + "."));
    }

    /**
     * The data at the inner plane: waves, S-parameters with their noise, or DC curves. Other columns, sweeps and comments
     * pass through; the monitor hears of those that no longer hold.
     */
    default Table deembed(Table outer, Monitor monitor) {
        return PlaneShift.of(outer, this, Direction.INWARD, monitor);
    }

    /** The data at the outer plane: the inverse of {@link #deembed(Table, Monitor)}. */
    default Table embed(Table inner, Monitor monitor) {
        return PlaneShift.of(inner, this, Direction.OUTWARD, monitor);
    }

    /** The state at the inner plane, at DC and every harmonic. */
    default WavePoint deembed(WavePoint outer) {
        return outer.transformed(harmonic -> inward(harmonic * outer.frequencyHz()));
    }

    /** The state at the outer plane, at DC and every harmonic. */
    default WavePoint embed(WavePoint inner) {
        return inner.transformed(harmonic -> outward(harmonic * inner.frequencyHz()));
    }
}
