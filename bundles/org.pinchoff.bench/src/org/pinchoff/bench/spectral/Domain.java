package org.pinchoff.bench.spectral;

import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.WavePoint;

/**
 * What a map takes and gives. In the admittance domain the place of a is taken by V/20 and that of b by 50·I/20, both at
 * the intrinsic plane, so one fit and one table serve both domains.
 *
 * @param gateOhm in the admittance domain, the resistance in series with the gate capacitance, which lies outside the map
 */
public record Domain(boolean admittance, double gateOhm) {
    public static final Domain WAVES = new Domain(false, 0);

    private static final double OHM = PowerWaves.REFERENCE_OHM;
    private static final double SCALE = Math.sqrt(8 * OHM);

    /** The point whose a and b are this domain's input and output for a true point, referred to the input at port 1. */
    public WavePoint standIn(WavePoint point) {
        WavePoint result = !admittance
                ? point
                : new WavePoint(point.frequencyHz(), point.conditions().temperatureC(), point.harmonics(), harmonic -> {
                    Complex[] x = point.phasors(harmonic);
                    return harmonic == 0
                            ? x
                            : WAVES.phasors(
                                    x[0].subtract(x[2].multiply(gateOhm)).divide(SCALE),
                                    x[1].divide(SCALE),
                                    x[2].multiply(OHM / SCALE),
                                    x[3].multiply(OHM / SCALE));
                });
        return result.referredTo(result.incident(1, 1));
    }

    /** The true {@code {V1, V2, I1, I2}} from this domain's inputs and outputs. */
    Complex[] phasors(Complex in1, Complex in2, Complex out1, Complex out2) {
        if (!admittance) {
            return new Complex[] {
                sum(in1, 1, out1, SCALE / 2),
                sum(in2, 1, out2, SCALE / 2),
                sum(in1, -1, out1, SCALE / (2 * OHM)),
                sum(in2, -1, out2, SCALE / (2 * OHM))
            };
        }
        Complex gate = out1.multiply(SCALE / OHM);
        return new Complex[] {
            in1.multiply(SCALE).add(gate.multiply(gateOhm)), in2.multiply(SCALE), gate, out2.multiply(SCALE / OHM)
        };
    }

    /** {@code factor·(a + sign·b)} in one step: each {@link Complex} on the way costs a solver time. */
    private static Complex sum(Complex a, double sign, Complex b, double factor) {
        return new Complex(
                (a.getReal() + sign * b.getReal()) * factor, (a.getImaginary() + sign * b.getImaginary()) * factor);
    }

    /** The true {@code {a1, a2, b1, b2}} from this domain's inputs and outputs. */
    Complex[] waves(Complex in1, Complex in2, Complex out1, Complex out2) {
        return admittance ? wavesOf(phasors(in1, in2, out1, out2)) : new Complex[] {in1, in2, out1, out2};
    }

    /** The row that gives from this domain's inputs and outputs what the given one does from the true waves. */
    Complex[] onOwn(Complex[] row) {
        if (!admittance) {
            return row;
        }
        // a = (V + 50·I)/20 and b = (V − 50·I)/20, and the gate's current adds to its voltage.
        Complex gate = row[0].add(row[2]);
        return new Complex[] {
            gate, row[1].add(row[3]), row[0].subtract(row[2]).add(gate.multiply(gateOhm / OHM)), row[1].subtract(row[3])
        };
    }

    static Complex[] wavesOf(Complex[] x) {
        return new Complex[] {
            PowerWaves.incident(x[0], x[2]),
            PowerWaves.incident(x[1], x[3]),
            PowerWaves.reflected(x[0], x[2]),
            PowerWaves.reflected(x[1], x[3])
        };
    }
}
