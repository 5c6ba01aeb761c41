package org.pinchoff.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Networks;
import org.pinchoff.data.PortStates;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.WavePoint;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.ConvexRegion;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;
import org.pinchoff.math.Vectors;
import org.pinchoff.shell.SampledTwoPort;

/** A linear device between two networks is one two-port, whose chain matrix is the product of the three. */
class MatchedBenchTest {
    private static final Conditions AT = new Conditions(3.02e9, 25, -2, 28);
    private static final ComplexMatrix DEVICE = ComplexMatrix.square(
            new Complex(0.3, -0.7), new Complex(0.02, 0.03), new Complex(-4, 5), new Complex(0.2, -0.4));
    private static final Wave SECOND = new Wave(2, 2);
    private static final Complex SECOND_WAVE = new Complex(0.01, 0.02);

    private final List<String> warnings = new CopyOnWriteArrayList<>();

    /** Linear at the fundamental, with a matched source of a fixed wave at the output's second harmonic. */
    private static final class LinearDevice implements TunerBench {
        private Stimulus last;

        @Override
        public int harmonics() {
            return 3;
        }

        @Override
        public boolean tunes(Wave wave) {
            return wave.equals(SECOND);
        }

        @Override
        public List<Conditions> conditions() {
            return List.of(AT);
        }

        @Override
        public Interval drivesDbm(Conditions conditions) {
            return new Interval(-20, 10);
        }

        @Override
        public ConvexRegion loads(Conditions conditions, double availableDbm) {
            return ConvexRegion.around(IntStream.range(0, 24)
                    .mapToObj(k -> ComplexUtils.polar2Complex(0.4, Math.PI * k / 12))
                    .toList());
        }

        @Override
        public Solution solve(Stimulus stimulus) {
            last = stimulus;
            double dbm = stimulus.drive().kind() == Drive.Kind.AVAILABLE_DBM
                    ? stimulus.drive().value()
                    : -20;
            Complex[] a = incident(DEVICE, stimulus, dbm);
            Complex[] b = DEVICE.apply(a);
            Complex back =
                    stimulus.terminations().getOrDefault(SECOND, Complex.ZERO).multiply(SECOND_WAVE);
            Complex[][] phasors = {
                {new Complex(-2), new Complex(28), Complex.ZERO, new Complex(0.1)},
                phasors(a[0], a[1], b[0], b[1]),
                phasors(Complex.ZERO, back, Complex.ZERO, SECOND_WAVE),
                phasors(Complex.ZERO, Complex.ZERO, Complex.ZERO, Complex.ZERO)
            };
            WavePoint point = new WavePoint(stimulus.conditions().frequencyHz(), 25, 3, h -> phasors[h]);
            return new Solution(Optional.of(point), dbm, List.of());
        }

        private static Complex[] phasors(Complex a1, Complex a2, Complex b1, Complex b2) {
            return new Complex[] {
                PowerWaves.voltage(a1, b1),
                PowerWaves.voltage(a2, b2),
                PowerWaves.current(a1, b1),
                PowerWaves.current(a2, b2)
            };
        }
    }

    /** {@code a = (1 − Γ·S)⁻¹·(bs, 0)}. */
    private static Complex[] incident(ComplexMatrix s, Stimulus stimulus, double dbm) {
        double source = Math.sqrt(PowerWaves.watts(dbm) * (1 - Phasors.norm(stimulus.source())));
        return ComplexMatrix.identity(2)
                .minus(ComplexMatrix.diagonal(stimulus.source(), stimulus.load())
                        .times(s))
                .inverse()
                .orElseThrow()
                .apply(new Complex(source), Complex.ZERO);
    }

    /** A series resistor and coil at port 1, and a shunt capacitor at port 2. */
    private static ComplexMatrix section(double hertz, double ohm, double henry, double farad) {
        Complex series = new Complex(ohm, 2 * Math.PI * hertz * henry);
        Complex shunt = new Complex(0, -1 / (2 * Math.PI * hertz * farad));
        Complex[] references = {new Complex(50), new Complex(50)};
        return PortStates.of('Z', ComplexMatrix.square(series.add(shunt), shunt, shunt, shunt))
                .s(references, PortStates.WaveKind.POWER)
                .orElseThrow();
    }

    /** From {@code (a2, b2)} to {@code (b1, a1)}. */
    private static ComplexMatrix transfer(ComplexMatrix s) {
        Complex determinant =
                s.get(0, 0).multiply(s.get(1, 1)).subtract(s.get(0, 1).multiply(s.get(1, 0)));
        return ComplexMatrix.square(
                        determinant.negate(), s.get(0, 0), s.get(1, 1).negate(), Complex.ONE)
                .times(s.get(1, 0).reciprocal());
    }

    private static ComplexMatrix cascade(ComplexMatrix input, ComplexMatrix output) {
        ComplexMatrix t = transfer(input).times(transfer(DEVICE)).times(transfer(output));
        Complex determinant =
                t.get(0, 0).multiply(t.get(1, 1)).subtract(t.get(0, 1).multiply(t.get(1, 0)));
        return ComplexMatrix.square(
                        t.get(0, 1), determinant, Complex.ONE, t.get(1, 0).negate())
                .times(t.get(1, 1).reciprocal());
    }

    private Optional<SampledTwoPort> sampled(double topHz, int points, DoubleFunction<ComplexMatrix> s) {
        double[] hertz = Vectors.evenly(1e9, topHz, points);
        return Optional.of(new SampledTwoPort(
                Networks.of(hertz, 2, row -> s.apply(hertz[row])).table(), "The network", warnings::add));
    }

    private static Complex gamma(Random random) {
        return ComplexUtils.polar2Complex(0.7 * random.nextDouble(), 7 * random.nextDouble());
    }

