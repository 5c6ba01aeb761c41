package org.pinchoff.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Levels;

/** Sorts measured points by the bench's settings, which readings only scatter about. */
public final class Sweeps {
    /** A larger {@link #sourceMismatchDb} is no noise. */
    public static final double MATCHED_SOURCE_DB = 0.1;

    private static final double DRIVE_RESOLUTION_DB = 0.1;
    private static final double LEAST_LOAD_RADIUS = 0.006;

    private Sweeps() {}

    /** How far a condition may lie from a measured value and still count as that value. */
    public static double tolerance(Conditions.Axis axis, double value) {
        return switch (axis) {
            case FREQUENCY -> 1e-3 * Math.abs(value);
            case TEMPERATURE -> 2;
            case GATE_BIAS -> Math.max(0.01, 0.007 * Math.abs(value));
            case DRAIN_BIAS -> Math.max(0.05, 0.01 * Math.abs(value));
        };
    }

    /** The usable rows of large-signal data; a warning counts the others. */
    public static List<WavePoint> points(Table table, Monitor monitor) {
        Waves waves = Waves.of(table);
        return Arrays.stream(waves.usableRows(monitor)).mapToObj(waves::point).toList();
    }

    /** The mean difference between a table's available power and its {@code |a11|²}; zero if it states none. */
    public static double sourceMismatchDb(Table table) {
        if (!table.has(Names.AVAILABLE_POWER)) {
            return 0;
        }
        Waves waves = Waves.of(table);
        RealColumn available = table.real(Names.AVAILABLE_POWER);
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> Math.abs(waves.point(row).driveDbm() - available.get(row)))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    /** The points under each setting of frequency, temperature and bias, in rising order of those. */
    public static Map<Conditions, List<WavePoint>> byConditions(List<WavePoint> points) {
        List<double[]> settings = Arrays.stream(Conditions.Axis.values())
                .map(axis -> settings(points, axis))
                .toList();
        Map<Conditions, List<WavePoint>> groups = new TreeMap<>(Comparator.comparingDouble(Conditions::frequencyHz)
                .thenComparingDouble(Conditions::temperatureC)
                .thenComparingDouble(Conditions::gateV)
                .thenComparingDouble(Conditions::drainV));
        for (int i = 0; i < points.size(); i++) {
            int row = i;
            Conditions key = Conditions.of(
                    axis -> settings.get(List.of(Conditions.Axis.values()).indexOf(axis))[row]);
            groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(points.get(i));
        }
        return groups;
    }

    /** The points at each level of {@code |a11|}, in rising order. Drives with no clear levels make one group. */
    public static List<List<WavePoint>> byDrive(List<WavePoint> points) {
        double[] drives = points.stream().mapToDouble(WavePoint::driveDbm).toArray();
        List<Interval> levels = Levels.of(drives, DRIVE_RESOLUTION_DB);
        List<List<WavePoint>> groups = new ArrayList<>();
        levels.forEach(level -> groups.add(new ArrayList<>()));
        for (int i = 0; i < drives.length; i++) {
            groups.get(Levels.indexOf(levels, drives[i])).add(points.get(i));
        }
        return groups;
    }

    /** The points at each load, in order of first appearance. Loads within 2 % of the pattern's breadth are one. */
    public static List<List<WavePoint>> byLoad(List<WavePoint> points) {
        return byTermination(points, WavePoint::load);
    }

    /** As {@link #byLoad}, for any reflection coefficient. */
    public static List<List<WavePoint>> byTermination(List<WavePoint> points, Function<WavePoint, Complex> gamma) {
        List<Complex> loads = points.stream().map(gamma).toList();
        double breadth = Math.min(2, ConvexRegion.around(loads).breadth().max());
        double radius = breadth < 4 * LEAST_LOAD_RADIUS ? 1 : Math.max(LEAST_LOAD_RADIUS, 0.02 * breadth);
        List<List<WavePoint>> groups = new ArrayList<>();
        List<Complex> leaders = new ArrayList<>();
        Map<Cell, List<Integer>> cells = new HashMap<>();
        for (int i = 0; i < loads.size(); i++) {
            Complex load = loads.get(i);
            Cell home = new Cell(Math.round(load.getReal() / radius), Math.round(load.getImaginary() / radius));
            int group = home.neighbourhood()
                    .flatMap(cell -> cells.getOrDefault(cell, List.of()).stream())
                    .filter(index -> leaders.get(index).subtract(load).abs() <= radius)
                    .min(Comparator.comparingDouble(
                            index -> leaders.get(index).subtract(load).abs()))
                    .orElse(groups.size());
            if (group == groups.size()) {
                groups.add(new ArrayList<>());
                leaders.add(load);
                cells.computeIfAbsent(home, unused -> new ArrayList<>()).add(group);
            }
            groups.get(group).add(points.get(i));
        }
        return groups;
    }

    /** For each point, the median reading of its level. */
    private static double[] settings(List<WavePoint> points, Conditions.Axis axis) {
        double[] readings = points.stream()
                .mapToDouble(point -> point.conditions().get(axis) + 0.0)
                .toArray();
        double[] sorted = Arrays.stream(readings).sorted().toArray();
        double typical = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
        // A frequency is set, not read, so it has no scatter.
        double resolution = (axis == Conditions.Axis.FREQUENCY ? 1e-3 : 0.5) * tolerance(axis, typical);
        List<Interval> levels = Levels.of(readings, resolution);
        double[] medians = new double[levels.size()];
        int start = 0;
        for (int i = 1; i <= sorted.length; i++) {
            int level = Levels.indexOf(levels, sorted[start]);
            if (i == sorted.length || sorted[i] > levels.get(level).max()) {
                medians[level] = sorted[(start + i) / 2];
                start = i;
            }
        }
        return Arrays.stream(readings)
                .map(reading -> medians[Levels.indexOf(levels, reading)])
                .toArray();
    }

    private record Cell(long x, long y) {
        Stream<Cell> neighbourhood() {
            return IntStream.range(0, 9).mapToObj(k -> new Cell(x + k % 3 - 1, y + k / 3 - 1));
        }
    }
}
