package org.pinchoff.workflow;

import java.util.List;
import java.util.Set;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.spectral.ConditionGrid;
import org.pinchoff.bench.spectral.Frame;
import org.pinchoff.bench.spectral.Slice;
import org.pinchoff.bench.spectral.SpectralModel;
import org.pinchoff.bench.spectral.Spectrum;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.DiscMesh;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;
import org.pinchoff.model.documents.FittedModel;

/** A made-up device that is linear in a21 and a22, so that its X-parameters are known in closed form. */
record TonedDevice(double bend, double toneBend) implements Spectrum {
    static final Complex S_LOAD = new Complex(0.3, -0.2);
    static final Complex S_TONE = new Complex(0.04, 0.02);
    static final Complex T_TONE = new Complex(-0.01, 0.03);
    static final Complex XY_TONE = new Complex(0.004, -0.003);
    static final Wave TONE = new Wave(2, 2);
    static final List<Conditions> BIASES = List.of(new Conditions(2e9, 40, -2, 20), new Conditions(2e9, 40, -2, 28));

    TonedDevice(double bend) {
        this(bend, 0);
    }

    /** In the example's shell, as its smallest size. */
    SpectralModel model() {
        return new SpectralModel(
                this, ExampleModel.size("2x80"), ExampleModel.FILE.document().map(FittedModel::getShell));
    }

    @Override
    public int harmonics() {
        return 2;
    }

    @Override
    public List<Wave> tones() {
        return List.of(TONE);
    }

    @Override
    public ConditionGrid grid() {
        return new ConditionGrid(BIASES, Set.copyOf(BIASES), false);
    }

    @Override
    public Slice at(Conditions conditions) {
        return new Slice() {
            @Override
            public Interval validDrive() {
                return new Interval(Frame.logDriveOf(4), Frame.logDriveOf(10));
            }

            @Override
            public boolean sweepsDrive() {
                return true;
            }

            @Override
            public ConvexRegion validLoads(double logDrive) {
                return ConvexRegion.around(DiscMesh.of(3)
                        .map(point -> point.multiply(0.3).add(0.3))
                        .points());
            }

            @Override
            public Section at(double logDrive) {
                return new Section() {
                    @Override
                    public Complex[] fundamental(Complex w) {
                        WavePoint point = state(w, Complex.ZERO);
                        return new Complex[] {
                            point.incident(1, 1), point.incident(2, 1), point.reflected(1, 1), point.reflected(2, 1)
                        };
                    }

                    @Override
                    public WavePoint state(Complex... variables) {
                        return point(conditions, Math.exp(logDrive), variables[0], variables[1]);
                    }
                };
            }
        };
    }

    /** {@code bend} makes b21 nonlinear in a21, and {@code toneBend} in a22. The gate's second harmonic is shorted. */
    private WavePoint point(Conditions at, double drive, Complex pull, Complex tone) {
        Complex free =
                ComplexUtils.polar2Complex(0.2 * at.drainV() * drive / Math.sqrt(1 + 30 * drive * drive), 2 + drive);
        Complex a21 = pull.multiply(free);
        Complex a22 = tone.multiply(free.abs());
        Complex b21 = free.multiply(1 - bend * Phasors.norm(pull) - toneBend * Phasors.norm(tone))
                .add(S_LOAD.multiply(a21))
                .add(S_TONE.multiply(a22))
                .add(T_TONE.multiply(a22.conjugate()));
        Complex b11 = new Complex(0.5, -0.6).multiply(drive).add(a21.multiply(0.02));
        Complex b12 = new Complex(0.1 * drive * drive);
        Complex b22 = free.multiply(free).multiply(0.4).add(a22.multiply(new Complex(0.1, 0.3)));
        double supply = 0.02 + 0.1 * free.abs() + XY_TONE.multiply(a22).getReal();
        Complex[][] phasors = {
            {new Complex(at.gateV()), new Complex(at.drainV()), Complex.ZERO, new Complex(supply)},
            phasors(new Complex(drive), a21, b11, b21),
            phasors(b12.negate(), a22, b12, b22)
        };
        return new WavePoint(at.frequencyHz(), at.temperatureC(), 2, harmonic -> phasors[harmonic]);
    }

    private static Complex[] phasors(Complex a1, Complex a2, Complex b1, Complex b2) {
        return new Complex[] {
            a1.add(b1).multiply(10),
            a2.add(b2).multiply(10),
            a1.subtract(b1).divide(5),
            a2.subtract(b2).divide(5)
        };
    }
}
