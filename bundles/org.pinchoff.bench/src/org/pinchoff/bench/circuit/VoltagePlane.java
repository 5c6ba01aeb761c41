package org.pinchoff.bench.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pinchoff.data.Column;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Interval;

/**
 * The part of the plane of the gate and drain voltages that load lines or curves cover.
 *
 * @param gateV split into equal strips
 * @param drainV for each strip, from the lowest to the highest drain voltage that was reached in it
 */
public record VoltagePlane(Interval gateV, List<Interval> drainV) {
    static final int STRIPS = 24;

    private static final String GATE = "_vg";
    private static final String LOWEST = "_vd_min";
    private static final String HIGHEST = "_vd_max";

    /** How far a point may lie from all data, as a part of the span of each voltage. */
    private static final double MARGIN = 0.05;

    public VoltagePlane {
        drainV = List.copyOf(drainV);
    }

    /** Around samples of the two voltages. A strip that has none takes after the one below. */
    public static VoltagePlane around(double[] gate, double[] drain) {
        Interval span = Interval.around(gate).orElseThrow();
        List<Interval> strips = new ArrayList<>();
        for (int strip = 0; strip < STRIPS; strip++) {
            Interval within = strip(span, strip);
            strips.add(Interval.around(IntStream.range(0, gate.length)
                            .filter(t -> within.contains(gate[t], 1e-9 * span.width()))
                            .mapToDouble(t -> drain[t])
                            .toArray())
                    .orElseGet(() -> strips.get(strips.size() - 1)));
        }
        return new VoltagePlane(span, strips);
    }

    static boolean isIn(Table table, String prefix) {
        return table.has(prefix + GATE);
    }

    /** Reads what {@link #columns} wrote. */
    static VoltagePlane in(Table table, String prefix) {
        return new VoltagePlane(
                CircuitRange.span(table, prefix + GATE),
                IntStream.range(0, STRIPS)
                        .mapToObj(row -> new Interval(
                                table.real(prefix + LOWEST).get(row),
                                table.real(prefix + HIGHEST).get(row)))
                        .toList());
    }

    /** A row for each strip. */
    List<Column> columns(String prefix) {
        return List.of(
                CircuitRange.ends(prefix + GATE, gateV, STRIPS),
                RealColumn.of(prefix + LOWEST, STRIPS, row -> drainV.get(row).min()),
                RealColumn.of(prefix + HIGHEST, STRIPS, row -> drainV.get(row).max()));
    }

    /** The gate voltages of a strip. */
    public Interval strip(int index) {
        return strip(gateV, index);
    }

    private static Interval strip(Interval span, int index) {
        double width = span.width() / STRIPS;
        return new Interval(span.min() + index * width, span.min() + (index + 1) * width);
    }

    /** Over all strips. */
    public Interval allDrainV() {
        return new Interval(
                drainV.stream().mapToDouble(Interval::min).min().orElseThrow(),
                drainV.stream().mapToDouble(Interval::max).max().orElseThrow());
    }

    /** Whether the data comes near the point. */
    public boolean covers(double gate, double drain) {
        double margin = MARGIN * allDrainV().width();
        return IntStream.range(0, STRIPS)
                .anyMatch(strip -> strip(strip).contains(gate, MARGIN * gateV.width())
                        && drainV.get(strip).contains(drain, margin));
    }

    /** The covered share of the rectangle around it. */
    public double share() {
        double whole = allDrainV().width();
        return whole == 0
                ? 1
                : drainV.stream().mapToDouble(Interval::width).average().orElseThrow() / whole;
    }
}
