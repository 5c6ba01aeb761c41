package org.pinchoff.shell;

import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Monitor;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.MeasuredLayer;
import org.pinchoff.model.shells.Side;
import org.pinchoff.model.shells.Subcircuit;
import org.pinchoff.model.shells.TransmissionLine;

/** The network of each kind of layer. */
final class LayerFixtures {
    private static final double NEPERS_PER_DB = Math.log(10) / 20;

    private LayerFixtures() {}

    /** Takes a valid layer whose elements have one value each. */
    static Fixture of(Layer layer, Monitor monitor) {
        return switch (LayerKind.of(layer)) {
            case SHUNT_PI -> shuntPi(layer);
            case SERIES_TEE -> seriesTee(layer);
            case LINE -> line((TransmissionLine) layer);
            case SUBCIRCUIT -> new SubcircuitFixture((Subcircuit) layer);
            case TWO_PORT, FOUR_PORT, MEASURED_SHUNT, MEASURED_SERIES ->
                new MeasuredFixture((MeasuredLayer) layer, monitor);
        };
    }

    /** The chain matrix of a shell that has a two-port's chain matrix, on {@code {V, I}}, at one side. */
    static ComplexMatrix atSide(Side side, ComplexMatrix twoPort) {
        int port = side == Side.GATE ? 0 : 1;
        return ComplexMatrix.of(4, 4, (row, column) -> {
            if (row % 2 == port && column % 2 == port) {
                return twoPort.get(row / 2, column / 2);
            }
            return row == column ? Complex.ONE : Complex.ZERO;
        });
    }

    private static Fixture shuntPi(Layer layer) {
        ComplexMatrix capacitance = branches(
                value(layer, ElementKind.CGSP), value(layer, ElementKind.CDSP), value(layer, ElementKind.CGDP), -1);
        return new Immittance(true, frequencyHz -> capacitance.times(jOmega(frequencyHz)));
    }

    private static Fixture seriesTee(Layer layer) {
        ComplexMatrix resistance =
                branches(value(layer, ElementKind.RG), value(layer, ElementKind.RD), value(layer, ElementKind.RS), 1);
        ComplexMatrix inductance =
                branches(value(layer, ElementKind.LG), value(layer, ElementKind.LD), value(layer, ElementKind.LS), 1);
        return new Immittance(false, frequencyHz -> resistance.plus(inductance.times(jOmega(frequencyHz))));
    }

    /** {@code V′ = V·cosh γl − I·Z0·sinh γl} and {@code I′ = I·cosh γl − V·sinh γl / Z0}. */
    private static Fixture line(TransmissionLine line) {
        double impedance = value(line, ElementKind.LINE_IMPEDANCE);
        double delay = value(line, ElementKind.LINE_DELAY);
        double nepers = value(line, ElementKind.LINE_LOSS) * NEPERS_PER_DB;
        Side side = line.getSide();
        return frequencyHz -> {
            Complex length = jOmega(frequencyHz).multiply(delay).add(nepers * Math.sqrt(frequencyHz / 1e9));
            Complex cosh = length.cosh();
            Complex sinh = length.sinh();
            return atSide(side, ComplexMatrix.square(cosh, sinh.multiply(-impedance), sinh.divide(-impedance), cosh));
        };
    }

    /** The matrix of a Π (sign −1) or a T (sign 1), from its two own branches and the shared one. */
    static ComplexMatrix branches(double gate, double drain, double shared, int sign) {
        Complex mutual = new Complex(sign * shared);
        return ComplexMatrix.square(new Complex(gate + shared), mutual, mutual, new Complex(drain + shared));
    }

    private static Complex jOmega(double frequencyHz) {
        return new Complex(0, 2 * Math.PI * frequencyHz);
    }

    private static double value(Layer layer, ElementKind kind) {
        return kind.in(layer).orElseThrow().getValues().get(0).getValue();
    }
}
