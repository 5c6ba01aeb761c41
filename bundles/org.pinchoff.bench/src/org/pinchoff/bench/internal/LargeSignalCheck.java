package org.pinchoff.bench.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.WaveErrors;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;

/** Compares a {@link TunerBench} with a table of measured waves. */
public final class LargeSignalCheck {
    private LargeSignalCheck() {}

    public static Comparison compare(TunerBench bench, Table data, Monitor monitor) {
        Table usable = data.select(Waves.of(data).usableRows(monitor));
        if (usable.rows() == 0) {
            throw data.origin().error("It has no complete row of waves to compare with.");
        }
        if (!data.has(Names.TEMPERATURE)) {
            double celsius = LargeSignalRun.defaultTemperature(bench);
            usable = usable.with(RealColumn.of(Names.TEMPERATURE, usable.rows(), row -> celsius));
        }
        if (Sweeps.sourceMismatchDb(usable) > Sweeps.MATCHED_SOURCE_DB) {
            monitor.warn(data.origin()
                    .locate("Its source was not 50 Ω. The comparison drives each row with its measured a11, so its "
                            + Names.AVAILABLE_POWER + " and gain refer to |a11|², not to the file's available power."));
        }
        List<WavePoint> points = Sweeps.points(usable, monitor);
        WaveErrors errors = new WaveErrors(bench, points, monitor);
        FlagReport.warn(errors.solutions(), usable.origin(), monitor);
        long powerless = IntStream.range(0, points.size())
                .filter(row -> points.get(row).outputWatts() <= 0
                        || errors.solutions()
                                .get(row)
                                .point()
                                .filter(point -> point.outputWatts() <= 0)
                                .isPresent())
                .count();
        if (powerless > 0) {
            monitor.warn(data.origin()
                    .locate("No power reaches the load in " + Quantities.count(powerless, "row")
                            + ", which the errors in decibels leave out."));
        }
        return new Comparison(errors.figures(), errors.rows().with(FlagReport.column(errors.solutions())));
    }
}
