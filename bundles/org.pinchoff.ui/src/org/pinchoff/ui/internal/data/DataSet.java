package org.pinchoff.ui.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Curves;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.formats.DataFile;
import org.pinchoff.formats.Formats;
import org.pinchoff.ui.internal.Places;

/** A file on show in the data viewer, with the views of it that take time to make. Use them off the UI thread. */
final class DataSet {
    private final Path file;
    private final DataFile content;
    private final Curves curves;
    private final Optional<Networks> networks;
    private final Map<Conditions, List<WavePoint>> waves;

    DataSet(Path file, Map<String, String> options, Monitor monitor) {
        this.file = file;
        content = Formats.open(file, options, monitor);
        Table table = content.table();
        curves = new Curves(table);
        networks = Networks.find(table).map(Networks::at50Ohm);
        waves = wavesOf(table, monitor);
    }

    Path file() {
        return file;
    }

    String name() {
        return Places.name(file);
    }

    DataFile content() {
        return content;
    }

    Table table() {
        return content.table();
    }

    Curves curves() {
        return curves;
    }

    /** At 50 Ω, so that files with other references can be overlaid. */
    Optional<Networks> networks() {
        return networks;
    }

    Map<Conditions, List<WavePoint>> waves() {
        return waves;
    }

    /** Incomplete waves are still a table that can be looked at. */
    private static Map<Conditions, List<WavePoint>> wavesOf(Table table, Monitor monitor) {
        try {
            return Waves.isIn(table) ? Sweeps.byConditions(Sweeps.points(table, monitor)) : Map.of();
        } catch (InputException e) {
            monitor.warn(e.getMessage());
            return Map.of();
        }
    }
}
