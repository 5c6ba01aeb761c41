package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.Phasors;

/** A made-up transistor whose reflected waves are a closed form in the incident ones, and no polynomial. */
final class ClosedFormDevice {
    static final Conditions NOMINAL = new Conditions(2e9, 25, -2, 28);
    /** With a matched load the gain is {@code g/(1 + |a11|²/KNEE_WATTS)^(1/2)}. */
    static final double KNEE_WATTS = 0.01;
    /** The phase of b21 grows by this times {@code |a11|²}, in radians. */
    static final double PHASE_PER_WATT = 4;

    private ClosedFormDevice() {}

    /** The state for a11 = {@code drive·exp(j·origin)} and a21 = {@code pull} times the matched b21. */
    static WavePoint point(Conditions conditions, double dbm, Complex pull, double origin) {
        double watts = PowerWaves.watts(dbm);
        double gain = 8
                * Math.sqrt(conditions.drainV() / 28)
                * Math.exp(-(conditions.temperatureC() - 25) / 400)
                * (1 + 0.2 * (conditions.gateV() + 2));
        Complex matched = ComplexUtils.polar2Complex(
                gain * Math.sqrt(watts / (1 + watts / KNEE_WATTS)),
                -1.4e-9 * conditions.frequencyHz() + PHASE_PER_WATT * watts);
        double squeeze = watts / (watts + KNEE_WATTS);
        Complex a1 = new Complex(Math.sqrt(watts));
        Complex a2 = matched.multiply(pull);
        Complex b1 = a1.multiply(new Complex(0.5, -0.6)).add(a2.multiply(0.02));
        Complex b2 = matched.multiply(pull.multiply(0.3)
                .add(pull.conjugate().multiply(0.1 * squeeze))
                .exp()
                .divide(1 + 0.4 * squeeze * Phasors.norm(pull)));
        Complex second = b2.multiply(b2).multiply(0.1);
        double supply = 0.05 + 0.06 * b2.abs();
        Complex[][] phasors = {
            {new Complex(conditions.gateV()), new Complex(conditions.drainV()), Complex.ZERO, new Complex(supply)},
            phasors(a1, a2, b1, b2),
            phasors(Complex.ZERO, second.negate(), Complex.ZERO, second)
        };
        return new WavePoint(conditions.frequencyHz(), conditions.temperatureC(), 2, harmonic -> phasors[harmonic])
                .referredTo(ComplexUtils.polar2Complex(1, -origin));
    }

    static Complex[] phasors(Complex a1, Complex a2, Complex b1, Complex b2) {
        return new Complex[] {
            PowerWaves.voltage(a1, b1),
            PowerWaves.voltage(a2, b2),
            PowerWaves.current(a1, b1),
            PowerWaves.current(a2, b2)
        };
    }

    /** A sunflower of pulls out to 0.5, at each drive, each row with a time origin of its own. */
    static List<WavePoint> loadPull(Conditions conditions, int loads, double... drivesDbm) {
        Random random = new Random(loads);
        List<WavePoint> points = new ArrayList<>();
        for (double dbm : drivesDbm) {
            for (int k = 0; k < loads; k++) {
                points.add(point(
                        conditions,
                        dbm,
                        ComplexUtils.polar2Complex(0.5 * Math.sqrt((k + 0.5) / loads), 2.4 * k),
                        7 * random.nextDouble()));
            }
        }
        return points;
    }

    /** Random drives and pulls. */
    static List<WavePoint> scattered(Conditions conditions, int count, double fromDbm, double toDbm, double reach) {
        Random random = new Random(count);
        return Stream.generate(() -> point(
                        conditions,
                        fromDbm + (toDbm - fromDbm) * random.nextDouble(),
                        ComplexUtils.polar2Complex(reach * Math.sqrt(random.nextDouble()), 7 * random.nextDouble()),
                        7 * random.nextDouble()))
                .limit(count)
                .toList();
    }
}
