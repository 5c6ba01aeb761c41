package org.pinchoff.shell;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.shells.MeasuredFourPort;
import org.pinchoff.model.shells.MeasuredLayer;
import org.pinchoff.model.shells.MeasuredTwoPort;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.ShellsFactory;
import org.pinchoff.model.shells.Side;
import org.pinchoff.model.tables.StoredTable;

/** Layers from S-parameters, and S-parameters from shells. */
public final class MeasuredLayers {
    private MeasuredLayers() {}

    /** A layer from a network whose port 1 faces the probe. */
    public static MeasuredTwoPort twoPort(Table network, Side side) {
        MeasuredTwoPort layer = ShellsFactory.eINSTANCE.createMeasuredTwoPort();
        layer.setSide(side);
        layer.setData(stored(network, 2));
        return layer;
    }

    /** A layer from a network whose ports 1 and 2 are the outer gate and drain, and 3 and 4 the inner ones. */
    public static MeasuredFourPort fourPort(Table network) {
        MeasuredFourPort layer = ShellsFactory.eINSTANCE.createMeasuredFourPort();
        layer.setData(stored(network, 4));
        return layer;
    }

    /** The frequencies at which all the shell's measured layers are known; nothing if it has no such layer. */
    public static Optional<double[]> frequencies(Shell shell) {
        List<SampledMatrix> measured = shell.getLayers().stream()
                .filter(MeasuredLayer.class::isInstance)
                .map(layer -> MeasuredFixture.samples((MeasuredLayer) layer))
                .toList();
        return measured.isEmpty() ? Optional.empty() : Optional.of(SampledMatrix.commonFrequencies(measured));
    }

    /** The fixture's S-parameters at 50 Ω, with the ports of {@link #fourPort}. */
    public static Table toNetwork(Fixture fixture, double... frequenciesHz) {
        List<ComplexMatrix> matrices = Arrays.stream(frequenciesHz)
                .mapToObj(frequencyHz -> Chains.toScattering(fixture.inward(frequencyHz))
                        .orElseThrow(() -> new InputException("The shell has no S-parameters at "
                                + Quantities.format(frequencyHz, "Hz") + ". Leave that frequency out.")))
                .toList();
        return SampledMatrix.table("s", frequenciesHz, matrices);
    }

    private static StoredTable stored(Table network, int ports) {
        SampledMatrix samples = new SampledMatrix(TwoPorts.standard(network, ports), "s", ports, "The network");
        double[] frequencies = IntStream.range(0, samples.count())
                .mapToDouble(samples::frequency)
                .toArray();
        List<ComplexMatrix> matrices = IntStream.range(0, samples.count())
                .mapToObj(index -> ComplexMatrix.of(ports, ports, (row, column) -> samples.get(index, row, column)))
                .toList();
        return StoredTables.store(SampledMatrix.table("s", frequencies, matrices));
    }
}
