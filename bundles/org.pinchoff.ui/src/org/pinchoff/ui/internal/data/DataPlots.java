package org.pinchoff.ui.internal.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.pinchoff.charts.Plot;
import org.pinchoff.ui.internal.plots.Picks;

/** Offers the plots that suit a file, the best first, and draws the one that is picked. */
final class DataPlots {
    private DataPlots() {}

    /** The first file decides what is offered; the others are overlaid. */
    static List<Plot> draw(List<DataSet> sets, Picks picks) {
        DataSet first = sets.get(0);
        Map<String, Supplier<List<Plot>>> plots = new LinkedHashMap<>();
        if (!first.waves().isEmpty()) {
            if (LoadPullPlots.isLoadPull(first)) {
                plots.put("Contours at one drive", () -> new LoadPullPlots(sets, picks).atDrive());
                plots.put("Contours at one compression", () -> new LoadPullPlots(sets, picks).atCompression());
            }
            plots.put("Power sweep", () -> new LoadPullPlots(sets, picks).powerSweeps());
            plots.put("Waveforms", () -> new LoadPullPlots(sets, picks).waveforms());
            plots.put("Load lines", () -> new LoadPullPlots(sets, picks).loadLines());
        }
        first.networks().ifPresent(networks -> {
            plots.put("Smith and polar", () -> new NetworkPlots(sets, picks).round());
            plots.put("Magnitude in dB", () -> new NetworkPlots(sets, picks).decibels());
            plots.put("Phase", () -> new NetworkPlots(sets, picks).phases());
            if (networks.ports() == 2) {
                plots.put("Stability and gain", () -> new NetworkPlots(sets, picks).stability());
                plots.put("Stability and gain circles", () -> new NetworkPlots(sets, picks).circles());
            }
        });
        boolean currents =
                plots.isEmpty() && (first.table().has("id") || first.table().has("ic"));
        plots.put(currents ? "I-V curves" : "Any column", () -> ColumnPlots.draw(sets, picks));
        List<String> names = List.copyOf(plots.keySet());
        return Objects.requireNonNull(plots.get(picks.pick("Plot", names, names.get(0))))
                .get();
    }

    /** The files that can be drawn, with a note on each of the others. */
    static List<DataSet> having(List<DataSet> sets, Predicate<DataSet> test, String what, Picks picks) {
        sets.stream()
                .filter(test.negate())
                .forEach(set -> picks.note(set.name() + " has no " + what + ", and is not drawn."));
        return sets.stream().filter(test).toList();
    }
}
