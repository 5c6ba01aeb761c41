package org.pinchoff.bench.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;

/** Runs a table of conditions on a {@link TunerBench}. */
public final class LargeSignalRun {
    private static final Pattern PHASOR = Pattern.compile("[vi][12]_[1-9]\\d*");

    private LargeSignalRun() {}

    /** The table with the waves and figures of each row added. */
    public static Table simulate(TunerBench bench, Table conditions, Monitor monitor) {
        int rows = conditions.rows();
        StimulusColumns settings = new StimulusColumns(conditions, bench, monitor);
        List<Optional<Stimulus>> stimuli =
                IntStream.range(0, rows).mapToObj(settings::get).toList();
        List<Solution> solutions = solveAll(bench, stimuli, monitor);
        FlagReport.warn(solutions, conditions.origin(), monitor);

        List<Column> added = new ArrayList<>();
        if (settings.takesLoadsFromWaves()) {
            added.add(ComplexColumn.of(
                    Names.termination(2, 1),
                    rows,
                    row -> stimuli.get(row).map(Stimulus::load).orElse(Complex.NaN)));
        }
        added.add(RealColumn.of(
                Names.AVAILABLE_POWER,
                rows,
                row -> stimuli.get(row)
                        .map(Stimulus::drive)
                        .filter(drive -> drive.kind() == Drive.Kind.AVAILABLE_DBM)
                        .map(Drive::value)
                        .orElse(solutions.get(row).availableDbm())));
        Waves.columns(rows, bench.harmonics(), row -> solutions.get(row).point()).stream()
                .filter(column -> !column.name().matches("v[12]_0"))
                .forEach(added::add);
        for (Metric metric : Metric.values()) {
            added.add(RealColumn.of(
                    metric.column(), rows, row -> solutions.get(row).get(metric)));
        }
        added.add(new RealColumn(Names.AM_PM, amPmDegrees(bench, stimuli, solutions, monitor)));
        added.add(ComplexColumn.of(
                Names.INPUT_IMPEDANCE,
                rows,
                row -> solutions.get(row).point().map(WavePoint::inputImpedance).orElse(Complex.NaN)));
        added.add(FlagReport.column(solutions));
        // Measured waves must not stay beside modelled ones.
        List<String> stale =
                conditions.names().stream().filter(PHASOR.asMatchPredicate()).toList();
        return conditions.without(stale).with(added);
    }

    /** For rows that state none: the only one measured, or else the room's. */
    static double defaultTemperature(TunerBench bench) {
        double[] levels = bench.conditions().stream()
                .mapToDouble(Conditions::temperatureC)
                .distinct()
                .toArray();
        return levels.length == 1 ? levels[0] : Conditions.ROOM_TEMPERATURE_C;
    }

    private static List<Solution> solveAll(TunerBench bench, List<Optional<Stimulus>> stimuli, Monitor monitor) {
        return stimuli.parallelStream()
                .map(stimulus -> {
                    monitor.checkCancelled();
                    return stimulus.map(bench::solve).orElseGet(() -> Solution.none("a setting is missing"));
                })
                .toList();
    }

    /** The phase from the source to b21, less its small-signal value at the same terminations. */
    private static double[] amPmDegrees(
            TunerBench bench, List<Optional<Stimulus>> stimuli, List<Solution> solutions, Monitor monitor) {
        Map<Stimulus, Solution> references = new ConcurrentHashMap<>();
        return IntStream.range(0, stimuli.size())
                .parallel()
                .mapToDouble(row -> stimuli.get(row)
                        .map(stimulus -> {
                            monitor.checkCancelled();
                            Solution small =
                                    references.computeIfAbsent(stimulus.with(Drive.SMALL_SIGNAL), bench::solve);
                            return transmission(solutions.get(row), stimulus).divide(transmission(small, stimulus));
                        })
                        .map(ratio -> Math.toDegrees(ratio.getArgument()))
                        .orElse(Double.NaN))
                .toArray();
    }

    private static Complex transmission(Solution solution, Stimulus stimulus) {
        return solution.point()
                .map(point -> point.reflected(2, 1)
                        .divide(point.incident(1, 1).subtract(stimulus.source().multiply(point.reflected(1, 1)))))
                .orElse(Complex.NaN);
    }
}
