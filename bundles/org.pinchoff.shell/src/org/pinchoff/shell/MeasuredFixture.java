package org.pinchoff.shell;

import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.shells.MeasuredLayer;
import org.pinchoff.model.shells.MeasuredTwoPort;
import org.pinchoff.model.shells.Side;
import org.pinchoff.model.shells.SidedLayer;

/** The network of a {@link MeasuredLayer}. It warns once if it interpolates, and once if it must assume DC. */
final class MeasuredFixture implements Fixture {
    private final LayerKind kind;
    private final SampledMatrix samples;
    private final Side side;
    private final boolean reversed;
    private final Monitor monitor;
    private final AtomicBoolean interpolated = new AtomicBoolean();
    private final AtomicBoolean assumedDirect = new AtomicBoolean();

    MeasuredFixture(MeasuredLayer layer, Monitor monitor) {
        kind = LayerKind.of(layer);
        samples = samples(layer);
        side = layer instanceof SidedLayer sided ? sided.getSide() : Side.GATE;
        reversed = layer instanceof MeasuredTwoPort twoPort && twoPort.isReversed();
        this.monitor = monitor;
    }

    static SampledMatrix samples(MeasuredLayer layer) {
        if (layer.getData() == null) {
            throw new InputException("It has no data. Make it from a file.");
        }
        LayerKind kind = LayerKind.of(layer);
        String letter = Map.of(LayerKind.MEASURED_SHUNT, "y", LayerKind.MEASURED_SERIES, "z")
                .getOrDefault(kind, "s");
        return new SampledMatrix(
                StoredTables.load(layer.getData()),
                letter,
                kind == LayerKind.FOUR_PORT ? 4 : 2,
                "The layer \"" + Shells.label(layer) + "\"");
    }

    @Override
    public ComplexMatrix inward(double frequencyHz) {
        if (frequencyHz == 0 && !samples.covers(0)) {
            return assumedDirect();
        }
        ComplexMatrix matrix = samples.at(frequencyHz, () -> {
            if (!interpolated.getAndSet(true)) {
                monitor.warn(samples.interpolationWarning());
            }
        });
        if (kind == LayerKind.MEASURED_SHUNT || kind == LayerKind.MEASURED_SERIES) {
            return new Immittance(kind == LayerKind.MEASURED_SHUNT, any -> matrix).inward(frequencyHz);
        }
        ComplexMatrix s = reversed ? Chains.turned(matrix) : matrix;
        ComplexMatrix chain =
                Chains.fromScattering(s).orElseThrow(() -> Chains.blocked(samples.subject(), frequencyHz));
        return kind == LayerKind.TWO_PORT ? LayerFixtures.atSide(side, chain) : chain;
    }

    /**
     * Only the series resistance of the lowest frequency is carried down to DC: noise in a shunt conductance, times the
     * drain voltage, would pass for a current. A network that is no short conductor there tells nothing about DC.
     */
    private ComplexMatrix assumedDirect() {
        ComplexMatrix lowest = inward(samples.frequency(0));
        ComplexMatrix series = lowest.block(0, 2, 2).times(-1);
        boolean conducts = Chains.largest(lowest.block(0, 0, 2).minus(ComplexMatrix.identity(2)), Complex::abs) < 0.3
                && Chains.largest(lowest.block(2, 0, 2), Complex::getReal) < 1e-3
                && Math.min(series.get(0, 0).getImaginary(), series.get(1, 1).getImaginary()) > -2;
        double source = conducts
                ? Math.max(0, (series.get(0, 1).getReal() + series.get(1, 0).getReal()) / 2)
                : 0;
        double gate = conducts ? Math.max(0, series.get(0, 0).getReal() - source) : 0;
        double drain = conducts ? Math.max(0, series.get(1, 1).getReal() - source) : 0;
        if (!assumedDirect.getAndSet(true)) {
            String assumed = gate + drain + source < 1e-9
                    ? "The DC voltages and currents pass it unchanged"
                    : "At DC it is taken as its series resistances at " + Quantities.format(samples.frequency(0), "Hz")
                            + ": gate " + ohms(gate) + ", drain " + ohms(drain) + ", source " + ohms(source);
            monitor.warn(
                    samples.subject() + " has no point at 0 Hz. " + assumed + ". Add such a point if that is wrong.");
        }
        return new Immittance(false, any -> LayerFixtures.branches(gate, drain, source, 1)).inward(0);
    }

    private static String ohms(double value) {
        return Quantities.decimals(value, 3) + " Ω";
    }
}
