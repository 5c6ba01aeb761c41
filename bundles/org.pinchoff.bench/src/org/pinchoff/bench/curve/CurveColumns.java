package org.pinchoff.bench.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;

/** A table's columns as a curve names them: a complex column {@code x} is the two real ones {@code x_re} and {@code x_im}. */
public final class CurveColumns {
    private CurveColumns() {}

    public static Table split(Table table) {
        List<Column> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            String name = column.name();
            if (column instanceof ComplexColumn complex && !table.has(name + "_re") && !table.has(name + "_im")) {
                columns.add(RealColumn.of(name + "_re", table.rows(), complex::real));
                columns.add(RealColumn.of(name + "_im", table.rows(), complex::imaginary));
            } else {
                columns.add(column);
            }
        }
        return table.withColumns(columns);
    }

    /** The unit of a column, or of the complex one that it is a part of. */
    public static String unitOf(String name) {
        return Names.unitOf(name.replaceFirst("_(re|im)$", ""));
    }

    /** One row of some columns. */
    public static double[] row(double[][] columns, int row) {
        return Arrays.stream(columns).mapToDouble(column -> column[row]).toArray();
    }
}
