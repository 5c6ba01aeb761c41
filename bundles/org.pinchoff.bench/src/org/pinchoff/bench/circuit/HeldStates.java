package org.pinchoff.bench.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;

/**
 * A junction temperature and trap states that are chosen, not reached: the I-V curves that RF load lines move on. As in a
 * pulse, a trap follows a voltage that goes beyond it.
 *
 * @param gateTrapV φg, the lowest intrinsic gate voltage that is remembered
 * @param drainTrapV φd, the highest intrinsic drain voltage
 */
public record HeldStates(double junctionC, double gateTrapV, double drainTrapV) {
    public static final String JUNCTION = "tj_c";
    public static final String GATE_TRAP = "trap_g";
    public static final String DRAIN_TRAP = "trap_d";

    private static final List<String> COLUMNS = List.of(JUNCTION, GATE_TRAP, DRAIN_TRAP);
    private static final double ABSOLUTE_ZERO_C = -273.15;
    private static final double MARGIN = 0.05;

    /** Whether the circuit has the two traps that can be held. */
    public static boolean areIn(Circuit circuit) {
        return circuit.nodes().stream().anyMatch(node -> node.peak() < 0)
                && circuit.nodes().stream().anyMatch(node -> node.peak() > 0);
    }

    /** The states of each row; none if the table has none of the columns. */
    public static List<HeldStates> rowsOf(Table table, Circuit circuit) {
        if (COLUMNS.stream().noneMatch(table::has)) {
            return List.of();
        }
        String columns = String.join(", ", COLUMNS);
        if (!areIn(circuit)) {
            throw table.origin()
                    .error("The columns " + columns + " set traps that remember peak voltages, and this model has none."
                            + " Remove them, and give a pulse's quiescent point in vgq and vdq.");
        }
        Optional<String> rival = Stream.of(Names.TEMPERATURE, Bias.RESTING_GATE, Bias.RESTING_DRAIN)
                .filter(table::has)
                .findFirst();
        if (rival.isPresent()) {
            throw table.origin()
                    .error("The columns " + columns + " set the heat and the traps, so " + rival.get()
                            + " would have no effect. Remove it, or them.");
        }
        List<RealColumn> states = COLUMNS.stream().map(table::real).toList();
        return IntStream.range(0, table.rows())
                .mapToObj(row -> {
                    if (states.get(0).get(row) <= ABSOLUTE_ZERO_C) {
                        throw table.origin().error(row, JUNCTION + " must be above absolute zero.");
                    }
                    return new HeldStates(
                            states.get(0).get(row),
                            states.get(1).get(row),
                            states.get(2).get(row));
                })
                .toList();
    }

    public boolean isComplete() {
        return Double.isFinite(junctionC + gateTrapV + drainTrapV);
    }

    /** Rows of conditions for {@code simulate}: each drain voltage at one gate voltage. */
    public Table curve(double gateV, double[] drainV) {
        int rows = drainV.length;
        return Table.of(
                RealColumn.of(JUNCTION, rows, row -> junctionC),
                RealColumn.of(GATE_TRAP, rows, row -> gateTrapV),
                RealColumn.of(DRAIN_TRAP, rows, row -> drainTrapV),
                RealColumn.of(Bias.GATE, rows, row -> gateV),
                new RealColumn(Bias.DRAIN, drainV));
    }

    /** What lies outside the data at a point that was solved with these states. */
    public List<String> flags(LoadLineRange range, OperatingPoint point) {
        List<String> flags = new ArrayList<>();
        if (!near(range.junctionC(), junctionC)) {
            flags.add("the junction temperature is outside those of the load lines");
        }
        if (!near(range.gateTrapV(), gateTrapV) || !near(range.drainTrapV(), drainTrapV)) {
            flags.add("the trap states are outside those of the load lines");
        }
        if (!range.plane().covers(point.levels()[0], point.levels()[1])) {
            flags.add(LoadLineRange.OFF_THE_PLANE);
        }
        return flags;
    }

    private static boolean near(Interval range, double value) {
        return range.contains(value, MARGIN * range.width());
    }

    /** A value for each node, with no heat above the ambient, which stands for the junction. */
    double[] levels(Circuit circuit) {
        return circuit.nodes().stream()
                .mapToDouble(node -> node.peak() < 0 ? gateTrapV : node.peak() > 0 ? drainTrapV : 0)
                .toArray();
    }
}
