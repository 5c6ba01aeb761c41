package org.pinchoff.bench.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.internal.BiasCheck;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Table;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.shell.Fixture;

/** A circuit at one size, inside its shell. Safe on any thread. */
public final class Transistor {
    private static final int MOST_REMEMBERED = 4096;

    private final CompiledCircuit compiled;
    private final double[] parameters;
    private final double scale;
    private final Fixture fixture;
    private final Map<Double, ComplexMatrix> chains = new ConcurrentHashMap<>();
    private final Map<Bias, Optional<OperatingPoint>> points = new ConcurrentHashMap<>();

    /** At the size that was fitted. */
    public Transistor(Circuit circuit, Fixture fixture) {
        this(
                new CompiledCircuit(circuit),
                circuit.parameters().stream()
                        .mapToDouble(Circuit.Parameter::value)
                        .toArray(),
                1,
                fixture);
    }

    private Transistor(CompiledCircuit compiled, double[] parameters, double scale, Fixture fixture) {
        this.compiled = compiled;
        this.parameters = parameters;
        this.scale = scale;
        this.fixture = fixture;
    }

    /** With other values for all of the circuit's parameters, at no cost of compiling. */
    public Transistor withParameters(double... values) {
        return new Transistor(compiled, values.clone(), scale, fixture);
    }

    /** With so many times the fitted width, in another shell. */
    Transistor resized(double ratio, Fixture shell) {
        return new Transistor(compiled, parameters, ratio, shell);
    }

    public CircuitRange range() {
        return compiled.circuit().range();
    }

    /** The DC solution, or that in a pulse too short for the slow nodes to move; nothing if there is none. */
    public Optional<OperatingPoint> operate(Bias bias) {
        Optional<OperatingPoint> known = points.getOrDefault(bias, Optional.empty());
        if (known.isPresent() || !bias.isComplete()) {
            return known;
        }
        Optional<OperatingPoint> found = bias.isPulse()
                ? operate(bias.resting()).flatMap(rest -> settle(bias, rest.bias(), rest.levels(), true))
                : settle(
                        bias,
                        new Bias(0, 0, bias.temperatureC()),
                        new double[compiled.circuit().nodes().size()],
                        false);
        remember(points, bias, found);
        return found;
    }

    /** The solution with the heat and the traps held; nothing if there is none. */
    public Optional<OperatingPoint> operate(double gateV, double drainV, HeldStates states) {
        Bias bias = new Bias(gateV, drainV, states.junctionC());
        return bias.isComplete() && states.isComplete()
                ? settle(bias, new Bias(0, 0, states.junctionC()), states.levels(circuit()), true)
                : Optional.empty();
    }

    public Circuit circuit() {
        return compiled.circuit();
    }

    /** The gate voltage in the valid range at which so much DC current flows into the drain, if there is one. */
    public OptionalDouble gateFor(double drainA, double drainV, double temperatureC) {
        DoubleUnaryOperator excess = gateV -> operate(new Bias(gateV, drainV, temperatureC))
                .map(point -> point.currentA(2) - drainA)
                .orElse(Double.NaN);
        return Crossing.between(excess, range().gateV().min(), range().gateV().max(), 1e-9 * Math.abs(drainA));
    }

    /** Against I-V curves or S-parameters over bias. */
    public Comparison compare(Table data, Monitor monitor) {
        return BiasCheck.compare(this, data, monitor);
    }

    private Optional<OperatingPoint> settle(Bias bias, Bias from, double[] levels, boolean frozen) {
        Balance balance = balance(bias.temperatureC(), Spectrum.DC, new double[1], List.of(supplies()));
        if (frozen) {
            balance.freezeSlowNodes(levels);
        }
        SourceStepping path = new SourceStepping(balance, balance.atRest(levels), sources(balance, from));
        if (!path.moveTo(sources(balance, bias))) {
            return Optional.empty();
        }
        return Optional.of(
                new OperatingPoint(this, bias, balance.levels(path.solution()), balance.phasors(path.solution(), 0)));
    }

    /** The sources of the bias supplies alone. */
    static double[] sources(Balance balance, Bias bias) {
        double[] sources = new double[balance.size()];
        balance.addSource(sources, 0, 0, new Complex(2 * bias.gateV()));
        balance.addSource(sources, 1, 0, new Complex(2 * bias.drainV()));
        return sources;
    }

    Balance balance(double temperatureC, Spectrum spectrum, double[] hertz, List<Termination> terminations) {
        return new Balance(compiled, constants(temperatureC), scale, spectrum, hertz, terminations);
    }

    /** The graph's inputs after the nodes. */
    double[] constants(double temperatureC) {
        return DoubleStream.concat(DoubleStream.of(temperatureC), Arrays.stream(parameters))
                .toArray();
    }

    /** The shell's chain matrix from the intrinsic plane to the outer one. */
    ComplexMatrix outward(double frequencyHz) {
        ComplexMatrix chain = chains.get(frequencyHz);
        if (chain == null) {
            chain = fixture.outward(frequencyHz);
            remember(chains, frequencyHz, chain);
        }
        return chain;
    }

    CompiledCircuit compiled() {
        return compiled;
    }

    double scale() {
        return scale;
    }

    private Termination supplies() {
        return new Termination(outward(0), Termination.SHORT, Termination.SHORT);
    }

    private static <K, V> void remember(Map<K, V> memory, K key, V value) {
        if (memory.size() > MOST_REMEMBERED) {
            memory.clear();
        }
        memory.put(key, value);
    }
}
