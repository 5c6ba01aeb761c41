package org.pinchoff.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.math.Phasors;

/**
 * The stability and the gains of a two-port, from its S-parameters at one real reference. The relations are those of
 * Gonzalez, Microwave Transistor Amplifiers, chapter 3, with {@code Δ = S11·S22 − S12·S21}.
 */
public record TwoPortGains(Complex s11, Complex s12, Complex s21, Complex s22) {
    /** A circle of reflection coefficients. */
    public record Circle(Complex centre, double radius) {
        /** Evenly spaced points; the last is the first again. */
        public List<Complex> points(int segments) {
            return IntStream.rangeClosed(0, segments)
                    .mapToObj(k -> 2 * Math.PI * k / segments)
                    .map(angle -> centre.add(new Complex(radius * Math.cos(angle), radius * Math.sin(angle))))
                    .toList();
        }
    }

    /** Takes a row of a two-port. */
    public static TwoPortGains of(Networks networks, int row) {
        return new TwoPortGains(
                networks.s(row, 1, 1), networks.s(row, 1, 2), networks.s(row, 2, 1), networks.s(row, 2, 2));
    }

    /** The ports exchanged: what this class says of the load then holds for the source. */
    public TwoPortGains mirrored() {
        return new TwoPortGains(s22, s12, s21, s11);
    }

    /** Rollett's {@code K = (1 − |S11|² − |S22|² + |Δ|²)/(2·|S12·S21|)}. */
    public double rollett() {
        return halfNumerator() / feedback();
    }

    /** {@code μ = (1 − |S11|²)/(|S22 − Δ·S11*| + |S12·S21|)}, which is above 1 if no passive load or source is unstable. */
    public double mu() {
        return (1 - Phasors.norm(s11)) / (c2().abs() + feedback());
    }

    /** The maximum available gain where the two-port is stable, and else the maximum stable gain {@code |S21/S12|}. */
    public double maximumGainDb() {
        // |S21/S12|·(K − √(K² − 1)), in a form that holds for S12 = 0 too.
        double k = halfNumerator();
        double gain = mu() > 1
                ? Phasors.norm(s21) / (k + Math.sqrt(Math.max(0, k * k - feedback() * feedback())))
                : s21.abs() / s12.abs();
        return 10 * Math.log10(gain);
    }

    /** The loads for which {@code |Γin| = 1}. */
    public Circle loadStability() {
        return new Circle(c2().conjugate().divide(d2()), Math.abs(feedback() / d2()));
    }

    /** Whether the stable loads lie inside {@link #loadStability}, and not outside it. */
    public boolean isStableInside() {
        return d2() < 0;
    }

    /** The loads that give this operating power gain, if any do. Mirrored, the sources that give this available gain. */
    public Optional<Circle> loadsForGain(double gainDb) {
        double g = Math.pow(10, gainDb / 10) / Phasors.norm(s21);
        double square = 1 - 2 * halfNumerator() * g + Math.pow(feedback() * g, 2);
        double divisor = 1 + g * d2();
        return square >= 0
                ? Optional.of(new Circle(c2().conjugate().multiply(g / divisor), Math.sqrt(square) / Math.abs(divisor)))
                : Optional.empty();
    }

    private Complex delta() {
        return s11.multiply(s22).subtract(s12.multiply(s21));
    }

    private double feedback() {
        return s12.multiply(s21).abs();
    }

    private double halfNumerator() {
        return (1 - Phasors.norm(s11) - Phasors.norm(s22) + Phasors.norm(delta())) / 2;
    }

    private Complex c2() {
        return s22.subtract(delta().multiply(s11.conjugate()));
    }

    private double d2() {
        return Phasors.norm(s22) - Phasors.norm(delta());
    }
}
