package org.pinchoff.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pinchoff.shell.Samples.assertClose;
import static org.pinchoff.shell.Samples.assertMentions;
import static org.pinchoff.shell.Samples.assertRefused;
import static org.pinchoff.shell.Samples.cascade;
import static org.pinchoff.shell.Samples.fixture;
import static org.pinchoff.shell.Samples.fromY;
import static org.pinchoff.shell.Samples.inverse;
import static org.pinchoff.shell.Samples.network;
import static org.pinchoff.shell.Samples.real;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.MeasuredTwoPort;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.Side;

class FixtureTest {
    private static final double[] GRID =
            IntStream.rangeClosed(0, 60).mapToDouble(k -> k * 0.2e9).toArray();

    private final List<String> warnings = new ArrayList<>();
    private final Fixture small = fixture(Samples.pads(), Samples.leads());
    private final Table transistor = network(f -> fromY(Samples.transistorY(f)));

    private static ComplexMatrix adapter(double f) {
        return Samples.fromZ(Samples.tee(
                Samples.jw(f, 0.3e-9).add(2), Samples.jw(f, 0.1e-12).add(1e-4).reciprocal(), new Complex(7)));
    }

    private static Layer randomLayer(Random random) {
        Side side = Side.get(random.nextInt(2));
        return switch (random.nextInt(5)) {
            case 0 ->
                Samples.layer(LayerKind.SHUNT_PI, random.doubles(3, 0, 3e-13).toArray());
            case 1 ->
                Samples.layer(
                        LayerKind.SERIES_TEE,
                        DoubleStream.concat(random.doubles(3, 0, 5e-10), random.doubles(3, 0, 10))
                                .toArray());
            case 2 ->
                Samples.line(side, 20 + 80 * random.nextDouble(), 1e-10 * random.nextDouble(), random.nextDouble());
            case 3 -> MeasuredLayers.twoPort(network(GRID, FixtureTest::adapter), side);
            default ->
                MeasuredLayers.fourPort(MeasuredLayers.toNetwork(fixture(Samples.leads(), Samples.pads()), GRID));
        };
    }

