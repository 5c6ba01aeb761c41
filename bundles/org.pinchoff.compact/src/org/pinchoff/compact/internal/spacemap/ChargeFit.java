package org.pinchoff.compact.internal.spacemap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.circuit.OperatingPoint;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.compact.internal.electrothermal.BiasData;
import org.pinchoff.compact.internal.electrothermal.BiasData.Sweep;
import org.pinchoff.compact.internal.electrothermal.Shapes;
import org.pinchoff.data.InputException;
import org.pinchoff.learn.Progress;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.shell.Fixture;

/**
 * The coarse charges and step 3. The residuals are the errors of the intrinsic admittances, weighted to be those of the
 * outer S-parameters. Each capacitance is the slope of a charge, so charge is conserved.
 */
final class ChargeFit {
    /** Fewer biases fix only constant capacitances. */
    static final int LEAST_BIASES = 9;

    /** Biases times frequencies. Each bias takes other frequencies, so all of them count. */
    private static final int MOST_POINTS = 1000;

    private static final int MOST_BIASES = 330;
    private static final int JUDGED_BIASES = 80;
    private static final int COARSE_STEPS = 60;
    private static final Expr GATE = Expr.variable("vg");
    private static final Expr DRAIN = Expr.variable("vd");
    private static final Expr OMEGA = Expr.variable("omega");

    /** The complex 2×2 matrices of a row: conductances, measured admittances, and the two sides of the weight. */
    private static final List<String> MATRICES = List.of("g", "y", "left", "right");

    private final Assembly assembly;
    private final Weights current;
    private final Options options;
    private final Journal journal;
    private final Transistor transistor;
    private final List<Admittances> admittances;
    private final Charges charges;
    private final double[] spans = new double[4];

    ChargeFit(
            Assembly assembly,
            Weights current,
            Fixture fixture,
            List<Admittances> admittances,
            Options options,
            Journal journal) {
        this.assembly = assembly;
        this.current = current;
        this.admittances = admittances;
        this.options = options;
        this.journal = journal;
        transistor = new Transistor(assembly.of(current), fixture);
        double farads = 1.5 * Shapes.median(admittances.stream().mapToDouble(Admittances::inputFarads));
        if (farads == 0) {
            throw new InputException(
                    "Inside the shell, the S-parameters show no capacitance at the gate. Check the shell and the size.");
        }
        Channel channel = assembly.channel();
        charges = new Charges(
                channel.scales(),
                (gate, drain) -> channel.mapped(current, gate, drain),
                farads,
                1 / (2 * Math.PI * assembly.range().frequencyHz().max()));
        Arrays.setAll(spans, this::span);
    }

    Charges charges() {
        return charges;
    }

    List<Sweep> heldOut() {
        return part(true).stream().map(Admittances::sweep).toList();
    }

    /** Whether most biases have enough frequencies to tell a delay from a capacitance. */
    boolean spansFrequency() {
        return Shapes.median(
                        admittances.stream().mapToDouble(each -> each.points().size()))
                >= Admittances.LEAST_FREQUENCIES;
    }

    /** Fits all but the held-out biases, and scores each step on those. */
    Weights fit() {
        Progress progress = journal.step("Fitting the coarse charges");
        boolean overBias = admittances.size() >= LEAST_BIASES;
        Weights coarse = training(overBias ? charges.withSteps(charges.start()) : charges.start(), part(false))
                .train(COARSE_STEPS, progress);
        String name = options.baseline() ? "static" : "coarse";
        score(name + "_s", "S-parameters, " + (options.baseline() ? "static mapping" : "coarse charges"), coarse);
        if (options.baseline() || !overBias || !spansFrequency()) {
            return coarse;
        }
        Weights shaped = refine(
                "The charges' network",
                coarse,
                () -> training(charges.withNetwork(coarse, options.fewerNeurons(), options.seed()), part(false))
                        .train((options.steps() + 1) / 2, journal.step("Step 3: mapping the charges")));
        Weights delayed = options.sections() == 0
                ? shaped
                : refine(
                        "The charges' delay line",
                        shaped,
                        () -> training(
                                        Delays.addedTo(
                                                shaped,
                                                charges.scales(),
                                                options.sections(),
                                                (options.neurons() + 1) / 2,
                                                options.seed()),
                                        part(false))
                                .train((options.steps() + 2) / 3, journal.step("Step 3: mapping the delays")));
        score("step3_s", "S-parameters, after step 3", delayed);
        return delayed;
    }

