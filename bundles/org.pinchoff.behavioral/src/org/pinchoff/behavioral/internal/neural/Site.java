package org.pinchoff.behavioral.internal.neural;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;

/**
 * An operating point at which the X-parameters are known.
 *
 * @param logDrive {@code ln|a11|}
 */
record Site(Conditions conditions, double logDrive) {
    private static final String DRIVE = "log_a11";

    /** What the networks take. */
    double[] inputs() {
        return new double[] {
            StrictMath.log(conditions.frequencyHz()),
            conditions.temperatureC(),
            conditions.gateV(),
            conditions.drainV(),
            logDrive
        };
    }

    /** The span of each input. */
    static List<Interval> spans(List<Site> sites) {
        return IntStream.range(0, sites.get(0).inputs().length)
                .mapToObj(k -> Interval.around(sites.stream()
                                .mapToDouble(site -> site.inputs()[k])
                                .toArray())
                        .orElseThrow())
                .toList();
    }

    boolean isIn(List<Interval> spans) {
        double[] inputs = inputs();
        return IntStream.range(0, inputs.length).allMatch(k -> spans.get(k).contains(inputs[k], 1e-3));
    }

    static Table toTable(List<Site> sites) {
        return Table.of(Arrays.stream(Conditions.Axis.values())
                        .map(axis -> RealColumn.of(
                                axis.column(),
                                sites.size(),
                                row -> sites.get(row).conditions.get(axis)))
                        .toList())
                .with(RealColumn.of(DRIVE, sites.size(), row -> sites.get(row).logDrive));
    }

    static List<Site> of(Table table) {
        return IntStream.range(0, table.rows())
                .mapToObj(row -> new Site(
                        Conditions.of(axis -> table.real(axis.column()).get(row)),
                        table.real(DRIVE).get(row)))
                .toList();
    }
}
