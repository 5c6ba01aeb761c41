package org.pinchoff.bench.spectral;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.LoadPull;
import org.pinchoff.bench.LoadSurface;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;
import org.pinchoff.math.SplineBasis;
import org.pinchoff.shell.SizeTable;

/** A linear two-port has closed forms for everything that the solver finds. */
class LinearDeviceTest {
    private static final Conditions CONDITIONS = new Conditions(3e9, 25, -2, 28);
    private static final Complex S11 = new Complex(0.3, -0.7);
    private static final Complex S12 = new Complex(0.02, 0.03);
    private static final Complex S21 = new Complex(-4, 5);
    private static final Complex S22 = new Complex(0.2, -0.4);
    private static final ComplexMatrix S = ComplexMatrix.square(S11, S12, S21, S22);
    private static final ComplexMatrix ONE = ComplexMatrix.identity(2);

    /** Fingers, width, Cgsp, Cgdp, Cdsp, Lg, Ld, Ls, Rg, Rd, Rs. */
    private static final double[][] SHELLS = {
        {2, 50, 30e-15, 5e-15, 20e-15, 90e-12, 80e-12, 5e-12, 1.5, 6, 3},
        {6, 100, 70e-15, 20e-15, 35e-15, 60e-12, 50e-12, 9e-12, 0.7, 1, 0.5}
    };

    private static SpectralMap map() {
        Layout layout = Layout.plain(Collections.nCopies(4, Term.upTo(1)));
        SplineBasis basis = new SplineBasis(Frame.logDriveOf(-20), Frame.logDriveOf(10));
        double[][] values = new double[2][];
        for (int node = 0; node < 2; node++) {
            double drive = Math.exp(basis.node(node));
            double[] published =
                    Arrays.copyOf(new Frame(0, 1.7, 2, new Complex(0.1, -0.2), 0.5).channels(), layout.channels());
            layout.setCoefficients(0, new Complex[] {S11.multiply(drive), S12, Complex.ZERO}, published);
            layout.setCoefficients(1, new Complex[] {S21.multiply(drive), S22, Complex.ZERO}, published);
            layout.setCoefficients(3, new Complex[] {new Complex(10), Complex.ZERO, Complex.ZERO}, published);
            Arrays.fill(published, layout.edgeOffset(), published.length, 0.6);
            values[node] = Recentring.toDisc(layout, basis.node(node), published);
        }
        return new SpectralMap(
                layout,
                List.of(new DriveTable(CONDITIONS, true, new Interval(basis.node(0), basis.node(1)), basis, values)));
    }

    private static SpectralModel model() {
        List<String> names =
                List.of("fingers", "unit_width_um", "Cgsp", "Cgdp", "Cdsp", "Lg", "Ld", "Ls", "Rg", "Rd", "Rs");
        Table table = Table.of(IntStream.range(0, names.size())
                .mapToObj(k -> RealColumn.of(names.get(k), 2, row -> SHELLS[row][k]))
                .toList());
        return new SpectralModel(map(), Optional.of(new Size(2, 50)), Optional.of(SizeTable.toShell(table)));
    }

    private static double transducerGainDb(ComplexMatrix s, Complex source, Complex load) {
        Complex loop = Complex.ONE
                .subtract(s.get(0, 0).multiply(source))
                .multiply(Complex.ONE.subtract(s.get(1, 1).multiply(load)))
                .subtract(s.get(0, 1).multiply(s.get(1, 0)).multiply(source).multiply(load));
        return 10
                * Math.log10((1 - Phasors.norm(source))
                        * Phasors.norm(s.get(1, 0))
                        * (1 - Phasors.norm(load))
                        / Phasors.norm(loop));
    }

    private static ComplexMatrix inverse(ComplexMatrix matrix) {
        return matrix.inverse().orElseThrow();
    }

    /** Turns S into 50·Y, and back. */
    private static ComplexMatrix cayley(ComplexMatrix matrix) {
        return ONE.minus(matrix).times(inverse(ONE.plus(matrix)));
    }

    private static ComplexMatrix pads(double[] shell) {
        Complex jw = new Complex(0, 2 * Math.PI * CONDITIONS.frequencyHz());
        return ComplexMatrix.square(
                jw.multiply(shell[2] + shell[3]),
                jw.multiply(-shell[3]),
                jw.multiply(-shell[3]),
                jw.multiply(shell[4] + shell[3]));
    }

    private static ComplexMatrix leads(double[] shell) {
        IntFunction<Complex> lead =
                k -> new Complex(shell[8 + k], 2 * Math.PI * CONDITIONS.frequencyHz() * shell[5 + k]);
        return ComplexMatrix.square(
                lead.apply(0).add(lead.apply(2)),
                lead.apply(2),
                lead.apply(2),
                lead.apply(1).add(lead.apply(2)));
    }

