package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.data.Monitor;
import org.pinchoff.math.BoundedLeastSquares;
import org.pinchoff.math.NormalEquations;
import org.pinchoff.math.Sloped;
import org.pinchoff.math.Vectors;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.Fixture;
import org.pinchoff.shell.Shells;
import org.pinchoff.shell.extraction.FetCircuit.Part;
import org.pinchoff.shell.extraction.TwoPort.Branch;

/**
 * Fits some elements of a shell, and one frequency-independent FET for each bias, to S-parameters. The error is taken
 * at the probe plane, where the noise is even, so a noisy element such as Rgd at low frequency does not rule the fit.
 * The shell's elements are the first unknowns.
 */
final class FlatFit implements BoundedLeastSquares.Problem {
    /** The step of a numerical slope, as a share of the unknown's spread. */
    private static final double STEP = 1e-7;

    private final Shell shell;
    private final List<Element> tuned;
    private final Monitor monitor;
    private final Unknowns unknowns = new Unknowns();
    private final List<Double> spreads = new ArrayList<>();
    private final List<Bias> biases = new ArrayList<>();
    private double[] solution;
    private double variance = 1;
    private boolean shellIsFree;

    /** A sweep, and the index of the unknown for each part of its FET. */
    private record Bias(Sweep sweep, Map<Part, Integer> parts) {
        double[] residuals(DoubleFunction<Chain> outward, double[] x) {
            Map<Part, Double> values = new EnumMap<>(Part.class);
            parts.forEach((part, index) -> values.put(part, x[index]));
            FetCircuit fet = new FetCircuit(Map.of(), values);
            return sweep.residuals(point -> outward.apply(point.frequencyHz())
                    .carry(fet.intrinsic(point.omega()))
                    .scattering());
        }
    }

    /** Takes a shell of one size, which it changes as it goes. */
    FlatFit(Shell shell, List<Element> tuned, List<Sweep> sweeps, Monitor monitor) {
        this.shell = shell;
        this.tuned = tuned;
        this.monitor = monitor;
        for (Element element : tuned) {
            double value = element.getValues().get(0).getValue();
            ElementKind kind = ElementKind.of(element).orElseThrow();
            // A negative value was meant, to move a reference plane; it keeps its freedom.
            double floor = kind == ElementKind.LINE_IMPEDANCE ? 1 : value < 0 ? Double.NEGATIVE_INFINITY : 0;
            add(floor, value, Math.abs(value) / 2 + usualSpread(kind));
        }
        Fixture fixture = Shells.fixture(shell, Optional.empty(), monitor);
        sweeps.forEach(sweep -> biases.add(start(sweep, fixture)));
        solution = unknowns.start();
    }

    static boolean hasGain(Sweep sweep) {
        // Noise is as likely on either side, so the mean of S21 − S12 shows a gain far below it.
        Sweep low = sweep.lowest(0.3);
        return sweep.nonReciprocity() > ColdSweep.ACTIVE
                || Math.abs(low.median(
                                point -> point.s().m21().minus(point.s().m12()).re()))
                        > 2e-3;
    }

    /** Fits the FET alone, and returns the rms error. */
    double fitDevice() {
        return fit(2);
    }

    /** Fits the shell as well, and returns the rms error. */
    double fitAll() {
        shellIsFree = true;
        // The FET has bent itself to the wrong shell, which may be a worse start than the first one. Try both.
        fit(4);
        double[] fromBent = solution;
        solution = unknowns.start();
        fit(4);
        if (cost(fromBent) < cost(solution)) {
            solution = fromBent;
        }
        return fit(1);
    }

    List<Estimate> estimates() {
        variance = Samples.atLeast(ColdFit.LEAST_VARIANCE, mean(solution, Samples::effectiveVariance));
        double[][] covariance = BoundedLeastSquares.covariance(linearise(solution));
        return IntStream.range(0, tuned.size())
                .mapToObj(k -> new Estimate(
                        ElementKind.of(tuned.get(k)).orElseThrow(), solution[k], Math.sqrt(covariance[k][k])))
                .toList();
    }

    @Override
    public double cost(double[] x) {
        monitor.checkCancelled();
        DoubleFunction<Chain> outward = outward(x);
        return unknowns.cost(x)
                + biases.stream()
                        .map(bias -> bias.residuals(outward, x))
                        .mapToDouble(residuals -> Samples.meanSquare(residuals) * residuals.length / variance)
                        .sum();
    }

    @Override
    public NormalEquations linearise(double[] x) {
        NormalEquations equations = unknowns.linearise(x);
        DoubleFunction<Chain> outward = outward(x);
        List<DoubleFunction<Chain>> nudgedShells = IntStream.range(0, shellIsFree ? tuned.size() : 0)
                .mapToObj(k -> outward(nudged(x, k)))
                .toList();
        for (Bias bias : biases) {
            double[] residuals = bias.residuals(outward, x);
            List<Integer> own = Stream.concat(
                            IntStream.range(0, nudgedShells.size()).boxed(), bias.parts.values().stream())
                    .toList();
            double[][] slopes = new double[own.size()][residuals.length];
            for (int k = 0; k < slopes.length; k++) {
                int index = own.get(k);
                double step = STEP * spreads.get(index);
                Vectors.addScaled(
                        slopes[k],
                        1 / step,
                        bias.residuals(k < nudgedShells.size() ? nudgedShells.get(k) : outward, nudged(x, index)));
                Vectors.addScaled(slopes[k], -1 / step, residuals);
            }
            equations.add(
                    NormalEquations.of(residuals, slopes),
                    own.stream().map(index -> Sloped.unknown(x, index)).toList(),
                    1 / variance);
        }
        return equations;
    }

