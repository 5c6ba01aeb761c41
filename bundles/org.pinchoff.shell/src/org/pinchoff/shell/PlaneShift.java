package org.pinchoff.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.Column;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.Waves;
import org.pinchoff.math.ComplexMatrix;

/** Moves a table through a fixture, whatever kinds of data it holds. */
final class PlaneShift {
    private PlaneShift() {}

    static Table of(Table table, Fixture fixture, Direction direction, Monitor monitor) {
        if (Networks.isIn(table)) {
            DoubleFunction<ComplexMatrix> chains = direction.chains(fixture);
            Table moved = TwoPorts.moved(
                            table, (states, frequencyHz) -> states.transform(chains.apply(frequencyHz)), monitor)
                    .with(NoiseShift.columns(table, fixture, direction, monitor));
            return Waves.isIn(table) ? WaveShift.of(moved, chains, direction, monitor) : moved;
        }
        if (Waves.isIn(table)) {
            return WaveShift.of(table, direction.chains(fixture), direction, monitor);
        }
        if (table.has("vgs") && table.has("vds") && table.has("id")) {
            return directCurrent(table, direction.chain(fixture, 0), monitor);
        }
        throw table.origin()
                .error("It holds nothing that " + direction.noun()
                        + " can move. That takes waves (v1_1, i1_1 and so on),"
                        + " S-parameters (s11 to s22) or DC curves (vgs, vds, id).");
    }

    /** The table with new values in some columns. A column that moves by more than a constant is a sweep no longer. */
    static Table replaced(Table table, List<Column> changed) {
        List<String> sweeps = new ArrayList<>(table.sweeps());
        for (Column column : changed) {
            if (sweeps.contains(column.name())
                    && !(column instanceof RealColumn real && keepsSteps(table.real(column.name()), real))) {
                sweeps.remove(column.name());
            }
        }
        return table.with(changed).withSweeps(sweeps);
    }

    /** Says, to the monitor and in the table's comments, that the columns still describe the old plane. */
    static Table flagged(Table table, List<String> stale, Direction direction, Monitor monitor) {
        if (stale.isEmpty()) {
            return table;
        }
        String note = "Left unchanged, and so still at the plane from before " + direction.noun() + ": "
                + String.join(", ", stale) + ".";
        monitor.warn(table.origin().locate(note));
        List<String> comments = new ArrayList<>(table.comments());
        comments.add(note);
        return table.withComments(comments);
    }

    private static boolean keepsSteps(RealColumn before, RealColumn after) {
        return IntStream.range(1, before.size())
                .noneMatch(row -> before.get(row) == before.get(row - 1) && after.get(row) != after.get(row - 1));
    }

    private static Table directCurrent(Table table, ComplexMatrix chain, Monitor monitor) {
        if (!table.has("ig")) {
            monitor.warn(table.origin().locate("There is no column ig, so the gate current is taken as zero."));
        }
        List<RealColumn> before = Stream.of("vgs", "vds", "ig", "id")
                .map(name -> table.has(name) ? table.real(name) : new RealColumn(name, new double[table.rows()]))
                .toList();
        List<Column> after = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            double[] factors = new double[4];
            for (int j = 0; j < 4; j++) {
                factors[j] = chain.get(k, j).getReal();
            }
            if (table.has(before.get(k).name())) {
                after.add(RealColumn.of(
                        before.get(k).name(),
                        table.rows(),
                        row -> IntStream.range(0, 4)
                                .filter(j -> factors[j] != 0)
                                .mapToDouble(j -> factors[j] * before.get(j).get(row))
                                .sum()));
            }
        }
        return replaced(table, after);
    }
}
