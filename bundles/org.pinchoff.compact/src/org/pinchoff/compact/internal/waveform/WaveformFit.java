package org.pinchoff.compact.internal.waveform;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.bench.circuit.HarmonicBalance;
import org.pinchoff.bench.circuit.LoadLineRange;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.bench.circuit.VoltagePlane;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.WavePoint;
import org.pinchoff.learn.Anchor;
import org.pinchoff.learn.Loss;
import org.pinchoff.learn.Network;
import org.pinchoff.learn.Trained;
import org.pinchoff.learn.Training;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.shell.Fixture;

/** A fit as it goes from stage to stage, each on the first so many of the load lines. Those must be in random order. */
final class WaveformFit {
    /**
     * The cost of a weight of 1, in squared residuals of the usual size. A model's errors are alike on neighbouring load
     * lines, so the data holds far fewer facts than residuals, and evidence would ask for too little.
     */
    private static final double DECAY = 30;

    /** As if every residual were a fact of its own. */
    private static final double LOOSE_DECAY = 1;

    /** Residuals of more than so many times the usual size count by their size, so that a glitch bends nothing. */
    private static final double OUTLIER = 4;

    private final Guess guess;
    private final Fixture shell;
    private final Monitor monitor;
    private final boolean loose;

    /** The values that the data must pull the unknowns away from. */
    private final Values usual;

    private List<LoadLine> lines;
    private Core core;

    private double meanSquare = 1e-3;

    /**
     * The pull towards the start grows with the error. That is right for noise, but holds a device that is unlike the
     * closed forms at a poor fit. A {@code loose} fit has little of it, and so must keep a hold on the harmonics that were
     * not measured.
     */
    WaveformFit(List<LoadLine> lines, Guess guess, Core start, Fixture shell, boolean loose, Monitor monitor) {
        this.loose = loose;
        this.lines = List.copyOf(lines);
        this.guess = guess;
        this.shell = shell;
        this.monitor = monitor;
        core = start;
        usual = start.values();
    }

    boolean isLoose() {
        return loose;
    }

    Values values() {
        return core.values();
    }

    /** The root-mean-square error of a harmonic's current after the last stage, as a share of the fundamental. */
    double error() {
        return Math.sqrt(meanSquare);
    }

    int weights() {
        return core.networks().stream().mapToInt(Network::size).sum();
    }

    void addNetworks(int neurons, long seed) {
        core = core.withNetworks(guess, neurons, seed);
    }

    void train(int rows, int steps) {
        List<LoadLine> used = first(rows);
        List<Unknown> free = core.values().free();
        int weights = weights();
        double[] rest = new double[weights + free.size()];
        double[] stiffness = new double[rest.length];
        Arrays.fill(stiffness, (loose ? LOOSE_DECAY : DECAY) * meanSquare);
        for (int k = 0; k < free.size(); k++) {
            rest[weights + k] = core.values().stepTo(usual, free.get(k));
        }
        Trained trained;
        try {
            trained = new Training(core.networks(), used.size(), new LineResiduals(core, used, guess, loose))
                    .parameters(new double[free.size()])
                    .method(Training.Method.LEVENBERG_MARQUARDT)
                    .loss(new Loss(OUTLIER * error()))
                    .anchor(new Anchor(rest, stiffness))
                    .steps(steps)
                    .tolerance(0.02)
                    .run(fraction -> monitor.checkCancelled());
        } catch (IllegalArgumentException e) {
            throw new InputException("The load lines give currents that are not finite inside the shell. Check that the"
                    + " shell and the size belong to this device.");
        }
        core = new Core(core.values().moved(trained.parameters()), trained.networks(), core.memory());
        double perMeasured = (double) LineResiduals.count(used, loose) / LineResiduals.count(used, false);
        meanSquare = Math.max(trained.meanLoss() * perMeasured, 1e-10);
    }

    /**
     * Gives the load lines the harmonics that were not measured, as the present model makes them into 50 Ω. A knee clips
     * with many harmonics, and a model that was trained without them would be simulated with them.
     */
    void completeHarmonics(int rows) {
        if (first(rows).stream().noneMatch(LoadLine::lacksHarmonics)) {
            return;
        }
        HarmonicBalance bench = bench(rows);
        List<LoadLine> before = lines;
        lines = IntStream.range(0, before.size())
                .parallel()
                .mapToObj(row -> {
                    monitor.checkCancelled();
                    LoadLine line = before.get(row);
                    return row >= rows || !line.lacksHarmonics()
                            ? line
                            : bench.solve(Stimulus.of(line.outer()))
                                    .point()
                                    .map(simulated -> line.completedBy(simulated, shell))
                                    .orElse(line);
                })
                .toList();
    }

    HarmonicBalance bench(int rows) {
        return new HarmonicBalance(new Transistor(circuit(rows), shell));
    }

    Circuit circuit(int rows) {
        return core.circuit(first(rows), range(first(rows)));
    }

    private List<LoadLine> first(int rows) {
        return lines.subList(0, Math.min(rows, lines.size()));
    }

    private CircuitRange range(List<LoadLine> used) {
        List<WavePoint> outer = LoadLine.measured(used);
        Function<ToDoubleFunction<WavePoint>, Interval> span = quantity ->
                Interval.around(outer.stream().mapToDouble(quantity).toArray()).orElseThrow();
        Map<Signal, Interval> states = core.spans(used);
        List<WavePoint> inner = used.stream().map(LoadLine::inner).toList();
        VoltagePlane plane = VoltagePlane.around(Cycle.ofAll(inner, 0), Cycle.ofAll(inner, 1));
        LoadLineRange covered = new LoadLineRange(
                span.apply(line -> line.conditions().gateV()),
                span.apply(line -> line.conditions().drainV()),
                span.apply(WavePoint::driveDbm),
                ConvexRegion.around(outer.stream().map(WavePoint::load).toList()),
                plane,
                Objects.requireNonNull(states.get(Signal.JUNCTION)),
                Objects.requireNonNull(states.get(Signal.GATE_TRAP)),
                Objects.requireNonNull(states.get(Signal.DRAIN_TRAP)));
        return new CircuitRange(
                plane.gateV(),
                plane.allDrainV(),
                span.apply(WavePoint::frequencyHz),
                span.apply(line -> line.conditions().temperatureC()),
                Optional.of(covered));
    }
}
