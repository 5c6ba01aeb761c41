package org.pinchoff.compact.internal.spacemap;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.pinchoff.learn.Anchor;
import org.pinchoff.learn.Loss;
import org.pinchoff.learn.Network;
import org.pinchoff.learn.Pass;
import org.pinchoff.learn.Progress;
import org.pinchoff.learn.Trained;
import org.pinchoff.learn.Training;

/** Trains the numbers and networks of some {@link Weights} on one or more {@link Formula}s at once. */
final class FormulaTraining {
    /** Holds a number that the data leaves open where it started, as a share of the mean squared residual there. */
    private static final double NUMBER_STIFFNESS = 1e-3;

    /** Residuals are parts of the data's span, so one beyond this is a stray reading. */
    private static final Loss LOSS = new Loss(0.02);

    private static final double TOLERANCE = 0.01;

    private final Weights start;
    private final List<String> numbers;
    private final List<String> networks;
    private final List<Formula> formulas;

    /** Trains every network, and those numbers whose names are free. */
    FormulaTraining(Weights start, Predicate<String> free, List<Formula.Problem> problems) {
        this.start = start;
        numbers = start.numbers().keySet().stream().filter(free).toList();
        networks = List.copyOf(start.networks().keySet());
        formulas = problems.stream()
                .filter(each -> !each.rows().isEmpty())
                .map(each -> new Formula(start, numbers, each))
                .toList();
    }

    /** From a rough start, with the weight decay that the data's evidence asks for. */
    Weights train(int steps, Progress progress) {
        Training training = training().anchor(anchor(0)).steps(steps);
        return weights((networks.isEmpty() ? training : training.regularised()).run(progress));
    }

    /** From a start that nearly fits, whose error therefore tells how much the weights must decay. */
    Weights polish(int steps, Progress progress) {
        return weights(training().anchor(anchor(1)).steps(steps).run(progress));
    }

    private Training training() {
        return new Training(
                        List.copyOf(start.networks().values()),
                        formulas.stream().mapToInt(Formula::rows).sum(),
                        this::state)
                .parameters(numbers.stream().mapToDouble(start::value).toArray())
                .method(Training.Method.LEVENBERG_MARQUARDT)
                .loss(LOSS)
                .tolerance(TOLERANCE);
    }

    private Anchor anchor(double decay) {
        double loss = training().steps(0).run(Progress.NONE).meanLoss();
        int weights = start.networks().values().stream().mapToInt(Network::size).sum();
        double[] rest = new double[weights + numbers.size()];
        double[] stiffness = new double[rest.length];
        Arrays.setAll(rest, i -> i < weights ? 0 : start.value(numbers.get(i - weights)));
        Arrays.setAll(stiffness, i -> loss * (i < weights ? decay : Math.max(decay, NUMBER_STIFFNESS)));
        return new Anchor(rest, stiffness);
    }

    private Weights weights(Trained trained) {
        Weights found = start;
        for (int i = 0; i < numbers.size(); i++) {
            found = found.with(numbers.get(i), trained.parameters()[i]);
        }
        for (int i = 0; i < networks.size(); i++) {
            found = found.with(networks.get(i), trained.network(i));
        }
        return found;
    }

    private void state(int group, Pass pass) {
        int row = group;
        for (Formula formula : formulas) {
            if (row < formula.rows()) {
                formula.state(row, pass);
                return;
            }
            row -= formula.rows();
        }
    }
}
