package org.pinchoff.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table seen as a family of curves: the column that was swept, and the columns that tell one curve from the next. */
public final class Curves {
    private static final List<String> USUAL_SWEEPS = List.of(Names.FREQUENCY, "vds", "vgs", Names.AVAILABLE_POWER);

    /** Readings that only scatter turn round after fewer than three rows, on average. */
    private static final double LONG_RUN = 3.5;

    private final Table table;
    private final Optional<RealColumn> inner;
    private final List<int[]> runs;
    private final List<Column> outer = new ArrayList<>();

    public Curves(Table table) {
        this.table = table;
        List<RealColumn> candidates = Stream.concat(USUAL_SWEEPS.stream().filter(table::has), table.names().stream())
                .distinct()
                .filter(name -> !table.sweeps().contains(name) || isStepped(name))
                .map(table::column)
                .filter(RealColumn.class::isInstance)
                .map(RealColumn.class::cast)
                .toList();
        // The sweep is the first column that keeps its direction for long, or else the one that does so longest.
        inner = candidates.stream()
                .filter(column -> table.rows() >= LONG_RUN * runsOf(column).size())
                .findFirst()
                .or(() -> candidates.stream()
                        .min(Comparator.comparingInt(column -> runsOf(column).size())));
        runs = inner.map(this::runsOf).orElse(List.of());
        int[] firstRows = runs.stream().mapToInt(run -> run[0]).toArray();
        Stream.concat(table.sweeps().stream(), table.names().stream())
                .distinct()
                .map(table::column)
                .filter(column -> !(column instanceof ComplexColumn) && !inner.equals(Optional.of(column)))
                .filter(column -> Blocks.isConstantIn(column, runs))
                .forEach(column -> keepIfItTellsMore(column, firstRows));
    }

    public Table table() {
        return table;
    }

    /** The column that changes along each curve; nothing if the table has no real column. */
    public Optional<String> inner() {
        return inner.map(Column::name);
    }

    /** The columns that differ between curves, outermost first. One that follows from earlier ones is left out. */
    public List<String> outer() {
        return outer.stream().map(Column::name).toList();
    }

    /** Whether the rows are no sweep, so that lines between them would mislead. */
    public boolean isScattered() {
        return runs.size() > 1 && table.rows() < 3 * runs.size() && outer.isEmpty();
    }

    /** The rows of each curve over a column, among those wanted. Over an outer column, the curves run across the sweeps. */
    public List<int[]> over(String x, IntPredicate wanted) {
        if (!outer().contains(x)) {
            return runs.stream()
                    .map(run -> Arrays.stream(run).filter(wanted).toArray())
                    .filter(run -> run.length > 0)
                    .toList();
        }
        List<Column> others = Stream.concat(outer.stream(), inner.stream())
                .filter(column -> !column.name().equals(x))
                .toList();
        return groups(others, IntStream.range(0, table.rows()).filter(wanted).toArray());
    }

    /** A real or text cell as people read it, with digits enough to tell the steps of a sweep apart. */
    public String text(String name, int row) {
        if (table.column(name) instanceof RealColumn real) {
            String rounded = Quantities.format(real.get(row), real.unit());
            boolean exact = Double.parseDouble(Quantities.digits(real.get(row), 4))
                    == Double.parseDouble(Quantities.digits(real.get(row), 7));
            return exact ? rounded : (Quantities.digits(real.get(row), 7) + " " + real.unit()).strip();
        }
        return ((TextColumn) table.column(name)).get(row);
    }

    /** Whether a sweep variable changes in every row, as when each block has only one. */
    private boolean isStepped(String name) {
        return Blocks.of(List.of(table.column(name)), table.rows()).size() == table.rows();
    }

    private List<int[]> runsOf(RealColumn x) {
        List<Column> fixed = table.sweeps().stream()
                .filter(name -> !name.equals(x.name()))
                .map(table::column)
                .toList();
        List<int[]> found = new ArrayList<>();
        int start = 0;
        for (int row = 1; row <= table.rows(); row++) {
            if (row == table.rows() || Blocks.changesAt(fixed, row) || turns(x, start, row)) {
                found.add(IntStream.range(start, row).toArray());
                start = row;
            }
        }
        return found;
    }

    /** A missing value goes on with its curve, unless the curve starts with it. */
    private static boolean turns(RealColumn x, int start, int row) {
        double step = x.get(row) - x.get(row - 1);
        return Double.isNaN(x.get(start)) || step * (x.get(start + 1) - x.get(start)) <= 0;
    }

    private void keepIfItTellsMore(Column column, int[] firstRows) {
        int before = groups(outer, firstRows).size();
        outer.add(column);
        if (groups(outer, firstRows).size() == before) {
            outer.remove(outer.size() - 1);
        }
    }

    private static List<int[]> groups(List<Column> columns, int[] rows) {
        Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
        for (int row : rows) {
            List<Object> key = columns.stream()
                    .map(column ->
                            column instanceof RealColumn real ? (Object) real.get(row) : ((TextColumn) column).get(row))
                    .toList();
            groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
        }
        return groups.values().stream()
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }
}
