package org.pinchoff.behavioral.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pinchoff.behavioral.internal.ClosedFormDevice.NOMINAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.Wave;
import org.pinchoff.bench.spectral.Output;
import org.pinchoff.bench.spectral.SpectralBench;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.SpectralTable;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.math.Phasors;
import org.pinchoff.model.StoredTables;
import org.pinchoff.model.documents.SpectralForm;

/** Devices that are exactly of the fitted form, whose coefficients must come back. */
class SmallToneTest {
    private static final Wave SECOND = new Wave(2, 2);
    private static final Complex F = new Complex(0.4, -0.2);
    private static final Complex S = new Complex(0.3, 0.2);
    private static final Complex T = new Complex(-0.05, 0.1);

    private final List<String> warnings = new ArrayList<>();

    private static WavePoint point(double drive, Complex a21, Complex a22, Complex b21, Complex b22) {
        Complex[][] phasors = {
            {new Complex(-2), new Complex(28), Complex.ZERO, new Complex(1 + a22.getReal())},
            ClosedFormDevice.phasors(new Complex(drive), a21, new Complex(0.5 * drive), b21),
            ClosedFormDevice.phasors(Complex.ZERO, a22, Complex.ZERO, b22)
        };
        return new WavePoint(2e9, 25, 2, harmonic -> phasors[harmonic])
                .referredTo(ComplexUtils.polar2Complex(1, 100 * drive + 50 * a22.getReal()));
    }

    /** Tones on a21 and a22 about 50 Ω, at the phases that each drive gets. */
    private static List<WavePoint> tickled(DoubleFunction<double[]> phasesOfDrive) {
        List<WavePoint> points = new ArrayList<>();
        for (double drive : new double[] {0.05, 0.07, 0.1, 0.14, 0.2}) {
            BiConsumer<Complex, Complex> add = (a21, a22) -> points.add(point(
                    drive,
                    a21,
                    a22,
                    response(a21).add(a22.conjugate().multiply(T)).add(5 * drive),
                    response(a22).add(F.multiply(drive))));
            add.accept(Complex.ZERO, Complex.ZERO);
            DoubleStream.of(0, 2, 4)
                    .forEach(phase -> add.accept(ComplexUtils.polar2Complex(0.2 * drive, phase), Complex.ZERO));
            DoubleStream.of(phasesOfDrive.apply(drive))
                    .forEach(phase -> add.accept(Complex.ZERO, ComplexUtils.polar2Complex(0.1 * drive, phase)));
        }
        return points;
    }

    private static Complex response(Complex tone) {
        return tone.multiply(S).add(tone.conjugate().multiply(T));
    }

    private SpectralMap fit(Generator generator, List<WavePoint> points, Map<String, String> settings) {
        Generator.Input input = new Generator.Input(
                List.of(Waves.tableOf(points)),
                Optional.empty(),
                Optional.empty(),
                new Settings(generator.settings(), settings));
        return SpectralTable.toMap(StoredTables.load(
                ((SpectralForm) generator.fit(input, warnings::add).form()).getTable()));
    }

    private static void assertColumn(Complex expected, SpectralMap map, String name) {
        Table table = SpectralTable.of(map, SpectralTable.Basis.PUBLISHED);
        for (int row = 0; row < table.rows(); row++) {
            assertEquals(0, table.complex(name).get(row).subtract(expected).abs(), 1e-4, name + " in row " + row);
        }
    }

    @Test
    void twoPhasesFixEachPairOfTermsAndPredictATermination() {
        SpectralMap map = fit(new XParameterGenerator(), tickled(drive -> new double[] {0, Math.PI / 2}), Map.of());
        assertEquals(List.of(SECOND), map.tones());
        assertColumn(S, map, "M_2_1_0_1");
        assertColumn(T, map, "M_2_1_0_m1");
        assertColumn(S, map, "M_2_2_0_0_a22_0_1");
        assertColumn(T, map, "M_2_1_0_0_a22_0_m1");

        Complex gamma = new Complex(-0.6, 0.5);
        WavePoint tuned = new SpectralBench(map)
                .solve(new Stimulus(NOMINAL, Drive.available(10), Complex.ZERO).terminated(SECOND, gamma))
                .point()
                .orElseThrow();
        Complex a22 = tuned.incident(2, 2);
        assertEquals(
                0,
                a22.subtract(gamma.multiply(response(a22).add(F.multiply(0.1)))).abs(),
                1e-6);
        assertEquals(1 + a22.getReal(), tuned.current(2, 0).getReal(), 1e-4);
    }

