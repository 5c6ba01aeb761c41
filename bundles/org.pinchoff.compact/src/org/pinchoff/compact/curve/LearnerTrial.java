package org.pinchoff.compact.curve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.curve.CurveCut;
import org.pinchoff.bench.curve.CurveErrors;
import org.pinchoff.bench.curve.CurveModel;
import org.pinchoff.data.Column;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.learn.Learned;
import org.pinchoff.learn.Learner;

/**
 * Learners side by side on one split.
 *
 * @param figures for each learner by name: errors on the held-out rows, time, size and roughness
 * @param rows the data, with {@code held_out} as 1 or 0, and each learner's values under its name
 */
public record LearnerTrial(Map<String, List<Figure>> figures, Table rows) {
    private static final int CUTS = 9;
    private static final List<String> ORDINALS = List.of("first", "second", "third");

    /** Takes choices of {@link CurveSettings#LEARNER}. They run one after the other, so that their times are their own. */
    public static LearnerTrial of(List<String> learners, List<Table> files, Settings settings, Monitor monitor) {
        List<Learner> chosen = CurveSettings.learners(learners, settings, monitor);
        CurveData data = new CurveData(files, settings, monitor);
        int[] all = IntStream.range(0, data.table().rows()).toArray();
        List<Column> columns =
                new ArrayList<>(List.of(RealColumn.of("held_out", all.length, row -> data.isHeldOut(row) ? 1 : 0)));
        Map<String, List<Figure>> results = new LinkedHashMap<>();
        for (String name : learners) {
            Learner learner = chosen.get(learners.indexOf(name));
            Map<String, Learned> learned = new LinkedHashMap<>();
            long clock = System.nanoTime();
            Duration processor = processorTime();
            for (String output : data.outputs()) {
                monitor.step("Learning " + output + " by " + name);
                learned.put(
                        output,
                        learner.learn(
                                data.samples(output, data.training(output)),
                                CurveSettings.seed(settings),
                                fraction -> monitor.checkCancelled()));
            }
            List<Figure> costs = List.of(
                    new Figure("build_s", "Build time", (System.nanoTime() - clock) / 1e9, "s"),
                    new Figure(
                            "processor_s",
                            "Processor time",
                            processorTime().minus(processor).toMillis() / 1e3,
                            "s"),
                    new Figure(
                            "numbers",
                            "Fitted numbers",
                            learned.values().stream().mapToInt(Learned::size).sum(),
                            ""));
            CurveModel model = CurveModel.of(CurveModel.formOf(learned, data.coverage()), Optional.empty());
            List<Figure> figures = new ArrayList<>();
            learned.forEach((output, function) -> {
                figures.addAll(data.errors(output, function));
                figures.addAll(roughness(model, data, output));
                columns.add(new RealColumn(name + "_" + output, data.values(function, all)));
            });
            figures.addAll(costs);
            figures.add(new Figure(
                    "graph_nodes", "Nodes of the graph", model.graph().size(), ""));
            results.put(name, List.copyOf(figures));
        }
        return new LearnerTrial(
                Collections.unmodifiableMap(results), data.table().with(columns));
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /**
     * For each of three derivatives by vgs, or else by the first input that varies: its total variation over its range,
     * summed over some cuts. One rise gives 1 and one bell 2, and each ripple adds to it.
     */
    private static List<Figure> roughness(CurveModel model, CurveData data, String output) {
        String across = Stream.concat(Stream.of("vgs").filter(data.inputs()::contains), data.inputs().stream())
                .filter(name -> data.span(name) > 0)
                .findFirst()
                .orElseThrow();
        List<Figure> figures = new ArrayList<>();
        for (int order = 1; order <= ORDINALS.size(); order++) {
            double variation = 0;
            double range = 0;
            for (CurveCut cut : CurveCut.family(model, data.table(), output, across, order, CUTS)) {
                double[] values = Arrays.stream(cut.model().real("y").toArray())
                        .filter(Double::isFinite)
                        .toArray();
                variation += IntStream.range(1, values.length)
                        .mapToDouble(k -> Math.abs(values[k] - values[k - 1]))
                        .sum();
                range += values.length == 0 ? 0 : CurveErrors.span(values);
            }
            figures.add(new Figure(
                    output + "_roughness_" + order,
                    output + ", roughness of the " + ORDINALS.get(order - 1) + " derivative by " + across,
                    variation / range,
                    ""));
        }
        return figures;
    }
}
