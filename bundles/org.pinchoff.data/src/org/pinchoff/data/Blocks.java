package org.pinchoff.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Runs of neighbouring rows in which some columns keep their values. */
public final class Blocks {
    private Blocks() {}

    /** Whether a column's value in this row differs from that in the row before. Missing values are alike. */
    public static boolean changesAt(List<Column> columns, int row) {
        for (Column column : columns) {
            boolean same;
            if (column instanceof RealColumn real) {
                same = same(real.get(row), real.get(row - 1));
            } else if (column instanceof ComplexColumn complex) {
                same = same(complex.real(row), complex.real(row - 1))
                        && same(complex.imaginary(row), complex.imaginary(row - 1));
            } else {
                same = ((TextColumn) column).get(row).equals(((TextColumn) column).get(row - 1));
            }
            if (!same) {
                return true;
            }
        }
        return false;
    }

    /** The rows of each run, in order. */
    public static List<int[]> of(List<Column> columns, int rows) {
        List<int[]> blocks = new ArrayList<>();
        int start = 0;
        for (int row = 1; row <= rows; row++) {
            if (row == rows || changesAt(columns, row)) {
                blocks.add(IntStream.range(start, row).toArray());
                start = row;
            }
        }
        return blocks;
    }

    /** Whether the column has one value within each of the runs. */
    public static boolean isConstantIn(Column column, List<int[]> blocks) {
        List<Column> only = List.of(column);
        return blocks.stream().allMatch(rows -> Arrays.stream(rows).skip(1).noneMatch(row -> changesAt(only, row)));
    }

    private static boolean same(double a, double b) {
        return a == b || (Double.isNaN(a) && Double.isNaN(b));
    }
}
