package org.pinchoff.bench.circuit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.internal.BiasRun;
import org.pinchoff.bench.internal.LargeSignalCheck;
import org.pinchoff.bench.internal.LargeSignalRun;
import org.pinchoff.bench.internal.TwoToneRun;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Fixture;
import org.pinchoff.shell.Shells;

/** A {@link Circuit} with the size that was measured and its shell. A table's columns choose the analysis. */
public final class CircuitModel implements Model {
    private static final String QUIESCENT_CURRENT = "idq";
    /** At four times the width, the unmodelled heating already costs some tenths of a dB. */
    private static final double TRUSTED_RATIO = 2;

    private final Circuit circuit;
    private final Transistor bare;
    private final Optional<Size> size;
    private final Optional<Shell> shell;

    public CircuitModel(Circuit circuit, Optional<Size> size, Optional<Shell> shell) {
        this.circuit = circuit;
        this.size = size;
        this.shell = shell.map(EcoreUtil::copy);
        bare = new Transistor(circuit, Fixture.NONE);
    }

    public Circuit circuit() {
        return circuit;
    }

    /** A copy of the shell. */
    public Optional<Shell> shell() {
        return shell.map(EcoreUtil::copy);
    }

    @Override
    public Optional<Size> size() {
        return size;
    }

    @Override
    public Map<String, String> validRange(Optional<Size> wanted) {
        return circuit.range().lines();
    }

    @Override
    public Table simulate(Table conditions, Optional<Size> wanted, Monitor monitor) {
        Transistor transistor = at(wanted, monitor);
        if (!isLargeSignal(conditions)) {
            return new BiasRun(transistor, conditions, monitor).results();
        }
        HarmonicBalance bench = new HarmonicBalance(transistor);
        Table biased =
                conditions.has(QUIESCENT_CURRENT) ? withGateVoltages(conditions, transistor, monitor) : conditions;
        return conditions.has(TwoToneRun.SPACING)
                ? TwoToneRun.simulate(bench, biased, monitor)
                : LargeSignalRun.simulate(bench, biased, monitor);
    }

    @Override
    public Comparison compare(Table data, Optional<Size> wanted, Monitor monitor) {
        Transistor transistor = at(wanted, monitor);
        return isLargeSignal(data)
                ? LargeSignalCheck.compare(new HarmonicBalance(transistor), data, monitor)
                : transistor.compare(data, monitor);
    }

    @Override
    public Optional<TunerBench> onTuners(Optional<Size> wanted, Monitor monitor) {
        return circuit.range().hasBand() ? Optional.of(new HarmonicBalance(at(wanted, monitor))) : Optional.empty();
    }

    /** The model at a size, inside that size's shell. Currents and charges go with the gate width. */
    public Transistor at(Optional<Size> wanted, Monitor monitor) {
        if (wanted.isEmpty() || wanted.equals(size)) {
            return bare.resized(
                    1,
                    shell.map(layers -> Shells.fixture(layers, size, monitor)).orElse(Fixture.NONE));
        }
        Size measured = size.orElseThrow(
                () -> new InputException("The model does not know its own size, so it cannot be scaled to "
                        + wanted.get() + ". Fit it again with its size."));
        if (shell.isEmpty()) {
            monitor.warn(
                    "The model has no shell, so whatever pads and leads its data held are scaled with the gate width too.");
        } else if (!Shells.dependsOnSize(shell.get())) {
            monitor.warn("The shell has no values by size, so the pads and leads of " + wanted.get()
                    + " are taken from those of " + measured + ".");
        }
        double ratio = wanted.get().totalWidthUm() / measured.totalWidthUm();
        if (Math.max(ratio, 1 / ratio) > TRUSTED_RATIO) {
            monitor.warn("The gate width of " + wanted.get() + " is far from that of " + measured
                    + ". The thermal resistance per millimetre is kept, though a wider device runs hotter.");
        }
        return bare.resized(
                ratio,
                shell.map(layers -> Shells.fixture(layers, wanted, monitor)).orElse(Fixture.NONE));
    }

    private static boolean isLargeSignal(Table table) {
        return Stream.of(Names.voltage(2, 0), Names.AVAILABLE_POWER, Names.COMPRESSION, TwoToneRun.SPACING)
                .anyMatch(table::has);
    }

    /** Fills in {@code v1_0} for the rows that give a quiescent current. */
    private static Table withGateVoltages(Table table, Transistor transistor, Monitor monitor) {
        String gate = Names.voltage(1, 0);
        RealColumn current = table.real(QUIESCENT_CURRENT);
        RealColumn drain = table.real(Names.voltage(2, 0));
        Map<List<Double>, OptionalDouble> known = new HashMap<>();
        double[] volts = table.has(gate)
                ? table.real(gate).toArray()
                : RealColumn.of(gate, table.rows(), row -> Double.NaN).toArray();
        boolean replaced = false;
        for (int row = 0; row < volts.length; row++) {
            monitor.checkCancelled();
            double celsius = table.has(Names.TEMPERATURE)
                    ? table.real(Names.TEMPERATURE).get(row)
                    : transistor.range().defaultTemperatureC();
            List<Double> wish = List.of(current.get(row), drain.get(row), celsius);
            if (Double.isFinite(current.get(row) + drain.get(row) + celsius)) {
                boolean first = !known.containsKey(wish);
                double found = known.computeIfAbsent(
                                wish, key -> transistor.gateFor(key.get(0), key.get(1), key.get(2)))
                        .orElse(Double.NaN);
                if (first && Double.isNaN(found)) {
                    monitor.warn(table.origin()
                            .locate(
                                    row,
                                    "No gate voltage from "
                                            + Quantities.format(
                                                    transistor.range().gateV(), "V") + " gives a quiescent current of "
                                            + Quantities.format(current.get(row), "A") + ". " + QUIESCENT_CURRENT
                                            + " is in amperes."));
                }
                replaced |= Math.abs(volts[row] - found) > 1e-6;
                volts[row] = found;
            }
        }
        if (replaced) {
            monitor.warn(table.origin()
                    .locate("Rows with both " + QUIESCENT_CURRENT + " and " + gate
                            + " are run at that current, and their gate voltage is replaced."));
        }
        return table.with(new RealColumn(gate, volts));
    }
}