    private double fit(int rounds) {
        for (int round = 0; round < rounds; round++) {
            variance = Samples.atLeast(ColdFit.LEAST_VARIANCE, mean(solution, Samples::meanSquare));
            solution = BoundedLeastSquares.minimise(this, solution, unknowns.floors(), 0.01, 60);
        }
        return Math.sqrt(2 * mean(solution, Samples::meanSquare));
    }

    private double mean(double[] x, ToDoubleFunction<double[]> ofResiduals) {
        DoubleFunction<Chain> outward = outward(x);
        return biases.stream()
                .map(bias -> bias.residuals(outward, x))
                .mapToDouble(ofResiduals)
                .average()
                .orElseThrow();
    }

    private double[] nudged(double[] x, int index) {
        double[] nudged = x.clone();
        nudged[index] += STEP * spreads.get(index);
        return nudged;
    }

    private DoubleFunction<Chain> outward(double[] x) {
        for (int k = 0; k < tuned.size(); k++) {
            tuned.get(k).getValues().get(0).setValue(x[k]);
        }
        Fixture fixture = Shells.fixture(shell, Optional.empty(), Monitor.SILENT);
        Map<Double, Chain> known = new HashMap<>();
        return frequencyHz -> known.computeIfAbsent(frequencyHz, key -> Chain.of(fixture.outward(key)));
    }

    private int add(double floor, double start, double spread) {
        unknowns.above(floor, start, spread);
        spreads.add(spread);
        return spreads.size() - 1;
    }

    /** Starts from the low end of the de-embedded data, where a wrong shell matters least. */
    private Bias start(Sweep sweep, Fixture fixture) {
        Sweep inner = new Sweep(sweep.lowest(0.25).points().stream()
                .map(point -> new Sweep.Point(
                        point.frequencyHz(),
                        Chain.of(fixture.inward(point.frequencyHz()))
                                .carry(point.s().admittance())
                                .scattering()))
                .toList());
        double omega = sweep.median(Sweep.Point::omega);
        double siemens = Samples.atLeast(
                1e-4, inner.median(point -> Math.sqrt(point.s().admittance().norm())));
        double gatePf = Samples.atLeast(
                0.01,
                inner.median(point -> Math.abs(point.s().admittance().m11().im()) / point.omega()));
        Map<Part, Integer> parts = new EnumMap<>(Part.class);
        for (Branch branch : Branch.values()) {
            double capacitance = inner.median(
                    point -> point.s().admittance().piBranch(branch).im() / point.omega());
            double conductance = inner.lowest(0)
                    .median(point -> point.s().admittance().piBranch(branch).re());
            double floor = branch == Branch.DRAIN ? Double.NEGATIVE_INFINITY : 0;
            parts.put(
                    branch.pick(Part.CGS, Part.CGD, Part.CDS),
                    add(floor, Samples.atLeast(0.02 * gatePf, capacitance), 2 * gatePf));
            parts.put(
                    branch.pick(Part.GGS, Part.GGD, Part.GDS),
                    add(floor, Samples.atLeast(0, conductance), 10 * siemens));
        }
        parts.put(Part.RGS, add(0, 0, 1 / (omega * gatePf)));
        parts.put(Part.RGD, add(0, 0, 1 / (omega * gatePf)));
        if (hasGain(sweep)) {
            double gm = inner.median(point -> point.s()
                    .admittance()
                    .m21()
                    .minus(point.s().admittance().m12())
                    .re());
            parts.put(Part.GM, add(Double.NEGATIVE_INFINITY, Double.isNaN(gm) ? 0 : gm, 10 * siemens));
            parts.put(Part.TAU, add(Double.NEGATIVE_INFINITY, 0, 1 / omega));
        } else {
            // A cold FET is roughly symmetric. Without this, an open channel's Cgd can trade places with Rs and Cds.
            Term cgs = unknown(parts, Part.CGS);
            Term cgd = unknown(parts, Part.CGD);
            unknowns.expect("symmetry", 0.4, cgs.minus(cgd).over(cgs.plus(cgd).plus(Term.of(0.01 * gatePf))));
        }
        return new Bias(sweep, parts);
    }

    private static Term unknown(Map<Part, Integer> parts, Part part) {
        int index = Objects.requireNonNull(parts.get(part));
        return x -> Sloped.unknown(x, index);
    }

    /** How far an element of zero may be expected to move. */
    private static double usualSpread(ElementKind kind) {
        return switch (kind) {
            case CGSP, CGDP, CDSP -> 30e-15;
            case LG, LD, LS -> 50e-12;
            case RG, RD, RS, LINE_IMPEDANCE -> 2;
            case LINE_DELAY -> 3e-12;
            case LINE_LOSS -> 0.1;
        };
    }
}
