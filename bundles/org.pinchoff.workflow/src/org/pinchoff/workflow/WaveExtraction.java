package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.formats.Formats;
import org.pinchoff.formats.Limits;
import org.pinchoff.workflow.internal.traces.SteadyState;

/**
 * Turns transient runs into large-signal data, a row for each run.
 *
 * @param settings values for {@link #SETTINGS}
 */
public record WaveExtraction(List<DataSource> traces, Map<String, String> settings) {
    public static final Setting FREQUENCY = Setting.of(
            "freq",
            "Frequency",
            "The fundamental, such as 2GHz. A trace with a freq_hz column needs none.",
            Setting.Kind.NUMBER,
            "");

    private static final Setting HARMONICS =
            Setting.of("harmonics", "Harmonics", "The highest harmonic to keep.", Setting.Kind.INTEGER, "7");
    private static final Setting TOLERANCE = Setting.of(
            "settled-within",
            "Settled within, %",
            "The change that a run may have left, in percent of each signal's amplitude.",
            Setting.Kind.NUMBER,
            "0.1");
    private static final Setting CURRENT_SCALE = Setting.of(
            "current-scale",
            "Current factor",
            "Multiplies the currents: the width in µm, for a 2-D run that gives A/µm.",
            Setting.Kind.NUMBER,
            "1");

    public static final List<Setting> SETTINGS = List.of(FREQUENCY, HARMONICS, TOLERANCE, CURRENT_SCALE);

    /** Above this residual the kept harmonics no longer describe the waveform. */
    private static final double LARGE_RESIDUAL = 0.05;

    /**
     * How one trace was fitted.
     *
     * @param periods the run's whole periods
     * @param fittedPeriods those at its end that were fitted
     * @param remaining the change that the run had left, as a share of a signal's amplitude
     * @param residuals by signal: the RMS value that the harmonics leave, over that of the largest harmonic
     */
    public record Run(Path file, int periods, int fittedPeriods, double remaining, Map<String, Double> residuals) {
        /** The figures as a line for people. */
        public String summary() {
            return "last " + fittedPeriods + " of " + periods + " periods; settled to "
                    + Quantities.decimals(100 * remaining, 3) + " %; residual "
                    + residuals.entrySet().stream()
                            .map(entry -> entry.getKey() + " " + Quantities.digits(100 * entry.getValue(), 2) + " %")
                            .collect(Collectors.joining(", "));
        }
    }

    /** The waves, and how each row came about. */
    public record Result(Table waves, List<Run> runs) {}

    public WaveExtraction {
        traces = List.copyOf(traces);
        settings = Map.copyOf(settings);
    }

    /** Extracts, and writes the waves in the format of the extension. Nothing is written if any run is refused. */
    public Result saveTo(Path out, Monitor monitor) {
        Formats.writerFor(out);
        try (Outputs outputs = new Outputs(traces.stream().map(DataSource::file).toList())) {
            outputs.check(out);
            Result result = run(monitor);
            outputs.add(out, DataFiles.content(result.waves(), out, monitor));
            outputs.commit();
            return result;
        }
    }

    /** Extracts, and writes nothing. */
    public Result run(Monitor monitor) {
        Settings checked = new Settings(SETTINGS, settings);
        if (traces.isEmpty()) {
            throw new InputException("Name at least one trace.");
        }
        List<WavePoint> points = new ArrayList<>();
        List<Run> runs = new ArrayList<>();
        boolean hasTemperature = false;
        for (DataSource source : traces) {
            monitor.checkCancelled();
            Table trace = source.read(monitor);
            hasTemperature |= trace.has(Names.TEMPERATURE);
            SteadyState state = settled(trace, request(trace, checked, monitor), monitor);
            points.add(state.point());
            runs.add(new Run(
                    source.file(), state.periods(), state.fittedPeriods(), state.remaining(), state.residuals()));
        }
        int harmonics = points.stream().mapToInt(WavePoint::harmonics).min().orElseThrow();
        Table waves = Waves.tableOf(points.stream()
                        .map(point -> new WavePoint(
                                point.frequencyHz(), point.conditions().temperatureC(), harmonics, point::phasors))
                        .toList())
                .without(hasTemperature ? List.of() : List.of(Names.TEMPERATURE));
        Waves.of(waves).checkPhysics(monitor);
        return new Result(waves, List.copyOf(runs));
    }

    private static SteadyState settled(Table trace, SteadyState.Request request, Monitor monitor) {
        SteadyState state = SteadyState.of(trace, request, monitor);
        if (state.remaining() > request.tolerance()) {
            throw trace.origin()
                    .error(state.unrest(request.tolerance()) + " Run it for longer, check that the drive is at "
                            + Quantities.format(request.frequencyHz(), "Hz")
                            + " and that the device does not oscillate, or allow more with --settled-within.");
        }
        if (state.point().harmonics() < request.harmonics()) {
            monitor.warn(trace.origin()
                    .locate("Its time steps resolve only " + state.point().harmonics()
                            + " harmonics, so no more are written. Shorten the longest step."));
        }
        if (state.residual() > LARGE_RESIDUAL) {
            monitor.warn(trace.origin()
                    .locate("The harmonics leave a residual of " + Quantities.digits(100 * state.residual(), 2)
                            + " %. The waveform has more harmonics than are kept (--harmonics), or it is noisy."));
        }
        return state;
    }

    private static SteadyState.Request request(Table trace, Settings settings, Monitor monitor) {
        int harmonics = settings.integer(HARMONICS).orElseThrow();
        if (harmonics < 1 || harmonics > Limits.HARMONICS) {
            throw new InputException("--harmonics must be from 1 to " + Limits.HARMONICS + ".");
        }
        OptionalDouble own = constant(trace, Names.FREQUENCY);
        OptionalDouble given = settings.number(FREQUENCY, "Hz");
        double frequency = given.orElseGet(() -> own.orElseThrow(
                () -> trace.origin().error("The frequency of the drive is not known. Give it with --freq.")));
        if (Math.abs(own.orElse(frequency) - frequency) > 1e-9 * frequency) {
            monitor.warn(trace.origin().locate("Its freq_hz is not the frequency that was given, and is ignored."));
        }
        return new SteadyState.Request(
                positive(FREQUENCY, frequency),
                constant(trace, Names.TEMPERATURE).orElse(Conditions.ROOM_TEMPERATURE_C),
                harmonics,
                positive(TOLERANCE, settings.number(TOLERANCE, "%").orElseThrow()) / 100,
                positive(CURRENT_SCALE, settings.number(CURRENT_SCALE, "").orElseThrow()));
    }

    private static double positive(Setting setting, double value) {
        if (!(value > 0)) {
            throw new InputException("--" + setting.name() + " must be above zero.");
        }
        return value;
    }

    private static OptionalDouble constant(Table trace, String name) {
        double[] values = trace.has(name)
                ? Arrays.stream(trace.real(name).toArray()).distinct().limit(2).toArray()
                : new double[0];
        if (values.length > 1) {
            throw trace.origin()
                    .error(
                            name
                                    + " changes during the run, but is taken for a condition. Give the column another name with --columns.");
        }
        return Arrays.stream(values).findFirst();
    }
}
