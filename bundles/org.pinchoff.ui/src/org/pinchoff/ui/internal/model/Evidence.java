package org.pinchoff.ui.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.pinchoff.bench.LoadSurface;
import org.pinchoff.bench.MeasuredLoadPull;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;

/** Data on which a model is drawn and judged, with the size that it was measured on. */
final class Evidence {
    private final String name;
    private final Table table;
    private final Optional<Size> size;
    private final boolean fitted;
    private final Map<Conditions, List<WavePoint>> points;
    private final List<MeasuredLoadPull> pulls;
    private final Map<List<Object>, Optional<?>> cache = new ConcurrentHashMap<>();

    /** Sorts the data, so call it in a job. */
    Evidence(String name, Table table, Optional<Size> size, boolean fitted, Monitor monitor) {
        this.name = name;
        this.table = table;
        this.size = size;
        this.fitted = fitted;
        List<WavePoint> all = Waves.isIn(table) ? Sweeps.points(table, monitor) : List.of();
        points = all.isEmpty() ? Map.of() : Sweeps.byConditions(all);
        pulls = all.isEmpty() ? List.of() : MeasuredLoadPull.split(all);
    }

    String name() {
        return name;
    }

    Table table() {
        return table;
    }

    Optional<Size> size() {
        return size;
    }

    /** Whether the fit saw this data, which therefore flatters it. */
    boolean isFitted() {
        return fitted;
    }

    /** The points that were measured under these conditions. */
    List<WavePoint> pointsAt(Conditions conditions) {
        return points.entrySet().stream()
                .filter(entry -> isSame(entry.getKey(), conditions))
                .flatMap(entry -> entry.getValue().stream())
                .toList();
    }

    /** By rising drive. */
    List<MeasuredLoadPull> pullsAt(Conditions conditions) {
        return pulls.stream()
                .filter(pull -> isSame(pull.conditions(), conditions))
                .toList();
    }

    /** Interpolating takes longer than a redraw may, so each surface is made once. */
    Optional<LoadSurface> surface(MeasuredLoadPull pull, Metric metric) {
        return cache.computeIfAbsent(List.of(pull.conditions(), pull.drivesDbm(), metric), key -> pull.surface(metric))
                .map(LoadSurface.class::cast);
    }

    private static boolean isSame(Conditions measured, Conditions wanted) {
        return Arrays.stream(Conditions.Axis.values())
                .allMatch(axis ->
                        Math.abs(measured.get(axis) - wanted.get(axis)) <= Sweeps.tolerance(axis, measured.get(axis)));
    }
}
