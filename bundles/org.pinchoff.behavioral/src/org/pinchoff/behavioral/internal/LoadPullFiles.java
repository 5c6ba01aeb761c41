package org.pinchoff.behavioral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;

/** Sorts the rows of a fit's files by conditions and load. */
final class LoadPullFiles {
    private static final int MAX_CONDITIONS = 1000;

    private LoadPullFiles() {}

    static int commonHarmonics(List<Table> tables, Monitor monitor) {
        IntSummaryStatistics counts =
                tables.stream().mapToInt(table -> Waves.of(table).harmonics()).summaryStatistics();
        if (counts.getMin() < counts.getMax()) {
            monitor.warn("The files differ in their harmonics. The model has the " + counts.getMin()
                    + " that all of them hold.");
        }
        return counts.getMin();
    }

    /** Conditions with fewer loads than are needed are left out with a warning, unless that leaves none. */
    static List<LoadPullData> group(List<Table> tables, int harmonics, int needed, long seed, Monitor monitor) {
        Origin origin = tables.get(0).origin();
        List<WavePoint> points = new ArrayList<>();
        Set<Double> powers = new HashSet<>();
        for (Table table : tables) {
            DataReview.checkSource(table, monitor);
            for (WavePoint point : Sweeps.points(table, monitor)) {
                points.add(
                        new WavePoint(point.frequencyHz(), point.conditions().temperatureC(), harmonics, point::phasors)
                                .referredTo(point.incident(1, 1)));
            }
            double[] available = table.has(Names.AVAILABLE_POWER)
                    ? table.real(Names.AVAILABLE_POWER).toArray()
                    : new double[] {Double.NaN};
            Arrays.stream(available).forEach(dbm -> powers.add(Math.rint(10 * dbm)));
        }
        if (points.isEmpty()) {
            throw origin.error("It has no complete row of waves to fit.");
        }
        boolean onePower = powers.size() == 1 && !powers.contains(Double.NaN);
        Map<Conditions, List<WavePoint>> groups = Sweeps.byConditions(points);
        if (groups.size() > MAX_CONDITIONS) {
            throw origin.error("It has " + groups.size()
                    + " combinations of frequency, temperature and bias, and the limit is " + MAX_CONDITIONS + ".");
        }
        List<LoadPullData> all = groups.entrySet().stream()
                .map(group -> LoadPullData.of(group.getKey(), group.getValue(), onePower, seed))
                .toList();
        List<LoadPullData> usable =
                all.stream().filter(each -> each.loads().size() >= needed).toList();
        for (LoadPullData each : all) {
            if (each.loads().size() < needed) {
                String problem = "There are too few loads at " + each.conditions() + ": "
                        + each.loads().size() + ", where this fit needs " + needed + ".";
                if (usable.isEmpty()) {
                    throw origin.error(problem + " The load is a2/b2 from the columns v2_1 and i2_1. Measure more loads"
                            + (needed > SpectralGenerator.LEAST_LOADS ? ", or take fewer terms." : "."));
                }
                monitor.warn(origin.locate(problem + " Those rows are left out."));
            }
        }
        return usable;
    }
}