    @Test
    void deembeddingThenEmbeddingReturnsTheDataForRandomShells() {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            Fixture shell = fixture(Stream.generate(() -> randomLayer(random))
                    .limit(1 + trial % 5)
                    .toArray(Layer[]::new));
            for (Table data : List.of(Samples.waves(random, 3), transistor)) {
                assertClose(data, shell.embed(shell.deembed(data, Monitor.SILENT), Monitor.SILENT), 1e-10);
            }
        }
    }

    @Test
    void wavesFollowTheClosedFormAtDcAndEachHarmonic() {
        Table data = Samples.waves(new Random(3), 1);
        WavePoint outer = Waves.of(data).point(0);
        WavePoint inner = Waves.of(small.deembed(data, Monitor.SILENT)).point(0);
        for (int h = 0; h <= 3; h++) {
            Complex[] shunted = Samples.padY(h * 2e9).apply(outer.voltage(1, h), outer.voltage(2, h));
            Complex[] currents = {
                outer.current(1, h).subtract(shunted[0]), outer.current(2, h).subtract(shunted[1])
            };
            Complex[] dropped = Samples.leadZ(h * 2e9).apply(currents);
            for (int port = 1; port <= 2; port++) {
                assertEquals(
                        0, inner.current(port, h).subtract(currents[port - 1]).abs(), 1e-13);
                assertEquals(
                        0,
                        inner.voltage(port, h)
                                .add(dropped[port - 1])
                                .subtract(outer.voltage(port, h))
                                .abs(),
                        1e-13);
            }
        }
    }

    @Test
    void figuresAreRenewedAndTheRestIsFlagged() {
        Table data = Samples.waves(new Random(4), 2)
                .with(
                        new RealColumn("v2_0", 28, 28),
                        new RealColumn("pavs_dbm", 5, 5),
                        new RealColumn("de_pct", 1, 2),
                        new RealColumn("point", 1, 2))
                .withSweeps(List.of("v2_0", "pavs_dbm"))
                .withComments(List.of("lot 7"));
        Table inner = small.deembed(data, warnings::add);
        assertEquals(data.names(), inner.names());
        assertEquals(List.of("pavs_dbm"), inner.sweeps());
        assertEquals(
                Waves.of(inner).point(1).drainEfficiencyPct(),
                inner.real("de_pct").get(1));
        assertMentions(warnings, "anew from the waves after de-embedding: de_pct.", "before de-embedding: pavs_dbm.");
        assertMentions(inner.comments(), "lot 7", "pavs_dbm");
    }

    @Test
    void dcCurvesLoseTheDropOfTheLeads() {
        Table inner = small.deembed(
                Table.of(new RealColumn("vgs", 0), new RealColumn("vds", 10), new RealColumn("id", 0.1)),
                warnings::add);
        assertClose(
                Table.of(
                        new RealColumn("vgs", -0.34375),
                        new RealColumn("vds", 10 - 1.03125),
                        new RealColumn("id", 0.1)),
                inner,
                1e-14);
        assertMentions(warnings, "no column ig");
    }

    @Test
    void sParametersFollowTheClosedForm() {
        Table outer = network(f -> fromY(
                inverse(inverse(Samples.transistorY(f)).plus(Samples.leadZ(f))).plus(Samples.padY(f))));
        assertClose(transistor, small.deembed(outer, Monitor.SILENT), 1e-12);
    }

    @Test
    void aComplexReferenceIsKept() {
        Complex[] z0 = {new Complex(30, 10), new Complex(75, -20)};
        ComplexMatrix reference = ComplexMatrix.diagonal(z0);
        ComplexMatrix roots = real(Math.sqrt(30), 0, 0, Math.sqrt(75));
        Function<DoubleFunction<ComplexMatrix>, Table> kurokawa = z -> network(f -> inverse(roots)
                        .times(z.apply(f).minus(reference.adjoint()))
                        .times(inverse(z.apply(f).plus(reference)))
                        .times(roots))
                .with(
                        ComplexColumn.of("z0_1", Samples.BAND.length, row -> z0[0]),
                        ComplexColumn.of("z0_2", Samples.BAND.length, row -> z0[1]));
        Table outer = kurokawa.apply(f -> inverse(Samples.transistorY(f)).plus(Samples.leadZ(f)));
        assertClose(
                kurokawa.apply(f -> inverse(Samples.transistorY(f))),
                fixture(Samples.leads()).deembed(outer, Monitor.SILENT),
                1e-12);
    }

    @Test
    void idealThrusOpensAndShortsComeBackEvenAtDc() {
        double[] band = {0, 5e9};
        for (ComplexMatrix ideal : List.of(real(0, 1, 1, 0), real(1, 0, 0, 1), real(-1, 0, 0, -1))) {
            Table inner = network(band, f -> ideal);
            assertClose(inner, small.deembed(small.embed(inner, Monitor.SILENT), Monitor.SILENT), 1e-13);
        }
        assertClose(
                network(band, f -> fromY(Samples.padY(f))),
                small.embed(network(band, f -> real(1, 0, 0, 1)), Monitor.SILENT),
                1e-13);
    }

    @Test
    void aSingularPointIsNamedByItsFrequency() {
        Table negativeLoad = network(new double[] {1e9, 3e9}, f -> Samples.fromZ(real(f == 3e9 ? -40 : 20, 0, 0, 20)));
        Fixture tenOhms = fixture(Samples.layer(LayerKind.SERIES_TEE, 0, 0, 0, 10, 0, 0));
        assertRefused(() -> tenOhms.deembed(negativeLoad, Monitor.SILENT), "3 GHz");
        Fixture notch = fixture(
                MeasuredLayers.twoPort(network(f -> f == 3e9 ? real(1, 0, 0, 1) : real(0, 1, 1, 0)), Side.GATE));
        assertRefused(() -> notch.deembed(transistor, Monitor.SILENT), "no signal at 3 GHz");
    }

    @Test
    void linesAndTwoPortsCascadeAtTheirSides() {
        MeasuredTwoPort output = MeasuredLayers.twoPort(network(FixtureTest::adapter), Side.DRAIN);
        output.setReversed(true);
        Fixture shell = fixture(
                Samples.line(Side.GATE, 50, 20e-12, 0.5),
                output,
                MeasuredLayers.twoPort(network(FixtureTest::adapter), Side.GATE));
        Table expected = network(f -> {
            Complex through = Samples.jw(f, -20e-12).exp().multiply(Math.pow(10, -0.5 * Math.sqrt(f / 1e9) / 20));
            return cascade(
                    cascade(real(0, 1, 1, 0).times(through), adapter(f)),
                    cascade(fromY(Samples.transistorY(f)), adapter(f)));
        });
        assertClose(expected, shell.embed(transistor, Monitor.SILENT), 1e-12);
    }

    @Test
    void aQuarterWaveLineTransformsAnImpedance() {
        Table loads = network(new double[] {5e9}, f -> Samples.fromZ(real(10, 0, 0, 10)));
        assertClose(
                network(new double[] {5e9}, f -> Samples.fromZ(real(10, 0, 0, 90))),
                fixture(Samples.line(Side.DRAIN, 30, 50e-12)).embed(loads, Monitor.SILENT),
                1e-12);
    }

    @Test
    void aFourPortIsInterpolatedAndCarriedToDcWithWarnings() {
        double[] offGrid =
                IntStream.range(0, 40).mapToDouble(k -> 0.11e9 + k * 0.23e9).toArray();
        Shell shell = Shells.of(MeasuredLayers.fourPort(MeasuredLayers.toNetwork(small, offGrid)));
        Fixture measured = Shells.fixture(shell, Optional.empty(), warnings::add);
        Table data = Samples.waves(new Random(5), 4);
        assertClose(small.deembed(data, Monitor.SILENT), measured.deembed(data, Monitor.SILENT), 1e-5);
        assertEquals(2, warnings.size());
        assertMentions(warnings, "interpolated", "no point at 0 Hz", "drain 6.875 Ω");
        assertRefused(() -> measured.deembed(transistor, Monitor.SILENT), "110 MHz to 9.08 GHz", "12 GHz");
    }

    @Test
    void aFourPortInAnotherPortOrderIsDoubted() {
        Table paired = network(f -> real(0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0));
        assertMentions(Shells.problems(Shells.of(MeasuredLayers.fourPort(paired))), "Ports 1 and 2 must be the outer");
    }
}