    private static void assertGains(ComplexMatrix s, TunerBench bench) {
        Random random = new Random(5);
        for (int trial = 0; trial < 40; trial++) {
            Complex source = ComplexUtils.polar2Complex(0.7 * random.nextDouble(), 7 * random.nextDouble());
            Complex load = ComplexUtils.polar2Complex(0.9 * random.nextDouble(), 7 * random.nextDouble());
            double dbm = -30 + 50 * random.nextDouble();
            Solution solution = bench.solve(new Stimulus(CONDITIONS, Drive.available(dbm), source, load));
            assertEquals(transducerGainDb(s, source, load), solution.get(Metric.GAIN), 1e-8);
            assertEquals(dbm, solution.availableDbm(), 1e-8);
        }
    }

    @Test
    void theGainIsTheTransducerGainForAnySourceAndLoad() {
        assertGains(S, new SpectralBench(map()));
    }

    @Test
    void anotherSizeIsTheScaledIntrinsicAdmittanceInItsOwnShell() {
        ComplexMatrix intrinsicZ =
                inverse(cayley(S).times(1 / 50.0).minus(pads(SHELLS[0]))).minus(leads(SHELLS[0]));
        ComplexMatrix outerY =
                inverse(intrinsicZ.times(1 / 6.0).plus(leads(SHELLS[1]))).plus(pads(SHELLS[1]));
        SpectralBench bench = model().at(Optional.of(new Size(6, 100)), Monitor.SILENT);
        assertGains(cayley(outerY.times(50)), bench);
        WavePoint point = bench.solve(new Stimulus(CONDITIONS, Drive.available(0), Complex.ZERO))
                .point()
                .orElseThrow();
        assertEquals(28 * 60, point.supplyWatts(), 1e-9);
    }

    @Test
    void theBestLoadIsTheConjugateOfTheOutput() {
        LoadPull pull = new LoadPull(new SpectralBench(map()), CONDITIONS, Drive.available(0));
        assertEquals(
                0,
                pull.optimum(Metric.OUTPUT_POWER)
                        .orElseThrow()
                        .load()
                        .subtract(S22.conjugate())
                        .abs(),
                1e-3);
        LoadSurface surface = pull.surface(Metric.GAIN);
        List<LoadSurface.Contour> contours = surface.contours(surface.levels());
        assertTrue(contours.size() >= 4);
        contours.forEach(contour -> contour.lines()
                .get(0)
                .forEach(load -> assertEquals(contour.level(), transducerGainDb(S, Complex.ZERO, load), 0.03)));
    }

    @Test
    void useOutsideTheRangeIsAnsweredAndFlagged() {
        Table conditions = Table.of(
                new RealColumn("freq_hz", 3e9, 4e9, 3e9, 3e9, 3e9, 3e9),
                new RealColumn("v1_0", -2, -2, -2, -2, -2, -2),
                new RealColumn("v2_0", 28, 28, 20, 28, 28, 28),
                new RealColumn("pavs_dbm", 0, 0, 0, 12, 0, Double.NaN),
                new ComplexColumn("gamma2_1", new double[] {0, 0, 0, 0, 0.7, 0}, new double[6]));
        List<String> warnings = new ArrayList<>();
        Table results = model().simulate(conditions, Optional.empty(), warnings::add);
        assertEquals(
                List.of(
                        "",
                        "the frequency is outside the measured range",
                        "the drain bias is outside the measured range",
                        "the drive is outside the measured range",
                        "the load is outside the measured range",
                        "a setting is missing"),
                ((TextColumn) results.column("flags")).values());
        assertEquals(5, warnings.size());
        assertEquals(20 * Math.log10(S21.abs()), results.real("gain_db").get(3), 1e-8);
        assertEquals(
                0,
                results.complex("zin")
                        .get(0)
                        .subtract(PowerWaves.impedance(S11))
                        .abs(),
                1e-7);
        assertTrue(Double.isNaN(results.real("pout_dbm").get(5)));
    }

    @Test
    void aCompressionThatIsNeverReachedIsLeftEmpty() {
        Solution solution =
                new SpectralBench(map()).solve(new Stimulus(CONDITIONS, Drive.compression(1), Complex.ZERO));
        assertEquals(Solution.none("the compression is not reached at the measured drives"), solution);
    }

    @Test
    void aModelWithNoShellIsNotScaled() {
        SpectralModel bare = new SpectralModel(map(), Optional.of(new Size(2, 50)), Optional.empty());
        assertTrue(assertThrows(InputException.class, () -> bare.at(Optional.of(new Size(4, 50)), Monitor.SILENT))
                .getMessage()
                .contains("has no shell"));
    }

    @Test
    void aTableThatLacksACoefficientIsRefused() {
        Table table = SpectralTable.of(map(), SpectralTable.Basis.PUBLISHED);
        assertEquals(0, table.complex("M_2_1_0_1").get(1).subtract(S22).abs(), 1e-12);
        InputException refusal =
                assertThrows(InputException.class, () -> SpectralTable.toMap(table.without(List.of("M_2_1_0_m1"))));
        assertTrue(refusal.getMessage().startsWith("The column M_2_1_0_m1 is missing"));
    }
}
