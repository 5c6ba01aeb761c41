package org.pinchoff.compact.internal.electrothermal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.data.PortStates;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.math.ComplexMatrix;

/**
 * The small-signal elements at one bias, each by least squares over all frequencies.
 *
 * @param hertz the lowest frequency
 * @param chargingS {@code Rgs·Cgs}
 * @param delayS that of the transconductance, after the voltage on Cgs
 * @param insulates whether the gate is a capacitor here, and no conducting diode
 */
record Elements(
        Bias bias,
        double hertz,
        double cgs,
        double cgd,
        double cds,
        double gm,
        double gds,
        double chargingS,
        double delayS,
        boolean insulates) {
    /** Nothing if the intrinsic device has no admittance matrix at any frequency. */
    static Optional<Elements> of(BiasData.Sweep sweep, DoubleFunction<ComplexMatrix> inward) {
        List<Double> omegas = new ArrayList<>();
        List<ComplexMatrix> ys = new ArrayList<>();
        sweep.s()
                .forEach((hertz, s) -> intrinsic(s, inward.apply(hertz)).ifPresent(y -> {
                    omegas.add(2 * Math.PI * hertz);
                    ys.add(y);
                }));
        if (ys.isEmpty()) {
            return Optional.empty();
        }
        int count = ys.size();
        IntToDoubleFunction omega = omegas::get;
        IntFunction<Complex> input = k -> ys.get(k).get(0, 0).add(ys.get(k).get(0, 1));
        IntFunction<Complex> output = k -> ys.get(k).get(1, 1).add(ys.get(k).get(0, 1));
        // y·(1 + jωT) = jωC, whose real part gives T and whose imaginary part then gives C.
        double charging = slope(
                count,
                k -> omega.applyAsDouble(k) * input.apply(k).getImaginary(),
                k -> input.apply(k).getReal());
        IntFunction<Complex> lag = k -> new Complex(1, omega.applyAsDouble(k) * charging);
        boolean insulates = input.apply(0).getReal() < 0.5 * input.apply(0).getImaginary();
        IntFunction<Complex> transfer =
                k -> ys.get(k).get(1, 0).subtract(ys.get(k).get(0, 1)).multiply(insulates ? lag.apply(k) : Complex.ONE);
        double sign = Math.copySign(1, transfer.apply(0).getReal());
        return Optional.of(new Elements(
                sweep.bias(),
                sweep.s().firstKey(),
                slope(count, omega, k -> input.apply(k).multiply(lag.apply(k)).getImaginary()),
                slope(count, omega, k -> -ys.get(k).get(0, 1).getImaginary()),
                slope(count, omega, k -> output.apply(k).getImaginary()),
                sign * slope(count, k -> 1, k -> transfer.apply(k).abs()),
                slope(count, k -> 1, k -> output.apply(k).getReal()),
                charging,
                slope(count, omega, k -> -transfer.apply(k).multiply(sign).getArgument()),
                insulates));
    }

    private static Optional<ComplexMatrix> intrinsic(ComplexMatrix s, ComplexMatrix inward) {
        ComplexMatrix voltages = ComplexMatrix.identity(2).plus(s);
        ComplexMatrix currents = ComplexMatrix.identity(2).minus(s).times(1 / PowerWaves.REFERENCE_OHM);
        IntFunction<ComplexMatrix> inner = row -> inward.block(row, 0, 2)
                .times(voltages)
                .plus(inward.block(row, 2, 2).times(currents));
        return new PortStates(inner.apply(0), inner.apply(2)).matrix('Y');
    }

    /** Of the best line through the origin. */
    private static double slope(int count, IntToDoubleFunction x, IntToDoubleFunction y) {
        return IntStream.range(0, count)
                        .mapToDouble(k -> x.applyAsDouble(k) * y.applyAsDouble(k))
                        .sum()
                / IntStream.range(0, count)
                        .mapToDouble(k -> x.applyAsDouble(k) * x.applyAsDouble(k))
                        .sum();
    }
}
