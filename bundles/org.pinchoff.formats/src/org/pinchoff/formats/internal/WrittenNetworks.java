package org.pinchoff.formats.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.formats.Sink;

/** What the writers of formats that hold nothing but networks have in common. */
final class WrittenNetworks {
    private WrittenNetworks() {}

    /** The table's networks, at 50 Ω unless each port has one real reference, and that the same if so asked. */
    static Networks of(Table table, String format, boolean oneForAllPorts, Sink out) {
        if (!Networks.isIn(table)) {
            throw out.error(format + " holds S-parameters, and this data has none. Write MDIF (.mdf) or CSV instead.");
        }
        Networks networks = Networks.of(table);
        for (int port = 1; port <= networks.ports(); port++) {
            Complex first = networks.reference(0, oneForAllPorts ? 1 : port);
            int which = port;
            boolean fits = first.getImaginary() == 0
                    && first.getReal() > 0
                    && ((!table.has(Names.reference(port)) && first.getReal() == PowerWaves.REFERENCE_OHM)
                            || IntStream.range(0, table.rows())
                                    .allMatch(row -> networks.reference(row, which)
                                                    .subtract(first)
                                                    .abs()
                                            == 0));
            if (!fits) {
                out.warn(
                        format
                                + " has no place for these reference impedances, so the S-parameters are renormalised to 50 Ω.");
                return networks.at50Ohm();
            }
        }
        return networks;
    }

    /** Other programs take a complex PortZ to mean power waves. */
    static void warnOfTravellingWaves(Table table, Sink out) {
        if (table.has(Names.TRAVELLING_WAVES)) {
            out.warn(
                    "These S-parameters relate travelling waves at a complex reference. The column "
                            + Names.TRAVELLING_WAVES
                            + " says so, but other programs will take them as power waves. For those, write Touchstone, which is renormalised.");
        }
    }

    /** Of the rows, those that have a network. A warning counts any with a missing value. */
    static int[] completeRows(Networks networks, int[] rows, Sink out) {
        int[] complete = Arrays.stream(rows).filter(networks::isComplete).toArray();
        long broken = Arrays.stream(rows)
                        .filter(row -> !Double.isNaN(networks.frequencyHz(row)))
                        .count()
                - complete.length;
        if (complete.length == 0) {
            throw out.error(
                    "A sweep has no row with all its S-parameters, so it cannot be written in this format. Write CSV instead.");
        }
        if (broken > 0) {
            out.warn(Quantities.count(broken, "row") + " with a missing value cannot be written in this format, and "
                    + (broken == 1 ? "is" : "are") + " left out.");
        }
        return complete;
    }

    /** The noise rows of a sweep, with Γopt as magnitude and angle. */
    static List<String> noiseRows(List<NoiseData.Point> points, double referenceOhm, double resistanceUnitOhm) {
        return points.stream()
                .map(point -> {
                    Complex optimum = NoiseRows.moved(point.optimumSource(), PowerWaves.REFERENCE_OHM, referenceOhm);

                    return DoubleStream.of(
                                    point.frequencyHz(),
                                    point.minimumFigureDb(),
                                    optimum.abs(),
                                    Math.toDegrees(optimum.getArgument()),
                                    point.resistanceOhm() / resistanceUnitOhm)
                            .mapToObj(Quantities::exact)
                            .collect(Collectors.joining(" "));
                })
                .toList();
    }
}
