package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.math.Interval;
import org.pinchoff.math.ScatteredInterpolation;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/**
 * Interpolation over frequency, temperature and bias: natural cubic splines along each axis where the conditions fill a
 * grid, and radial functions where they do not.
 */
public final class ConditionGrid {
    private static final int MAX_GRID = 5000;
    private static final double REACH_OF_SPAN = 0.25;

    private final List<Conditions> points;
    private final Set<Conditions> measured;
    private final boolean overBand;
    private final Map<Conditions.Axis, Interval> measuredSpans = new EnumMap<>(Conditions.Axis.class);
    private final Map<Conditions.Axis, SplineBasis> levels = new EnumMap<>(Conditions.Axis.class);
    private final @Nullable ScatteredInterpolation scattered;

    /** With {@code overBand}, one polynomial runs through all frequencies, and goes on outside them. */
    public ConditionGrid(List<Conditions> points, Set<Conditions> measured, boolean overBand) {
        this.overBand = overBand;
        this.points = List.copyOf(points);
        this.measured = Set.copyOf(measured);
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            levels.put(
                    axis,
                    new SplineBasis(points.stream()
                            .mapToDouble(point -> point.get(axis))
                            .distinct()
                            .sorted()
                            .toArray()));
            measuredSpans.put(
                    axis,
                    Interval.around(measured.stream()
                                    .mapToDouble(point -> point.get(axis))
                                    .toArray())
                            .orElseThrow());
        }
        scattered = cells() == points.size()
                ? null
                : new ScatteredInterpolation(
                        points.stream().map(this::coordinates).toArray(double[][]::new));
    }

    /** The number of combinations of the axes' levels. */
    long cells() {
        long cells = 1;
        for (SplineBasis basis : levels.values()) {
            cells *= basis.size();
        }
        return cells;
    }

    /** The conditions that were measured, in their order. */
    public List<Conditions> measured() {
        return points.stream().filter(measured::contains).toList();
    }

    /** Every combination of the levels, measured or not; the last axis runs fastest. */
    public List<Conditions> fullGrid() {
        if (cells() > MAX_GRID) {
            throw new InputException("The model's conditions fill a grid of " + cells() + " points, and the limit is "
                    + MAX_GRID + ". Fit fewer conditions in one model.");
        }
        return Conditions.combinations(this::levels);
    }

    /** Heating takes a model past its measured temperatures, so it goes on straight for as far again on each side. */
    Interval straightTemperatures() {
        Interval span = span(Conditions.Axis.TEMPERATURE);
        return new Interval(span.min() - span.width(), span.max() + span.width());
    }

    /** The values that a condition takes, rising. */
    public double[] levels(Conditions.Axis axis) {
        return basis(axis).nodes();
    }

    /** Moves each value that is within a reading's scatter of a level onto it. */
    Conditions snapped(Conditions conditions) {
        return Conditions.of(axis -> {
            double value = conditions.get(axis);
            double nearest = nearest(axis, value);
            double scatter = (axis == Conditions.Axis.FREQUENCY ? 1e-3 : 0.1) * Sweeps.tolerance(axis, nearest);
            return Math.abs(value - nearest) <= scatter ? nearest : value;
        });
    }

    /** The share of each point in the result. */
    public double[] shares(Conditions conditions) {
        Conditions held = Conditions.of(axis -> held(axis, conditions.get(axis)));
        double[] shares = new double[points.size()];
        int exact = points.indexOf(held);
        if (exact >= 0) {
            shares[exact] = 1;
            return shares;
        }
        if (scattered != null) {
            return scattered.shares(coordinates(held));
        }
        Arrays.fill(shares, 1);
        levels.forEach((axis, basis) -> {
            if (basis.size() == 1) {
                return;
            }
            double[] along = overBand && axis == Conditions.Axis.FREQUENCY
                    ? Vectors.lagrange(basis.nodes(), held.get(axis))
                    : basis.shares(held.get(axis));
            for (int i = 0; i < shares.length; i++) {
                shares[i] *= along[basis.pieceOf(points.get(i).get(axis)) - 1];
            }
        });
        return shares;
    }

    /** What lies outside the measured conditions. */
    public List<String> flags(Conditions conditions) {
        List<String> flags = new ArrayList<>();
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            double value = conditions.get(axis);
            Interval span = Objects.requireNonNull(measuredSpans.get(axis));
            if (!span.contains(value, Sweeps.tolerance(axis, span.clamp(value)))) {
                flags.add("the " + axis.label() + " is outside the measured range");
            }
        }
        if (flags.isEmpty() && measured.size() < cells() && !measured.containsAll(corners(conditions))) {
            flags.add("this combination of conditions is not surrounded by measured ones");
        }
        return flags;
    }

    /** The distance between two sets of conditions, with each axis scaled to its span. */
    double distance(Conditions a, Conditions b) {
        double[] difference = coordinates(a);
        Vectors.addScaled(difference, -1, coordinates(b));
        return Math.sqrt(Vectors.dot(difference, 0, difference, 0, difference.length));
    }

    private double held(Conditions.Axis axis, double value) {
        if (overBand && axis == Conditions.Axis.FREQUENCY) {
            return value;
        }
        if (basis(axis).size() == 1) {
            return basis(axis).node(0);
        }
        Interval straight = axis == Conditions.Axis.TEMPERATURE ? straightTemperatures() : span(axis);
        return straight.softClamp(value, REACH_OF_SPAN * span(axis).width());
    }

    private List<Conditions> corners(Conditions conditions) {
        return Conditions.combinations(axis -> {
            double value = conditions.get(axis);
            double nearest = nearest(axis, value);
            if (Math.abs(value - nearest) <= Sweeps.tolerance(axis, nearest)) {
                return new double[] {nearest};
            }
            int above = basis(axis).pieceOf(value);
            return new double[] {basis(axis).node(above - 1), basis(axis).node(above)};
        });
    }

    private double nearest(Conditions.Axis axis, double value) {
        SplineBasis basis = basis(axis);
        int piece = basis.pieceOf(value);
        double below = basis.node(Math.max(piece - 1, 0));
        double above = basis.node(Math.min(piece, basis.size() - 1));
        return value - below < above - value ? below : above;
    }

    private double[] coordinates(Conditions conditions) {
        return Arrays.stream(Conditions.Axis.values())
                .mapToDouble(axis -> span(axis).width() == 0
                        ? 0
                        : (conditions.get(axis) - span(axis).middle())
                                / span(axis).width())
                .toArray();
    }

    private Interval span(Conditions.Axis axis) {
        return new Interval(basis(axis).node(0), basis(axis).node(basis(axis).size() - 1));
    }

    private SplineBasis basis(Conditions.Axis axis) {
        return Objects.requireNonNull(levels.get(axis));
    }
}
