package org.pinchoff.shell;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.Table;
import org.pinchoff.data.Waves;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Interval;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.shells.MeasuredLayer;
import org.pinchoff.model.shells.Shell;

/** A {@link DummyMethod} with its measured dummies. Immutable and thread-safe. */
public final class Dummies {
    private final DummyMethod method;
    private final Map<DummyMethod.Dummy, SampledMatrix> dummies = new EnumMap<>(DummyMethod.Dummy.class);
    private final Set<Integer> ports = new HashSet<>();

    /** Takes one network for each dummy of the method, at any reference. Opens and shorts may be one-ports. */
    public Dummies(DummyMethod method, Map<DummyMethod.Dummy, Table> measured) {
        this.method = DummyMethod.choose(Optional.of(method), measured.keySet());
        for (Map.Entry<DummyMethod.Dummy, Table> entry : measured.entrySet()) {
            Table table = entry.getValue();
            boolean onePort = TwoPorts.isOnePort(table) && entry.getKey() != DummyMethod.Dummy.THRU;
            ports.add(onePort ? 1 : 2);
            Table twoPort = TwoPorts.standard(onePort ? TwoPorts.doubled(table) : table, 2);
            dummies.put(
                    entry.getKey(),
                    new SampledMatrix(twoPort, "s", 2, "The " + entry.getKey().word() + " dummy"));
        }
    }

    public DummyMethod method() {
        return method;
    }

    /** De-embeds or embeds a network or a sweep of them; waves and DC curves too, if the method finds the fixture. */
    public Table move(Table table, Direction direction, Monitor monitor) {
        if (!Networks.isIn(table) || Waves.isIn(table)) {
            double highestHz = Waves.isIn(table) ? highestHz(table) * Waves.highestHarmonic(table) : 0;
            return PlaneShift.of(
                    table, Shells.fixture(toShell(highestHz, monitor), Optional.empty(), monitor), direction, monitor);
        }
        boolean onePort = TwoPorts.isOnePort(table);
        TwoPorts.require(table, onePort ? 1 : 2);
        if (!ports.equals(Set.of(onePort ? 1 : 2))) {
            throw table.origin()
                    .error("The data is a " + (onePort ? "one" : "two") + "-port, so every dummy must be one too.");
        }
        if (onePort) {
            return table.with(
                    moveTwoPort(TwoPorts.doubled(table), direction, monitor).column("s11"));
        }

        return moveTwoPort(table, direction, monitor);
    }

    /** The fixture as measured shunt and series layers, at the frequencies of the densest dummy. */
    public Shell toShell(Monitor monitor) {
        return toShell(Double.POSITIVE_INFINITY, monitor);
    }

    private Shell toShell(double highestHz, Monitor monitor) {
        DummySteps steps = new DummySteps(method, dummies, monitor);
        if (ports.contains(1)) {
            throw new InputException("One-port dummies serve only for one-port S-parameters. Give two-port dummies.");
        }
        DummyChecks.check(method, dummies, highestHz, monitor);
        double[] frequencies = SampledMatrix.commonFrequencies(dummies.values());
        Shell shell = Shells.of();
        shell.setDescription("From dummies, by the method " + method.word() + ".");
        for (int k = 0; k < steps.count(); k++) {
            List<ComplexMatrix> matrices = new ArrayList<>();
            for (double frequencyHz : frequencies) {
                steps.solve(frequencyHz);
                matrices.add(steps.matrix(k));
            }
            boolean shunt = steps.step(k).isShunt;
            MeasuredLayer layer =
                    (MeasuredLayer) (shunt ? LayerKind.MEASURED_SHUNT : LayerKind.MEASURED_SERIES).create();
            layer.setName((shunt ? "shunt" : "series") + " from the "
                    + steps.step(k).dummy.word());
            layer.setData(StoredTables.store(SampledMatrix.table(shunt ? "y" : "z", frequencies, matrices)));
            shell.getLayers().add(layer);
        }
        return shell;
    }

    private static double highestHz(Table table) {
        return Interval.around(table.real(Names.FREQUENCY).toArray())
                .orElse(new Interval(0, 0))
                .max();
    }

    private Table moveTwoPort(Table table, Direction direction, Monitor monitor) {
        DummyChecks.check(method, dummies, highestHz(table), monitor);
        if (!method.findsFixture() && direction == Direction.INWARD) {
            Cancellation cancellation =
                    new Cancellation(method, Objects.requireNonNull(dummies.get(DummyMethod.Dummy.THRU)), monitor);
            if (NoiseData.isIn(table)) {
                monitor.warn(table.origin()
                        .locate("The method " + method.word()
                                + " cannot de-embed noise, so the noise data is left out."));
            }
            Table quiet = NoiseData.isIn(table) ? TwoPorts.withoutNoise(table) : table;
            return TwoPorts.moved(quiet, cancellation, monitor);
        }
        DummySteps steps = new DummySteps(method, dummies, monitor);
        TwoPorts.Move move = (states, frequencyHz) -> {
            steps.solve(frequencyHz);
            steps.move(states, direction);
        };
        return TwoPorts.moved(table, move, monitor).with(NoiseShift.columns(table, steps::inward, direction, monitor));
    }
}
