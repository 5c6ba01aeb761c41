package org.pinchoff.compact.internal.electrothermal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Vectors;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Graph;
import org.pinchoff.math.graph.Program;

/**
 * What stores charge and delays. The two gate charges are networks of one layer, trained so that their derivatives are
 * the capacitances. Their neurons are softplus functions, so a capacitance is a sum of steps and stays level outside
 * the data.
 *
 * @param source the charge behind Rgs, in the variables of {@link GateCurrent}, in pC
 * @param drain the charge between gate and drain, in pC
 */
record Charges(Expr source, Expr drain, double cds, double rgs, double delayS) {
    static final double PICO = 1e-12;
    static final Charges NONE = new Charges(Expr.ZERO, Expr.ZERO, 0, 1, 0);

    private static final int NEURONS = 3;
    private static final int BIASES_PER_NEURON = 6;
    private static final double LEAST_RGS_OHM = 0.01;
    private static final double RIDGE = 3e-4;
    private static final double LEAST_STEEPNESS = 0.05;
    private static final List<String> COLUMNS =
            List.of(GateCurrent.GATE.name(), GateCurrent.DRAIN.name(), "cgs", "cgd", "weight");

    /** The elements at a bias, and the intrinsic voltages there. */
    record Point(Elements elements, double gateV, double drainV) {}

    /** A charge and Schwarz's criterion of its fit, of which less is better. */
    private record Fitted(Expr charge, double criterion) {}

    static Charges fit(List<Point> all, Monitor monitor) {
        List<Point> points = all.stream()
                .filter(point -> point.elements().insulates()
                        && point.elements().cgs() > 0
                        && point.elements().cgd() > 0)
                .toList();
        if (4 * points.size() < all.size() || points.isEmpty()) {
            throw new InputException("Inside the shell, the gate has positive capacitances at only " + points.size()
                    + " of " + all.size()
                    + " biases. Check that port 1 is the gate, and that the shell and the size are this device's.");
        }
        int neurons = Math.min(NEURONS, points.size() / BIASES_PER_NEURON);
        if (neurons < NEURONS) {
            monitor.warn("With S-parameters at " + points.size() + (points.size() == 1 ? " bias" : " biases")
                    + " the capacitances " + (neurons == 0 ? "are constant" : "are rough") + ". Measure "
                    + NEURONS * BIASES_PER_NEURON + " or more, from pinch-off to the open channel.");
        }
        return fit(points, neurons);
    }

    private static Charges fit(List<Point> points, int neurons) {
        List<Elements> elements = points.stream().map(Point::elements).toList();
        double gm =
                elements.stream().mapToDouble(each -> Math.abs(each.gm())).max().orElseThrow();
        // An open channel shorts the drain, and the capacitances drown in its noise.
        List<double[]> rows = points.stream()
                .map(point -> new double[] {
                    point.gateV(),
                    point.drainV(),
                    point.elements().cgs() / PICO,
                    point.elements().cgd() / PICO,
                    gm / (gm + Math.abs(point.elements().gds()))
                })
                .toList();
        Expr gate = GateCurrent.GATE;
        Expr cgs = Expr.variable("cgs");
        Expr cgd = Expr.variable("cgd");
        Expr weight = Expr.variable("weight");
        Expr drain = new Layer(rows, 3, neurons, gate.minus(GateCurrent.DRAIN), Expr.ZERO)
                .fit(charge -> List.of(
                        charge.derivative(gate.name()).over(cgd).minus(1).times(weight)));
        Interval drains = Interval.around(
                        points.stream().mapToDouble(Point::drainV).toArray())
                .orElseThrow();
        double span = Math.max(1, drains.width());
        Expr bias = Shapes.levelled(GateCurrent.DRAIN, drains, 0.1 * span)
                .minus(drains.middle())
                .times(1 / span);
        Expr source = new Layer(rows, 2, neurons, gate, bias).fit(charge -> {
            Expr cross = charge.derivative(GateCurrent.DRAIN.name());
            return List.of(
                    charge.derivative(gate.name())
                            .plus(cross)
                            .over(cgs)
                            .minus(1)
                            .times(weight),
                    drain.derivative(gate.name())
                            .minus(cross)
                            .over(cgd)
                            .minus(1)
                            .times(weight)
                            .times(0.3));
        });
        return new Charges(
                source,
                drain,
                Math.max(0, Shapes.median(elements.stream().mapToDouble(Elements::cds))),
                Math.max(
                        LEAST_RGS_OHM,
                        Shapes.median(elements.stream().mapToDouble(each -> each.chargingS() / each.cgs()))),
                Math.max(
                        0,
                        Shapes.median(elements.stream()
                                .filter(each -> each.gm() > 0.5 * gm)
                                .mapToDouble(Elements::delayS))));
    }