    @Test
    void thePhaseSpectrumRoundAToneShowsItsTerms() {
        SpectralMap map = fit(new XParameterGenerator(), tickled(drive -> new double[] {0, 2, 4}), Map.of());
        Table second = PhaseSpectrum.of(map, NOMINAL).get(1).table();
        double[] decibels = second.real(new Output(false, 2, 2).name()).toArray();
        assertEquals(20 * Math.log10(S.abs() / T.abs()), decibels[2] - decibels[0], 0.01);
    }

    @Test
    void aToneAtOnePhaseGetsNoTerms() {
        assertEquals(
                List.of(),
                fit(new XParameterGenerator(), tickled(drive -> new double[] {1, 1 + Math.PI}), Map.of())
                        .tones());
        assertTrue(
                warnings.stream().anyMatch(warning -> warning.contains("a2_2 is varied at one phase only")),
                warnings::toString);
    }

    @Test
    void aDriveWithNoTonesIsNamedAndFollowsItsNeighbours() {
        SpectralMap map = fit(
                new XParameterGenerator(),
                tickled(drive -> drive == 0.1 ? new double[0] : new double[] {0, 2, 4}),
                Map.of());
        assertTrue(
                warnings.stream()
                        .anyMatch(warning -> warning.contains(
                                "a2_2 has too little excitation to fix its terms in the rows at 10 dBm")),
                warnings::toString);
        assertColumn(S, map, "M_2_2_0_0_a22_0_1");
    }

    @Test
    void theWavesSettingOverridesTheData() {
        assertEquals(
                List.of(),
                fit(new XParameterGenerator(), tickled(drive -> new double[] {0, 2, 4}), Map.of("waves", "a2_1"))
                        .tones());
        fit(new XParameterGenerator(), tickled(drive -> new double[] {0, 2, 4}), Map.of("waves", "a2_1, a2_2, a1_2"));
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains("a1_2 is not varied")), warnings::toString);
        assertThrows(
                InputException.class,
                () -> fit(new XParameterGenerator(), tickled(drive -> new double[0]), Map.of("waves", "a2_5")));
    }

    private static List<WavePoint> pulled(BiFunction<Double, Complex, Complex> b21) {
        return IntStream.range(0, 60)
                .mapToObj(k -> {
                    double drive = 0.05 * (1 + k / 12);
                    Complex a21 =
                            ComplexUtils.polar2Complex(2 * drive * Math.sqrt((k % 12 + 0.5) / 12), 2.4 * (k % 12));
                    return point(drive, a21, Complex.ZERO, b21.apply(drive, a21), Complex.ZERO);
                })
                .toList();
    }

    @Test
    void hotSParametersHaveNoConjugateTerm() {
        SpectralMap map = fit(
                new CardiffGenerator(),
                pulled((drive, a21) -> a21.multiply(S).add(5 * drive)),
                Map.of("terms", "hot-s"));
        assertColumn(S, map, "M_2_1_0_1");
        assertColumn(
                Complex.ZERO,
                fit(
                        new CardiffGenerator(),
                        pulled((drive, a21) -> response(a21).add(5 * drive)),
                        Map.of("terms", "hot-s")),
                "M_2_1_0_m1");
    }

    @Test
    void aViomapIsOnePolynomialInBothWaves() {
        SpectralMap map = fit(
                new CardiffGenerator(),
                pulled((drive, a21) -> a21.multiply(S)
                        .multiply(Phasors.norm(a21))
                        .add(a21.conjugate().multiply(T).multiply(drive * drive))
                        .add(5 * drive - 9 * Math.pow(drive, 3))),
                Map.of("terms", "viomap"));
        assertColumn(S, map, "M_2_1_1_1");
        Table table = SpectralTable.of(map, SpectralTable.Basis.PUBLISHED);
        double drive = table.real("a11").get(7);
        assertEquals(
                0,
                table.complex("M_2_1_0_m1")
                        .get(7)
                        .subtract(T.multiply(drive * drive))
                        .abs(),
                1e-9);
    }
}
