package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.Blocks;
import org.pinchoff.data.Column;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.formats.Sink;

/**
 * A table as formats hold it that need a full grid: axes, of which the last runs fastest, and numbers at each point.
 * Where the sweeps make no grid, a counter stands in for them and they become columns, so rows keep their order.
 */
record Grid(List<RealColumn> axes, List<Column> columns) {
    /** The counter, which the readers drop again. */
    static final String COUNTER = "grid_index";

    static Grid of(Table given, String format, Sink out) {
        List<Column> texts =
                given.columns().stream().filter(TextColumn.class::isInstance).toList();
        out.warnLeftOut(format, texts);
        Table table = given.without(texts.stream().map(Column::name).toList());
        if (table.rows() == 0) {
            throw out.error(format + " holds numbers, and this data has none. Write CSV instead.");
        }
        Layout layout = Layout.of(table);
        List<int[]> blocks = layout.blocks();
        List<RealColumn> axes = new ArrayList<>();
        if (table.columns().size() > layout.variables().size() + 1
                && layout.columns().get(0) instanceof RealColumn inner
                && isAlike(inner, blocks)) {
            Optional<List<RealColumn>> outer = outerAxes(layout.variables(), blocks);
            axes.addAll(outer.orElse(List.of(counter(blocks.size()))));
            axes.add(inner.select(blocks.get(0)));
        } else {
            axes.add(counter(table.rows()));
        }
        if (axes.get(0).name().equals(COUNTER)) {
            out.warn(format + " needs a full grid, which these sweeps are not. A counter, " + COUNTER
                    + ", is swept instead, and the variables are written as data.");
        }
        return new Grid(
                axes, table.without(axes.stream().map(Column::name).toList()).columns());
    }

    /** The place of a row on an axis. */
    static int indexOn(int[] sizes, int axis, int row) {
        int rest = row;
        for (int inner = sizes.length - 1; inner > axis; inner--) {
            rest /= sizes[inner];
        }
        return rest % sizes[axis];
    }

    int[] sizes() {
        return axes.stream().mapToInt(Column::size).toArray();
    }

    private static RealColumn counter(int count) {
        return RealColumn.of(COUNTER, count, k -> k + 1);
    }

    private static boolean isAlike(RealColumn inner, List<int[]> blocks) {
        double[] first = inner.select(blocks.get(0)).toArray();
        return Arrays.stream(first).allMatch(Double::isFinite)
                && blocks.stream()
                        .allMatch(
                                rows -> Arrays.equals(first, inner.select(rows).toArray()));
    }

    private static Optional<List<RealColumn>> outerAxes(List<Column> variables, List<int[]> blocks) {
        int[] firstRows = blocks.stream().mapToInt(rows -> rows[0]).toArray();
        List<RealColumn> values = variables.stream()
                .flatMap(column ->
                        column instanceof RealColumn real ? Stream.of(real.select(firstRows)) : Stream.empty())
                .sorted(Comparator.comparingInt(
                        column -> Blocks.of(List.of(column), blocks.size()).size()))
                .toList();
        List<RealColumn> axes = values.stream()
                .map(column -> new RealColumn(
                        column.name(),
                        Arrays.stream(column.toArray()).distinct().toArray()))
                .toList();
        int[] sizes = axes.stream().mapToInt(Column::size).toArray();
        boolean isGrid = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) == blocks.size()
                && IntStream.range(0, axes.size())
                        .allMatch(axis -> IntStream.range(0, blocks.size())
                                .allMatch(block -> values.get(axis).get(block)
                                        == axes.get(axis).get(indexOn(sizes, axis, block))));
        return isGrid ? Optional.of(axes) : Optional.empty();
    }
}