    String description() {
        return "Cds is " + Quantities.format(cds, "F") + ", Rgs " + Quantities.format(rgs, "Ω") + " and the delay "
                + Quantities.format(Math.rint(delayS * 1e16) / 1e16, "s") + ".";
    }

    /**
     * {@code c·v + Σ (a/w)·softplus(w·(v − b + s·bias))}. The unknowns are c and then each neuron's a, w, b and s.
     *
     * @param column that of the capacitance in the rows
     */
    private record Layer(List<double[]> rows, int column, int neurons, Expr voltage, Expr bias) {
        /** With as many of its neurons as earn their place. An idle one would follow the noise, and swing between the biases. */
        Expr fit(Function<Expr, List<Expr>> errors) {
            return IntStream.rangeClosed(0, neurons)
                    .parallel()
                    .mapToObj(count -> new Layer(rows, column, count, voltage, bias).fitAll(errors))
                    .min(Comparator.comparingDouble(Fitted::criterion))
                    .orElseThrow()
                    .charge();
        }

        private Fitted fitAll(Function<Expr, List<Expr>> errors) {
            double typical = Shapes.median(rows.stream().mapToDouble(row -> row[column]));
            double[] levels = levels();
            Interval covered = Interval.around(levels).orElseThrow();
            double span = Math.max(1, covered.width());
            Expr charge = FormulaFit.unknown(0).times(voltage);
            List<Expr> residuals = new ArrayList<>();
            for (int first = 1; first < 4 * neurons; first += 4) {
                Expr steepness = FormulaFit.unknown(first + 1);
                Expr sum = voltage.minus(FormulaFit.unknown(first + 2))
                        .plus(FormulaFit.unknown(first + 3).times(bias));
                charge = charge.plus(
                        FormulaFit.unknown(first).over(steepness).times(Shapes.softplus(steepness.times(sum))));
                IntStream.of(first, first + 1, first + 3)
                        .forEach(i -> residuals.add(FormulaFit.unknown(i).times(RIDGE)));
                // A step far from the data would add a constant that drowns the charge's digits.
                residuals.add(
                        FormulaFit.unknown(first + 2).minus(covered.middle()).times(RIDGE / span));
            }
            charge = charge.times(typical);
            residuals.addAll(errors.apply(charge));
            FormulaFit problem = new FormulaFit(residuals, COLUMNS, rows, 1 + 4 * neurons);
            double[] x = problem.minimise(starts(levels), bounds(Double.NEGATIVE_INFINITY));
            if (!staysPositive(FormulaFit.solved(charge, x))) {
                x = problem.minimise(starts(levels), bounds(0));
            }
            return new Fitted(
                    FormulaFit.solved(charge, x),
                    rows.size() * StrictMath.log(problem.cost(x)) + x.length * StrictMath.log(rows.size()));
        }

        /** The voltage in each row, in rising order. */
        private double[] levels() {
            Program program = new Graph(COLUMNS, List.of("v"), List.of(voltage)).compile();
            return rows.stream().mapToDouble(row -> program.at(row)[0]).sorted().toArray();
        }

        /** Steps spread over the upper part of the voltages, where a channel opens. */
        private List<double[]> starts(double[] levels) {
            List<double[]> starts = new ArrayList<>();
            for (double lowest : new double[] {0, 0.3, 0.6}) {
                double[] start = new double[1 + 4 * neurons];
                start[0] = 0.6;
                for (int k = 0; k < neurons; k++) {
                    start[4 * k + 1] = 0.3;
                    start[4 * k + 2] = 1 + lowest;
                    start[4 * k + 3] =
                            levels[(int) (levels.length * (lowest + (1 - lowest) * (k + 1) / (neurons + 1)))];
                }
                starts.add(start);
            }
            return starts;
        }

        private double[] bounds(double leastStep) {
            double[] ofNeuron = {leastStep, LEAST_STEEPNESS, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
            return IntStream.rangeClosed(0, 4 * neurons)
                    .mapToDouble(i -> i == 0 ? 0.05 : ofNeuron[(i - 1) % 4])
                    .toArray();
        }

        /** Whether the capacitance stays near or above the least one measured, at any voltage. If not, all steps must rise. */
        private boolean staysPositive(Expr charge) {
            Program capacitance = new Graph(
                            COLUMNS.subList(0, 2), List.of("c"), List.of(charge.derivative(COLUMNS.get(0))))
                    .compile();
            double least = rows.stream().mapToDouble(row -> row[column]).min().orElseThrow();
            return Arrays.stream(Vectors.evenly(-8, 8, 161))
                    .map(StrictMath::sinh)
                    .allMatch(gate -> DoubleStream.of(-1e3, 0, 3, 10, 30, 1e3)
                            .allMatch(drain -> capacitance.at(gate, drain)[0] > 0.3 * least));
        }
    }
}
