package org.pinchoff.bench.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.circuit.HarmonicBalance;
import org.pinchoff.data.Column;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;

/** Runs large-signal rows with two equal tones, either side of the row's frequency and each with the row's drive. */
public final class TwoToneRun {
    public static final String SPACING = "tone_spacing_hz";

    /** In the order of {@link HarmonicBalance.TwoTones#outputDbm}. */
    private static final List<String> LINES =
            List.of("im5_lo_dbm", "im3_lo_dbm", "pout_lo_dbm", "pout_hi_dbm", "im3_hi_dbm", "im5_hi_dbm");

    /** Of the frequency. With more, the lines around one harmonic would come near those of the next. */
    private static final double WIDEST_SPACING = 0.1;

    private TwoToneRun() {}

    public static Table simulate(HarmonicBalance bench, Table conditions, Monitor monitor) {
        int rows = conditions.rows();
        StimulusColumns settings = new StimulusColumns(conditions, bench, monitor);
        RealColumn spacing = conditions.real(SPACING);
        List<Optional<Stimulus>> stimuli =
                IntStream.range(0, rows).mapToObj(settings::get).toList();
        for (int row = 0; row < rows; row++) {
            if (spacing.get(row) <= 0
                    || spacing.get(row)
                            > WIDEST_SPACING * conditions.real(Names.FREQUENCY).get(row)) {
                throw conditions
                        .origin()
                        .error(row, SPACING + " must be above zero and at most a tenth of " + Names.FREQUENCY + ".");
            }
        }
        List<HarmonicBalance.TwoTones> results = IntStream.range(0, rows)
                .parallel()
                .mapToObj(row -> {
                    monitor.checkCancelled();
                    return stimuli.get(row)
                            .filter(stimulus -> Double.isFinite(spacing.get(row)))
                            .map(stimulus -> bench.twoTones(stimulus, spacing.get(row)))
                            .orElseGet(() ->
                                    new HarmonicBalance.TwoTones(Solution.none("a setting is missing"), List.of()));
                })
                .toList();
        return withResults(conditions, results, monitor);
    }

    private static Table withResults(Table conditions, List<HarmonicBalance.TwoTones> results, Monitor monitor) {
        int rows = conditions.rows();
        List<Solution> solutions =
                results.stream().map(HarmonicBalance.TwoTones::solution).toList();
        FlagReport.warn(solutions, conditions.origin(), monitor);
        List<RealColumn> lines = IntStream.range(0, LINES.size())
                .mapToObj(line -> RealColumn.of(
                        LINES.get(line),
                        rows,
                        row -> results.get(row).outputDbm().isEmpty()
                                ? Double.NaN
                                : results.get(row).outputDbm().get(line)))
                .toList();
        IntToDoubleFunction outputWatts = row -> PowerWaves.watts(lines.get(2).get(row))
                + PowerWaves.watts(lines.get(3).get(row));
        IntToDoubleFunction toneDbm = row -> PowerWaves.dbm(outputWatts.applyAsDouble(row) / 2);
        IntToDoubleFunction thirdDbc =
                row -> Math.max(lines.get(1).get(row), lines.get(4).get(row)) - toneDbm.applyAsDouble(row);
        IntToDoubleFunction availableDbm = row -> solutions.get(row).availableDbm();
        List<Column> added = new ArrayList<>(lines);
        if (conditions.has(Names.COMPRESSION)) {
            added.add(RealColumn.of(Names.AVAILABLE_POWER, rows, availableDbm));
        }
        added.add(RealColumn.of("im3_dbc", rows, thirdDbc));
        added.add(RealColumn.of("oip3_dbm", rows, row -> toneDbm.applyAsDouble(row) - thirdDbc.applyAsDouble(row) / 2));
        added.add(RealColumn.of(Names.GAIN, rows, row -> toneDbm.applyAsDouble(row) - availableDbm.applyAsDouble(row)));
        added.add(RealColumn.of(
                Names.current(2, 0),
                rows,
                row -> solutions
                        .get(row)
                        .point()
                        .map(point -> point.current(2, 0).getReal())
                        .orElse(Double.NaN)));
        added.add(RealColumn.of(
                Names.DRAIN_EFFICIENCY,
                rows,
                row -> 100
                        * outputWatts.applyAsDouble(row)
                        / solutions
                                .get(row)
                                .point()
                                .map(WavePoint::supplyWatts)
                                .filter(watts -> watts > 0)
                                .orElse(Double.NaN)));
        added.add(FlagReport.column(solutions));
        return conditions.with(added);
    }
}
