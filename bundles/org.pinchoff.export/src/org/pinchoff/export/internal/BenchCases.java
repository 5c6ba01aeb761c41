package org.pinchoff.export.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;

/** The settings that an export's test bench runs. */
final class BenchCases {
    private static final int DRIVES = 3;

    private BenchCases() {}

    /** A low, a middle and a high drive, each at three loads inside the valid range. */
    static List<Stimulus> of(TunerBench bench, Conditions conditions) {
        Interval range = bench.drivesDbm(conditions);
        double inset = range.width() / 10;
        List<Stimulus> cases = new ArrayList<>();
        for (double drive : Vectors.evenly(range.min() + inset, range.max() - inset, range.width() < 1 ? 1 : DRIVES)) {
            UnaryOperator<Complex> place = bench.loads(conditions, drive).fromDisc();
            for (Complex point : List.of(Complex.ZERO, new Complex(0.5, 0.3), new Complex(-0.4, -0.5))) {
                Complex load = place.apply(point);
                cases.add(new Stimulus(
                        conditions,
                        Drive.available(rounded(drive)),
                        new Complex(rounded(load.getReal()), rounded(load.getImaginary()))));
            }
        }
        return cases;
    }

    /** The cases as a table that {@code simulate} reads. */
    static Table table(List<Stimulus> cases) {
        List<Column> columns = new ArrayList<>();
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            columns.add(RealColumn.of(
                    axis.column(),
                    cases.size(),
                    row -> cases.get(row).conditions().get(axis)));
        }
        columns.add(RealColumn.of(
                Names.AVAILABLE_POWER,
                cases.size(),
                row -> cases.get(row).drive().value()));
        columns.add(ComplexColumn.of(
                Names.termination(2, 1), cases.size(), row -> cases.get(row).load()));
        return Table.of(columns);
    }

    private static double rounded(double value) {
        return Math.rint(value * 1000) / 1000;
    }
}
