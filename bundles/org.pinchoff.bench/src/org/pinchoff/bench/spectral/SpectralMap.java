package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;

/** A device's waves as a function of a11 and a21, over frequency, temperature and bias. Immutable. */
public final class SpectralMap {
    private static final int MAX_GRID = 5000;

    private final Layout layout;
    private final List<DriveTable> tables = new ArrayList<>();
    private final ConditionGrid grid;

    /** Takes a table for each set of conditions. */
    public SpectralMap(Layout layout, List<DriveTable> given) {
        this.layout = layout;
        ConditionGrid conditions = new ConditionGrid(
                given.stream().map(DriveTable::conditions).toList(),
                given.stream()
                        .filter(DriveTable::isMeasured)
                        .map(DriveTable::conditions)
                        .collect(Collectors.toSet()));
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

    /** The values that a condition takes, rising. */
    public double[] levels(Conditions.Axis axis) {
        return grid.levels(axis);
    }

    /** Every combination of the levels, measured or not; the last axis runs fastest. */
    public List<Conditions> fullGrid() {
        if (grid.cells() > MAX_GRID) {
            throw new InputException("The model's conditions fill a grid of " + grid.cells()
                    + " points, and the limit is " + MAX_GRID + ". Fit fewer conditions in one model.");
        }
        return ConditionGrid.combinations(grid::levels);
    }

    /** What of these conditions lies outside the measured ones. */
    public List<String> flags(Conditions conditions) {
        return grid.flags(conditions);
    }

    /** The map under these conditions. */
    public Slice at(Conditions conditions) {
        double[] shares = grid.shares(conditions);
        int[] used =
                IntStream.range(0, shares.length).filter(i -> shares[i] != 0).toArray();
        return new Slice(
                layout,
                conditions,
                Arrays.stream(used).mapToObj(tables::get).toList(),
                Arrays.stream(used).mapToDouble(i -> shares[i]).toArray());
    }

    ConditionGrid grid() {
        return grid;
    }
}
