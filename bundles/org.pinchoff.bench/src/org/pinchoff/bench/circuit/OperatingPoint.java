package org.pinchoff.bench.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ComplexMatrix;

/** A transistor at a DC or pulsed bias, and its response to small signals there. Immutable. */
public final class OperatingPoint {
    private final Transistor transistor;
    private final Bias bias;
    private final double[] levels;
    private final Complex[] outer;
    private final double[] slopes;

    OperatingPoint(Transistor transistor, Bias bias, double[] levels, Complex[] intrinsic) {
        this.transistor = transistor;
        this.bias = bias;
        this.levels = levels;
        outer = transistor.outward(0).apply(intrinsic);
        slopes = transistor
                .compiled()
                .slopes()
                .at(DoubleStream.concat(Arrays.stream(levels), Arrays.stream(transistor.constants(bias.temperatureC())))
                        .toArray());
    }

    public Bias bias() {
        return bias;
    }

    /** The current into port 1 or 2, at the outer plane. */
    public double currentA(int port) {
        return outer[1 + port].getReal();
    }

    /** The value of each of the circuit's nodes. */
    public double[] levels() {
        return levels.clone();
    }

    /** The voltages and currents at the outer plane, as waves with no harmonics. */
    public WavePoint asWaves() {
        return new WavePoint(0, bias.temperatureC(), 0, harmonic -> outer);
    }

    /** The shortest time constant of a slow node; infinite if there is none. */
    double quickestSlowNodeS() {
        List<Circuit.Node> nodes = transistor.compiled().circuit().nodes();
        return transistor.compiled().couplings().stream()
                .filter(each ->
                        each.node() == each.cause() && nodes.get(each.node()).slow())
                .mapToDouble(each -> Math.abs(slopes[each.capacitance()] / slopes[each.conductance()]))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The intrinsic admittance matrix, if there is one. Slow nodes respond as their time constants let them. */
    public Optional<ComplexMatrix> intrinsicY(double frequencyHz) {
        Complex[][] y = new Complex[levels.length][levels.length];
        for (Complex[] row : y) {
            Arrays.fill(row, Complex.ZERO);
        }
        for (CompiledCircuit.Coupling each : transistor.compiled().couplings()) {
            y[each.node()][each.cause()] =
                    new Complex(slopes[each.conductance()], 2 * Math.PI * frequencyHz * slopes[each.capacitance()]);
        }
        int ports = Circuit.PORTS;
        int inner = levels.length - ports;
        ComplexMatrix direct = ComplexMatrix.of(ports, ports, (row, column) -> y[row][column]);
        if (inner == 0) {
            return Optional.of(direct.times(transistor.scale()));
        }
        // Slow nodes have rows many orders larger than the others, so each row is divided by its diagonal.
        ComplexMatrix.Elements scaled = (row, column) -> y[ports + row][column].divide(y[ports + row][ports + row]);
        return ComplexMatrix.of(inner, inner, (row, column) -> scaled.at(row, ports + column))
                .inverse()
                .map(inverse -> ComplexMatrix.of(ports, inner, (row, column) -> y[row][ports + column])
                        .times(inverse)
                        .times(ComplexMatrix.of(inner, ports, scaled)))
                .map(through -> direct.minus(through).times(transistor.scale()));
    }

    /** The S-parameters at the outer plane and 50 Ω, unless the device oscillates there. */
    public Optional<ComplexMatrix> s(double frequencyHz) {
        ComplexMatrix chain = transistor.outward(frequencyHz);
        return intrinsicY(frequencyHz).flatMap(y -> {
            ComplexMatrix voltages =
                    chain.block(0, 0, 2).plus(chain.block(0, 2, 2).times(y));
            ComplexMatrix drops =
                    chain.block(2, 0, 2).plus(chain.block(2, 2, 2).times(y)).times(PowerWaves.REFERENCE_OHM);
            return voltages.plus(drops).inverse().map(voltages.minus(drops)::times);
        });
    }
}
