package org.pinchoff.formats.internal;

import java.util.List;
import java.util.Optional;
import org.pinchoff.data.Blocks;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Networks;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Table;
import org.pinchoff.data.Waves;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Source;

/** Brings what any reader has read into the one form that the rest of the product knows. */
public final class StandardForm {
    private StandardForm() {}

    public static Table of(Table read, Source source) {
        // A reader that knows its format's convention has made the phasors already.
        boolean hasPhasors = source.hasNote(WaveColumns.TOPIC);
        Table table = KnownColumns.rename(ComplexPairs.join(UserChanges.renamed(read, source), source), source);
        table = NetworkColumns.standardise(UserChanges.withAdded(table, source), source);
        table = hasPhasors ? table : WaveColumns.standardise(table, source);
        table = UserChanges.withPortsOrdered(table, source);
        Plausibility.check(table, source);
        if (Waves.isIn(table)) {
            return WaveColumns.complete(table, source);
        }
        Optional<Networks> networks = Networks.find(table);
        networks.ifPresent(found -> check(found, source));
        return networks.map(StandardForm::withSweepsFound).orElse(table);
    }

    /** Whether a name in {@code --columns} stands for a column of the table as its reader made it. */
    public static boolean answersTo(Table read, String name) {
        return UserChanges.find(read, name).isPresent();
    }

    /** In a flat table, the columns that keep their value along each frequency sweep are its conditions. */
    private static Table withSweepsFound(Networks networks) {
        Table table = networks.table();
        List<Column> others = networks.otherColumns();
        if (!table.sweeps().isEmpty() || others.isEmpty()) {
            return table;
        }
        List<int[]> sweeps = networks.sweeps();
        return table.withSweeps(others.stream()
                .filter(column -> !(column instanceof ComplexColumn) && Blocks.isConstantIn(column, sweeps))
                .limit(Limits.NESTING)
                .map(Column::name)
                .toList());
    }

    private static void check(Networks networks, Source source) {
        Origin origin = networks.table().origin();
        for (int row = 0; row < networks.rows(); row++) {
            if (networks.frequencyHz(row) < 0) {
                throw origin.error(
                        row, "The frequency is below zero. A number may be missing or spare above this line.");
            }
            if (!networks.isComplete(row)
                    && (!Double.isNaN(networks.frequencyHz(row))
                            || NoiseData.at(networks.table(), row).isEmpty())) {
                source.warn(
                        origin.line(row),
                        "A frequency or an S-parameter is missing or infinite here, and perhaps in later rows.");
            }
        }
        if (networks.ports() == 2 && hasGainBackwards(networks)) {
            source.warn(
                    0,
                    "The gain is in S12, not in S21, so the ports may be swapped. If they are, add --port-order 2,1.");
        }
    }

    private static boolean hasGainBackwards(Networks networks) {
        double[] s = new double[8];
        int balance = 0;
        for (int row = 0; row < networks.rows(); row++) {
            networks.copyS(row, s);
            double backwards = s[2] * s[2] + s[3] * s[3];
            double forwards = s[4] * s[4] + s[5] * s[5];
            balance += backwards > Math.max(1, 4 * forwards) ? 1 : forwards > 1 ? -1 : 0;
        }
        return balance > 0;
    }
}
