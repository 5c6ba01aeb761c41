package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.math.LeastSquares;
import org.pinchoff.math.Vectors;
import org.pinchoff.shell.extraction.Regression.Axis;
import org.pinchoff.shell.extraction.TwoPort.Branch;

/**
 * The published steps: pads from pinched-off capacitance against width, then leads from the T of a conducting device.
 * They are only the fit's start, so where the data lacks a state they make do with a rough value. In pF, pH and Ω.
 */
final class DirectSteps {
    /** The part of a capacitance that is taken for the pad where no second width tells. */
    private static final double PAD_SHARE = 0.3;

    /** The part of the least source-to-drain resistance that is taken for the leads where no sweep of the gate tells. */
    private static final double LEAD_SHARE = 0.7;

    private final List<ColdSweep> sweeps;
    private final SortedMap<Size, Map<Parasitic, Double>> values = new TreeMap<>();
    private final List<Regression> regressions = new ArrayList<>();

    DirectSteps(List<ColdSweep> sweeps) {
        this.sweeps = sweeps;
        sweeps.forEach(sweep -> values.put(sweep.size(), new EnumMap<>(Parasitic.class)));
        for (Branch branch : Branch.values()) {
            findPads(branch);
        }
        sizes().forEach(this::findLeads);
    }

    List<Size> sizes() {
        return List.copyOf(values.keySet());
    }

    double value(Size size, Parasitic element) {
        return Objects.requireNonNull(values.get(size)).getOrDefault(element, 0.0);
    }

    List<Regression> regressions() {
        return List.copyOf(regressions);
    }

    /** The impedance matrix with the pads stripped. */
    TwoPort impedance(Size size, Sweep.Point point) {
        Function<Parasitic, Cx> pad = element -> new Cx(0, point.omega() * value(size, element));
        TwoPort pads = TwoPort.pi(pad.apply(Parasitic.CGSP), pad.apply(Parasitic.CGDP), pad.apply(Parasitic.CDSP));
        return point.s().admittance().minus(pads).inverse();
    }

    /** A resistance inside the pads at low frequency. */
    double resistance(ColdSweep cold, Function<TwoPort, Cx> element) {
        double share = cold.state() == ColdState.PINCHED_OFF ? 1 : 0.25;
        return cold.sweep()
                .lowest(share)
                .median(point -> element.apply(impedance(cold.size(), point)).re());
    }

    /** A Π branch's whole capacitance, from {@code Im y = ω·C + ω³·D}, in which D stands for the leads. */
    static double capacitance(ColdSweep cold, Branch branch) {
        Sweep sweep = cold.sweep().lowest(1);
        // The series holds only well below the leads' resonance, where both ports still look like capacitors.
        long below = sweep.points().stream()
                .takeWhile(point -> point.s().m11().re() > 0 && point.s().m22().re() > 0)
                .count();
        if (below < 3) {
            Function<Function<TwoPort, Cx>, Cx> part = element -> new Cx(sweep.elastance(element), 0);
            Cx shared = part.apply(TwoPort::m12);
            TwoPort capacitances =
                    new TwoPort(part.apply(TwoPort::m11), shared, shared, part.apply(TwoPort::m22)).inverse();
            return Samples.atLeast(1e-4, capacitances.piBranch(branch).re());
        }
        List<Sweep.Point> low =
                sweep.lowest(Math.min(1.0 / 3, (double) below / sweep.size())).points();
        double top = low.get(low.size() - 1).omega();
        double[][] terms = low.stream()
                .map(point -> new double[] {point.omega() / top, Math.pow(point.omega() / top, 3)})
                .toArray(double[][]::new);
        double[] susceptance = low.stream()
                .mapToDouble(point -> point.s().admittance().piBranch(branch).im())
                .toArray();
        return Samples.atLeast(1e-4, LeastSquares.solve(terms, susceptance)[0] / top);
    }

    private void set(Size size, Parasitic element, double value) {
        Objects.requireNonNull(values.get(size)).put(element, Samples.atLeast(0, value));
    }

    private List<ColdSweep> at(Size size, ColdState state) {
        return sweeps.stream()
                .filter(sweep -> sweep.size().equals(size) && sweep.state() == state)
                .toList();
    }

    private void findPads(Branch branch) {
        Parasitic pad = Parasitic.pad(branch);
        Map<Integer, List<ColdSweep>> byFingers = sizes().stream()
                .flatMap(size -> at(size, ColdState.PINCHED_OFF).stream()
                        .min(Comparator.comparingDouble(sweep -> sweep.source().gateV()))
                        .stream())
                .collect(Collectors.groupingBy(sweep -> sweep.size().fingers(), TreeMap::new, Collectors.toList()));
        List<Regression> lines = new ArrayList<>();
        byFingers.forEach((fingers, deepest) -> {
            if (deepest.size() > 1) {
                Regression line = Regression.through(
                        pad.label() + ", " + Quantities.count(fingers, "finger"),
                        Axis.of(
                                "Gate width",
                                "µm",
                                deepest,
                                sweep -> sweep.size().totalWidthUm()),
                        Axis.of("Pinched-off capacitance", "F", deepest, sweep -> 1e-12 * capacitance(sweep, branch)));
                lines.add(line);
                sizes().stream()
                        .filter(size -> size.fingers() == fingers)
                        .forEach(size -> set(size, pad, 1e12 * line.intercept()));
            }
        });
        double slope = 1e12 * Samples.median(lines.stream().mapToDouble(Regression::slope));
        byFingers.values().stream().filter(deepest -> deepest.size() == 1).forEach(deepest -> {
            Size size = deepest.get(0).size();
            double whole = capacitance(deepest.get(0), branch);
            set(size, pad, slope > 0 ? whole - slope * size.totalWidthUm() : PAD_SHARE * whole);
        });
        regressions.addAll(lines);
    }

