package org.pinchoff.behavioral.internal.neural;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.spectral.DriveTable;
import org.pinchoff.bench.spectral.Frame;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.math.Vectors;

/** Samples X-parameters on a full grid of conditions, with a level between each two of the data's where that is few enough. */
final class Tabulation {
    private static final int MOST_REFINED_TABLES = 300;
    private static final int MOST_TABLES = 2000;
    private static final double DRIVE_STEP_DB = 2;
    private static final MathContext DIGITS = new MathContext(7);

    private final XParameters parameters;
    /** The drives that are known under each set of conditions. */
    private final Map<Conditions, Interval> drives = new LinkedHashMap<>();

    private final Map<Conditions.Axis, NavigableSet<Double>> levels = new EnumMap<>(Conditions.Axis.class);
    private final double[] extents = new double[ConvexRegion.DIRECTIONS];

    /** The valid loads are those of all the given maps. */
    Tabulation(XParameters parameters, List<Site> sites, List<SpectralMap> loadsOf) {
        this.parameters = parameters;
        for (Site site : sites) {
            drives.merge(
                    site.conditions(),
                    new Interval(site.logDrive(), site.logDrive()),
                    (a, b) -> new Interval(Math.min(a.min(), b.min()), Math.max(a.max(), b.max())));
            for (Conditions.Axis axis : Conditions.Axis.values()) {
                levels(axis).add(site.conditions().get(axis));
            }
        }
        Arrays.fill(extents, Double.NEGATIVE_INFINITY);
        for (SpectralMap map : loadsOf) {
            map.tables().stream()
                    .flatMap(table -> IntStream.range(0, table.basis().size()).mapToObj(table::values))
                    .forEach(channels -> Arrays.setAll(
                            extents,
                            k -> Math.max(extents[k], channels[map.layout().edgeOffset() + k])));
        }
    }

    SpectralMap of(Function<Site, double[][]> values) {
        if (cells(size -> size) > MOST_TABLES) {
            throw new InputException("The data's frequencies, temperatures and biases fill a grid of more than "
                    + MOST_TABLES + " points. Measure on a grid, or fit fewer conditions in one model.");
        }
        return new SpectralMap(
                parameters.layout(),
                grid().stream().map(conditions -> table(conditions, values)).toList());
    }

    /** Operating points halfway between known ones, at the lowest, the middle and the highest drive. */
    List<Site> between() {
        return (cells(size -> size) > MOST_TABLES ? List.<Conditions>of() : grid())
                .stream()
                        .filter(conditions -> !drives.containsKey(conditions) && isSurrounded(conditions))
                        .flatMap(conditions -> {
                            Interval valid = drivesAt(conditions);
                            return Stream.of(valid.min(), valid.middle(), valid.max())
                                    .distinct()
                                    .map(logDrive -> new Site(conditions, logDrive));
                        })
                        .toList();
    }

    private List<Conditions> grid() {
        boolean refined = cells(size -> 2 * size - 1) <= MOST_REFINED_TABLES;
        return combinations(axis -> levels(axis).stream()
                .flatMap(level -> Stream.concat(
                        Stream.of(level),
                        Stream.ofNullable(refined ? levels(axis).higher(level) : null)
                                .map(next -> (level + next) / 2))));
    }

    private List<Conditions> corners(Conditions conditions) {
        return combinations(axis -> Stream.of(
                        levels(axis).floor(conditions.get(axis)), levels(axis).ceiling(conditions.get(axis)))
                .distinct());
    }

    private boolean isSurrounded(Conditions conditions) {
        return drives.keySet().containsAll(corners(conditions));
    }

    private Interval drivesAt(Conditions conditions) {
        List<Interval> around = corners(conditions).stream()
                .flatMap(corner -> Stream.ofNullable(drives.get(corner)))
                .toList();
        Collection<Interval> near = around.isEmpty() ? drives.values() : around;
        return new Interval(
                near.stream().mapToDouble(Interval::min).average().orElseThrow(),
                near.stream().mapToDouble(Interval::max).average().orElseThrow());
    }

    private DriveTable table(Conditions conditions, Function<Site, double[][]> values) {
        Interval valid = drivesAt(conditions);
        int steps = (int) Math.ceil(valid.width() * Frame.DB_PER_NEPER / DRIVE_STEP_DB - 0.01);
        double[] nodes =
                steps == 0 ? new double[] {valid.middle()} : Vectors.evenly(valid.min(), valid.max(), steps + 1);
        double[][] channels = new double[nodes.length][];
        double phase = 0;
        for (int node = 0; node < nodes.length; node++) {
            channels[node] = Arrays.stream(
                            parameters.channels(nodes[node], values.apply(new Site(conditions, nodes[node])), phase))
                    .map(value -> new BigDecimal(value, DIGITS).doubleValue())
                    .toArray();
            System.arraycopy(extents, 0, channels[node], parameters.layout().edgeOffset(), extents.length);
            phase = Frame.of(nodes[node], channels[node]).phase();
        }
        return new DriveTable(conditions, isSurrounded(conditions), valid, new SplineBasis(nodes), channels);
    }

    private NavigableSet<Double> levels(Conditions.Axis axis) {
        return levels.computeIfAbsent(axis, none -> new TreeSet<>());
    }

    private double cells(IntUnaryOperator count) {
        return levels.values().stream()
                .mapToDouble(each -> count.applyAsInt(each.size()))
                .reduce(1, (a, b) -> a * b);
    }

    private static List<Conditions> combinations(Function<Conditions.Axis, Stream<Double>> values) {
        return Conditions.combinations(
                axis -> values.apply(axis).mapToDouble(Double::doubleValue).toArray());
    }
}
