package org.pinchoff.workflow.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.BiasCut;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.bench.curve.CurveCut;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.math.Vectors;

/** A circuit over a table's I-V curves, DC or pulsed, and over its S-parameters. */
final class CircuitSection {
    private static final int FAMILIES = 8;
    private static final int CURVES = 10;
    private static final int BIASES = 3;

    /** Fewer rows are the quiescent points of other families, and no curves. */
    private static final int LEAST_ROWS = 4;

    private CircuitSection() {}

    /** Empty if the table has neither. */
    static String of(CircuitModel model, Optional<Size> size, Table data) {
        double celsius = model.circuit().range().defaultTemperatureC();
        UnaryOperator<Table> run = conditions -> model.simulate(conditions, size, Monitor.SILENT);
        List<BiasCut> families = BiasCut.families(data, celsius).stream()
                .filter(family -> family.rows().rows() >= LEAST_ROWS)
                .toList();
        return currents(families, run) + networks(BiasCut.sweeps(data, celsius), run);
    }

    private static String currents(List<BiasCut> families, UnaryOperator<Table> run) {
        if (families.isEmpty()) {
            return "";
        }
        List<BiasCut> shown = spread(families, FAMILIES);
        String part = shown.size() < families.size()
                ? " of " + shown.size() + " of the " + families.size() + " families"
                : "";
        StringBuilder html =
                new StringBuilder(Html.text("p", "I-V curves" + part + ". Lines are the model, and dots the data."));
        html.append("<div class=\"tiles\">\n");
        for (int i = 0; i < shown.size(); i++) {
            BiasCut family = shown.get(i);
            List<BiasCut> curves = family.curves(CURVES);
            List<Table> lines = curves.stream()
                    .map(curve -> run.apply(curve.across(Bias.DRAIN)))
                    .toList();
            String setting =
                    " in mA: " + family.label() + ". Gate from " + curves.get(0).label() + " to "
                            + curves.get(curves.size() - 1).label() + ".";
            html.append(figure(curves, lines, Bias.DRAIN_CURRENT, "Drain current" + setting));
            if (i == 0 && hasGateCurrent(family.rows())) {
                html.append(figure(curves, lines, Bias.GATE_CURRENT, "Gate current" + setting));
            }
        }
        return html + "</div>\n";
    }

    private static boolean hasGateCurrent(Table rows) {
        return rows.has(Bias.GATE_CURRENT)
                && Arrays.stream(rows.real(Bias.GATE_CURRENT).toArray()).anyMatch(amperes -> Math.abs(amperes) > 0);
    }

    private static String figure(List<BiasCut> curves, List<Table> lines, String current, String caption) {
        UnaryOperator<Table> points = rows -> Table.of(
                new RealColumn("x", rows.real(Bias.DRAIN).toArray()),
                RealColumn.of("y", rows.rows(), row -> 1e3 * rows.real(current).get(row)));
        return FamilyFigure.of(
                IntStream.range(0, curves.size())
                        .mapToObj(k -> new CurveCut(
                                curves.get(k).label(),
                                points.apply(lines.get(k)),
                                points.apply(curves.get(k).rows())))
                        .toList(),
                "Drain voltage in V",
                caption);
    }

    /** At the biases of the most, the middle and the least gain. */
    private static String networks(List<BiasCut> sweeps, UnaryOperator<Table> run) {
        if (sweeps.isEmpty()) {
            return "";
        }
        List<BiasCut> shown = spread(
                sweeps.stream()
                        .sorted(Comparator.comparingDouble(BiasCut::gain).reversed())
                        .toList(),
                BIASES);
        String legend = IntStream.range(0, shown.size())
                .mapToObj(i -> "<span style=\"color:" + Html.COLOURS.get(i) + "\">● "
                        + Html.escape(shown.get(i).label()) + "</span>")
                .collect(Collectors.joining(
                        "<br>",
                        "<p>S-parameters at 50 Ω, by gate and drain bias. Lines are the model, and dots the data.<br>",
                        "</p>\n"));
        return legend
                + NetworkFigure.row(
                        shown.stream()
                                .map(sweep -> run.apply(sweep.across(Names.FREQUENCY)))
                                .toList(),
                        shown.stream().map(BiasCut::rows).toList());
    }

    /** At most so many, evenly from the first to the last. */
    private static List<BiasCut> spread(List<BiasCut> all, int most) {
        return Arrays.stream(Vectors.evenly(0, all.size() - 1.0, Math.min(most, all.size())))
                .mapToObj(place -> all.get((int) Math.round(place)))
                .toList();
    }
}