    /** Takes in the held-out biases too. */
    Weights finish(Weights weights, Progress progress) {
        Weights polished = training(weights, admittances).polish((options.steps() + 5) / 6, progress);
        return charges.arePositive(polished) || !charges.arePositive(weights) ? polished : weights;
    }

    private Weights refine(String what, Weights present, Supplier<Weights> refinement) {
        Weights refined = journal.refine(what, options.goodNetworkPct(), present, this::errorPct, refinement);
        if (charges.arePositive(refined) || !charges.arePositive(present)) {
            return refined;
        }
        journal.lacks(
                what + " is left out, since it makes a capacitance negative. Check the shell, and add S-parameters"
                        + " wherever the I-V curves have none.");
        return present;
    }

    private List<Admittances> part(boolean heldOut) {
        return HoldOut.part(admittances, Admittances::bias, options.seed(), heldOut);
    }

    private FormulaTraining training(Weights start, List<Admittances> chosen) {
        List<Admittances> biases = HoldOut.some(
                chosen.stream()
                        .filter(each -> transistor.operate(each.bias()).isPresent())
                        .toList(),
                MOST_BIASES,
                options.seed());
        List<double[]> rows = new ArrayList<>();
        Random random = new Random(options.seed());
        for (Admittances bias : biases) {
            int count = Math.min(bias.points().size(), MOST_POINTS / biases.size());
            double offset = random.nextDouble();
            for (int k = 0; k < count; k++) {
                rows.add(row(bias, bias.points().get((int)
                        ((k + offset) * bias.points().size() / count))));
            }
        }
        List<Expr> columns = new ArrayList<>(List.of(GATE, DRAIN, OMEGA));
        for (String matrix : MATRICES) {
            IntStream.range(0, 4)
                    .mapToObj(k -> element(matrix, k))
                    .forEach(each -> columns.addAll(List.of(each.real(), each.imaginary())));
        }
        return new FormulaTraining(
                start, name -> true, List.of(new Formula.Problem(columns, rows, this::residuals, true)));
    }

    /** Admittances are in units of {@code farads/delayS}. */
    private double[] row(Admittances bias, Admittances.Point point) {
        double siemens = charges.farads() / charges.delayS();
        OperatingPoint at = transistor.operate(bias.bias()).orElseThrow();
        DoubleStream.Builder row =
                DoubleStream.builder().add(at.levels()[0]).add(at.levels()[1]).add(point.omega() * charges.delayS());
        // The data's own, so that the charges need not make up for an error in the slopes of the current.
        ComplexMatrix conductances = bias.spansFrequency()
                ? ComplexMatrix.of(2, 2, (p, q) -> new Complex(bias.conductance(p, q)))
                : at.intrinsicY(bias.sweep().s().lastKey()).orElseThrow();
        for (ComplexMatrix matrix : List.of(
                conductances.times(1 / siemens),
                point.y().times(1 / siemens),
                point.left().times(siemens),
                point.right())) {
            for (int k = 0; k < 4; k++) {
                row.add(matrix.get(k / 2, k % 2).getReal())
                        .add(matrix.get(k / 2, k % 2).getImaginary());
            }
        }
        return row.build().toArray();
    }

