package org.pinchoff.bench.spectral;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;

/**
 * A spectrum whose outgoing waves stay as they are at the rim of its data, however far a21 goes. Straight continuation
 * is the better guess near the data, but far out it can have gain and no steady state. This always has one.
 *
 * @param atCentre holds them at the centre of the data instead, which is cruder but leaves the load an easy equation
 */
record HeldSpectrum(Spectrum inner, boolean atCentre) implements Spectrum {
    @Override
    public int harmonics() {
        return inner.harmonics();
    }

    @Override
    public List<Wave> tones() {
        return inner.tones();
    }

    @Override
    public ConditionGrid grid() {
        return inner.grid();
    }

    @Override
    public boolean isIntrinsic() {
        return inner.isIntrinsic();
    }

    @Override
    public Slice at(Conditions conditions) {
        return new HeldSlice(inner.at(conditions), atCentre);
    }

    private record HeldSlice(Slice inner, boolean atCentre) implements Slice {
        @Override
        public Interval validDrive() {
            return inner.validDrive();
        }

        @Override
        public boolean sweepsDrive() {
            return inner.sweepsDrive();
        }

        @Override
        public ConvexRegion validLoads(double logDrive) {
            return inner.validLoads(logDrive);
        }

        @Override
        public Complex place(Complex w, Complex a21, Complex b21) {
            return inner.place(w, a21, b21);
        }

        @Override
        public Section at(double logDrive) {
            return new HeldSection(inner.at(logDrive), atCentre);
        }
    }

    private record HeldSection(Slice.Section inner, boolean atCentre) implements Slice.Section {
        @Override
        public Complex[] fundamental(Complex w) {
            Complex[] waves = inner.fundamental(held(w));
            Complex beyond = atCentre
                    ? w.multiply(waves[3].abs())
                    : waves[1].subtract(inner.fundamental(Complex.ZERO)[1]).multiply(Math.max(0, w.abs() - 1));
            waves[1] = waves[1].add(beyond);
            return waves;
        }

        private Complex held(Complex w) {
            return atCentre ? Complex.ZERO : w.divide(Math.max(1, w.abs()));
        }

        @Override
        public WavePoint state(Complex... variables) {
            Complex[] waves = fundamental(variables[0]);
            Complex[] held = variables.clone();
            held[0] = held(held[0]);
            WavePoint rim = inner.state(held);
            return new WavePoint(
                    rim.frequencyHz(),
                    rim.conditions().temperatureC(),
                    rim.harmonics(),
                    harmonic -> harmonic == 1
                            ? Domain.WAVES.phasors(waves[0], waves[1], waves[2], waves[3])
                            : rim.phasors(harmonic));
        }
    }
}
