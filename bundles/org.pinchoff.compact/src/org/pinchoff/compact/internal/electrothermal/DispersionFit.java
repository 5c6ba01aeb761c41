package org.pinchoff.compact.internal.electrothermal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.BoundedLeastSquares;
import org.pinchoff.math.Interval;
import org.pinchoff.math.NormalEquations;
import org.pinchoff.math.Vectors;

/**
 * Finds a {@link Dispersion} by running the circuit: its gm and gds must be those of the S-parameters, and its currents
 * those of any pulses and other temperatures. The unknowns are the heating at the highest DC power, the exponent and the
 * trap branch's effect at the highest voltage, all of the order of 1.
 */
final class DispersionFit implements BoundedLeastSquares.Problem {
    /** A relative error above this counts less than its square. */
    private static final double OUTLIER = 0.02;

    /** Takes an unknown that the data leaves open to its plain value. */
    private static final double PULL = 1e-3;

    private static final Interval LIKELY_EXPONENTS = new Interval(0.2, 4);
    private static final double POOR_MEAN_PCT = 1;
    private static final double POOR_WORST_PCT = 5;
    private static final double NUDGE = 1e-5;
    private static final int MOST_ROWS = 150;

    private final Transistor adjustable;
    private final Givens givens;
    private final List<Elements> elements;
    private final List<BiasData.Reading> others;
    private final double rthUnit;
    private final double highestA;
    private final double highestGm;
    private final boolean fitsExponent;
    private final Monitor monitor;

    /** What the user has said. */
    record Givens(OptionalDouble rth, double heatS, double trapS) {}

    /** The curves are those that were learned, and the others every further reading. */
    DispersionFit(
            Transistor adjustable,
            Givens givens,
            List<BiasData.Reading> curves,
            List<BiasData.Reading> others,
            List<Elements> elements,
            Monitor monitor) {
        this.adjustable = adjustable;
        this.givens = givens;
        this.monitor = monitor;
        Interval gates = Interval.around(
                        curves.stream().mapToDouble(each -> each.bias().gateV()).toArray())
                .orElseThrow();
        Interval drains = Interval.around(curves.stream()
                        .mapToDouble(each -> each.bias().drainV())
                        .toArray())
                .orElseThrow();
        Predicate<Bias> covered = bias -> gates.contains(bias.gateV(), 0) && drains.contains(bias.drainV(), 0);
        this.elements = BiasData.thinned(
                elements.stream()
                        .filter(each -> each.insulates() && covered.test(each.bias()))
                        .toList(),
                2 * MOST_ROWS);
        this.others = BiasData.thinned(
                others.stream().filter(each -> covered.test(each.bias())).toList(), MOST_ROWS);
        double baseC = curves.get(0).bias().temperatureC();
        highestA = curves.stream().mapToDouble(BiasData.Reading::drainA).max().orElseThrow();
        rthUnit = (baseC + Topology.KELVIN)
                / curves.stream()
                        .mapToDouble(each -> each.drainA() * each.bias().drainV())
                        .max()
                        .orElseThrow();
        highestGm =
                elements.stream().mapToDouble(each -> Math.abs(each.gm())).max().orElseThrow();
        fitsExponent = givens.rth().isPresent()
                || this.others.stream().anyMatch(each -> Math.abs(each.bias().temperatureC() - baseC) > 10);
    }

    /** Whether the data or the user tells the temperature's effect from the thermal resistance. */
    boolean fitsExponent() {
        return fitsExponent;
    }

