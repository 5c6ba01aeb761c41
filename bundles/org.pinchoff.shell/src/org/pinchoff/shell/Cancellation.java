package org.pinchoff.shell;

import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.model.shells.Side;

/**
 * The cancel methods. With a device D between halves L and R, {@code Tmeas·Tthru⁻¹ = L·D·L⁻¹}. If L is a shunt (or in
 * series), it adds to one side of D what it takes from the other, and drops out of the mean of the Y (or Z) matrix and
 * its mirror image. That mean is D only if D is symmetric and reciprocal.
 */
final class Cancellation implements TwoPorts.Move {
    /** In S-parameters; probe placement alone gives about a hundredth. */
    private static final double DOUBTFUL_ASYMMETRY = 0.01;

    private static final double REFUSED_ASYMMETRY = 0.05;

    private final DummyMethod method;
    private final SampledMatrix thru;
    private final Monitor monitor;
    private final Matrix2 measured = new Matrix2();
    private boolean interpolated;
    private boolean doubted;

    Cancellation(DummyMethod method, SampledMatrix thru, Monitor monitor) {
        this.method = method;
        this.thru = thru;
        this.monitor = monitor;
    }

    @Override
    public void apply(TwoPortStates device, double frequencyHz) {
        if (device.scattering(measured)) {
            checkSymmetry(measured.asymmetry(), frequencyHz);
        }
        ComplexMatrix s = thru.at(frequencyHz, () -> {
            if (!interpolated) {
                interpolated = true;
                monitor.warn(thru.interpolationWarning());
            }
        });
        ComplexMatrix chain = Chains.fromScattering(Chains.turned(s))
                .orElseThrow(() -> Chains.blocked(thru.subject(), frequencyHz)
                        .in(thru.origin().file().orElse(null)));
        device.transform(LayerFixtures.atSide(Side.DRAIN, chain));
        if (!device.symmetrise(method == DummyMethod.ADMITTANCE_CANCEL)) {
            throw new InputException("The method " + method.word() + " is singular at "
                    + Quantities.format(frequencyHz, "Hz") + ". Leave that frequency out.");
        }
    }

    private void checkSymmetry(double asymmetry, double frequencyHz) {
        if (asymmetry > REFUSED_ASYMMETRY) {
            throw new InputException("The device is not symmetric and reciprocal: " + difference(asymmetry, frequencyHz)
                    + ". The method " + method.word()
                    + " holds only for one that is. Use split-pi or split-tee with the same thru.");
        }
        if (asymmetry > DOUBTFUL_ASYMMETRY && !doubted) {
            doubted = true;
            monitor.warn("The device is not quite symmetric: " + difference(asymmetry, frequencyHz) + ". The method "
                    + method.word() + " averages that away.");
        }
    }

    private static String difference(double asymmetry, double frequencyHz) {
        return "its S-parameters and their mirror image differ by " + Quantities.digits(asymmetry, 2) + " at "
                + Quantities.format(frequencyHz, "Hz");
    }
}
