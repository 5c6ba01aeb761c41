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
 */
record HeldSpectrum(Spectrum inner) implements Spectrum {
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
        return new HeldSlice(inner.at(conditions));
    }

    private record HeldSlice(Slice inner) implements Slice {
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
            return new HeldSection(inner.at(logDrive));
        }
    }

    private record HeldSection(Slice.Section inner) implements Slice.Section {
        @Override
        public Complex[] fundamental(Complex w) {
            double reach = Math.max(1, w.abs());
            Complex[] waves = inner.fundamental(w.divide(reach));
            waves[1] = waves[1].add(
                    waves[1].subtract(inner.fundamental(Complex.ZERO)[1]).multiply(reach - 1));
            return waves;
        }

        @Override
        public WavePoint state(Complex... variables) {
            Complex[] waves = fundamental(variables[0]);
            Complex[] held = variables.clone();
            held[0] = held[0].divide(Math.max(1, held[0].abs()));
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
