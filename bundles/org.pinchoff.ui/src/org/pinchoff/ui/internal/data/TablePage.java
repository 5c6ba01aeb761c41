package org.pinchoff.ui.internal.data;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.pinchoff.charts.Texts;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.TextColumn;
import org.pinchoff.ui.internal.Widgets;

/** A table's cells. Rows are made as they scroll into view, so the length does not matter. */
final class TablePage {
    private static final int MOST_COLUMNS = 200;
    private static final int DIGITS = 7;

    private TablePage() {}

    static void create(Composite page, org.pinchoff.data.Table data) {
        List<Column> columns = data.columns().stream().limit(MOST_COLUMNS).toList();
        Table table = Widgets.fill(new Table(page, SWT.VIRTUAL | SWT.BORDER | SWT.FULL_SELECTION | SWT.MULTI));
        table.setHeaderVisible(true);
        table.setLinesVisible(true);
        addColumn(table, "Row", 70);
        for (Column column : columns) {
            addColumn(
                    table,
                    column.name() + (column.unit().isEmpty() ? "" : " (" + column.unit() + ")"),
                    column instanceof ComplexColumn ? 220 : 120);
        }
        table.addListener(
                SWT.SetData,
                event -> ((TableItem) event.item)
                        .setText(Stream.concat(
                                        Stream.of(Integer.toString(event.index + 1)),
                                        columns.stream().map(column -> cell(column, event.index)))
                                .toArray(String[]::new)));
        table.setItemCount(data.rows());
        if (data.columns().size() > MOST_COLUMNS) {
            Widgets.note(
                    page,
                    "These are the first " + MOST_COLUMNS + " of "
                            + data.columns().size() + " columns. Convert the file to CSV to see all.");
        }
    }

    private static void addColumn(Table table, String title, int width) {
        TableColumn column = new TableColumn(table, SWT.RIGHT);
        column.setText(title);
        column.pack();
        column.setWidth(Math.max(width, column.getWidth()));
    }

    private static String cell(Column column, int row) {
        if (column instanceof RealColumn real) {
            return Double.isNaN(real.get(row)) ? "" : Quantities.digits(real.get(row), DIGITS);
        }
        if (column instanceof ComplexColumn complex) {
            return complex.get(row).isNaN() ? "" : Texts.complex(complex.get(row), DIGITS);
        }
        return ((TextColumn) column).get(row);
    }
}
