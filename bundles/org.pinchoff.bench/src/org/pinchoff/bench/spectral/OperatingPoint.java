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
 *
 * @param own the conditions at which the spectrum is read: the bias differs by the shells' DC drops, and the
 *     temperature by how much hotter this size runs
 * @param state as {@link TerminatedSlice} holds it
 * @param inner the spectrum's own waves
 * @param outer those at the outer plane of this size
 */
record OperatingPoint(
        Conditions own, Slice slice, List<Double> state, WavePoint inner, WavePoint outer, double availableDbm) {
    private static final double DRIVE_TOLERANCE = 0.15 / Frame.DB_PER_NEPER;
    private static final double LOAD_TOLERANCE = 0.02;

    double logDrive() {
        return state.get(0);
    }

    double[] unknowns() {
        return state.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** At a fixed load the transducer gain is this plus a constant. */
    double gainDb() {
        return PowerWaves.dbm(Phasors.norm(outer.reflected(2, 1))) - availableDbm;
    }

    /** The heat in the device that was measured, in W. */
    double dissipation() {
        return inner.supplyWatts() - radioWatts(inner);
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
        if (IntStream.range(1, variables.length).anyMatch(k -> !slice.covers(k - 1, variables[k]))) {
            flags.add("a harmonic wave is outside the measured range");
        }
        double supply = outer.current(2, 0).getReal();
        double given = Math.max(radioWatts(outer), outer.outputWatts() - outer.inputWatts());
        if (wanted.drainV() > 0 && given > supply * wanted.drainV()) {
            flags.add("the output would exceed the DC power, so the drain current is raised");
            supply = (given + 1e-9 * Math.abs(given)) / wanted.drainV();
        }
        Complex[] direct = {
            new Complex(wanted.gateV()), new Complex(wanted.drainV()), outer.current(1, 0), new Complex(supply)
        };
        WavePoint turned = outer.referredTo(outer.incident(1, 1));
        WavePoint point = new WavePoint(
                wanted.frequencyHz(),
                wanted.temperatureC(),
                outer.harmonics(),
                h -> h > 0 ? turned.phasors(h) : direct);
        return new Solution(Optional.of(point), availableDbm, flags);
    }

    /** The power that leaves both ports at all harmonics. */
    private static double radioWatts(WavePoint point) {
        double watts = 0;
        for (int harmonic = 1; harmonic <= point.harmonics(); harmonic++) {
            for (int port = 1; port <= 2; port++) {
                watts -= point.voltage(port, harmonic)
                                .multiply(point.current(port, harmonic).conjugate())
                                .getReal()
                        / 2;
            }
        }
        return watts;
    }
}
