package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.math.Vectors;

/**
 * Any spectral model, at any size, as an {@link XTable}. A model that is linear in a21 needs no sweep of the load. For the
 * others the grid is made finer until the table agrees with the model between its rows.
 */
public final class XSampling {
    /** What a table should reach. */
    public static final double GOOD_DB = 0.05;

    /** The loads along each side of the grid, and the steps of the drive, from coarse to fine. */
    private static final int[] SIDES = {9, 13, 19, 27, 37};

    private static final double[] STEPS_DB = {2, 1.5, 1, 0.75, 0.5};
    private static final double FIXED_LOAD_STEP_DB = 0.25;

    /** A finer grid is not tried if it has more numbers than this, or a fifth of it when only straight lines need it. */
    private static final long MOST_NUMBERS = 8_000_000;

    /** The grid reaches past the valid range, which at another size shifts with the load. */
    private static final double MARGIN_DB = 1.5;

    private static final double LOAD_MARGIN = 0.02;

    private final SpectralBench bench;
    private final List<Conditions> conditions;
    private final Monitor monitor;
    private final List<XRange> ranges;
    private final SpotChecks checks;
    private final Map<Wave, Complex> terminations;
    private final XTable table;

    /** Takes conditions that fill a grid. */
    public XSampling(SpectralBench bench, List<Conditions> conditions, Monitor monitor) {
        this.bench = bench;
        this.conditions = List.copyOf(conditions);
        this.monitor = monitor;
        ranges = conditions.stream().map(each -> XRange.of(bench, each)).toList();
        checks = new SpotChecks(bench, conditions, List.of());
        terminations = checks.terminations(bench.harmonics(), bench.spectrum().tones());
        table = checks.worstErrorDb(aboutOneLoad(List.of(), STEPS_DB[3])) <= GOOD_DB / 5
                ? aboutOneLoad(bench.spectrum().tones(), FIXED_LOAD_STEP_DB)
                : overLoads();
    }

    public XTable table() {
        return table;
    }

    /** The largest difference in output power between the table and the model, with the tones at 50 Ω. */
    public double errorDb() {
        return checks.worstErrorDb(table);
    }

    /** The same for a simulator that goes straight from row to row. */
    public double straightErrorDb() {
        return checks.worstErrorDb(table.straight());
    }

    /** The same as {@link #errorDb} with any passive terminations of the tones, in which the table is linear. */
    public double tunedErrorDb() {
        return new SpotChecks(bench, conditions, table.tones()).worstErrorDb(table);
    }

    /** The same as {@link #errorDb} half-way between neighbouring conditions; zero if there are none. */
    public double betweenErrorDb() {
        List<Conditions> middles = new ArrayList<>();
        for (Conditions.Axis axis : Conditions.Axis.values()) {
            double[] levels = table.grid().levels(axis);
            for (int k = 1; k < levels.length; k++) {
                middles.add(conditions.get(conditions.size() / 2).with(axis, (levels[k - 1] + levels[k]) / 2));
            }
        }
        return middles.isEmpty() ? 0 : new SpotChecks(bench, middles, List.of()).worstErrorDb(table);
    }

    private XTable aboutOneLoad(List<Wave> tones, double stepDb) {
        XTerms terms = new XTerms(
                bench.harmonics(),
                Stream.concat(Stream.of(XTerms.LOAD), tones.stream()).toList());
        XAxes axes = new XAxes(XAxes.Chart.GAMMA_PARTS, new double[1], new double[1], drives(stepDb));
        return sample(terms, axes, (probe, sheet, row) -> probe.row(axes.drive(row), centre(sheet)));
    }

    /** S and T change slowly and cost most of the time, so they are solved on the coarsest grid only. */
    private XTable overLoads() {
        XTerms terms = new XTerms(bench.harmonics(), bench.spectrum().tones());
        XAxes first = axes(0);
        XTable coarse = sample(terms, first, (probe, sheet, row) -> probe.row(first.drive(row), first.load(row)));
        XTable best = coarse;
        for (int level = 1; level < SIDES.length; level++) {
            XAxes axes = axes(level);
            long numbers = (long) axes.rows() * terms.length() * conditions.size();
            boolean wanted = (numbers <= MOST_NUMBERS && checks.worstErrorDb(best) > GOOD_DB / 2.5)
                    || (numbers <= MOST_NUMBERS / 5 && checks.worstErrorDb(best.straight()) > 0.7 * GOOD_DB);
            if (!wanted) {
                break;
            }
            best = sample(terms, axes, (probe, sheet, row) -> {
                double[] values = new double[terms.length()];
                first.interpolate(
                        coarse.sheets().get(sheet).rows, axes.drive(row), axes.load(row), XTable.CUBIC, 1, values);
                return probe.withLarge(values, axes.drive(row), axes.load(row));
            });
        }
        return best;
    }

    private XTable sample(XTerms terms, XAxes axes, Sampler sampler) {
        List<XTable.Sheet> sheets = IntStream.range(0, conditions.size())
                .mapToObj(sheet -> {
                    XProbe probe = new XProbe(bench, terms, conditions.get(sheet), centre(sheet));
                    double[][] rows = IntStream.range(0, axes.rows())
                            .parallel()
                            .mapToObj(row -> {
                                monitor.checkCancelled();
                                return sampler.row(probe, sheet, row);
                            })
                            .toArray(double[][]::new);
                    return new XTable.Sheet(conditions.get(sheet), ranges.get(sheet), rows);
                })
                .toList();
        return new XTable(terms, axes, sheets, terminations, XTable.CUBIC);
    }

    private Complex centre(int sheet) {
        return ranges.get(sheet).loadsAt(ranges.get(sheet).drivesDbm().middle()).centre();
    }

    private XAxes axes(int level) {
        return new XAxes(
                XAxes.Chart.GAMMA_PARTS,
                side(Complex::getReal, SIDES[level]),
                side(Complex::getImaginary, SIDES[level]),
                drives(STEPS_DB[level]));
    }

    private double[] side(ToDoubleFunction<Complex> part, int count) {
        DoubleSummaryStatistics span = ranges.stream()
                .flatMap(range -> range.loads().stream())
                .flatMap(region -> region.corners().stream())
                .mapToDouble(part)
                .summaryStatistics();
        return Arrays.stream(Vectors.evenly(span.getMin() - LOAD_MARGIN, span.getMax() + LOAD_MARGIN, count))
                .map(value -> Math.rint(value * 1e5) / 1e5)
                .toArray();
    }

    private double[] drives(double stepDb) {
        DoubleSummaryStatistics span = ranges.stream()
                .flatMapToDouble(range -> DoubleStream.of(
                        range.drivesDbm().min() - MARGIN_DB, range.drivesDbm().max() + MARGIN_DB))
                .summaryStatistics();
        int steps = (int) Math.ceil((span.getMax() - span.getMin()) / stepDb);
        return Arrays.stream(Vectors.evenly(span.getMin(), span.getMax(), steps + 1))
                .map(dbm -> Math.sqrt(PowerWaves.watts(dbm)))
                .toArray();
    }

    @FunctionalInterface
    private interface Sampler {
        double[] row(XProbe probe, int sheet, int row);
    }
}
