package org.pinchoff.behavioral.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pinchoff.behavioral.internal.ClosedFormDevice.NOMINAL;
import static org.pinchoff.behavioral.internal.ClosedFormDevice.loadPull;
import static org.pinchoff.behavioral.internal.ClosedFormDevice.scattered;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.WaveErrors;
import org.pinchoff.bench.spectral.SpectralBench;
import org.pinchoff.bench.spectral.SpectralModel;
import org.pinchoff.bench.spectral.SpectralTable;
import org.pinchoff.bench.spectral.Term;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Vectors;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.SpectralForm;

class CardiffGeneratorTest {
    private static final double[] DRIVES = Vectors.evenly(-20, 16, 19);

    private final List<String> warnings = new ArrayList<>();

    private Generator.Result result(List<WavePoint> points, String terms) {
        Generator generator = new CardiffGenerator();
        Settings settings = new Settings(generator.settings(), Map.of("terms", terms));
        return generator.fit(
                new Generator.Input(List.of(Waves.tableOf(points)), Optional.empty(), Optional.empty(), settings),
                warnings::add);
    }

    private SpectralBench fit(List<WavePoint> points, String terms) {
        return new SpectralBench(SpectralTable.toMap(
                StoredTables.load(((SpectralForm) result(points, terms).form()).getTable())));
    }

    private static void assertPredicts(TunerBench bench, List<WavePoint> unseen, double nmseDb) {
        WaveErrors errors = new WaveErrors(bench, unseen, Monitor.SILENT);
        Comparison comparison = new Comparison(errors.figures(), errors.rows());
        assertEquals(0, comparison.value("rows_unsolved") + comparison.value("rows_outside_range"));
        for (String name : List.of("nmse_b11_db", "nmse_b21_db", "nmse_b22_db", "nmse_i2_0_db")) {
            assertTrue(comparison.value(name) < nmseDb, name + " is " + comparison.value(name));
        }
    }

    @Test
    void predictsEveryWaveAndTheCompressionBetweenDrivesAndLoads() {
        SpectralBench bench = fit(loadPull(NOMINAL, 40, DRIVES), "auto");
        assertPredicts(bench, scattered(NOMINAL, 200, -20, 16, 0.4), -55);
        assertEquals(List.of(), warnings);

        Table sweep = new SpectralModel(bench.spectrum(), Optional.empty(), Optional.empty())
                .simulate(
                        Table.of(
                                new RealColumn("freq_hz", 2e9, 2e9),
                                new RealColumn("v1_0", -2, -2),
                                new RealColumn("v2_0", 28, 28),
                                new RealColumn("compression_db", 1, 3)),
                        Optional.empty(),
                        Monitor.SILENT);
        double lowest = PowerWaves.watts(DRIVES[0]);
        for (int row = 0; row < 2; row++) {
            double watts = (ClosedFormDevice.KNEE_WATTS + lowest)
                            * Math.pow(10, sweep.real("compression_db").get(row) / 10)
                    - ClosedFormDevice.KNEE_WATTS;
            assertEquals(PowerWaves.dbm(watts), sweep.real("pavs_dbm").get(row), 0.02);
            assertEquals(
                    Math.toDegrees(ClosedFormDevice.PHASE_PER_WATT * (watts - lowest)),
                    sweep.real("am_pm_deg").get(row),
                    0.03);
        }
    }

    @Test
    void recoversPublishedCoefficients() {
        Random random = new Random(2);
        Map<Term, Complex> truth = new HashMap<>();
        Term.nine()
                .forEach(term -> truth.put(
                        term,
                        new Complex(random.nextGaussian(), random.nextGaussian())
                                .multiply(0.1)
                                .add(term.degree() == 0 ? 1 : 0)));
        List<WavePoint> points = new ArrayList<>();
        for (int k = 0; k < 30; k++) {
            double size = 0.6 * Math.sqrt(random.nextDouble());
            double angle = 7 * random.nextDouble();
            Complex b2 = truth.entrySet().stream()
                    .map(entry -> entry.getValue()
                            .multiply(ComplexUtils.polar2Complex(
                                    Math.pow(size, entry.getKey().degree()),
                                    entry.getKey().n() * angle)))
                    .reduce(Complex.ZERO, Complex::add);
            Complex[] direct = {new Complex(-2), new Complex(28), Complex.ZERO, new Complex(0.1)};
            Complex[] fundamental = ClosedFormDevice.phasors(
                    new Complex(0.1), ComplexUtils.polar2Complex(size, angle), Complex.ZERO, b2);
            points.add(new WavePoint(2e9, 25, 1, harmonic -> harmonic == 0 ? direct : fundamental)
                    .referredTo(ComplexUtils.polar2Complex(1, k)));
        }
        Table table = SpectralTable.of(fit(points, "9").explicitMap().orElseThrow(), SpectralTable.Basis.PUBLISHED);
        truth.forEach((term, value) -> assertEquals(
                0, table.complex("M_2_1_" + term.label()).get(0).subtract(value).abs(), 1e-7, term.label()));
    }

