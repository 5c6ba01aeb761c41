package org.pinchoff.bench.spectral;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.math.LeastSquares;
import org.pinchoff.math.Vectors;

/**
 * How much hotter than the measured size other sizes run: {@code s·Rth′ − Rth}, in kelvin for each watt in the measured
 * size, where s is the ratio of the gate widths.
 *
 * @param sizes those for which DC curves gave it
 */
public record Heating(Size measured, List<Entry> sizes) {
    /** DC curves per millimetre that differ by more than this, in percent of the highest current, do not scale. */
    public static final double POOR_PCT = 2;

    private static final String EXTRA = "extra_k_per_w";
    private static final String MISFIT = "misfit_pct";

    /** One size, and the rms difference of its DC curves per millimetre that heating does not explain. */
    public record Entry(Size size, double extraKPerW, double misfitPct) {}

    public Heating {
        sizes = List.copyOf(sizes);
    }

    public static Heating of(Size measured, Table table) {
        List<Entry> entries = IntStream.range(0, table.rows())
                .mapToObj(row -> new Entry(
                        new Size(
                                (int) table.real(Names.FINGERS).get(row),
                                table.real(Names.UNIT_WIDTH).get(row)),
                        table.real(EXTRA).get(row),
                        table.real(MISFIT).get(row)))
                .toList();
        if (entries.isEmpty() || entries.stream().anyMatch(entry -> !Double.isFinite(entry.extraKPerW()))) {
            throw new InputException("Its table of heating has no value. Fit the model again.");
        }
        return new Heating(measured, entries);
    }

    public Table toTable() {
        return Table.of(
                RealColumn.of(
                        Names.FINGERS,
                        sizes.size(),
                        row -> sizes.get(row).size().fingers()),
                RealColumn.of(
                        Names.UNIT_WIDTH,
                        sizes.size(),
                        row -> sizes.get(row).size().unitWidthUm()),
                RealColumn.of(EXTRA, sizes.size(), row -> sizes.get(row).extraKPerW()),
                RealColumn.of(MISFIT, sizes.size(), row -> sizes.get(row).misfitPct()));
    }

    /** A listed size's own value. Another's comes from a plane over the logarithms of fingers and width, with a warning. */
    public double extraKPerW(Size size, Monitor monitor) {
        Optional<Entry> listed =
                sizes.stream().filter(entry -> entry.size().equals(size)).findFirst();
        listed.flatMap(Heating::doubt).ifPresent(monitor::warn);
        if (listed.isPresent()) {
            return listed.get().extraKPerW();
        }
        List<Entry> sound =
                sizes.stream().filter(entry -> doubt(entry).isEmpty()).toList();
        List<Entry> used = sound.isEmpty() ? sizes : sound;
        double[] slopes = LeastSquares.solve(
                used.stream().map(entry -> logRatios(entry.size())).toArray(double[][]::new),
                used.stream().mapToDouble(Entry::extraKPerW).toArray());
        double extra = Vectors.dot(slopes, 0, logRatios(size), 0, slopes.length);
        monitor.warn(size + " has no DC data. Its heating, " + Quantities.digits(extra, 3) + " K/W more than "
                + measured + ", comes from a rule fitted to "
                + used.stream().map(entry -> entry.size().toString()).collect(Collectors.joining(", ")) + ".");
        return extra;
    }

    /** Says that a size does not scale, if its DC curves show that. */
    public static Optional<String> doubt(Entry entry) {
        return Optional.of(entry)
                .filter(each -> !(each.misfitPct() <= POOR_PCT))
                .map(each -> each.size()
                        + " does not scale: its DC curves per millimetre differ from the measured size's by "
                        + Quantities.digits(each.misfitPct(), 2)
                        + " % after heating is allowed for. Do not trust the model at that size.");
    }

    private double[] logRatios(Size size) {
        return new double[] {
            StrictMath.log((double) size.fingers() / measured.fingers()),
            StrictMath.log(size.unitWidthUm() / measured.unitWidthUm())
        };
    }
}
