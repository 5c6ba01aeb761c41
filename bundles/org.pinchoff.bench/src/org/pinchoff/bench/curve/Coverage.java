package org.pinchoff.bench.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;

/**
 * The region that a curve's data covers: the range of each input, and for each pair of inputs a polygon around the rows.
 * The polygon catches the corner that a power limit leaves unmeasured.
 */
public final class Coverage {
    private static final int DIRECTIONS = 8;

    /** For inputs scaled to [−1, 1]. */
    private static final double RANGE_TOLERANCE = 2e-3;

    private static final double CORNER_TOLERANCE = 0.1;

    private final List<String> names;
    private final List<Interval> ranges;
    private final List<Slab> slabs = new ArrayList<>();
    private final Table outline;

    /** The extent of the rows along {@code cos·first + sin·second}. */
    private record Slab(int first, int second, double cos, double sin, Interval extent) {}

    /** Takes a real column for each input, with no empty cell. Its {@link #outline} gives the same region. */
    public Coverage(Table rows) {
        names = rows.names();
        double[][] columns =
                names.stream().map(name -> rows.real(name).toArray()).toArray(double[][]::new);
        ranges = Arrays.stream(columns)
                .map(column -> Interval.around(column)
                        .orElseThrow(() -> new InputException("The valid range is empty. The file is damaged.")))
                .toList();
        Set<Integer> outermost = new TreeSet<>();
        for (int first = 0; first < columns.length; first++) {
            extent(columns[first], outermost);
            for (int second = 0; second < first; second++) {
                for (int direction = 1; direction < DIRECTIONS; direction++) {
                    double cos = StrictMath.cos(Math.PI * direction / DIRECTIONS);
                    double sin = StrictMath.sin(Math.PI * direction / DIRECTIONS);
                    double[] along = new double[rows.rows()];
                    for (int row = 0; row < along.length; row++) {
                        along[row] =
                                cos * scaled(first, columns[first][row]) + sin * scaled(second, columns[second][row]);
                    }
                    slabs.add(new Slab(first, second, cos, sin, extent(along, outermost)));
                }
            }
        }
        outline = rows.select(outermost.stream().mapToInt(Integer::intValue).toArray());
    }

    private static Interval extent(double[] values, Set<Integer> outermost) {
        int lowest = 0;
        int highest = 0;
        for (int row = 1; row < values.length; row++) {
            lowest = values[row] < values[lowest] ? row : lowest;
            highest = values[row] > values[highest] ? row : highest;
        }
        outermost.add(lowest);
        outermost.add(highest);
        return new Interval(values[lowest], values[highest]);
    }

    private double scaled(int input, double value) {
        Interval range = ranges.get(input);
        return range.width() == 0 ? 0 : 2 * (value - range.middle()) / range.width();
    }

    public Table outline() {
        return outline;
    }

    public Interval range(int input) {
        return ranges.get(input);
    }

    /** Why the point lies outside, as the middle of a sentence; empty if it lies inside. */
    public Optional<String> flag(double[] point) {
        for (int input = 0; input < point.length; input++) {
            Interval range = ranges.get(input);
            // A sweep over decades must not be allowed a decade more at its low end.
            double end = Math.abs(range.clamp(point[input]));
            double slack = RANGE_TOLERANCE
                    * (range.width() == 0 ? end : end == 0 ? range.width() : Math.min(range.width(), 10 * end));
            if (!range.contains(point[input], slack)) {
                return Optional.of("the input " + names.get(input) + " is outside the fitted range");
            }
        }
        return slabs.stream()
                .filter(slab -> !slab.extent.contains(
                        slab.cos * scaled(slab.first, point[slab.first])
                                + slab.sin * scaled(slab.second, point[slab.second]),
                        CORNER_TOLERANCE))
                .findFirst()
                .map(slab -> "the inputs " + names.get(slab.second) + " and " + names.get(slab.first)
                        + " lie in a corner that has no data");
    }
}
