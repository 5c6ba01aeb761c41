package org.pinchoff.bench.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;

/** Compares a circuit with I-V curves or S-parameters over bias. */
public final class BiasCheck {
    private static final List<String> SETTINGS =
            List.of(Names.TEMPERATURE, Bias.RESTING_GATE, Bias.RESTING_DRAIN, Bias.GATE, Bias.DRAIN, Names.FREQUENCY);

    private BiasCheck() {}

    /** The rows hold each measured column, and the model's with {@code model_} before its name. */
    public static Comparison compare(Transistor transistor, Table data, Monitor monitor) {
        boolean small = Networks.isIn(data);
        if (!small && !data.has(Bias.DRAIN_CURRENT) && !data.has(Bias.GATE_CURRENT)) {
            throw data.origin().error("It has nothing to compare with: no id or ig, no S-parameters and no waves.");
        }
        if (small && Networks.of(data).ports() != Circuit.PORTS) {
            throw data.origin().error("A transistor can be compared only with a two-port.");
        }
        Table measured = small ? Networks.of(data).at50Ohm().table() : data;
        BiasRun run = new BiasRun(transistor, measured, monitor);
        Table modelled = run.results();
        List<Figure> figures = new ArrayList<>(counts(run.solutions()));
        List<Column> columns = new ArrayList<>(
                SETTINGS.stream().filter(measured::has).map(measured::column).toList());
        List<String> compared = new ArrayList<>();
        for (String name : Stream.of(Bias.DRAIN_CURRENT, Bias.GATE_CURRENT)
                .filter(measured::has)
                .toList()) {
            String label = name.equals(Bias.DRAIN_CURRENT) ? "Drain current" : "Gate current";
            RealColumn truth = measured.real(name);
            figures.add(new Figure(
                    name + "_range_error_pct",
                    label + ", range error",
                    rangeErrorPct(data.rows(), truth::get, modelled.real(name)::get),
                    "%"));
            figures.add(new Figure(
                    name + "_mae_a",
                    label + ", mean error",
                    meanError(data.rows(), truth::get, modelled.real(name)::get),
                    "A"));
            compared.add(name);
        }
        if (small) {
            List<String> names = List.of("s11", "s21", "s12", "s22");
            List<Figure> parts = names.stream()
                    .map(name -> scattering(measured.complex(name), modelled.complex(name)))
                    .toList();
            figures.add(new Figure(
                    "s_range_error_pct",
                    "S-parameters, mean range error",
                    parts.stream()
                            .mapToDouble(Figure::value)
                            .filter(Double::isFinite)
                            .average()
                            .orElse(Double.NaN),
                    "%"));
            figures.addAll(parts);
            compared.addAll(names);
        }
        for (String name : compared) {
            columns.add(measured.column(name));
            columns.add(modelled.column(name).renamed("model_" + name));
        }
        columns.add(modelled.column(Names.FLAGS));
        return new Comparison(figures, Table.of(columns));
    }

    private static List<Figure> counts(List<Solution> solutions) {
        long unsolved =
                solutions.stream().filter(each -> each.point().isEmpty()).count();
        long flagged = solutions.stream().filter(each -> !each.isValid()).count();
        return List.of(
                new Figure("rows", "Rows", solutions.size(), ""),
                new Figure("rows_outside_range", "Rows outside the valid range", (double) (flagged - unsolved), ""),
                new Figure("rows_unsolved", "Rows with no solution", (double) unsolved, ""));
    }

    private static Figure scattering(ComplexColumn truth, ComplexColumn model) {
        double error = (rangeErrorPct(truth.size(), truth::real, model::real)
                        + rangeErrorPct(truth.size(), truth::imaginary, model::imaginary))
                / 2;
        return new Figure(
                truth.name() + "_range_error_pct", truth.name().toUpperCase(Locale.ROOT) + ", range error", error, "%");
    }

    /** The mean absolute error in percent of the data's span. */
    private static double rangeErrorPct(int rows, IntToDoubleFunction truth, IntToDoubleFunction model) {
        return Interval.around(IntStream.range(0, rows).mapToDouble(truth).toArray())
                .filter(span -> span.width() > 0)
                .map(span -> 100 * meanError(rows, truth, model) / span.width())
                .orElse(Double.NaN);
    }

    private static double meanError(int rows, IntToDoubleFunction truth, IntToDoubleFunction model) {
        return IntStream.range(0, rows)
                .mapToDouble(row -> Math.abs(model.applyAsDouble(row) - truth.applyAsDouble(row)))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
