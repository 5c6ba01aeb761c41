package org.pinchoff.bench.internal;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.Waves;

/** Reads the bench's settings from the columns of a table. */
final class StimulusColumns {
    private static final String SOURCE = Names.termination(1, 1);
    private static final String LOAD = Names.termination(2, 1);
    private static final Pattern HARMONIC_TERMINATION = Pattern.compile("gamma[12]_([2-9]|[1-9]\\d+)(_re|_im)?");
    private static final Pattern LIKE_A_SETTING = Pattern.compile(
            "(?i)gam.*|z_?(l|s|load|source|src)(_.*)?|(load|source).*|temp.*|size|fingers|unit_width_um|z0.*");

    private final Table table;
    private final Map<Conditions.Axis, IntToDoubleFunction> conditions = new EnumMap<>(Conditions.Axis.class);
    private final Optional<Waves> measured;
    private final IntFunction<Drive> drive;
    private final IntFunction<Complex> source;
    private final IntFunction<Complex> load;
    private final Map<Wave, ComplexColumn> terminations = new HashMap<>();

    StimulusColumns(Table table, TunerBench bench, Monitor monitor) {
        this.table = table;
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            if (axis == Conditions.Axis.TEMPERATURE && !table.has(axis.column())) {
                double celsius = LargeSignalRun.defaultTemperature(bench);
                conditions.put(axis, row -> celsius);
            } else {
                conditions.put(axis, table.real(axis.column())::get);
            }
        }
        measured = table.mentions(Names.voltage(2, 1)) ? Optional.of(Waves.of(table)) : Optional.empty();
        drive = drives(monitor);
        source = table.mentions(SOURCE) ? table.complex(SOURCE)::get : row -> Complex.ZERO;
        load = table.mentions(LOAD)
                ? table.complex(LOAD)::get
                : row -> measured.map(waves -> waves.point(row).load()).orElse(Complex.ZERO);
        for (Wave wave : Wave.harmonicsUpTo(bench.harmonics())) {
            if (bench.tunes(wave) && table.mentions(wave.termination())) {
                terminations.put(wave, table.complex(wave.termination()));
            }
        }
        warnOfUnusedColumns(monitor);
    }

    /** The row's setting, or nothing if one of its values is missing. A value that no bench can have is refused. */
    Optional<Stimulus> get(int row) {
        Conditions at = Conditions.of(
                axis -> Objects.requireNonNull(conditions.get(axis)).applyAsDouble(row));
        Stimulus stimulus = new Stimulus(at, drive.apply(row), source.apply(row), load.apply(row));
        if (takesLoadsFromWaves()) {
            stimulus = stimulus.withHarmonicsOf(measured.orElseThrow().point(row));
        }
        for (Map.Entry<Wave, ComplexColumn> termination : terminations.entrySet()) {
            stimulus = stimulus.terminated(
                    termination.getKey(), termination.getValue().get(row));
        }
        if (at.frequencyHz() <= 0) {
            throw table.origin().error(row, Names.FREQUENCY + " must be above zero.");
        }
        if (stimulus.source().abs() >= 1) {
            throw table.origin()
                    .error(row, SOURCE + " must have a magnitude below 1, or the source has no available power.");
        }
        if (stimulus.drive().kind() == Drive.Kind.COMPRESSION_DB
                && stimulus.drive().value() <= 0) {
            throw table.origin().error(row, Names.COMPRESSION + " must be above zero: write 1 for P1dB.");
        }
        double sum = at.frequencyHz()
                + at.temperatureC()
                + at.gateV()
                + at.drainV()
                + stimulus.drive().value()
                + stimulus.source().abs()
                + stimulus.load().abs()
                + stimulus.terminations().values().stream()
                        .mapToDouble(Complex::abs)
                        .sum();
        return Double.isFinite(sum) ? Optional.of(stimulus) : Optional.empty();
    }

    /** Whether the loads come from measured waves, and so have no column of their own. */
    boolean takesLoadsFromWaves() {
        return measured.isPresent() && !table.mentions(LOAD);
    }

    /** Where a row has both, compression decides: the available power is then the result of an earlier run. */
    private IntFunction<Drive> drives(Monitor monitor) {
        boolean unknownSource = takesLoadsFromWaves()
                && !table.mentions(SOURCE)
                && Sweeps.sourceMismatchDb(table) > Sweeps.MATCHED_SOURCE_DB;
        if (unknownSource) {
            monitor.warn(table.origin()
                    .locate("Its waves show a source that was not 50 Ω, and there is no " + SOURCE
                            + ". Each row is driven with its measured a11, and " + Names.AVAILABLE_POWER
                            + " becomes |a11|²."));
        }
        IntFunction<Drive> available;
        if (table.has(Names.AVAILABLE_POWER) && !unknownSource) {
            RealColumn column = table.real(Names.AVAILABLE_POWER);
            available = row -> Drive.available(column.get(row));
        } else if (measured.isPresent() || table.has(Names.COMPRESSION)) {
            available = row -> Drive.available(
                    measured.map(waves -> waves.point(row).driveDbm()).orElse(Double.NaN));
        } else {
            throw table.origin()
                    .error("The column " + Names.AVAILABLE_POWER + " is missing. Give the drive there, or as "
                            + Names.COMPRESSION + ".");
        }
        if (!table.has(Names.COMPRESSION)) {
            return available;
        }
        RealColumn compression = table.real(Names.COMPRESSION);
        return row ->
                Double.isNaN(compression.get(row)) ? available.apply(row) : Drive.compression(compression.get(row));
    }

    private void warnOfUnusedColumns(Monitor monitor) {
        Set<String> used = terminations.keySet().stream().map(Wave::termination).collect(Collectors.toSet());
        for (String name :
                table.names().stream().filter(each -> !used.contains(each)).toList()) {
            if (HARMONIC_TERMINATION.matcher(name).matches()) {
                monitor.warn(
                        table.origin()
                                .locate(
                                        name
                                                + " has no effect: the model has no terms in that wave, and keeps the termination that the measurement had."));
            } else if (LIKE_A_SETTING.matcher(name).matches()
                    && !List.of(SOURCE, LOAD, Names.TEMPERATURE).contains(name)) {
                monitor.warn(table.origin()
                        .locate("The column " + name + " has no effect. The load is " + LOAD + "_re and " + LOAD
                                + "_im, the source " + SOURCE + ", the temperature " + Names.TEMPERATURE
                                + ". Reflection coefficients are at 50 Ω, and the size is an option."));
            }
        }
        if (table.has(Names.COMPRESSION)
                && table.has(Names.AVAILABLE_POWER)
                && IntStream.range(0, table.rows()).anyMatch(hasBothDrives())) {
            monitor.warn(table.origin()
                    .locate("Rows with both " + Names.COMPRESSION + " and " + Names.AVAILABLE_POWER
                            + " are run at the compression, and their available power is replaced."));
        }
    }

    private IntPredicate hasBothDrives() {
        RealColumn compression = table.real(Names.COMPRESSION);
        RealColumn available = table.real(Names.AVAILABLE_POWER);
        return row -> Double.isFinite(compression.get(row) + available.get(row));
    }
}
