package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.List;
import org.pinchoff.shell.extraction.TwoPort.Branch;

/**
 * The intrinsic FET at one frequency, in SI units. The gate branches {@code y11 + y12} and {@code −y12} are series RC;
 * {@code y22 + y12 = gds + jωCds}; {@code y21 − y12 = gm·exp(−jωτ)/(1 + jωRgs·Cgs)}.
 */
record IntrinsicPoint(double frequencyHz, TwoPort s, TwoPort y, double gm, double tau) {
    /** With {@code |S21 − S12|} below this, the phase of gm is noise. */
    private static final double LEAST_GAIN = 2e-3;

    /** Takes one bias by rising frequency, along which the phase of gm is followed. */
    static List<IntrinsicPoint> along(List<Sweep.Point> sweep) {
        List<IntrinsicPoint> found = new ArrayList<>();
        double sign = 0;
        double lag = 0;
        for (Sweep.Point point : sweep) {
            double omega = 2 * Math.PI * point.frequencyHz();
            TwoPort y = point.s().admittance();
            Cx gate = y.piBranch(Branch.GATE);
            // For a series RC, ωRC = Re y/Im y.
            Cx gain = y.m21().minus(y.m12()).times(new Cx(1, omega > 0 && gate.im() > 0 ? gate.re() / gate.im() : 0));
            if (omega > 0
                    && gain.norm() > 0
                    && point.s().m21().minus(point.s().m12()).abs() > LEAST_GAIN) {
                // With the drain below the source, gm is negative: that is no delay of half a period.
                sign = sign != 0 ? sign : Math.copySign(1, gain.re());
                lag += Math.IEEEremainder(-Math.atan2(sign * gain.im(), sign * gain.re()) - lag, 2 * Math.PI);
                found.add(new IntrinsicPoint(point.frequencyHz(), point.s(), y, sign * gain.abs(), lag / omega));
            } else {
                found.add(new IntrinsicPoint(
                        point.frequencyHz(),
                        point.s(),
                        y,
                        y.m21().minus(y.m12()).re(),
                        Double.NaN));
            }
        }
        return found;
    }

    /** False at DC and for a passive device, where there is nothing to extrapolate. */
    boolean hasGain() {
        return !Double.isNaN(tau);
    }

    double omega() {
        return 2 * Math.PI * frequencyHz;
    }

    /** NaN where the element has no meaning, as a capacitance has none at DC. */
    double get(IntrinsicElement element) {
        if (!(frequencyHz > 0) && element != IntrinsicElement.GM && element != IntrinsicElement.GDS) {
            return Double.NaN;
        }
        double value = switch (element) {
            case CGS -> seriesCapacitance(y.piBranch(Branch.GATE));
            case CGD -> seriesCapacitance(y.piBranch(Branch.SHARED));
            case CDS -> y.piBranch(Branch.DRAIN).im() / omega();
            case RGS -> y.piBranch(Branch.GATE).inverse().re();
            case RGD -> y.piBranch(Branch.SHARED).inverse().re();
            case GM -> gm;
            case GDS -> y.piBranch(Branch.DRAIN).re();
            case TAU -> tau;
        };
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private double seriesCapacitance(Cx branch) {
        return branch.norm() == 0 ? 0 : branch.norm() / (omega() * branch.im());
    }
}
