package org.pinchoff.ui.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Curves;
import org.pinchoff.data.Names;
import org.pinchoff.ui.internal.plots.Picks;

/** The curves that the sweep pickers leave of some files, each with its name and colour. */
final class Family {
    private static final String ALL = "All";
    private static final int MOST_CURVES = 300;
    private static final int MOST_NAMES = 7;

    private final List<Curve> curves = new ArrayList<>();

    /** The rows of one curve of a file. */
    static final class Curve {
        final DataSet set;
        final int[] rows;
        private final String name;
        private final String description;
        private final UnaryOperator<Trace> look;

        private Curve(DataSet set, int[] rows, String name, String description, UnaryOperator<Trace> look) {
            this.set = set;
            this.rows = rows;
            this.name = name;
            this.description = description;
            this.look = look;
        }

        double[] values(String column) {
            return set.table().real(column).select(rows).toArray();
        }

        Trace trace(double[] x, double[] y) {
            return trace(x, y, point -> "");
        }

        Trace trace(double[] x, double[] y, IntFunction<String> note) {
            return look.apply(Trace.of(name, x, y))
                    .notes(point -> (description.endsWith(name) && !name.isEmpty() ? "" : description + "\n")
                            + note.apply(point));
        }
    }

    /** Asks for a value of each sweep variable but x. The innermost shows all of its values until one is picked. */
    Family(List<DataSet> sets, String x, Picks picks) {
        Map<String, String> wanted = ask(sets.get(0).curves(), x, picks);
        for (int index = 0; index < sets.size(); index++) {
            DataSet set = sets.get(index);
            List<int[]> found = set.curves().over(x, row -> matches(set.curves(), wanted, row));
            if (found.isEmpty()) {
                picks.note(set.name() + " has no rows at these settings.");
            } else if (found.size() > MOST_CURVES) {
                picks.note("Only the first " + MOST_CURVES + " of " + found.size()
                        + " curves are drawn. Pick a sweep to see others.");
            }
            if (set.curves().isScattered()) {
                int color = index;
                curves.add(new Curve(
                        set,
                        found.stream().flatMapToInt(Arrays::stream).toArray(),
                        sets.size() > 1 ? set.name() : "",
                        "",
                        trace -> trace.style(Trace.Style.DOTS).color(color)));
            } else {
                add(set, found.stream().limit(MOST_CURVES).toList(), x, sets.size() > 1 ? index : -1);
            }
        }
    }

    /** How a column is named on an axis. */
    static Axis axis(String column) {
        return new Axis(column.equals(Names.FREQUENCY) ? "Frequency" : column, Names.unitOf(column));
    }

    List<Curve> curves() {
        return curves;
    }

    List<Trace> traces(Function<Curve, Trace> trace) {
        return curves.stream().map(trace).toList();
    }

    /** Overlaid files have a colour each; the curves of a single file are shaded in order. */
    private void add(DataSet set, List<int[]> found, String x, int color) {
        List<String> varying = Stream.concat(
                        set.curves().outer().stream(),
                        set.curves().outer().contains(x) ? set.curves().inner().stream() : Stream.empty())
                .filter(name -> !name.equals(x))
                .filter(name -> found.stream()
                                .map(rows -> set.curves().text(name, rows[0]))
                                .distinct()
                                .count()
                        > 1)
                .toList();
        int stride = (found.size() + MOST_NAMES - 1) / MOST_NAMES;
        for (int k = 0; k < found.size(); k++) {
            int[] rows = found.get(k);
            String description = varying.stream()
                    .map(name -> name + " = " + set.curves().text(name, rows[0]))
                    .collect(Collectors.joining(", "));
            double shade = found.size() == 1 ? Double.NaN : k / (found.size() - 1.0);
            // The legend names the variables once, and then gives only their values.
            String values = varying.stream()
                    .map(each -> set.curves().text(each, rows[0]))
                    .collect(Collectors.joining(", "));
            String name = k == 0 ? description : k % stride == 0 ? values : "";
            curves.add(
                    color < 0
                            ? new Curve(set, rows, name, description, trace -> trace.shade(shade))
                            : new Curve(set, rows, set.name(), description, trace -> trace.color(color)));
        }
    }

    private static Map<String, String> ask(Curves curves, String x, Picks picks) {
        List<String> variables = new ArrayList<>(curves.outer());
        if (variables.remove(x)) {
            curves.inner().ifPresent(variables::add);
        }
        Map<String, String> wanted = new LinkedHashMap<>();
        for (String name : variables) {
            List<String> values = curves.over(x, row -> matches(curves, wanted, row)).stream()
                    .map(rows -> curves.text(name, rows[0]))
                    .distinct()
                    .toList();
            String fallback = name.equals(variables.get(variables.size() - 1)) ? ALL : values.get(0);
            String answer = picks.pick(
                    name, Stream.concat(Stream.of(ALL), values.stream()).toList(), fallback);
            if (!answer.equals(ALL)) {
                wanted.put(name, answer);
            }
        }
        return wanted;
    }

    private static boolean matches(Curves curves, Map<String, String> wanted, int row) {
        return wanted.entrySet().stream()
                .allMatch(entry -> !curves.table().has(entry.getKey())
                        || curves.table().column(entry.getKey()) instanceof ComplexColumn
                        || curves.text(entry.getKey(), row).equals(entry.getValue()));
    }
}
