package org.pinchoff.workflow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;

/** The part of {@link FileInfo} that tells of large-signal data. */
final class WaveInfo {
    /** Loads closer than this in Γ count as one, since each row has its own noise. */
    private static final double SAME_LOAD = 0.01;

    private WaveInfo() {}

    static void describe(Waves waves, FileInfo info, Monitor monitor) {
        info.add("harmonics", waves.harmonics(), "Harmonics", waves.harmonics());
        int[] rows = waves.usableRows(monitor);
        if (rows.length == 0) {
            return;
        }
        Table table = waves.table();
        List<WavePoint> points = Arrays.stream(rows).mapToObj(waves::point).toList();
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            if (table.has(axis.column())) {
                String heading = axis.label().substring(0, 1).toUpperCase(Locale.ROOT)
                        + axis.label().substring(1);
                info.addRange(axis.column(), heading, table.real(axis.column()).toArray(), axis.unit());
            }
        }
        double[] drives = table.has(Names.AVAILABLE_POWER)
                ? table.real(Names.AVAILABLE_POWER).toArray()
                : points.stream().mapToDouble(WavePoint::driveDbm).toArray();
        info.addRange(
                "drive_dbm",
                "Drive",
                Arrays.stream(drives).map(drive -> Math.rint(100 * drive) / 100).toArray(),
                "dBm");
        int loads = countLoads(points);
        double reach =
                points.stream().mapToDouble(point -> point.load().abs()).max().orElse(0);
        info.add("loads", loads, "Loads", loads + ", with |Γ| up to " + Quantities.decimals(reach, 2));
        addPoint(info, "first_row", "First row", points.get(0));
        addBest(info, "highest_power", "Highest power", points, WavePoint::outputDbm);
        addBest(info, "highest_efficiency", "Highest efficiency", points, WavePoint::drainEfficiencyPct);
    }

    private static void addBest(
            FileInfo info, String key, String heading, List<WavePoint> points, ToDoubleFunction<WavePoint> figure) {
        points.stream()
                .filter(point -> Double.isFinite(figure.applyAsDouble(point)))
                .max(Comparator.comparingDouble(figure))
                .ifPresent(best -> addPoint(info, key, heading, best));
    }

    private static void addPoint(FileInfo info, String key, String heading, WavePoint point) {
        Complex load = point.load();
        double degrees = Math.toDegrees(load.getArgument());
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put(Names.OUTPUT_POWER, point.outputDbm());
        figures.put(Names.DRAIN_EFFICIENCY, point.drainEfficiencyPct());
        figures.put(Names.POWER_ADDED_EFFICIENCY, point.powerAddedEfficiencyPct());
        figures.put("gamma2_1_re", load.getReal());
        figures.put("gamma2_1_im", load.getImaginary());
        info.add(
                key,
                figures,
                heading,
                Quantities.decimals(point.outputDbm(), 2) + " dBm, "
                        + Quantities.decimals(point.drainEfficiencyPct(), 1)
                        + " % drain efficiency, " + Quantities.decimals(point.powerAddedEfficiencyPct(), 1)
                        + " % PAE, at Γ = "
                        + Quantities.decimals(load.abs(), 2) + " ∠ " + Math.round(degrees) + "°");
    }

    /** Counts the loads that are not within a cell's width of one counted before. */
    private static int countLoads(List<WavePoint> points) {
        Map<List<Long>, Complex> counted = new HashMap<>();
        for (WavePoint point : points) {
            Complex load = point.load();
            long x = Math.round(load.getReal() / SAME_LOAD);
            long y = Math.round(load.getImaginary() / SAME_LOAD);
            boolean known = IntStream.range(0, 9)
                    .mapToObj(k -> counted.get(List.of(x + k / 3 - 1, y + k % 3 - 1)))
                    .anyMatch(near -> near != null && near.subtract(load).abs() < SAME_LOAD);
            if (!known) {
                counted.putIfAbsent(List.of(x, y), load);
            }
        }
        return counted.size();
    }
}