    Dispersion solve() {
        if (others.isEmpty()
                && elements.stream()
                        .noneMatch(each -> each.gm()
                                > 0.05 * highestA / adjustable.range().gateV().width())) {
            monitor.warn(
                    "No S-parameters inside the DC curves have the channel amplifying, so the model has no self-heating and no traps: at RF it follows the DC curves.");
            return new Dispersion(0, 1, 0);
        }
        double[] start = {0.3, 1, 0};
        Dispersion found = dispersion(
                BoundedLeastSquares.minimise(this, start, new double[] {0, 0.05, 0}, 1e-4 * cost(start), 20));
        if (!LIKELY_EXPONENTS.contains(found.exponent(), 0)) {
            monitor.warn("The fit has the current go as T^-" + Quantities.digits(found.exponent(), 2)
                    + ", which is unlike a transistor's heating, so do not trust other temperatures. Check "
                    + (givens.rth().isPresent()
                            ? "that rth is in K/W and of this size."
                            : "the temperatures of the curves."));
        }
        warnIfOthersAreMissed(found);
        return found;
    }

    /** Among all rows the learned curves would hide these. */
    private void warnIfOthersAreMissed(Dispersion found) {
        Transistor transistor = with(found);
        DoubleSummaryStatistics misses = others.stream()
                .mapToDouble(each -> 100 * Math.abs(miss(transistor, each)))
                .summaryStatistics();
        if (misses.getAverage() > POOR_MEAN_PCT || misses.getMax() > POOR_WORST_PCT) {
            monitor.warn("The model misses the pulsed curves or those at other temperatures by "
                    + Quantities.digits(misses.getAverage(), 2) + " % of the highest current, and by up to "
                    + Quantities.digits(misses.getMax(), 2)
                    + " %. Its heating and traps scale the current, and cannot shift the threshold or the knee.");
        }
    }

    /** As a share of the highest current. */
    private double miss(Transistor transistor, BiasData.Reading reading) {
        return transistor
                .operate(reading.bias())
                .map(point -> (point.currentA(2) - reading.drainA()) / highestA)
                .orElse(1.0);
    }

    Transistor with(Dispersion dispersion) {
        return adjustable.withParameters(
                dispersion.rth(), dispersion.exponent(), dispersion.trapping(), givens.heatS(), givens.trapS());
    }

    @Override
    public double cost(double[] x) {
        double[] r = residuals(x);
        return Vectors.dot(r, 0, r, 0, r.length);
    }

    @Override
    public NormalEquations linearise(double[] x) {
        double[] r = residuals(x);
        double[][] slopes = new double[x.length][r.length];
        for (int i = 0; i < x.length; i++) {
            double[] nudged = x.clone();
            nudged[i] += NUDGE;
            if (!dispersion(nudged).equals(dispersion(x))) {
                Vectors.addScaled(slopes[i], 1 / NUDGE, residuals(nudged));
                Vectors.addScaled(slopes[i], -1 / NUDGE, r);
            }
        }
        return NormalEquations.of(r, slopes);
    }

    private Dispersion dispersion(double[] x) {
        return new Dispersion(
                givens.rth().orElse(x[0] * rthUnit),
                fitsExponent ? x[1] : 1,
                x[2] / adjustable.range().drainV().max());
    }

    private double[] residuals(double[] x) {
        monitor.checkCancelled();
        Transistor transistor = with(dispersion(x));
        DoubleStream slopes = elements.parallelStream()
                .flatMapToDouble(each -> transistor
                        .operate(each.bias())
                        .flatMap(point -> point.intrinsicY(each.hertz()))
                        .map(y -> DoubleStream.of(
                                (y.get(1, 0).subtract(y.get(0, 1)).getReal() - each.gm())
                                        / (highestGm + Math.abs(each.gds())),
                                (y.get(1, 1).add(y.get(0, 1)).getReal() - each.gds())
                                        / (0.1 * highestGm + 3 * Math.abs(each.gds()))))
                        .orElseGet(() -> DoubleStream.of(1, 1)));
        DoubleStream currents = others.parallelStream().mapToDouble(each -> miss(transistor, each));
        return DoubleStream.concat(
                        DoubleStream.concat(slopes, currents)
                                .map(error -> error / Math.sqrt(1 + Math.abs(error) / OUTLIER)),
                        DoubleStream.of(PULL * x[0], PULL * (x[1] - 1), PULL * x[2]))
                .toArray();
    }
}
