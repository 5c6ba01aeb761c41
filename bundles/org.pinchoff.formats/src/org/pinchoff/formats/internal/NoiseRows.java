package org.pinchoff.formats.internal;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Names;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.formats.TableBuilder;
import org.pinchoff.formats.TableBuilder.Field;
import org.pinchoff.formats.TableBuilder.Kind;

/** Puts noise points beside a sweep's S-parameters, as {@link NoiseData} has them. */
final class NoiseRows {
    private final TableBuilder table;
    private final List<Field> fields;
    private int row;

    /** Starts at the sweep's first row. */
    NoiseRows(TableBuilder table, int firstRow, int line) {
        this.table = table;
        row = firstRow;
        fields = NoiseData.NAMES.stream()
                .map(name -> table.field(name, name.equals(Names.OPTIMUM_SOURCE) ? Kind.COMPLEX : Kind.REAL, line))
                .toList();
    }

    /** Whether the next point needs a row of its own. */
    boolean isPastNetworks() {
        return row == table.rows();
    }

    /** Adds a point whose Γopt is at the given reference. */
    void add(NoiseData.Point point, double referenceOhm, int line) {
        if (isPastNetworks()) {
            table.endRow(line);
        }
        Complex optimum = moved(point.optimumSource(), referenceOhm, PowerWaves.REFERENCE_OHM);
        fields.get(0).setAt(row, point.frequencyHz(), 0);
        fields.get(1).setAt(row, point.minimumFigureDb(), 0);
        fields.get(2).setAt(row, optimum.getReal(), optimum.getImaginary());
        fields.get(3).setAt(row, point.resistanceOhm(), 0);
        row++;
    }

    /** A reflection coefficient at another real reference. */
    static Complex moved(Complex gamma, double fromOhm, double toOhm) {
        double step = (fromOhm - toOhm) / (fromOhm + toOhm);
        return gamma.add(step).divide(gamma.multiply(step).add(1));
    }
}
