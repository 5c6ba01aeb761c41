package org.pinchoff.compact.internal.waveform;

import java.util.List;
import java.util.function.Function;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.WaveErrors;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;

/** The stages of a fit, up to its judging on the last of the load lines, which it has not seen. */
record Schedule(List<LoadLine> lines, int neurons, int steps, long seed, Monitor monitor) {
    /** One load line in so many is held out. */
    private static final int HELD_OUT = 8;

    /** Far from the minimum, so many load lines point the same way as all. */
    private static final int FORM_ROWS = 150;

    private static final int EARLY_ROWS = 300;
    private static final int FORM_ROUNDS = 3;
    private static final int FORM_STEPS = 15;

    /** The percent of the steps in each stage of the networks. The last stage has all rows. */
    private static final List<Integer> TIGHT_STAGES = List.of(15, 25, 45, 10);

    private static final List<Integer> LOOSE_STAGES = List.of(15, 15, 15, 15, 15, 15, 10);

    private static final double GOOD_DB = 0.1;
    private static final double GOOD_POINTS = 1;

    /** With fewer, too few are held out to choose between two fits. */
    private static final int LEAST_ROWS_TO_CHOOSE = 56;

    /** A fit with its errors on the held-out load lines. */
    record Judged(WaveformFit fit, WaveErrors errors) {
        long unsolved() {
            return errors.solutions().stream()
                    .filter(each -> each.point().isEmpty())
                    .count();
        }

        /** At most 1 for a good fit. */
        double miss() {
            return Math.max(
                    errors.mean(Metric.OUTPUT_POWER) / GOOD_DB, errors.mean(Metric.DRAIN_EFFICIENCY) / GOOD_POINTS);
        }
    }

    /** A loose fit extrapolates worse, so it is tried only if the tight one misses, and kept only if it halves that. */
    Judged best(Function<Boolean, WaveformFit> byLooseness) {
        Judged tight = run(byLooseness.apply(false));
        if (tight.miss() <= 1 || lines.size() < LEAST_ROWS_TO_CHOOSE) {
            return tight;
        }
        monitor.step("Starting again with freer networks, since the errors are large");
        Judged loose = run(byLooseness.apply(true));
        return loose.unsolved() <= tight.unsolved() && loose.miss() < tight.miss() / 2 ? loose : tight;
    }

    private Judged run(WaveformFit fit) {
        int seen = lines.size() - lines.size() / HELD_OUT;
        int few = Math.min(seen, FORM_ROWS);
        int some = Math.min(seen, EARLY_ROWS);
        monitor.step("Fitting the closed forms to " + Quantities.count(few, "load line"));
        for (int round = 0; round < FORM_ROUNDS; round++) {
            fit.train(few, Math.min(FORM_STEPS, 2 + steps));
            fit.completeHarmonics(round < FORM_ROUNDS - 1 ? few : some);
        }
        fit.addNetworks(neurons, seed);
        List<Integer> stages = fit.isLoose() ? LOOSE_STAGES : TIGHT_STAGES;
        for (int stage = 0; stage < stages.size(); stage++) {
            int rows = stage < stages.size() - 1 ? some : seen;
            monitor.step("Training the networks on " + Quantities.count(rows, "load line") + ", stage " + (stage + 1)
                    + " of " + stages.size() + ", from an error of " + percent(fit.error()));
            if (stage > 0) {
                fit.completeHarmonics(rows);
            }
            fit.train(rows, Math.max(1, steps * stages.get(stage) / 100));
        }
        List<LoadLine> unseen = lines.subList(seen, lines.size());
        monitor.step("Judging the model on " + Quantities.count(unseen.size(), "load line") + " that it never saw");
        return new Judged(fit, new WaveErrors(fit.bench(seen), LoadLine.measured(unseen), monitor));
    }

    static String percent(double share) {
        return Quantities.digits(100 * share, 2) + " %";
    }
}
