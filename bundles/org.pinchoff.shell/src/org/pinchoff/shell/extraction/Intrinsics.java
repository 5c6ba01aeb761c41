package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.Column;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;

/** The intrinsic FET's elements and its figures of merit, row for row, from de-embedded S-parameters. */
public final class Intrinsics {
    /** {@code f·|h21|}: where the current gain would reach 1, falling at 20 dB a decade from this row. */
    public static final String TRANSIT_FREQUENCY = "ft_hz";

    /** {@code f·√U}: the same for Mason's unilateral gain. */
    public static final String MAXIMUM_FREQUENCY = "fmax_hz";

    /** Rollett's stability factor. */
    public static final String ROLLETT = "k";

    /** The stability factor µ at the load. */
    public static final String MU = "mu";

    /** The maximum available gain where µ > 1, and else the maximum stable gain. */
    public static final String MAXIMUM_GAIN = "gmax_db";

    private Intrinsics() {}

    /**
     * The table's conditions and frequency, then a column for each {@link IntrinsicElement} and each figure above. What
     * has no value is NaN. The monitor is warned of singular points and of what shows a wrong shell.
     */
    public static Table of(Table network, Monitor monitor) {
        Networks view = Networks.of(network);
        // Rows with no frequency hold only noise data.
        int[] withFrequency = IntStream.range(0, view.rows())
                .filter(row -> !Double.isNaN(view.frequencyHz(row)))
                .toArray();
        Table deembedded = withFrequency.length == view.rows() ? network : network.select(withFrequency);
        List<Sweep.Point> rows = Sweep.rowsOf(deembedded);
        IntrinsicPoint[] points = new IntrinsicPoint[rows.size()];
        ShellSymptoms symptoms = new ShellSymptoms(deembedded);
        for (int[] sweep : Biases.of(deembedded)) {
            monitor.checkCancelled();
            List<IntrinsicPoint> found = IntrinsicPoint.along(
                    Arrays.stream(sweep).mapToObj(rows::get).toList());
            for (int k = 0; k < sweep.length; k++) {
                points[sweep[k]] = found.get(k);
            }
            symptoms.examine(found, sweep[0]);
        }
        warnOfSingularPoints(deembedded, points, monitor);
        symptoms.warnings().forEach(monitor::warn);
        List<Column> columns = new ArrayList<>();
        for (IntrinsicElement element : IntrinsicElement.values()) {
            columns.add(column(element.column(), points, point -> point.get(element)));
        }
        columns.add(
                column(TRANSIT_FREQUENCY, points, point -> extrapolated(point, GainFigures.currentGain(point.y()))));
        columns.add(column(
                MAXIMUM_FREQUENCY,
                points,
                point -> extrapolated(point, Math.sqrt(GainFigures.unilateralGain(point.y())))));
        columns.add(column(ROLLETT, points, point -> GainFigures.rollett(point.s())));
        columns.add(column(MU, points, point -> GainFigures.mu(point.s())));
        columns.add(column(MAXIMUM_GAIN, points, point -> GainFigures.maximumGainDb(point.s())));
        return deembedded
                .withColumns(Networks.of(deembedded).otherColumns())
                .with(deembedded.column(Names.FREQUENCY))
                .with(columns);
    }

    /** One row for each bias of a table from {@link #of}: each element's median over the upper half of the band. */
    public static Table byBias(Table intrinsics) {
        List<int[]> sweeps = Biases.of(intrinsics);
        List<Column> medians = new ArrayList<>();
        Stream.concat(
                        Arrays.stream(IntrinsicElement.values()).map(IntrinsicElement::column),
                        Stream.of(TRANSIT_FREQUENCY, MAXIMUM_FREQUENCY))
                .map(intrinsics::real)
                .forEach(column -> medians.add(RealColumn.of(column.name(), sweeps.size(), bias -> {
                    int[] rows = sweeps.get(bias);
                    return Samples.median(
                            Arrays.stream(rows, rows.length / 2, rows.length).mapToDouble(column::get));
                })));
        return intrinsics
                .select(sweeps.stream().mapToInt(rows -> rows[0]).toArray())
                .without(List.of(Names.FREQUENCY, ROLLETT, MU, MAXIMUM_GAIN))
                .with(medians);
    }

    private static double extrapolated(IntrinsicPoint point, double gain) {
        return point.hasGain() ? point.frequencyHz() * gain : Double.NaN;
    }

    private static RealColumn column(String name, IntrinsicPoint[] points, ToDoubleFunction<IntrinsicPoint> quantity) {
        return RealColumn.of(name, points.length, row -> {
            double value = quantity.applyAsDouble(points[row]);
            return Double.isFinite(value) ? value : Double.NaN;
        });
    }

    private static void warnOfSingularPoints(Table table, IntrinsicPoint[] points, Monitor monitor) {
        int[] singular = IntStream.range(0, points.length)
                .filter(row -> !points[row].y().isFinite())
                .toArray();
        if (singular.length > 0) {
            monitor.warn(
                    table.origin()
                            .locate(
                                    singular[0],
                                    "The device has no admittance matrix at "
                                            + Quantities.format(points[singular[0]].frequencyHz(), "Hz")
                                            + (singular.length > 1
                                                    ? " and in " + Quantities.count(singular.length - 1, "more row")
                                                    : "")
                                            + ", as with an ideal short or thru, or a missing value. Its elements are left empty there."));
        }
    }
}
