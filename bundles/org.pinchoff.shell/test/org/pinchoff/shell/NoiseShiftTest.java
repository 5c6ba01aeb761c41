package org.pinchoff.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pinchoff.shell.Samples.assertClose;
import static org.pinchoff.shell.Samples.assertMentions;
import static org.pinchoff.shell.Samples.fixture;
import static org.pinchoff.shell.Samples.network;
import static org.pinchoff.shell.Samples.real;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pinchoff.data.NoiseData;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.Phasors;
import org.pinchoff.model.shells.Side;

class NoiseShiftTest {
    private static final double[] ONE_POINT = {5e9};

    private final List<String> warnings = new ArrayList<>();

    private static Table noisy(Table network, double figureDb, Complex optimum, double resistanceOhm) {
        return network.with(NoiseData.columns(
                network.rows(),
                row -> Optional.of(
                        new NoiseData.Point(network.real("freq_hz").get(row), figureDb, optimum, resistanceOhm))));
    }

    private static Table transistor(double[] band) {
        return noisy(network(band, f -> Samples.fromY(Samples.transistorY(f))), 0.8, new Complex(0.4, 0.5), 30);
    }

    /** {@code F = Fmin + Rn/Gs·|Ys − Yopt|²}. */
    private static double factor(Table table, Complex sourceOhm) {
        NoiseData.Point point = NoiseData.at(table, 0).orElseThrow();
        Complex source = sourceOhm.reciprocal();
        Complex miss =
                source.subtract(PowerWaves.impedance(point.optimumSource()).reciprocal());
        return Math.pow(10, point.minimumFigureDb() / 10)
                + point.resistanceOhm() / source.getReal() * Phasors.norm(miss);
    }

    /** Friis: a gate lead of R at T, in front of the device, has {@code F = 1 + (T/T0)·R/Rs} and a gain of {@code Rs/(Rs + R)}. */
    @ParameterizedTest
    @CsvSource({"50,0,16.85", "20,35,16.85", "90,-10,125"})
    void aGateLeadFollowsFriis(double resistance, double reactance, double celsius) {
        Table inner = transistor(ONE_POINT).with(new RealColumn("temp_c", celsius));
        Table outer = fixture(Samples.layer(LayerKind.SERIES_TEE, 1e-9, 0, 0, 8, 0, 0))
                .embed(inner, warnings::add);
        Complex source = new Complex(resistance, reactance);
        double lead = 1 + (celsius + 273.15) / 290 * 8 / resistance;
        double device = factor(inner, source.add(Samples.jw(5e9, 1e-9)).add(8));
        assertEquals(lead + (device - 1) * (resistance + 8) / resistance, factor(outer, source), 1e-12);
    }

    /** A passive network at T0 has {@code F = 1/Ga}, and stays passive in any shell, with feedback too. */
    @Test
    void aPassiveDeviceInAShellHasTheNoiseOfItsLoss() {
        Table attenuator = noisy(
                network(ONE_POINT, f -> real(0, 0.5, 0.5, 0)), 10 * Math.log10(4), Complex.ZERO, 50 * (4 - 0.25) / 4);
        Table outer = fixture(Samples.line(Side.DRAIN, 40, 1e-11, 0.3), Samples.pads(), Samples.leads())
                .embed(attenuator, warnings::add);
        double available = Phasors.norm(outer.complex("s21").get(0))
                / (1 - Phasors.norm(outer.complex("s22").get(0)));
        assertEquals(1 / available, factor(outer, new Complex(50)), 1e-11);
    }

    @Test
    void dummiesTakeOffTheNoiseThatTheShellAdded() {
        Table inner = transistor(Samples.BAND);
        Fixture shell = fixture(Samples.pads(), Samples.leads());
        Dummies dummies = new Dummies(
                DummyMethod.OPEN_SHORT,
                Map.of(
                        DummyMethod.Dummy.OPEN, shell.embed(network(f -> real(1, 0, 0, 1)), warnings::add),
                        DummyMethod.Dummy.SHORT, shell.embed(network(f -> real(-1, 0, 0, -1)), warnings::add)));
        Table outer = shell.embed(inner, warnings::add);
        assertTrue(NoiseData.at(outer, 3).orElseThrow().minimumFigureDb() > 0.9);
        assertClose(inner, dummies.move(outer, Direction.INWARD, warnings::add), 1e-10);
        assertClose(inner, shell.deembed(outer, warnings::add), 1e-10);
        assertEquals(List.of(), warnings);
    }

    @Test
    void lessNoiseThanTheFixtureMakesIsLeftOutAndNamed() {
        Table inner = fixture(Samples.layer(LayerKind.SERIES_TEE, 0, 0, 0, 45, 0, 0))
                .deembed(transistor(ONE_POINT), warnings::add);
        assertEquals(Optional.empty(), NoiseData.at(inner, 0));
        assertMentions(warnings, "5 GHz is left out");
    }
}