    @Test
    void givesTheCascadesGainAndInputWithLossyAndLosslessNetworks() {
        Random random = new Random(5);
        for (int trial = 0; trial < 40; trial++) {
            double ohm = trial % 2 * 30 * random.nextDouble();
            double henry = 4e-9 * random.nextDouble();
            // The input is not reciprocal, so that S12 cannot pass for S21.
            DoubleFunction<ComplexMatrix> in = hertz -> section(hertz, ohm, henry, 1e-12)
                    .times(ComplexMatrix.diagonal(Complex.ONE, new Complex(0, ohm > 0 ? 0.6 : 1)));
            DoubleFunction<ComplexMatrix> out = hertz -> section(hertz, ohm / 2, 2e-9, henry / 2500 + 1e-13)
                    .times(ComplexMatrix.diagonal(Complex.I, Complex.ONE));
            MatchedBench bench = new MatchedBench(new LinearDevice(), sampled(7e9, 121, in), sampled(7e9, 121, out));
            Stimulus stimulus = new Stimulus(AT, Drive.available(3), gamma(random), gamma(random));
            ComplexMatrix whole = cascade(in.apply(AT.frequencyHz()), out.apply(AT.frequencyHz()));
            Complex[] a = incident(whole, stimulus, 3);
            Complex[] b = whole.apply(a);

            Solution solution = bench.solve(stimulus);
            WavePoint point = solution.point().orElseThrow();
            assertEquals(3, solution.availableDbm(), 1e-9);
            assertEquals(PowerWaves.dbm(Phasors.norm(b[1]) - Phasors.norm(a[1])) - 3, solution.get(Metric.GAIN), 1e-4);
            assertEquals(0, point.incident(1, 1).subtract(a[0].abs()).abs(), 1e-5);
            assertEquals(
                    0,
                    point.reflected(1, 1)
                            .divide(a[0].abs())
                            .subtract(b[0].divide(a[0]))
                            .abs(),
                    1e-4);
            assertEquals(
                    0,
                    point.reflected(2, 1)
                            .divide(a[0].abs())
                            .subtract(b[1].divide(a[0]))
                            .abs(),
                    1e-4);
            assertEquals(0, point.load().subtract(stimulus.load()).abs(), 1e-9);
            assertEquals(2.8, point.supplyWatts(), 1e-12);
            Solution small = bench.solve(stimulus.with(Drive.SMALL_SIGNAL));
            assertEquals(solution.get(Metric.GAIN), small.get(Metric.GAIN), 1e-9);
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void theNetworkTerminatesAndFiltersATunedHarmonic() {
        LinearDevice device = new LinearDevice();
        DoubleFunction<ComplexMatrix> out = hertz -> section(hertz, 3, 2e-9, 1e-12);
        MatchedBench bench = new MatchedBench(device, Optional.empty(), sampled(7e9, 121, out));
        WavePoint point = bench.solve(new Stimulus(AT, Drive.available(0), Complex.ZERO))
                .point()
                .orElseThrow();
        ComplexMatrix s = out.apply(2 * AT.frequencyHz());
        assertEquals(Set.of(SECOND), device.last.terminations().keySet());
        assertEquals(
                0, device.last.terminations().get(SECOND).subtract(s.get(0, 0)).abs(), 1e-5);
        assertEquals(
                0,
                point.reflected(2, 2)
                        .subtract(s.get(1, 0).multiply(SECOND_WAVE))
                        .abs(),
                1e-6);
        assertEquals(2, point.harmonics());
        assertTrue(point.voltage(1, 2).isNaN());
    }

    @Test
    void theValidRangeIsThatOfTheDeviceBehindThePads() {
        Complex half = new Complex(Math.sqrt(0.5));
        Optional<SampledTwoPort> pad = sampled(7e9, 2, hertz -> Match.THRU.times(half));
        MatchedBench bench = new MatchedBench(new LinearDevice(), pad, pad);
        assertEquals(10 + 10 * Math.log10(2), bench.drivesDbm(AT).max(), 1e-9);
        assertEquals(1.6, bench.loads(AT, 0).breadth().middle(), 0.06);
    }

    @Test
    void refusesAMissingFundamentalAndWarnsOfAMissingHarmonicOrACoarseGrid() {
        DoubleFunction<ComplexMatrix> out = hertz -> section(hertz, 0, 4e-9, 1e-12);
        Stimulus stimulus = new Stimulus(AT, Drive.available(0), Complex.ZERO);
        MatchedBench low = new MatchedBench(new LinearDevice(), Optional.empty(), sampled(3e9, 41, out));
        String refusal =
                assertThrows(InputException.class, () -> low.solve(stimulus)).getMessage();
        assertTrue(refusal.contains("3.02 GHz is needed"), refusal);

        Solution solution =
                new MatchedBench(new LinearDevice(), Optional.empty(), sampled(4e9, 2, out)).solve(stimulus);
        assertTrue(solution.point().orElseThrow().voltage(2, 2).isNaN());
        assertEquals(2, warnings.size(), warnings::toString);
        assertTrue(warnings.get(0).contains("more points"), warnings::toString);
        assertTrue(warnings.get(1).contains("ends at 4 GHz"), warnings::toString);
    }

    @Test
    void anInputNetworkThatBlocksGivesNoSolution() {
        MatchedBench bench = new MatchedBench(
                new LinearDevice(), sampled(7e9, 2, hertz -> ComplexMatrix.identity(2)), Optional.empty());
        assertEquals(
                Optional.empty(),
                bench.solve(new Stimulus(AT, Drive.available(0), Complex.ZERO)).point());
    }
}
