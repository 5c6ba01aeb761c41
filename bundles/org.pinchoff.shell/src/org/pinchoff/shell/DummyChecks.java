package org.pinchoff.shell;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;

/** Checks that dummies are what they are given as, and short enough to be lumped. */
final class DummyChecks {
    /** A tenth of a wavelength, the usual limit of a lumped element. */
    private static final double LONGEST_DEGREES = 36;

    private DummyChecks() {}

    /** Takes the highest frequency at which the dummies are used. */
    static void check(
            DummyMethod method, Map<DummyMethod.Dummy, SampledMatrix> dummies, double highestHz, Monitor monitor) {
        SampledMatrix open = dummies.get(DummyMethod.Dummy.OPEN);
        SampledMatrix shorted = dummies.get(DummyMethod.Dummy.SHORT);
        if (open != null && shorted != null && reflection(open) < -0.6 && reflection(shorted) > 0.6) {
            throw open.origin()
                    .error(
                            "The open dummy looks like a short, and the short dummy like an open, at their lowest frequency. Swap the two files.");
        }
        for (Map.Entry<DummyMethod.Dummy, SampledMatrix> entry : dummies.entrySet()) {
            SampledMatrix dummy = entry.getValue();
            OptionalDouble gain = dummy.firstGain();
            if (gain.isPresent()) {
                warn(
                        dummy,
                        "has gain at " + Quantities.format(gain.getAsDouble(), "Hz")
                                + ", but a dummy is passive. Check that it is the right file.",
                        monitor);
            }
            if (!looksLike(entry.getKey(), dummy)) {
                warn(
                        dummy,
                        "does not look like one at its lowest frequency, " + Quantities.format(dummy.frequency(0), "Hz")
                                + ". Check that it is the right file.",
                        monitor);
            }
            if (entry.getKey() == DummyMethod.Dummy.THRU) {
                checkSymmetry(dummy, monitor);
            }
            checkLength(entry.getKey(), dummies, highestHz)
                    .ifPresent(text -> warn(
                            dummy,
                            text + ", which is too long for a lumped method such as " + method.word()
                                    + ". Expect errors from there up, or describe the fixture as a shell with lines.",
                            monitor));
        }
    }

    private static boolean looksLike(DummyMethod.Dummy kind, SampledMatrix dummy) {
        double transmission = dummy.get(0, 1, 0).abs();
        if (kind == DummyMethod.Dummy.THRU) {
            return transmission > 0.3;
        }
        return transmission < 0.8 && reflection(dummy) * (kind == DummyMethod.Dummy.OPEN ? 1 : -1) > 0;
    }

    private static double reflection(SampledMatrix dummy) {
        return (dummy.get(0, 0, 0).getReal() + dummy.get(0, 1, 1).getReal()) / 2;
    }

    private static void checkSymmetry(SampledMatrix thru, Monitor monitor) {
        for (int k : thru.probes()) {
            double difference = thru.get(k, 0, 0).subtract(thru.get(k, 1, 1)).abs();
            if (difference > 0.05) {
                warn(
                        thru,
                        "is not symmetric: S11 and S22 differ by " + Quantities.digits(difference, 2) + " at "
                                + Quantities.format(thru.frequency(k), "Hz") + ". Its two halves are taken as alike.",
                        monitor);
                return;
            }
        }
    }

    private static Optional<String> checkLength(
            DummyMethod.Dummy kind, Map<DummyMethod.Dummy, SampledMatrix> dummies, double highestHz) {
        SampledMatrix dummy = Objects.requireNonNull(dummies.get(kind));
        SampledMatrix open = kind == DummyMethod.Dummy.SHORT ? dummies.get(DummyMethod.Dummy.OPEN) : null;
        if (kind == DummyMethod.Dummy.OPEN && dummies.containsKey(DummyMethod.Dummy.SHORT)) {
            return Optional.empty();
        }
        for (int k : dummy.probes()) {
            double frequencyHz = dummy.frequency(k);
            if (frequencyHz > highestHz) {
                break;
            }
            double radians =
                    open != null && open.covers(frequencyHz) ? leadLength(open, dummy, k) : ownLength(kind, dummy, k);
            if (Math.toDegrees(radians) > LONGEST_DEGREES) {
                return Optional.of("is electrically longer than a tenth of a wavelength at "
                        + Quantities.format(frequencyHz, "Hz"));
            }
        }
        return Optional.empty();
    }

    /** A thru's phase, or half the turn of a reflection, as if the dummy were a line of 50 Ω. */
    private static double ownLength(DummyMethod.Dummy kind, SampledMatrix dummy, int k) {
        if (kind == DummyMethod.Dummy.THRU) {
            return Math.abs(dummy.get(k, 1, 0).getArgument());
        }
        int sign = kind == DummyMethod.Dummy.OPEN ? 1 : -1;
        return Math.max(
                        Math.abs(dummy.get(k, 0, 0).multiply(sign).getArgument()),
                        Math.abs(dummy.get(k, 1, 1).multiply(sign).getArgument()))
                / 2;
    }

    /** For a line of any impedance, {@code tan²θ = |Yopen·Zshort|}. */
    private static double leadLength(SampledMatrix open, SampledMatrix shorted, int k) {
        Matrix2 opened = new Matrix2();
        open.read(shorted.frequency(k), opened.parts);
        double longest = 0;
        for (int port = 0; port < 2; port++) {
            Complex o = opened.get(3 * port);
            Complex s = shorted.get(k, port, port);
            double top = Complex.ONE.subtract(o).abs() * Complex.ONE.add(s).abs();
            double bottom = Complex.ONE.add(o).abs() * Complex.ONE.subtract(s).abs();
            longest = Math.max(longest, Math.atan2(Math.sqrt(top), Math.sqrt(bottom)));
        }
        return longest;
    }

    private static void warn(SampledMatrix dummy, String text, Monitor monitor) {
        monitor.warn(dummy.origin().locate(dummy.subject() + " " + text));
    }
}