    private void findLeads(Size size) {
        List<ColdSweep> forward = at(size, ColdState.FORWARD_GATE);
        List<ColdSweep> open = at(size, ColdState.OPEN_CHANNEL);
        ColdSweep best = Stream.of(forward, open, at(size, ColdState.PINCHED_OFF))
                .flatMap(state ->
                        state.stream()
                                .min(Comparator.comparingDouble(sweep -> resistance(sweep, TwoPort::m11)))
                                .stream())
                .findFirst()
                .orElseThrow();
        for (Branch branch : Branch.values()) {
            set(size, Parasitic.inductance(branch), inductance(best, branch));
        }
        double whole = Samples.atLeast(0.01, resistance(best, TwoPort::m22));
        double leads = sourceAndDrain(size, open)
                .filter(sum -> sum > 0.2 * whole && sum < whole)
                .orElse(LEAD_SHARE * whole);
        // Half of the channel lies in each of the source's and the drain's branch.
        double source = resistance(best, TwoPort::m12) - (whole - leads) / 2;
        set(size, Parasitic.RS, Math.min(0.8 * leads, Samples.atLeast(0.2 * leads, source)));
        set(size, Parasitic.RD, leads - value(size, Parasitic.RS));
        ToDoubleFunction<ColdSweep> gate = sweep -> resistance(sweep, z -> z.teeBranch(Branch.GATE));
        set(size, Parasitic.RG, gate.applyAsDouble(best) / 2);
        List<ColdSweep> known =
                forward.stream().filter(sweep -> sweep.currentDensity() > 0).toList();
        if (known.stream().anyMatch(sweep -> !sweep.hasBiasOf(known.get(0)))) {
            Axis current =
                    Axis.of("1/Ig", "1/A", known, sweep -> 1 / sweep.source().gateA());
            Regression rg = Regression.through("Rg, " + size, current, Axis.of("Re(z11 − z12)", "Ω", known, gate));
            Regression lg = Regression.through(
                    "Lg, " + size,
                    current,
                    Axis.of("Im(z11 − z12)/ω", "H", known, sweep -> 1e-12 * inductance(sweep, Branch.GATE)));
            regressions.addAll(List.of(rg, lg));
            // The channel takes a quarter of its resistance from this branch.
            set(size, Parasitic.RG, rg.intercept() + (whole - leads) / 4);
            set(size, Parasitic.LG, 1e12 * lg.intercept());
        }
    }

    /** The slope of {@code ω·Im z = ω²·L − 1/C} against ω², which holds for a blocking gate as well. */
    private double inductance(ColdSweep cold, Branch branch) {
        List<Sweep.Point> points = cold.sweep().lowest(0.5).thinned(100).points();
        return Regression.through(
                        "",
                        Axis.of("", "", points, point -> point.omega() * point.omega()),
                        Axis.of(
                                "",
                                "",
                                points,
                                point -> point.omega()
                                        * impedance(cold.size(), point)
                                                .teeBranch(branch)
                                                .im()))
                .slope();
    }

    /** Rs + Rd from {@code Re z22} against {@code 1/(Vgs − Vt)}, with the threshold that makes the line straightest. */
    private Optional<Double> sourceAndDrain(Size size, List<ColdSweep> open) {
        double[] gateV = open.stream()
                .mapToDouble(sweep -> sweep.source().gateV())
                .distinct()
                .sorted()
                .toArray();
        if (gateV.length < 3) {
            return Optional.empty();
        }
        Axis resistance = Axis.of("Re z22", "Ω", open, sweep -> resistance(sweep, TwoPort::m22));
        double span = gateV[gateV.length - 1] - gateV[0];
        Regression line = Arrays.stream(Vectors.evenly(-3, 2, 500))
                .map(exponent -> gateV[0] - span * Math.exp(exponent))
                .mapToObj(threshold -> Regression.through(
                        "Rs + Rd, " + size,
                        Axis.of(
                                "1/(Vgs − Vt)",
                                "1/V",
                                open,
                                sweep -> 1 / (sweep.source().gateV() - threshold)),
                        resistance))
                .min(Comparator.comparingDouble(Regression::misfit))
                .orElseThrow();
        regressions.add(line);
        return Optional.of(line.intercept());
    }
}
