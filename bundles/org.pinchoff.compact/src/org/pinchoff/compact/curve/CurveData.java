package org.pinchoff.compact.curve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.curve.Coverage;
import org.pinchoff.bench.curve.CurveColumns;
import org.pinchoff.bench.curve.CurveErrors;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Origin;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.learn.Learned;
import org.pinchoff.learn.Samples;

/** The rows that a curve is fitted to, checked, with the third that judges it. */
final class CurveData {
    private static final int MOST_ROWS = 50_000;
    private static final int SPARE_POINTS = 5;
    private static final int EVERY = 3;

    /** Rows with the same inputs whose outputs differ by this share of the range are more than noise. */
    private static final double CONFLICT = 0.05;

    private final Roles roles;
    private final Origin origin;
    private final Table table;
    private final double[][] points;

    /** For each row, the first that has the same inputs. */
    private final int[] twin;

    private final BitSet held = new BitSet();

    CurveData(List<Table> files, Settings settings, Monitor monitor) {
        List<Table> split = files.stream().map(CurveColumns::split).toList();
        roles = Roles.of(split, settings);
        origin = split.get(0).origin();
        List<Table> complete =
                split.stream().map(file -> complete(file, roles, monitor)).toList();
        table = thinned(
                Table.of(roles.all().stream()
                        .map(name -> new RealColumn(
                                name,
                                complete.stream()
                                        .flatMapToDouble(file ->
                                                Arrays.stream(file.real(name).toArray()))
                                        .toArray()))
                        .toList()),
                monitor);
        double[][] columns =
                roles.inputs().stream().map(name -> table.real(name).toArray()).toArray(double[][]::new);
        points = IntStream.range(0, table.rows())
                .mapToObj(row -> CurveColumns.row(columns, row))
                .toArray(double[][]::new);
        Map<List<Double>, Integer> first = new HashMap<>();
        twin = IntStream.range(0, points.length)
                .map(row -> first.computeIfAbsent(
                        Arrays.stream(points[row]).map(x -> x + 0.0).boxed().toList(), unused -> row))
                .toArray();
        review(monitor);
        hold(settings);
    }

    /** The rows that have every input. */
    private static Table complete(Table file, Roles roles, Monitor monitor) {
        BitSet lost = new BitSet();
        for (String name : roles.all()) {
            RealColumn column = file.real(name);
            int[] empty = IntStream.range(0, file.rows())
                    .filter(row -> !Double.isFinite(column.get(row)))
                    .toArray();
            boolean input = roles.inputs().contains(name);
            if (empty.length > 0) {
                monitor.warn(file.origin()
                        .locate(
                                empty[0],
                                "The column " + name + " has no number in " + empty.length + " of "
                                        + Quantities.count(file.rows(), "row") + ". Such rows are left out"
                                        + (input ? "." : " of its fit.")));
            }
            Arrays.stream(empty).filter(row -> input).forEach(lost::set);
        }
        return file.select(
                IntStream.range(0, file.rows()).filter(row -> !lost.get(row)).toArray());
    }

    private static Table thinned(Table all, Monitor monitor) {
        if (all.rows() > MOST_ROWS) {
            monitor.warn("The fit takes a random " + MOST_ROWS + " of the " + all.rows() + " rows.");
        }
        return atMost(all, MOST_ROWS);
    }

    private static Table atMost(Table all, int most) {
        return all.rows() <= most
                ? all
                : all.select(Arrays.stream(Samples.shuffled(all.rows(), 0))
                        .limit(most)
                        .sorted()
                        .toArray());
    }

    private void review(Monitor monitor) {
        List<String> varying =
                roles.inputs().stream().filter(name -> span(name) > 0).toList();
        if (varying.isEmpty() && points.length > 1) {
            throw origin.error("Every input (" + String.join(", ", roles.inputs())
                    + ") is constant, so there is no curve. Choose columns that vary.");
        }
        for (String output : roles.outputs()) {
            long distinct =
                    Arrays.stream(rows(output)).map(row -> twin[row]).distinct().count();
            int needed = Math.max(1, varying.size()) + SPARE_POINTS;
            if (distinct < needed) {
                throw origin.error("There are too few rows to learn " + output + " and judge it: " + distinct
                        + " complete ones with different inputs, where " + needed + " are needed.");
            }
            warnOfConflicts(output, monitor);
        }
        for (String input : varying) {
            LevelWarning.raise(input, table.real(input).toArray(), monitor);
        }
    }

