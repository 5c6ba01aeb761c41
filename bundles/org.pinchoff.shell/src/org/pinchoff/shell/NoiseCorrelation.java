package org.pinchoff.shell;

import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Phasors;

/**
 * A noisy two-port as the equations {@code K·x = n} on {@code x = {V1, V2, I1, I2}}, with the correlation matrix of n in
 * units of 4kT0. Solved for V1 and I1, n is the noise voltage and current at the input, and the matrix is {@code [[Rn,
 * (Fmin − 1)/2 − Rn·Yopt*], [(Fmin − 1)/2 − Rn·Yopt, Rn·|Yopt|²]]}.
 */
final class NoiseCorrelation {
    /** T0, at which noise figures are defined. */
    static final double STANDARD_KELVIN = 290;

    private static final double OHM = PowerWaves.REFERENCE_OHM;
    private static final ComplexMatrix ONE = ComplexMatrix.identity(2);

    /** {@code x†·J·x} is four times the power that crosses a plane. */
    private static final ComplexMatrix POWER =
            ComplexMatrix.blocks(ComplexMatrix.zero(2), ONE, ONE, ComplexMatrix.zero(2));

    private NoiseCorrelation() {}

    /**
     * The parameters at the other plane, unless no real two-port has them.
     *
     * @param s the S-parameters at 50 Ω, at the plane of the given noise
     * @param back the chain matrix from the other plane to that one
     * @param kelvin the temperature of the fixture
     */
    static Optional<NoiseData.Point> moved(NoiseData.Point noise, ComplexMatrix s, ComplexMatrix back, double kelvin) {
        ComplexMatrix voltages = ONE.minus(s);
        ComplexMatrix currents = ONE.plus(s).times(-OHM);
        ComplexMatrix equations = ComplexMatrix.of(
                2, 4, (row, column) -> column < 2 ? voltages.get(row, column) : currents.get(row, column - 2));
        // A passive fixture's noise follows from the power that it absorbs (Twiss). Seen from inside the term is
        // positive, and adds noise; seen from outside it is negative, and removes it.
        ComplexMatrix fixture = POWER.minus(congruence(back, POWER)).times(kelvin / STANDARD_KELVIN / 2);
        ComplexMatrix correlation =
                congruence(inputColumns(equations), matrix(noise)).plus(congruence(equations, fixture));
        return inputColumns(equations.times(back))
                .inverse()
                .flatMap(solved -> parameters(noise.frequencyHz(), congruence(solved, correlation)));
    }

    private static ComplexMatrix matrix(NoiseData.Point noise) {
        double resistance = noise.resistanceOhm();
        Complex optimum = reflected(noise.optimumSource()).divide(OHM);
        Complex cross = optimum.multiply(-resistance).add((Math.pow(10, noise.minimumFigureDb() / 10) - 1) / 2);
        return ComplexMatrix.square(
                new Complex(resistance), cross.conjugate(), cross, new Complex(resistance * Phasors.norm(optimum)));
    }

    private static Optional<NoiseData.Point> parameters(double frequencyHz, ComplexMatrix correlation) {
        double resistance = correlation.get(0, 0).getReal();
        Complex cross = correlation.get(0, 1);
        double susceptance = cross.getImaginary() / resistance;
        double conductance = Math.sqrt(correlation.get(1, 1).getReal() / resistance - susceptance * susceptance);
        double factor = 1 + 2 * (cross.getReal() + resistance * conductance);
        return resistance > 0 && factor >= 1 - 1e-9
                ? Optional.of(new NoiseData.Point(
                        frequencyHz,
                        10 * Math.log10(factor),
                        reflected(new Complex(conductance, susceptance).multiply(OHM)),
                        resistance))
                : Optional.empty();
    }

    /** {@code (1 − x)/(1 + x)} turns Γ into an admittance times 50 Ω, and back. */
    private static Complex reflected(Complex x) {
        return Complex.ONE.subtract(x).divide(Complex.ONE.add(x));
    }

    private static ComplexMatrix inputColumns(ComplexMatrix equations) {
        return ComplexMatrix.of(2, 2, (row, column) -> equations.get(row, 2 * column));
    }

    private static ComplexMatrix congruence(ComplexMatrix outer, ComplexMatrix middle) {
        return outer.times(middle).times(outer.adjoint());
    }
}
