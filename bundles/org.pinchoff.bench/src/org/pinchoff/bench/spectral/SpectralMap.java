package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;

/** A device's waves as a function of a11 and a21, over frequency, temperature and bias. Immutable. */
public final class SpectralMap implements Spectrum {

    private final Layout layout;
    private final List<DriveTable> tables = new ArrayList<>();
    private final List<Wave> tones;
    private final ConditionGrid grid;

    /** Takes a table for each set of conditions. */
    public SpectralMap(Layout layout, List<DriveTable> given) {
        this.layout = layout;
        tones = layout.tones().stream().map(Tone::wave).toList();
        ConditionGrid conditions = new ConditionGrid(
                given.stream().map(DriveTable::conditions).toList(),
                given.stream()
                        .filter(DriveTable::isMeasured)
                        .map(DriveTable::conditions)
                        .collect(Collectors.toSet()),
                layout.domain().admittance());
        for (DriveTable table : given) {
            tables.add(tables.stream()
                    .min(Comparator.comparingDouble(
                            other -> conditions.distance(other.conditions(), table.conditions())))
                    .map(table::inPhaseWith)
                    .orElse(table));
        }
        grid = conditions;
    }

    public Layout layout() {
        return layout;
    }

    public List<DriveTable> tables() {
        return List.copyOf(tables);
    }

    @Override
    public int harmonics() {
        return layout.harmonics();
    }

    @Override
    public List<Wave> tones() {
        return tones;
    }

    @Override
    public boolean isIntrinsic() {
        return layout.domain().admittance();
    }

    @Override
    public TableSlice at(Conditions conditions) {
        double[] shares = grid.shares(conditions);
        List<DriveTable> used = new ArrayList<>();
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] != 0) {
                shares[used.size()] = shares[i];
                used.add(tables.get(i));
            }
        }
        return new TableSlice(layout, conditions, used, Arrays.copyOf(shares, used.size()));
    }

    @Override
    public ConditionGrid grid() {
        return grid;
    }
}
