package org.pinchoff.workflow.internal.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pinchoff.bench.Figure;
import org.pinchoff.data.Column;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.workflow.BuildSummary;
import org.pinchoff.workflow.BuildSummary.Series;
import org.pinchoff.workflow.BuildTarget;

/** The headline figures of many devices side by side, and those that stand out. */
public final class SummaryTable {
    /** Fewer devices do not show what is usual. */
    private static final int FEWEST = 5;
    /** In robust standard deviations: normal scatter reaches this once in two million. */
    private static final double FAR = 5;
    /** The standard deviation of a normal distribution over its median absolute deviation. */
    private static final double SIGMA_PER_MAD = 1.4826;

    private final List<BuildSummary.Entry> entries;
    private final Map<String, Series> columns = new LinkedHashMap<>();

    public SummaryTable(List<BuildSummary.Entry> entries) {
        this.entries = entries;
        for (int row = 0; row < entries.size(); row++) {
            for (BuildSummary.Figures figures : entries.get(row).figures()) {
                String subject = figures.recipe() + ", " + figures.name();
                for (Figure figure : figures.headlines()) {
                    columns.computeIfAbsent(
                                    figures.recipe() + "."
                                            + (figures.basis() == BuildSummary.Basis.HELD_OUT
                                                    ? "held_out"
                                                    : figures.name())
                                            + "." + figure.name(),
                                    name -> new Series(
                                            name,
                                            figure.label() + " (" + subject + ")",
                                            figure.unit(),
                                            figures.basis() != BuildSummary.Basis.DATA,
                                            new ArrayList<>(Collections.nCopies(entries.size(), Double.NaN))))
                            .values()
                            .set(row, figure.value());
                }
            }
        }
    }

    public List<Series> series() {
        return List.copyOf(columns.values());
    }

    /** In the devices' order. An error is judged by its logarithm, and only a high one stands out. */
    public List<BuildSummary.Outlier> outliers() {
        List<List<BuildSummary.Outlier>> byRow = Stream.<List<BuildSummary.Outlier>>generate(ArrayList::new)
                .limit(entries.size())
                .toList();
        for (Series series : columns.values()) {
            double[] known = series.values().stream()
                    .mapToDouble(value -> value)
                    .filter(Double::isFinite)
                    .toArray();
            if (known.length < FEWEST) {
                continue;
            }
            DoubleUnaryOperator scale =
                    series.isError() ? value -> StrictMath.log(Math.max(value, 1e-12)) : value -> value;
            double usual = median(Arrays.stream(known));
            double centre = scale.applyAsDouble(usual);
            double spread = SIGMA_PER_MAD
                    * median(Arrays.stream(known).map(value -> Math.abs(scale.applyAsDouble(value) - centre)));
            double limit = Math.max(FAR * spread, smallestStep(series, usual));
            for (int row = 0; row < entries.size(); row++) {
                double value = series.values().get(row);
                double off = scale.applyAsDouble(value) - centre;
                if ((series.isError() ? off : Math.abs(off)) > limit) {
                    byRow.get(row)
                            .add(new BuildSummary.Outlier(
                                    entries.get(row).target().name(),
                                    series.name(),
                                    series.figure(value),
                                    series.figure(usual)));
                }
            }
        }
        return byRow.stream().flatMap(List::stream).toList();
    }

    public Table table(List<BuildSummary.Outlier> outliers) {
        List<Column> all =
                new ArrayList<>(List.of(words("device", entry -> entry.target().name())));
        if (entries.stream()
                .anyMatch(entry -> entry.target()
                        .die()
                        .filter(die -> Double.isFinite(die.x()))
                        .isPresent())) {
            all.add(place("x", BuildTarget.Die::x));
            all.add(place("y", BuildTarget.Die::y));
        }
        all.add(words("status", entry -> entry.status() == BuildSummary.Status.FAILED ? "failed" : "ok"));
        columns.values()
                .forEach(series -> all.add(RealColumn.of(
                        series.name(), entries.size(), row -> series.values().get(row))));
        all.add(RealColumn.of(
                "warnings", entries.size(), row -> entries.get(row).warnings().size()));
        all.add(words(
                "outlier_in",
                entry -> outliers.stream()
                        .filter(outlier ->
                                outlier.device().equals(entry.target().name()))
                        .map(BuildSummary.Outlier::column)
                        .collect(Collectors.joining("; "))));
        all.add(words("failure", entry -> entry.failure().replaceAll("\\s+", " ")));
        return Table.of(all);
    }

    /** Devices that are nearly alike have almost no spread, and a difference must still matter to be named. */
    private static double smallestStep(Series series, double usual) {
        if (series.isError()) {
            return StrictMath.log(2);
        }
        return switch (series.unit()) {
            case "dB", "dBm" -> 0.2;
            case "%" -> 1;
            default -> 0.03 * Math.abs(usual);
        };
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private TextColumn words(String name, Function<BuildSummary.Entry, String> text) {
        return new TextColumn(name, entries.stream().map(text).toList());
    }

    private RealColumn place(String name, ToDoubleFunction<BuildTarget.Die> coordinate) {
        return RealColumn.of(
                name,
                entries.size(),
                row -> entries.get(row)
                        .target()
                        .die()
                        .map(coordinate::applyAsDouble)
                        .orElse(Double.NaN));
    }
}
