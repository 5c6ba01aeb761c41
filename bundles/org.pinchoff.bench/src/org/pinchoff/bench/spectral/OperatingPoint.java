package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Solution;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Phasors;

/**
 * A {@link Spectrum}'s steady state at one size.
 */
final class OperatingPoint {
    static final String HARMONIC_OUTSIDE = "a harmonic wave is outside the measured range";

    private static final double DRIVE_TOLERANCE = 0.15 / Frame.DB_PER_NEPER;
    private static final double LOAD_TOLERANCE = 0.02;

    /** Where the spectrum is read: the bias differs by the shells' DC drops, and the temperature by the heating. */
    private final Conditions own;

    private final Slice slice;
    /** As {@link TerminatedSlice} holds it. */
    private final double[] state;
    /** The spectrum's own waves. */
    private final WavePoint inner;
    /** Those at the outer plane of this size. */
    private final WavePoint outer;

    private final double availableDbm;

    OperatingPoint(Conditions own, Slice slice, double[] state, WavePoint inner, WavePoint outer, double availableDbm) {
        this.own = own;
        this.slice = slice;
        this.state = state;
        this.inner = inner;
        this.outer = outer;
        this.availableDbm = availableDbm;
    }

    Conditions own() {
        return own;
    }

    Slice slice() {
        return slice;
    }

    double availableDbm() {
        return availableDbm;
    }

    double logDrive() {
        return state[0];
    }

    double[] unknowns() {
        return state.clone();
    }

    /** At a fixed load the transducer gain is this plus a constant. */
    double gainDb() {
        return PowerWaves.dbm(Phasors.norm(outer.reflected(2, 1))) - availableDbm;
    }

    /** The solution under exactly the wanted conditions and with a11 real. It never gives more power than it takes. */
    Solution toSolution(Conditions wanted, List<String> conditionFlags) {
        List<String> flags = new ArrayList<>(conditionFlags);
        Complex[] variables = TerminatedSlice.variables(unknowns());
        if (!slice.validDrive().contains(logDrive(), DRIVE_TOLERANCE)) {
            flags.add("the drive is outside the measured range");
        }
        if (slice.validLoads(logDrive()).excess(slice.place(variables[0], inner.incident(2, 1), inner.reflected(2, 1)))
                > LOAD_TOLERANCE) {
            flags.add("the load is outside the measured range");
        }
        if (variables.length > 1
                && IntStream.range(1, variables.length).anyMatch(k -> !slice.covers(k - 1, variables[k]))) {
            flags.add(HARMONIC_OUTSIDE);
        }
        double supply = outer.current(2, 0).getReal();
        double given = Math.max(outer.addedWatts(), outer.outputWatts() - outer.inputWatts());
        if (wanted.drainV() > 0 && given > supply * wanted.drainV()) {
            flags.add("the output would exceed the DC power, so the drain current is raised");
            supply = (given + 1e-9 * Math.abs(given)) / wanted.drainV();
        }
        return new Solution(
                Optional.of(outer.referredTo(outer.incident(1, 1)).under(wanted, supply)), availableDbm, flags);
    }
}
