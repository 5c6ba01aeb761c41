package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.math.BoundedLeastSquares;
import org.pinchoff.math.NormalEquations;
import org.pinchoff.math.Sloped;

/**
 * One fit of the shell and the cold FET to the S-parameters of all states and sizes. It goes in rounds: after each, the
 * residuals give every sweep its noise, and every law its tolerance.
 */
final class ColdFit implements BoundedLeastSquares.Problem {
    /** No analyser repeats better; and noise-free data would make the normal equations singular to rounding. */
    static final double LEAST_VARIANCE = 2e-5 * 2e-5;

    /** More points of a sweep add time but, beside the errors of calibration, no knowledge. */
    static final int MOST_POINTS = 200;

    private static final int PLAIN_ROUNDS = 3;
    private static final int MOST_ROUNDS = 14;

    private final Unknowns unknowns = new Unknowns();
    private final ShellLaws shell;
    private final List<Member> members = new ArrayList<>();
    private final Monitor monitor;
    private double[] solution;
    private double[][] covariance = {};

    private static final class Member {
        private final ColdSweep cold;
        private final Sweep fitted;
        private final List<Term> circuit;
        private double variance = 1;

        Member(ColdSweep cold, List<Term> circuit) {
            this.cold = cold;
            this.fitted = cold.sweep().thinned(MOST_POINTS);
            this.circuit = circuit;
        }

        List<Sloped> values(double[] x) {
            return circuit.stream().map(term -> term.at(x)).toList();
        }

        double[] residuals(Sweep sweep, double[] x) {
            FetCircuit fet = FetCircuit.of(values(x));
            return sweep.residuals(point -> fet.scattering(point.omega()));
        }
    }

    ColdFit(List<ColdSweep> sweeps, DirectSteps start, Monitor monitor) {
        this.monitor = monitor;
        shell = new ShellLaws(unknowns, start, sweeps);
        ColdDevice device = new ColdDevice(unknowns, start, shell, sweeps);
        sweeps.forEach(sweep -> members.add(new Member(sweep, device.circuit(sweep))));
        solution = unknowns.start();
    }

    void run() {
        double change = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && (round < PLAIN_ROUNDS + 2 || change > 0.1); round++) {
            // At first the residuals are the start's fault, not the data's, and must not weaken the data for good.
            change = weigh(round >= PLAIN_ROUNDS);
            if (round >= PLAIN_ROUNDS) {
                change = Math.max(
                        change,
                        unknowns.learnTolerances(solution, BoundedLeastSquares.covariance(linearise(solution))));
            }
            solution = BoundedLeastSquares.minimise(this, solution, unknowns.floors(), 0.05, 40);
        }
        covariance = BoundedLeastSquares.covariance(linearise(solution));
    }

    /** In SI units. */
    double value(Size size, Parasitic element) {
        return element.toSi(shell.element(size, element).at(solution).value());
    }

    /** One standard deviation, in SI units. */
    double uncertainty(Size size, Parasitic element) {
        return element.toSi(Math.sqrt(shell.element(size, element).at(solution).variance(covariance)));
    }

    /** For each sweep, the rms of {@code |S − Smodel|} over all its frequencies and its four S-parameters. */
    double[] errors() {
        return members.stream()
                .mapToDouble(
                        member -> Math.sqrt(2 * Samples.meanSquare(member.residuals(member.cold.sweep(), solution))))
                .toArray();
    }

    @Override
    public double cost(double[] x) {
        monitor.checkCancelled();
        double cost = unknowns.cost(x);
        for (Member member : members) {
            double[] residuals = member.residuals(member.fitted, x);
            cost += Samples.meanSquare(residuals) * residuals.length / member.variance;
        }
        return cost;
    }

    @Override
    public NormalEquations linearise(double[] x) {
        NormalEquations equations = unknowns.linearise(x);
        for (Member member : members) {
            List<Sloped> values = member.values(x);
            FetCircuit fet = FetCircuit.of(values);
            double[][] slopes = new double[values.size()][Sweep.PARTS * member.fitted.size()];
            for (int k = 0; k < member.fitted.size(); k++) {
                List<TwoPort> atPoint =
                        fet.coldSlopes(member.fitted.points().get(k).omega());
                for (int i = 0; i < slopes.length; i++) {
                    atPoint.get(i).copyTo(slopes[i], Sweep.PARTS * k);
                }
            }
            equations.add(NormalEquations.of(member.residuals(member.fitted, x), slopes), values, 1 / member.variance);
        }
        return equations;
    }

    /**
     * A sweep that fits worse than most counts less, so one bad contact cannot spoil the rest; none counts more. A smooth
     * misfit that most sweeps have is a fault of the calibration or of the circuit, which more sweeps do not average out.
     */
    private double weigh(boolean withSmoothErrors) {
        List<double[]> residuals = members.stream()
                .map(member -> member.residuals(member.fitted, solution))
                .toList();
        double[] own = residuals.stream()
                .mapToDouble(withSmoothErrors ? Samples::effectiveVariance : Samples::meanSquare)
                .toArray();
        double usual = Samples.median(Arrays.stream(own));
        double byChance =
                Samples.median(residuals.stream().mapToDouble(Samples::meanSquare)) * (1 + 1.2 / Math.sqrt(own.length));
        usual = Samples.atLeast(LEAST_VARIANCE, usual + Math.max(0, usual - byChance) * own.length);
        double change = 0;
        for (int i = 0; i < own.length; i++) {
            double variance = Samples.atLeast(usual, own[i]);
            change += Math.abs(Math.log(variance / members.get(i).variance)) / own.length;
            members.get(i).variance = variance;
        }
        return change;
    }
}
