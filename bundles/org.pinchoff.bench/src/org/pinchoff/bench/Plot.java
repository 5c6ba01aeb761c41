package org.pinchoff.bench;

import java.util.List;
import java.util.Objects;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.StoredPlot;

/**
 * Curves that help to judge a fit.
 *
 * @param across the title of the x axis, with its unit
 * @param up the title of the y axis
 * @param table real columns: x, then each curve under its name
 */
public record Plot(String title, String across, String up, Table table) {
    public static Plot of(StoredPlot stored) {
        return new Plot(
                Objects.requireNonNullElse(stored.getTitle(), ""),
                Objects.requireNonNullElse(stored.getAcross(), ""),
                Objects.requireNonNullElse(stored.getUp(), ""),
                stored.getTable() == null ? Table.of(new RealColumn("x")) : StoredTables.load(stored.getTable()));
    }

    public StoredPlot store() {
        StoredPlot stored = DocumentsFactory.eINSTANCE.createStoredPlot();
        stored.setTitle(title);
        stored.setAcross(across);
        stored.setUp(up);
        stored.setTable(StoredTables.store(table));
        return stored;
    }

    public double[] x() {
        return table.real(table.names().get(0)).toArray();
    }

    public List<RealColumn> curves() {
        return table.names().stream().skip(1).map(table::real).toList();
    }
}
