package org.pinchoff.compact.curve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.curve.CurveModel;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.learn.Learned;
import org.pinchoff.learn.Learner;
import org.pinchoff.learn.Progress;

/** Learns some columns of a table as functions of others. */
public final class CurveGenerator implements Generator {
    private static final int SAMPLE_ROWS = 6000;
    private static final double POOR_PCT = 2;

    @Override
    public String name() {
        return "curve";
    }

    @Override
    public String summary() {
        return "Any columns of a table as smooth functions of others, by a neural network, SVR or a Gaussian process.";
    }

    @Override
    public String example() {
        return "dc.csv --learner gpr --inputs vgs,vds --outputs id -o id.rfmodel";
    }

    @Override
    public List<Setting> settings() {
        return CurveSettings.ALL;
    }

    @Override
    public Result fit(Input input, Monitor monitor) {
        if (input.shell().isPresent()) {
            monitor.warn(
                    "A curve takes its columns as they are, so the shell has no effect. De-embed the data first if it should.");
        }
        Settings settings = input.settings();
        Learner learner = CurveSettings.learner(settings, monitor);
        CurveData data = new CurveData(input.data(), settings, monitor);
        long seed = CurveSettings.seed(settings);
        Progress progress = fraction -> monitor.checkCancelled();
        List<String> notes = notes(data);
        List<Figure> scores = new ArrayList<>();
        Map<String, Learned> learned = new LinkedHashMap<>();
        for (String output : data.outputs()) {
            monitor.step("Learning " + output + " without the held-out rows");
            List<Figure> errors =
                    data.errors(output, learner.learn(data.samples(output, data.training(output)), seed, progress));
            monitor.step("Learning " + output + " from all rows");
            Learned whole = learner.learn(data.samples(output, data.rows(output)), seed, progress);
            // The second fit is a new one, and could fail where the first did not.
            double missed = Math.max(
                    errors.get(0).value(), data.errors(output, whole).get(0).value());
            if (missed > POOR_PCT) {
                monitor.warn(data.origin()
                        .locate("The curve misses " + output + " by " + Quantities.digits(missed, 2)
                                + " % of its range. The rows may be too few or noisy, or an input may be missing."));
            }
            learned.put(output, whole);
            scores.addAll(errors);
            notes.add(output + ": " + (data.span(output) == 0 ? "The column is constant." : whole.description()));
        }
        return new Result(CurveModel.formOf(learned, data.coverage()), scores, notes, data.sample(SAMPLE_ROWS));
    }

    private static List<String> notes(CurveData data) {
        List<String> notes = new ArrayList<>();
        notes.add("It gives " + String.join(", ", data.outputs()) + " from " + String.join(", ", data.inputs())
                + ". The errors are those of a fit without a third of the rows; the model was then fitted to all.");
        data.inputs().stream()
                .filter(name -> data.span(name) == 0)
                .forEach(name ->
                        notes.add("The input " + name + " is constant, so the model knows nothing of its effect."));
        if (data.repeats() > 0) {
            notes.add("The inputs are repeated in " + Quantities.count(data.repeats(), "row")
                    + ". Each counts, and repeats are held out together.");
        }
        return notes;
    }
}