    @Test
    void oneDriveLevelIsValidDataButKnowsNoCompression() {
        SpectralBench bench = fit(loadPull(NOMINAL, 40, 10), "auto");
        assertPredicts(bench, scattered(NOMINAL, 50, 10, 10, 0.4), -55);
        assertFalse(bench.solve(new Stimulus(NOMINAL, Drive.available(13), Complex.ZERO))
                .isValid());
        assertTrue(bench.solve(new Stimulus(NOMINAL, Drive.compression(1), Complex.ZERO))
                .point()
                .isEmpty());
    }

    @Test
    void drivesAndLoadsNeedNoGrid() {
        assertPredicts(fit(scattered(NOMINAL, 500, -5, 15, 0.5), "auto"), scattered(NOMINAL, 100, -4, 14, 0.25), -50);
    }

    @Test
    void isSmoothOverBiasFrequencyAndTemperature() {
        List<WavePoint> points = new ArrayList<>();
        for (double hertz : new double[] {1.8e9, 2.3e9, 2.8e9}) {
            for (double volts : new double[] {20, 28, 36}) {
                for (double celsius : new double[] {25, 85}) {
                    points.addAll(
                            loadPull(new Conditions(hertz, celsius, -2, volts), 14, Vectors.evenly(volts / 20, 13, 5)));
                }
            }
        }
        Collections.shuffle(points, new Random(1));
        SpectralBench bench = fit(points, "auto");
        assertEquals(18, bench.conditions().size());
        assertPredicts(bench, scattered(new Conditions(2.5e9, 60, -2, 31), 50, 3, 12, 0.3), -42);
    }

    @Test
    void conditionsOffAGridAreExactWhereMeasuredAndFlaggedInTheGaps() {
        List<Conditions> measured =
                List.of(NOMINAL, new Conditions(2e9, 25, -1.5, 28), new Conditions(2e9, 25, -2, 36));
        SpectralBench bench = fit(
                measured.stream()
                        .flatMap(each -> loadPull(each, 25, 10).stream())
                        .toList(),
                "auto");
        measured.forEach(each -> assertPredicts(bench, scattered(each, 20, 10, 10, 0.35), -50));
        assertEquals(
                List.of("this combination of conditions is not surrounded by measured ones"),
                bench.solve(new Stimulus(new Conditions(2e9, 25, -1.5, 36), Drive.available(10), Complex.ZERO))
                        .flags());
    }

    @Test
    void tooFewLoadsAreRefused() {
        Complex[] pulls = {new Complex(0.1), new Complex(0, 0.3)};
        List<WavePoint> points = IntStream.range(0, 20)
                .mapToObj(i -> ClosedFormDevice.point(NOMINAL, i - 30.0, pulls[i % 2], 0))
                .toList();
        assertTrue(assertThrows(InputException.class, () -> fit(points, "auto"))
                .getMessage()
                .contains("28 V: 2, where this fit needs 3"));
        assertTrue(assertThrows(InputException.class, () -> fit(loadPull(NOMINAL, 7, 10), "9"))
                .getMessage()
                .contains("7, where this fit needs 9"));
    }

    @Test
    void aRingOrALineOfLoadsDrawsAWarning() {
        fit(
                IntStream.range(0, 24)
                        .mapToObj(k -> ClosedFormDevice.point(
                                NOMINAL, 10, ComplexUtils.polar2Complex(0.4, k * Math.PI / 12), 0))
                        .toList(),
                "auto");
        fit(
                IntStream.range(0, 12)
                        .mapToObj(k -> ClosedFormDevice.point(NOMINAL, 10, new Complex(0.05 * k - 0.3), 0))
                        .toList(),
                "auto");
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains("around a hole")), warnings::toString);
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains("nearly on a line")), warnings::toString);
    }

    @Test
    void theReportedErrorIsOfUnseenLoads() {
        // Noise alone: a fit that was judged on its own rows would report less than the noise.
        Random random = new Random(9);
        List<WavePoint> noisy = loadPull(NOMINAL, 150, 10).stream()
                .map(point -> {
                    Complex factor = new Complex(1 + 0.01 * random.nextGaussian());
                    return point.transformed(h -> h == 1
                            ? ComplexMatrix.diagonal(Complex.ONE, factor, Complex.ONE, factor)
                            : ComplexMatrix.identity(4));
                })
                .toList();
        Comparison scores = new Comparison(result(noisy, "auto").scores(), Table.of());
        assertEquals(30, scores.value("rows"));
        assertEquals(-40, scores.value("nmse_b21_db"), 2.5);
    }
}
