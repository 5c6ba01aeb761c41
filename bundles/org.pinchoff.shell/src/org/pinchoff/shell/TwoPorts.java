package org.pinchoff.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;

/** Moves the S-parameters of a table to another plane, row by row and on primitives. */
final class TwoPorts implements Networks.Parts {
    private static final int ROWS_BETWEEN_CHECKS = 4096;

    /** Takes a two-port from one plane to another. */
    @FunctionalInterface
    interface Move {
        void apply(TwoPortStates states, double frequencyHz);
    }

    private final Networks before;
    private final Move move;
    private final Monitor monitor;
    private final Matrix2 s = new Matrix2();
    private final TwoPortStates states = new TwoPortStates();

    private TwoPorts(Networks before, Move move, Monitor monitor) {
        this.before = before;
        this.move = move;
        this.monitor = monitor;
    }

    /** The table's networks, which must have so many ports. */
    static Networks require(Table table, int ports) {
        if (!Networks.isIn(table)) {
            throw table.origin().error("It holds no S-parameters, but a " + ports + "-port is needed here.");
        }
        Networks networks = Networks.of(table);
        if (networks.ports() != ports) {
            throw table.origin()
                    .error("It is a " + networks.ports() + "-port, but a " + ports + "-port is needed here.");
        }
        return networks;
    }

    /** The S-parameters at 50 Ω, with no noise data. */
    static Table standard(Table table, int ports) {
        return require(NoiseData.isIn(table) ? withoutNoise(table) : table, ports)
                .at50Ohm()
                .table();
    }

    /** Drops the noise columns, and the rows that held nothing else. */
    static Table withoutNoise(Table table) {
        RealColumn frequency = table.real(Names.FREQUENCY);
        return table.without(NoiseData.NAMES)
                .select(IntStream.range(0, table.rows())
                        .filter(row -> !Double.isNaN(frequency.get(row)))
                        .toArray());
    }

    static boolean isOnePort(Table table) {
        return Networks.isIn(table) && Networks.of(table).ports() == 1;
    }

    /** A one-port as two separate copies of itself. */
    static Table doubled(Table table) {
        double[] zeros = new double[table.rows()];
        Table both = table.with(
                new ComplexColumn("s12", zeros, zeros),
                new ComplexColumn("s21", zeros, zeros),
                table.complex("s11").renamed("s22"));
        return table.has(Names.reference(1))
                ? both.with(table.column(Names.reference(1)).renamed(Names.reference(2)))
                : both;
    }

    /** The table with its S-parameters moved, at the references that it had. A row with a missing value is left empty. */
    static Table moved(Table table, Move move, Monitor monitor) {
        Networks original = require(table, 2);
        Networks standard = original.at50Ohm();
        List<Column> columns = Networks.columnsOfParts(table.rows(), 2, new TwoPorts(standard, move, monitor));
        Table moved = standard.withS(columns).referredLike(original).table();
        List<Column> kept = new ArrayList<>();
        List<String> dropped = new ArrayList<>();
        for (String name : table.names()) {
            if (moved.has(name)) {
                kept.add(moved.column(name));
            } else {
                dropped.add(name);
            }
        }
        if (!dropped.isEmpty()) {
            monitor.warn(table.origin()
                    .locate("These columns restate the old S-parameters, and are left out: "
                            + String.join(", ", dropped) + "."));
        }
        return table.withColumns(kept);
    }

    @Override
    public void fill(int row, double[] parts) {
        if (row % ROWS_BETWEEN_CHECKS == 0) {
            monitor.checkCancelled();
        }
        double frequencyHz = before.frequencyHz(row);
        if (Double.isNaN(frequencyHz)) {
            return;
        }
        before.copyS(row, s.parts);
        states.setScattering(s);
        move.apply(states, frequencyHz);
        if (!states.scattering(s)) {
            throw before.table()
                    .origin()
                    .error(
                            row,
                            "The result is singular at " + Quantities.format(frequencyHz, "Hz")
                                    + ": it has no S-parameters there. Check the shell or the dummies, or leave that frequency out.");
        }
        System.arraycopy(s.parts, 0, parts, 0, parts.length);
    }
}