    private void warnOfConflicts(String output, Monitor monitor) {
        RealColumn values = table.real(output);
        double limit = CONFLICT * span(output);
        long conflicts = Arrays.stream(rows(output))
                .filter(row -> Math.abs(values.get(row) - values.get(twin[row])) > limit)
                .count();
        if (conflicts > 0) {
            monitor.warn(origin.locate("In " + Quantities.count(conflicts, "row") + " the inputs repeat, but " + output
                    + " differs by over 5 % of its range. The curve runs between such rows. Is an input missing?"));
        }
    }

    /** Rows with the same inputs stay together, since a twin among the fitted rows would flatter the error. */
    private void hold(Settings settings) {
        int[] distinct =
                IntStream.range(0, twin.length).filter(row -> twin[row] == row).toArray();
        int[] places = settings.text(CurveSettings.SPLIT).equals("sweep")
                ? placesInSweeps(distinct)
                : Samples.shuffled(distinct.length, CurveSettings.seed(settings));
        IntStream.range(0, distinct.length)
                .filter(i -> places[i] % EVERY == EVERY - 1)
                .forEach(i -> held.set(distinct[i]));
        IntStream.range(0, twin.length).forEach(row -> held.set(row, held.get(twin[row])));
        for (String output : roles.outputs()) {
            if (judging(output).length == 0 || judging(output).length == rows(output).length) {
                throw origin.error("This split leaves " + output
                        + " with no rows to fit, or none to judge it on. Take the random split, or another seed.");
            }
        }
    }

    /** The swept input is the one that turns round most rarely for its steps, and each turn starts a sweep. */
    private int[] placesInSweeps(int[] rows) {
        int[] best = new int[rows.length];
        long most = -1;
        for (int input = 0; input < roles.inputs().size(); input++) {
            int[] places = new int[rows.length];
            double direction = 0;
            for (int i = 1; i < rows.length; i++) {
                double step = Math.signum(points[rows[i]][input] - points[rows[i - 1]][input]);
                places[i] = step != 0 && (places[i - 1] == 0 || step == direction) ? places[i - 1] + 1 : 0;
                direction = step;
            }
            long inside = Arrays.stream(places).filter(place -> place > 1).count();
            if (inside > most) {
                most = inside;
                best = places;
            }
        }
        return best;
    }

    List<String> inputs() {
        return roles.inputs();
    }

    List<String> outputs() {
        return roles.outputs();
    }

    Origin origin() {
        return origin;
    }

    Table table() {
        return table;
    }

    /** The inputs of the rows that have every output, or any if there are none such. */
    Coverage coverage() {
        IntPredicate whole = row -> outputs().stream()
                .allMatch(name -> Double.isFinite(table.real(name).get(row)));
        int[] rows = IntStream.range(0, points.length).filter(whole).toArray();
        return new Coverage((rows.length > 0 ? table.select(rows) : table).without(outputs()));
    }

    Table sample(int most) {
        return atMost(table, most);
    }

    double span(String column) {
        return CurveErrors.span(table.real(column).toArray());
    }

    long repeats() {
        return IntStream.range(0, twin.length).filter(row -> twin[row] != row).count();
    }

    /** The rows that have the output. */
    int[] rows(String output) {
        RealColumn values = table.real(output);
        return IntStream.range(0, points.length)
                .filter(row -> Double.isFinite(values.get(row)))
                .toArray();
    }

    int[] training(String output) {
        return Arrays.stream(rows(output)).filter(row -> !held.get(row)).toArray();
    }

    int[] judging(String output) {
        return Arrays.stream(rows(output)).filter(held::get).toArray();
    }

    boolean isHeldOut(int row) {
        return held.get(row);
    }

    Samples samples(String output, int[] rows) {
        RealColumn column = table.real(output);
        double[][] chosen = new double[rows.length][];
        double[] values = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            chosen[i] = points[rows[i]];
            values[i] = column.get(rows[i]);
        }
        return Samples.of(chosen, values);
    }

    double[] values(Learned learned, int[] rows) {
        return Arrays.stream(rows)
                .mapToDouble(row -> learned.value(points[row]))
                .toArray();
    }

    /** On the held-out rows, against the range of all rows. The range error comes first. */
    List<Figure> errors(String output, Learned learned) {
        int[] rows = judging(output);
        return CurveErrors.of(output, table.real(output).select(rows).toArray(), values(learned, rows), span(output));
    }
}
