package org.pinchoff.workflow.internal.build;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.Figure;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;

/** The few numbers by which one device's measurements are compared with its neighbours'. */
public final class DataHeadlines {
    private DataHeadlines() {}

    public static List<Figure> of(Table table) {
        if (Waves.isIn(table)) {
            Waves waves = Waves.of(table);
            List<WavePoint> points = Arrays.stream(waves.usableRows(Monitor.SILENT))
                    .mapToObj(waves::point)
                    .toList();
            return finite(
                    new Figure(
                            "pout_max_dbm",
                            "Highest output power",
                            highest(points.stream().mapToDouble(WavePoint::outputDbm)),
                            "dBm"),
                    new Figure(
                            "de_max_pct",
                            "Highest drain efficiency",
                            highest(points.stream().mapToDouble(WavePoint::drainEfficiencyPct)),
                            "%"));
        }
        Optional<Networks> networks = Networks.find(table).filter(found -> found.ports() > 1);
        if (networks.isPresent()) {
            double gain = highest(IntStream.range(0, table.rows())
                    .mapToDouble(row -> networks.get().s(row, 2, 1).abs()));
            return finite(new Figure("s21_max_db", "Highest |S21|", 20 * StrictMath.log10(gain), "dB"));
        }
        return table.has("id") && table.column("id") instanceof RealColumn current
                ? finite(new Figure(
                        "id_max_a",
                        "Highest drain current",
                        highest(Arrays.stream(current.toArray()).map(Math::abs)),
                        "A"))
                : List.of();
    }

    private static double highest(DoubleStream values) {
        return values.filter(Double::isFinite).max().orElse(Double.NaN);
    }

    private static List<Figure> finite(Figure... figures) {
        return Stream.of(figures)
                .filter(figure -> Double.isFinite(figure.value()))
                .toList();
    }
}
