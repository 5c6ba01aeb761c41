package org.pinchoff.bench.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;

/** A circuit between tuners, with any termination at any harmonic. Each point is solved from rest, so order does not matter. */
public final class HarmonicBalance implements TunerBench {
    private static final int HARMONICS = 9;
    private static final Spectrum ONE_TONE = Spectrum.oneTone(HARMONICS, 48);

    /** Two millivolts on an open gate. */
    private static final double SMALL_SIGNAL_DBM = -50;

    private static final double FIRST_SEARCH_DBM = -10;
    private static final double HIGHEST_DBM = 70;
    private static final double SEARCH_STEP_DB = 3;
    private static final double SHOWN_COMPRESSION_DB = 3;
    private static final double SHOWN_DRIVES_DB = 24;
    private static final double SHOWN_LOADS = 0.8;

    /** Of the current with the gate open: class AB. */
    private static final double[] SHOWN_CURRENTS = {0.05, 0.15, 0.5};

    private final Transistor transistor;
    private final Map<Conditions, Interval> drives = new ConcurrentHashMap<>();

    /**
     * The lines around the fundamental under two equal tones.
     *
     * @param solution the lower tone as the fundamental, with DC, each tone's available power and the flags
     * @param outputDbm the power into the load at {@code 3f1−2f2, 2f1−f2, f1, f2, 2f2−f1, 3f2−2f1}; empty with no solution
     */
    public record TwoTones(Solution solution, List<Double> outputDbm) {}

    /** Its tables are made only if two tones are asked for. */
    private static final class Mixing {
        static final Spectrum SPECTRUM = Spectrum.twoTones(7, 512);
    }

    public HarmonicBalance(Transistor transistor) {
        this.transistor = transistor;
    }

    @Override
    public int harmonics() {
        return HARMONICS;
    }

    @Override
    public boolean tunes(Wave wave) {
        return wave.harmonic() <= HARMONICS;
    }

    /** A circuit holds at any conditions in its range. These span the useful ones, with a class AB bias in the middle. */
    @Override
    public List<Conditions> conditions() {
        CircuitRange range = transistor.range();
        if (range.loadLines().isPresent()) {
            return trainedConditions(range, range.loadLines().get());
        }
        Interval band = range.frequencyHz();
        double top = range.drainV().max();
        double supply = range.drainV().clamp(rounded(top / 2, 2));
        double celsius = range.defaultTemperatureC();
        double open = transistor
                .operate(new Bias(range.gateV().max(), supply, celsius))
                .map(point -> point.currentA(2))
                .orElse(0.0);
        List<Conditions> all = new ArrayList<>();
        for (double share : SHOWN_CURRENTS) {
            double gate = rounded(
                    transistor
                            .gateFor(share * open, supply, celsius)
                            .orElse(range.gateV().middle()),
                    3);
            for (double hertz :
                    new double[] {band.min(), band.clamp(rounded(Math.sqrt(band.min() * band.max()), 1)), band.max()}) {
                for (double drain : new double[] {range.drainV().clamp(supply / 2), supply, top}) {
                    DoubleStream.of(
                                    range.temperatureC().min(),
                                    celsius,
                                    range.temperatureC().max())
                            .forEach(chuck -> all.add(new Conditions(hertz, chuck, gate, drain)));
                }
            }
        }
        return all.stream().distinct().toList();
    }

    /** The ends and the middle of what the load lines spanned. */
    private static List<Conditions> trainedConditions(CircuitRange range, LoadLineRange loadLines) {
        return Conditions.combinations(axis -> {
            Interval span = switch (axis) {
                case FREQUENCY -> range.frequencyHz();
                case TEMPERATURE -> range.temperatureC();
                case GATE_BIAS -> loadLines.gateBiasV();
                case DRAIN_BIAS -> loadLines.drainBiasV();
            };
            return span.width() <= Sweeps.tolerance(axis, span.middle())
                    ? new double[] {span.middle()}
                    : new double[] {span.min(), span.clamp(rounded(span.middle(), 3)), span.max()};
        });
    }

    private static double rounded(double value, int digits) {
        return Double.parseDouble(Quantities.digits(value, digits));
    }

