package org.pinchoff.bench.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.math.Phasors;

/** A transistor under one setting of the tuners, followed from rest as the drive changes. For one thread. */
final class SteadyState {
    /** A slow node with a time constant of fewer periods is not slow. */
    private static final double LEAST_PERIODS = 5;

    private final Transistor transistor;
    private final Stimulus stimulus;
    private final Spectrum spectrum;
    private final double[] hertz;
    private final Balance balance;
    private final SourceStepping path;
    private final Bias bias;
    private final double quickestSlowNodeS;
    private final Map<Wave, Complex> injections;

    /** With two tones, which lie either side of the frequency, each harmonic's termination holds for the lines around it. */
    SteadyState(Transistor transistor, OperatingPoint rest, Stimulus stimulus, Spectrum spectrum, double spacingHz) {
        this.transistor = transistor;
        this.stimulus = stimulus;
        this.spectrum = spectrum;
        bias = rest.bias();
        quickestSlowNodeS = rest.quickestSlowNodeS();
        // An injection's phase is that of a11, which is the source's only if nothing reflects there.
        boolean imposes = spacingHz == 0
                && stimulus.source().abs() == 0
                && stimulus.drive().kind() == Drive.Kind.AVAILABLE_DBM;
        injections = imposes ? stimulus.injections() : Map.of();
        hertz = spectrum.lines().stream()
                .mapToDouble(line -> line.zone() * stimulus.conditions().frequencyHz()
                        + (line.second() - line.first()) * spacingHz / 2)
                .toArray();
        List<Termination> terminations = IntStream.range(0, hertz.length)
                .mapToObj(k -> {
                    int zone = spectrum.lines().get(k).zone();
                    return new Termination(
                            transistor.outward(hertz[k]), gamma(new Wave(1, zone)), gamma(new Wave(2, zone)));
                })
                .toList();
        balance = transistor.balance(bias.temperatureC(), spectrum, hertz, terminations);
        path = new SourceStepping(balance, balance.atRest(rest.levels()), Transistor.sources(balance, bias));
    }

    private Complex gamma(Wave wave) {
        return switch (wave.harmonic()) {
            case 0 -> Termination.SHORT;
            case 1 -> wave.port() == 1 ? stimulus.source() : stimulus.load();
            default ->
                injections.containsKey(wave)
                        ? Complex.ZERO
                        : stimulus.terminations().getOrDefault(wave, Complex.ZERO);
        };
    }

    /** Moves to an available power of each tone. False if no steady state was found. */
    boolean driveAt(double dbm) {
        double[] sources = Transistor.sources(balance, bias);
        double wave = Math.sqrt(PowerWaves.watts(dbm) * (1 - Phasors.norm(stimulus.source())));
        for (int k = 1; k < hertz.length; k++) {
            Spectrum.Line line = spectrum.lines().get(k);
            if (line.zone() == 1 && line.first() * line.second() == 0) {
                balance.addSource(sources, 0, k, new Complex(Termination.VOLTS_PER_WAVE * wave));
            }
            for (int port = 0; port < Circuit.PORTS; port++) {
                Complex injected = injections.getOrDefault(new Wave(port + 1, line.zone()), Complex.ZERO);
                balance.addSource(sources, port, k, injected.multiply(Termination.VOLTS_PER_WAVE));
            }
        }
        return path.moveTo(sources);
    }

    /** {@code {V1, V2, I1, I2}} of a line at the outer plane. */
    Complex[] outer(int line) {
        return transistor.outward(hertz[line]).apply(balance.phasors(path.solution(), line));
    }

    /** The wave that leaves the drain. */
    Complex outputWave(int line) {
        Complex[] state = outer(line);
        return PowerWaves.reflected(state[1], state[3]);
    }

    /** What lies outside the valid range, or makes the solution doubtful. */
    List<String> flags() {
        List<String> flags = new ArrayList<>(transistor.range().flags(stimulus.conditions()));
        Optional<LoadLineRange> loadLines = transistor.range().loadLines();
        flags.addAll(loadLines
                .map(covered -> covered.flags(bias, balance.samples(0), balance.samples(1)))
                .orElseGet(() -> transistor.range().swingFlags(balance.samples(0), balance.samples(1))));
        if (transistor.scale() == 1
                && loadLines
                        .filter(covered -> !covered.holdsAt(stimulus.load()))
                        .isPresent()) {
            flags.add("the load is outside those of the load lines");
        }
        if (stimulus.drive().kind() == Drive.Kind.COMPRESSION_DB
                && loadLines.filter(covered -> !covered.hasSmallSignals()).isPresent()) {
            flags.add("no load line gives the small-signal gain that compression counts from");
        }
        Complex[] state = outer(spectrum.lineOf(1, 0));
        if (PowerWaves.reflected(state[0], state[2]).multiply(stimulus.source()).abs()
                >= PowerWaves.incident(state[0], state[2]).abs()) {
            flags.add("the input reflects more than the source absorbs, so the device may oscillate");
        }
        if (quickestSlowNodeS * stimulus.conditions().frequencyHz() < LEAST_PERIODS) {
            flags.add("heat or traps would follow a signal this slow, which harmonic balance leaves out");
        }
        return flags;
    }
}