    private List<Expr> residuals(Terms terms) {
        Phasor[] y = admittances(terms);
        Phasor[] currents = new Phasor[4];
        Arrays.setAll(y, k -> y[k].minus(element("y", k)));
        Arrays.setAll(
                currents,
                k -> y[k & 2].times(element("right", k % 2)).plus(y[k | 1].times(element("right", 2 + k % 2))));
        List<Expr> residuals = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            Phasor error = element("left", k & 2)
                    .times(currents[k % 2])
                    .plus(element("left", k | 1).times(currents[2 + k % 2]));
            residuals.addAll(
                    List.of(error.real().over(spans[k]), error.imaginary().over(spans[k])));
        }
        return residuals;
    }

    /** The small-signal form of what {@link Assembly} builds, row by row. */
    private Phasor[] admittances(Terms terms) {
        List<Expr> stored = charges.stored(terms, GATE, DRAIN);
        List<Expr> byGate = Expr.derivatives(stored, GATE.name());
        List<Expr> byDrain = Expr.derivatives(stored, DRAIN.name());
        Phasor s = new Phasor(Expr.ZERO, OMEGA);
        Expr charging = terms.positive(Charges.CHARGING);
        Delays delays = Delays.at(terms, charges.scales(), GATE, DRAIN);
        Phasor toSource = s.times(delays.response(Delays.Branch.GATE_SOURCE, OMEGA));
        Phasor toDrain = s.times(delays.response(Delays.Branch.GATE_DRAIN, OMEGA));
        Phasor output =
                s.times(delays.response(Delays.Branch.DRAIN_SOURCE, OMEGA)).times(Charges.drainSource(terms));
        Phasor behind =
                Phasor.ONE.plus(toSource.times(charging.times(byGate.get(0)))).reciprocal();
        Phasor delay = Phasor.lag(OMEGA.times(terms.positive(Charges.TRANSIT)).times(0.5))
                .minus(Phasor.ONE)
                .times(Expr.constant(2))
                .plus(delays.response(Delays.Branch.CONTROL, OMEGA));
        Phasor[] y = new Phasor[4];
        for (int q = 0; q < 2; q++) {
            // The voltage behind Rgs for a volt at port q, and the currents of the two charges that follow.
            Phasor control = behind.times(
                    q == 0
                            ? Phasor.ONE
                            : toSource.times(charging.times(byDrain.get(0)).negated()));
            Phasor source = toSource.times(
                    control.times(byGate.get(0)).plus(Phasor.of(byDrain.get(0).times(q))));
            Phasor feedback = toDrain.times(
                    control.times(byGate.get(1)).plus(Phasor.of(byDrain.get(1).times(q))));
            y[q] = source.plus(feedback).plus(Phasor.of(element("g", q).real()));
            y[2 + q] = output.plus(Phasor.of(element("g", 3).real()))
                    .times(Expr.constant(q))
                    .minus(feedback)
                    .plus(control.times(delay).times(element("g", 2).real()));
        }
        return y;
    }

    private static Phasor element(String matrix, int k) {
        return new Phasor(Expr.variable(matrix + k + " re"), Expr.variable(matrix + k + " im"));
    }

    /** Of one S-parameter over all the data, and no less than an analyser resolves well. */
    private double span(int k) {
        List<Complex> values = admittances.stream()
                .flatMap(each -> each.sweep().s().values().stream())
                .map(s -> s.get(k / 2, k % 2))
                .toList();
        ToDoubleFunction<ToDoubleFunction<Complex>> width =
                part -> Interval.around(values.stream().mapToDouble(part).toArray())
                        .orElseThrow()
                        .width();
        return Math.max(0.05, (width.applyAsDouble(Complex::getReal) + width.applyAsDouble(Complex::getImaginary)) / 2);
    }

    private double errorPct(Weights weights) {
        return journal.errorPct(
                assembly.of(current, charges, weights),
                new BiasData(
                        List.of(),
                        HoldOut.some(part(false), JUDGED_BIASES, options.seed()).stream()
                                .map(Admittances::sweep)
                                .toList()));
    }

    private void score(String name, String label, Weights weights) {
        journal.score(name, label, assembly.of(current, charges, weights), new BiasData(List.of(), heldOut()));
    }
}
