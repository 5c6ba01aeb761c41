package org.pinchoff.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Origin;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;

/** Moves the S-parameters of a table to another plane, row by row and on primitives. */
final class TwoPorts {
    private static final List<String> NAMES = List.of("s11", "s12", "s21", "s22");
    private static final Pattern OTHER_PARAMETERS = Pattern.compile("(?i)[yzhg]\\W?[12]\\W?[12]\\W?");
    private static final int ROWS_BETWEEN_CHECKS = 4096;

    /** Takes a two-port from one plane to another. */
    @FunctionalInterface
    interface Move {
        void apply(PortStates states, double frequencyHz);
    }

    private final Origin origin;
    private final RealColumn frequency;
    private final ComplexColumn[] before = new ComplexColumn[4];
    private final @Nullable Column[] references = new Column[2];
    private final double[][] after;
    private final double[] reference = {PowerWaves.REFERENCE_OHM, 0, PowerWaves.REFERENCE_OHM, 0};
    private final Matrix2 s = new Matrix2();
    private final PortStates states = new PortStates();

    private TwoPorts(Table table) {
        origin = table.origin();
        frequency = table.real(Names.FREQUENCY);
        for (int k = 0; k < 4; k++) {
            before[k] = table.complex(NAMES.get(k));
        }
        for (int port = 0; port < 2; port++) {
            references[port] = table.has("z0_" + (port + 1)) ? table.column("z0_" + (port + 1)) : null;
        }
        after = new double[8][table.rows()];
    }

    static boolean isIn(Table table) {
        return table.mentions("s11");
    }

    static boolean isOnePort(Table table) {
        return isIn(table) && NAMES.stream().skip(1).noneMatch(table::mentions);
    }

    static void requireTwo(Table table) {
        requirePorts(table, 2);
    }

    /** The network at 50 Ω; it must have so many ports. */
    static Table standard(Table table, int ports) {
        requirePorts(table, ports);
        return table;
    }

    /** A one-port as two separate copies of itself. */
    static Table doubled(Table table) {
        double[] zeros = new double[table.rows()];
        Table both = table.with(
                new ComplexColumn("s12", zeros, zeros),
                new ComplexColumn("s21", zeros, zeros),
                table.complex("s11").renamed("s22"));
        return table.has("z0_1") ? both.with(table.column("z0_1").renamed("z0_2")) : both;
    }

    /** The table with its S-parameters moved, at the references that it had. A row with a missing value is left empty. */
    static Table moved(Table table, Move move, Direction direction, Monitor monitor) {
        TwoPorts rows = new TwoPorts(table);
        for (int row = 0; row < table.rows(); row++) {
            if (row % ROWS_BETWEEN_CHECKS == 0) {
                monitor.checkCancelled();
            }
            rows.moveRow(row, move, direction);
        }
        List<Column> changed = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            changed.add(new ComplexColumn(NAMES.get(k), rows.after[2 * k], rows.after[2 * k + 1]));
        }
        List<String> stale = table.names().stream()
                .filter(OTHER_PARAMETERS.asMatchPredicate())
                .toList();
        return PlaneShift.flagged(table.with(changed), stale, direction, monitor);
    }

    private void moveRow(int row, Move move, Direction direction) {
        double frequencyHz = frequency.get(row);
        if (!(frequencyHz >= 0)) {
            throw origin.error(row, "This row needs a frequency of zero or more.");
        }
        for (int k = 0; k < 4; k++) {
            s.parts[2 * k] = before[k].real(row);
            s.parts[2 * k + 1] = before[k].imaginary(row);
        }
        for (int port = 0; port < 2; port++) {
            if (references[port] instanceof ComplexColumn complex) {
                reference[2 * port] = complex.real(row);
                reference[2 * port + 1] = complex.imaginary(row);
            } else if (references[port] instanceof RealColumn real) {
                reference[2 * port] = real.get(row);
            }
        }
        states.setScattering(s, reference);
        move.apply(states, frequencyHz);
        if (!states.scattering(s, reference)) {
            throw origin.error(
                    row,
                    "The result of " + direction.noun() + " is singular at " + Quantities.format(frequencyHz, "Hz")
                            + ": it has no S-parameters there. Check the shell or the dummies, or leave that frequency out.");
        }
        for (int k = 0; k < 8; k++) {
            after[k][row] = s.parts[k];
        }
    }

    private static void requirePorts(Table table, int ports) {
        if (!table.mentions("s" + ports + ports) || table.mentions("s" + (ports + 1) + (ports + 1))) {
            throw table.origin().error("It must hold the S-parameters of " + Quantities.count(ports, "port") + ".");
        }
    }
}