    /** Up to 3 dB of compression into 50 Ω, or to a swing that opens the channel fully: class AB compresses before that. */
    @Override
    public Interval drivesDbm(Conditions conditions) {
        Optional<LoadLineRange> onlyHigh = trainedAsSized().filter(lines -> !lines.hasSmallSignals());
        if (onlyHigh.isPresent()) {
            return onlyHigh.get().driveDbm();
        }
        return drives.computeIfAbsent(conditions, at -> {
            double dbm = solve(new Stimulus(at, Drive.compression(SHOWN_COMPRESSION_DB), Complex.ZERO))
                    .availableDbm();
            double wave = Math.max(0.1, transistor.range().gateV().max() - at.gateV()) / Termination.VOLTS_PER_WAVE;
            double top =
                    Math.rint(Math.max(PowerWaves.dbm(wave * wave), Double.isFinite(dbm) ? dbm : SMALL_SIGNAL_DBM));
            double trained = trainedAsSized()
                    .map(lines -> Math.floor(lines.driveDbm().max()))
                    .orElse(top);
            return new Interval(Math.min(top, trained) - SHOWN_DRIVES_DB, Math.min(top, trained));
        });
    }

    /** A circuit takes any load, and flags a waveform that leaves its data. These are the loads that tuners reach. */
    @Override
    public ConvexRegion loads(Conditions conditions, double availableDbm) {
        double[] extents = new double[ConvexRegion.DIRECTIONS];
        Arrays.fill(extents, SHOWN_LOADS);
        trainedAsSized()
                .map(lines -> lines.loads().extents())
                .ifPresent(trained -> Arrays.setAll(extents, k -> Math.min(1, trained[k])));
        return new ConvexRegion(extents);
    }

    /** The load lines of the training, if this is the size that they were taken at. */
    private Optional<LoadLineRange> trainedAsSized() {
        return transistor.range().loadLines().filter(lines -> transistor.scale() == 1);
    }

    @Override
    public Solution solve(Stimulus stimulus) {
        return solve(stimulus, ONE_TONE, 0, state -> {});
    }

    /** Two tones either side of the stimulus's frequency, each with its drive. The bias supplies short the envelope. */
    public TwoTones twoTones(Stimulus stimulus, double spacingHz) {
        List<Double> powers = new ArrayList<>();
        double absorbed = 1 - Phasors.norm(stimulus.load());
        Solution solution = solve(
                stimulus,
                Mixing.SPECTRUM,
                spacingHz,
                state -> IntStream.rangeClosed(-2, 3)
                        .forEach(second -> powers.add(PowerWaves.dbm(absorbed
                                * Phasors.norm(state.outputWave(Mixing.SPECTRUM.lineOf(1 - second, second)))))));
        return new TwoTones(solution, List.copyOf(powers));
    }

    private Solution solve(Stimulus stimulus, Spectrum spectrum, double spacingHz, Consumer<SteadyState> onSolved) {
        Conditions at = stimulus.conditions();
        Optional<OperatingPoint> rest = transistor.operate(new Bias(at.gateV(), at.drainV(), at.temperatureC()));
        if (rest.isEmpty()) {
            return Solution.none("no operating point was found");
        }
        SteadyState state = new SteadyState(transistor, rest.get(), stimulus, spectrum, spacingHz);
        Drive drive = stimulus.drive();
        double dbm = drive.kind() == Drive.Kind.AVAILABLE_DBM ? drive.value() : SMALL_SIGNAL_DBM;
        if (!state.driveAt(dbm)) {
            return Solution.none("no steady state was found");
        }
        if (drive.kind() == Drive.Kind.COMPRESSION_DB) {
            dbm = compress(state, spectrum.lineOf(1, 0), drive.value()).orElse(Double.NaN);
            if (Double.isNaN(dbm)) {
                return Solution.none("no drive gives that compression");
            }
        }
        onSolved.accept(state);
        WavePoint point = new WavePoint(
                at.frequencyHz(),
                at.temperatureC(),
                spacingHz == 0 ? HARMONICS : 1,
                harmonic -> state.outer(spectrum.lineOf(harmonic, 0)));
        return new Solution(Optional.of(point.referredTo(point.incident(1, 1))), dbm, state.flags());
    }

    /** From the small-signal state up to the least drive with that compression. */
    private static OptionalDouble compress(SteadyState state, int line, double decibels) {
        DoubleSupplier outputDb = () -> 20 * Math.log10(state.outputWave(line).abs());
        double reference = outputDb.getAsDouble() - SMALL_SIGNAL_DBM;
        DoubleUnaryOperator excess =
                dbm -> state.driveAt(dbm) ? reference - (outputDb.getAsDouble() - dbm) - decibels : Double.NaN;
        double low = SMALL_SIGNAL_DBM;
        for (double high = FIRST_SEARCH_DBM; high < HIGHEST_DBM; high += SEARCH_STEP_DB) {
            if (!(excess.applyAsDouble(high) < 0)) {
                return Crossing.between(excess, low, high, 1e-6);
            }
            low = high;
        }
        return OptionalDouble.empty();
    }
}
