package org.pinchoff.bench.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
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

    /** The most rows of a table that sweeps a harmonic's termination too. Each takes about 250 bytes. */
    private static final int MOST_TUNED_ROWS = 200_000;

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

    /**
     * Takes conditions that fill a grid. With {@code mayTune}, a model that responds to one harmonic, and not linearly, gets
     * a sweep of that termination in place of S and T.
     */
    public XSampling(SpectralBench bench, List<Conditions> conditions, boolean mayTune, Monitor monitor) {
        this.bench = bench;
        this.conditions = List.copyOf(conditions);
        this.monitor = monitor;
        ranges = conditions.stream().map(each -> XRange.of(bench, each)).toList();
        checks = new SpotChecks(bench, conditions, List.of());
        terminations = checks.terminations(bench.harmonics(), bench.spectrum().tones());
        table = (mayTune ? overHarmonic() : Optional.<XTable>empty())
                .orElseGet(() -> checks.worstErrorDb(aboutOneLoad(List.of(), STEPS_DB[3])) <= GOOD_DB / 5
                        ? aboutOneLoad(bench.spectrum().tones(), FIXED_LOAD_STEP_DB)
                        : overLoads());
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
        return table.axes()
                .tunedWave()
                .map(wave -> new SpotChecks(bench, conditions, List.of(wave)))
                .orElse(checks)
                .worstErrorDb(table.straight());
    }

    /** The same as {@link #errorDb} with any passive terminations of the tones. */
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
        XAxes axes = new XAxes(XPlane.POINT, Optional.empty(), drives(stepDb));
        return sample(terms, axes, (probe, sheet, row) -> probe.row(axes.drive(row), centre(sheet)));
    }

    /** S and T change slowly and cost most of the time, so they are solved on the coarsest grid only. */
    private XTable overLoads() {
        XTerms terms = new XTerms(bench.harmonics(), bench.spectrum().tones());
        XTable coarse = coarse(terms);
        XTable best = coarse;
        for (int level = 1; level < SIDES.length; level++) {
            XAxes axes = axes(level, Optional.empty());
            long numbers = (long) axes.rows() * terms.length() * conditions.size();
            boolean wanted = (numbers <= MOST_NUMBERS && checks.worstErrorDb(best) > GOOD_DB / 2.5)
                    || (numbers <= MOST_NUMBERS / 5 && checks.worstErrorDb(best.straight()) > 0.7 * GOOD_DB);
            if (!wanted) {
                break;
            }
            best = sample(terms, axes, (probe, sheet, row) -> {
                double[] values = new double[terms.length()];
                coarse.axes()
                        .interpolate(
                                coarse.sheets().get(sheet).rows,
                                axes.drive(row),
                                axes.load(row),
                                Complex.ZERO,
                                XTable.CUBIC,
                                1,
                                values);
                return probe.withLarge(values, axes.drive(row), axes.load(row), Map.of(), isOutside(axes, sheet, row));
            });
        }
        return best;
    }

    private XTable coarse(XTerms terms) {
        XAxes axes = axes(0, Optional.empty());
        return sample(terms, axes, (probe, sheet, row) -> probe.row(axes.drive(row), axes.load(row)));
    }

    /** Nothing if S and T will do, or the table would be too large. */
    private Optional<XTable> overHarmonic() {
        List<Wave> tones = bench.spectrum().tones();
        if (tones.size() != 1) {
            return Optional.empty();
        }
        XTable linear = coarse(new XTerms(bench.harmonics(), tones));
        double matchedDb = checks.worstErrorDb(linear);
        if (new SpotChecks(bench, conditions, tones).worstErrorDb(linear) <= matchedDb + GOOD_DB / 2) {
            return Optional.empty();
        }
        Optional<XAxes.Tuner> tuner =
                Optional.of(HarmonicTuner.of(bench, conditions.get(conditions.size() / 2), tones.get(0)));
        IntPredicate fits = level ->
                level < SIDES.length && (long) axes(level, tuner).rows() * conditions.size() <= MOST_TUNED_ROWS;
        int level = 0;
        while (matchedDb > GOOD_DB / 2 && fits.test(level + 1)) {
            level++;
            matchedDb = checks.worstErrorDb(largeOnly(axes(level, Optional.empty())));
        }
        return fits.test(level) ? Optional.of(largeOnly(axes(level, tuner))) : Optional.empty();
    }

    private XTable largeOnly(XAxes axes) {
        XTerms terms = new XTerms(bench.harmonics(), List.of());
        return sample(
                terms,
                axes,
                (probe, sheet, row) -> probe.withLarge(
                        new double[terms.length()],
                        axes.drive(row),
                        axes.load(row),
                        axes.terminations(row),
                        isOutside(axes, sheet, row)));
    }

    private boolean isOutside(XAxes axes, int sheet, int row) {
        XRange range = ranges.get(sheet);
        double dbm = PowerWaves.dbm(axes.drive(row) * axes.drive(row));
        return !range.drivesDbm().contains(dbm, MARGIN_DB) || range.loadsAt(dbm).excess(axes.load(row)) > 0;
    }

    private XTable sample(XTerms terms, XAxes axes, Sampler sampler) {
        List<XTable.Sheet> sheets = IntStream.range(0, conditions.size())
                .mapToObj(sheet -> {
                    Complex centre = centre(sheet);
                    double[][] rows = new double[axes.rows()][];
                    IntStream.range(0, axes.rows() / axes.drives()).parallel().forEach(sweep -> {
                        monitor.checkCancelled();
                        XProbe probe = new XProbe(bench, terms, conditions.get(sheet), centre);
                        for (int row = sweep * axes.drives(); row < (sweep + 1) * axes.drives(); row++) {
                            rows[row] = sampler.row(probe, sheet, row);
                        }
                    });
                    return new XTable.Sheet(conditions.get(sheet), ranges.get(sheet), rows);
                })
                .toList();
        return new XTable(terms, axes, sheets, terminations, XTable.CUBIC);
    }

    private Complex centre(int sheet) {
        return ranges.get(sheet).loadsAt(ranges.get(sheet).drivesDbm().middle()).centre();
    }

    private XAxes axes(int level, Optional<XAxes.Tuner> tuner) {
        return new XAxes(
                new XPlane(
                        XPlane.Chart.GAMMA_PARTS,
                        side(Complex::getReal, SIDES[level]),
                        side(Complex::getImaginary, SIDES[level])),
                tuner,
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
