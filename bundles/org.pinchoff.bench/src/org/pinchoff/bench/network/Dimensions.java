package org.pinchoff.bench.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;

/**
 * A part's dimensions, in the units of its data, with the range over which each was swept. A geometry is an array with a
 * value for each.
 */
public record Dimensions(List<String> names, List<Interval> ranges) {
    /** The significant digits with which a geometry is shown. */
    public static final int DIGITS = 7;

    public Dimensions {
        names = List.copyOf(names);
        ranges = List.copyOf(ranges);
    }

    public int count() {
        return names.size();
    }

    public double[] centre() {
        return ranges.stream()
                .mapToDouble(range -> Double.parseDouble(Quantities.digits(range.middle(), 12)))
                .toArray();
    }

    /** Refuses a name that is no dimension. Case matters only where it tells two apart. */
    public int indexOf(String name) {
        return names.contains(name.strip())
                ? names.indexOf(name.strip())
                : IntStream.range(0, count())
                        .filter(index -> names.get(index).equalsIgnoreCase(name.strip()))
                        .findFirst()
                        .orElseThrow(() -> new InputException("The part has no dimension \"" + name.strip()
                                + "\". Its dimensions are " + String.join(", ", names) + "."));
    }

    /** The texts after the equals signs of a list such as {@code L1=14,W1=9}, by the index of their dimension. */
    public Map<Integer, String> assignments(String text) {
        Map<Integer, String> values = new LinkedHashMap<>();
        // A comma parts two items only before a name, so a value may be a list.
        for (String item : text.isBlank() ? new String[0] : text.split(",(?=[^,]*=)", -1)) {
            int equals = item.indexOf('=');
            if (equals < 0) {
                throw new InputException("\"" + item.strip() + "\" is no geometry. Write it as "
                        + text(centre()).replace(" ", "") + ".");
            }
            if (values.put(indexOf(item.substring(0, equals)), item.substring(equals + 1)) != null) {
                throw new InputException(
                        "The geometry gives " + item.substring(0, equals).strip() + " twice.");
            }
        }
        return values;
    }

    /** Reads a list such as {@code L1=14,W1=9}. The other dimensions keep the given values. */
    public double[] parse(String text, double[] others) {
        double[] geometry = others.clone();
        assignments(text)
                .forEach((index, value) ->
                        geometry[index] = Lengths.metres(value).orElseGet(() -> Quantities.parse(value, "")));
        return geometry;
    }

    /** As {@link #parse} reads it. */
    public String text(double[] geometry) {
        return IntStream.range(0, count())
                .mapToObj(index -> names.get(index) + " = " + Quantities.digits(geometry[index], DIGITS))
                .collect(Collectors.joining(", "));
    }

    /** Why the model cannot be trusted at the geometry, if it cannot. */
    public Optional<String> flag(double[] geometry) {
        return IntStream.range(0, count())
                .filter(index -> !ranges.get(index)
                        .contains(
                                geometry[index], 1e-6 * ranges.get(index).width() + 1e-11 * Math.abs(geometry[index])))
                .mapToObj(index -> names.get(index) + " is outside " + rangeText(index))
                .findFirst();
    }

    String rangeText(int index) {
        Interval range = ranges.get(index);
        return Quantities.digits(range.min(), 6)
                + (range.width() > 0 ? " to " + Quantities.digits(range.max(), 6) : "");
    }

    /** Each row's geometry. A dimension that never varied may be left out. */
    public double[][] of(Table conditions) {
        Table rows = Lengths.inMetres(conditions);
        List<RealColumn> columns = IntStream.range(0, count())
                .mapToObj(index -> ranges.get(index).width() == 0 && !rows.has(names.get(index))
                        ? RealColumn.of(
                                "", rows.rows(), row -> ranges.get(index).min())
                        : rows.real(names.get(index)))
                .toList();
        return IntStream.range(0, rows.rows())
                .mapToObj(row ->
                        columns.stream().mapToDouble(column -> column.get(row)).toArray())
                .toArray(double[][]::new);
    }

    /** A column for each dimension, and a row for each geometry. */
    public Table table(List<double[]> geometries) {
        return Table.of(IntStream.range(0, count())
                .mapToObj(index -> RealColumn.of(
                        names.get(index), geometries.size(), row -> geometries.get(row)[index]))
                .toList());
    }
}
