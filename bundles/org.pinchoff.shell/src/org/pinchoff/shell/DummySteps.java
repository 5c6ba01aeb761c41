package org.pinchoff.shell;

import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.ComplexMatrix;

/**
 * The fixture that a dummy method finds at one frequency: shunt admittances and series impedances, from the probes
 * inwards. Each is what its dummy shows once the steps before it are stripped. The two halves of a symmetric thru are
 * an open when driven alike and a short when driven in opposition, so splitting it takes the same two steps.
 */
final class DummySteps {
    /** What a step is read from. */
    enum Step {
        OPEN(DummyMethod.Dummy.OPEN, true),
        SHORT(DummyMethod.Dummy.SHORT, false),
        THRU_SHUNT(DummyMethod.Dummy.THRU, true),
        THRU_SERIES(DummyMethod.Dummy.THRU, false);

        final DummyMethod.Dummy dummy;
        final boolean isShunt;

        Step(DummyMethod.Dummy dummy, boolean isShunt) {
            this.dummy = dummy;
            this.isShunt = isShunt;
        }
    }

    private final Step[] steps;
    private final SampledMatrix[] dummies;
    private final Matrix2[] matrices;
    private final Set<DummyMethod.Dummy> interpolated = EnumSet.noneOf(DummyMethod.Dummy.class);
    private final Monitor monitor;
    private final Matrix2 scattering = new Matrix2();
    private final TwoPortStates dummy = new TwoPortStates();
    private final TwoPortStates thru = new TwoPortStates();

    DummySteps(DummyMethod method, Map<DummyMethod.Dummy, SampledMatrix> measured, Monitor monitor) {
        this.monitor = monitor;
        steps = switch (method) {
            case OPEN -> new Step[] {Step.OPEN};
            case SHORT -> new Step[] {Step.SHORT};
            case OPEN_SHORT -> new Step[] {Step.OPEN, Step.SHORT};
            case SHORT_OPEN -> new Step[] {Step.SHORT, Step.OPEN};
            case SPLIT_PI -> new Step[] {Step.THRU_SHUNT, Step.THRU_SERIES};
            case SPLIT_TEE -> new Step[] {Step.THRU_SERIES, Step.THRU_SHUNT};
            case OPEN_SHORT_THRU -> Step.values();
            case ADMITTANCE_CANCEL, IMPEDANCE_CANCEL ->
                throw new InputException(
                        "The method " + method.word()
                                + " never finds the fixture itself, so it can only de-embed S-parameters. Use split-pi or split-tee with the same thru.");
        };
        dummies = new SampledMatrix[steps.length];
        matrices = new Matrix2[steps.length];
        for (int k = 0; k < steps.length; k++) {
            dummies[k] = Objects.requireNonNull(measured.get(steps[k].dummy));
            matrices[k] = new Matrix2();
        }
    }

    int count() {
        return steps.length;
    }

    Step step(int index) {
        return steps[index];
    }

    /** The step's Y or Z at the frequency that was solved last. */
    ComplexMatrix matrix(int index) {
        return matrices[index].toMatrix();
    }

    void solve(double frequencyHz) {
        int thruStart = -1;
        for (int k = 0; k < steps.length; k++) {
            if (steps[k].dummy != DummyMethod.Dummy.THRU) {
                load(k, frequencyHz, dummy);
            } else {
                if (thruStart < 0) {
                    thruStart = k;
                    load(k, frequencyHz, thru);
                    require(thru.symmetrise(steps[k].isShunt), k, frequencyHz);
                }
                dummy.setMode(thru, steps[k].isShunt ? 1 : -1);
                strip(dummy, thruStart, k);
            }
            require(dummy.immittance(steps[k].isShunt, matrices[k], TwoPortStates.SINGULAR), k, frequencyHz);
        }
    }

    /** Moves a device through the fixture that was solved last. */
    void move(TwoPortStates device, Direction direction) {
        if (direction == Direction.INWARD) {
            strip(device, 0, steps.length);
        } else {
            for (int k = steps.length - 1; k >= 0; k--) {
                device.add(1, steps[k].isShunt, matrices[k]);
            }
        }
    }

    /** The chain matrix at a frequency. */
    ComplexMatrix inward(double frequencyHz) {
        solve(frequencyHz);
        return new Cascade(IntStream.range(0, steps.length)
                        .<Fixture>mapToObj(k -> new Immittance(steps[k].isShunt, any -> matrix(k)))
                        .toList())
                .inward(frequencyHz);
    }

    private void load(int step, double frequencyHz, TwoPortStates states) {
        if (dummies[step].read(frequencyHz, scattering.parts) && interpolated.add(steps[step].dummy)) {
            monitor.warn(dummies[step].interpolationWarning());
        }
        states.setScattering(scattering);
        strip(states, 0, step);
    }

    private void strip(TwoPortStates states, int from, int to) {
        for (int k = from; k < to; k++) {
            states.add(-1, steps[k].isShunt, matrices[k]);
        }
    }

    private void require(boolean found, int step, double frequencyHz) {
        if (!found) {
            throw dummies[step]
                    .origin()
                    .error(dummies[step].subject() + " is singular at " + Quantities.format(frequencyHz, "Hz")
                            + ": it has no "
                            + (steps[step].isShunt
                                    ? "admittance matrix there, as if it were a short"
                                    : "impedance matrix there, as if it were an open")
                            + ". Check that each dummy is the right file, or leave that frequency out.");
        }
    }
}
