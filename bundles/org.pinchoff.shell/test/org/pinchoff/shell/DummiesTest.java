package org.pinchoff.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pinchoff.shell.Samples.assertClose;
import static org.pinchoff.shell.Samples.assertMentions;
import static org.pinchoff.shell.Samples.assertRefused;
import static org.pinchoff.shell.Samples.fromY;
import static org.pinchoff.shell.Samples.fromZ;
import static org.pinchoff.shell.Samples.inverse;
import static org.pinchoff.shell.Samples.jw;
import static org.pinchoff.shell.Samples.leadZ;
import static org.pinchoff.shell.Samples.network;
import static org.pinchoff.shell.Samples.padY;
import static org.pinchoff.shell.Samples.real;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.shell.DummyMethod.Dummy;

class DummiesTest {
    private static final ComplexMatrix ONE = ComplexMatrix.identity(2);
    private static final Map<Dummy, ComplexMatrix> IDEAL =
            Map.of(Dummy.OPEN, ONE, Dummy.SHORT, ONE.times(-1), Dummy.THRU, real(0, 1, 1, 0));

    private final List<String> warnings = new ArrayList<>();

    private static ComplexMatrix shunted(ComplexMatrix s, ComplexMatrix y) {
        ComplexMatrix added = y.times(ONE.plus(s)).times(25);
        return s.minus(added).times(inverse(ONE.plus(added)));
    }

    private static ComplexMatrix inSeries(ComplexMatrix s, ComplexMatrix z) {
        ComplexMatrix added = z.times(ONE.minus(s)).times(0.01);
        return s.plus(added).times(inverse(ONE.plus(added)));
    }

    /** The device in the fixture that the method assumes. */
    private static ComplexMatrix mounted(DummyMethod method, ComplexMatrix s, double f) {
        ComplexMatrix y = ONE.times(jw(f, 25e-15).add(1e-4));
        ComplexMatrix z = ONE.times(jw(f, 40e-12).add(1.5));
        return switch (method) {
            case OPEN -> shunted(s, padY(f));
            case SHORT -> inSeries(s, leadZ(f));
            case OPEN_SHORT -> shunted(inSeries(s, leadZ(f)), padY(f));
            case SHORT_OPEN -> inSeries(shunted(s, padY(f)), leadZ(f));
            case SPLIT_PI -> shunted(inSeries(s, z), y);
            case SPLIT_TEE -> inSeries(shunted(s, y), z);
            case ADMITTANCE_CANCEL -> shunted(s, y);
            case IMPEDANCE_CANCEL -> inSeries(s, z);
            case OPEN_SHORT_THRU -> mounted(DummyMethod.OPEN_SHORT, mounted(DummyMethod.SPLIT_PI, s, f), f);
        };
    }

    private static Dummies dummies(DummyMethod method, double[] band) {
        return new Dummies(
                method,
                method.dummies().stream()
                        .collect(Collectors.toMap(
                                dummy -> dummy,
                                dummy -> network(
                                        band,
                                        f -> mounted(
                                                method == DummyMethod.OPEN_SHORT_THRU && dummy != Dummy.THRU
                                                        ? DummyMethod.OPEN_SHORT
                                                        : method,
                                                IDEAL.get(dummy),
                                                f)))));
    }

    private static ComplexMatrix device(DummyMethod method, double f) {
        return fromY(
                method.findsFixture()
                        ? Samples.transistorY(f)
                        : Samples.pi(
                                jw(f, 5e-14).add(1e-3),
                                jw(f, 1e-9).add(3).reciprocal(),
                                jw(f, 5e-14).add(1e-3)));
    }

    @ParameterizedTest
    @EnumSource(DummyMethod.class)
    void eachMethodRecoversTheDeviceFromItsOwnFixtureOverASweepWithDc(DummyMethod method) {
        double[] sweep = {0, 1e9, 9e9, 9e9, 1e9, 0};
        Dummies dummies = dummies(method, new double[] {9e9, 1e9, 0});
        Table inner = network(sweep, f -> device(method, f));
        Table outer = network(sweep, f -> mounted(method, device(method, f), f));
        assertClose(inner, dummies.move(outer, Direction.INWARD, warnings::add), 1e-11);
        assertEquals(List.of(), warnings);
        if (method.findsFixture()) {
            assertClose(outer, dummies.move(inner, Direction.OUTWARD, warnings::add), 1e-11);
            Fixture kept = Shells.fixture(dummies.toShell(warnings::add), Optional.empty(), warnings::add);
            assertClose(inner, kept.deembed(outer, warnings::add), 1e-11);
        } else {
            assertRefused(() -> dummies.move(inner, Direction.OUTWARD, warnings::add), "only de-embed");
            assertRefused(
                    () -> dummies.move(
                            network(sweep, f -> fromY(Samples.transistorY(f))), Direction.INWARD, warnings::add),
                    "not symmetric");
        }
    }

    @ParameterizedTest
    @EnumSource(DummyMethod.class)
    void idealDummiesChangeNothingEvenInAnIdealDevice(DummyMethod method) {
        Dummies ideal = new Dummies(
                method,
                method.dummies().stream()
                        .collect(Collectors.toMap(dummy -> dummy, dummy -> network(f -> IDEAL.get(dummy)))));
        for (ComplexMatrix s : IDEAL.values()) {
            assertClose(network(f -> s), ideal.move(network(f -> s), Direction.INWARD, warnings::add), 1e-14);
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void wavesMoveAsThroughTheTrueShell() {
        Table waves = Samples.waves(new Random(6), 3);
        assertClose(
                Samples.fixture(Samples.pads(), Samples.leads()).deembed(waves, Monitor.SILENT),
                dummies(DummyMethod.OPEN_SHORT, Samples.BAND).move(waves, Direction.INWARD, warnings::add),
                1e-10);
        assertMentions(warnings, "interpolated", "no point at 0 Hz");
    }

    @Test
    void anotherGridIsInterpolatedAndAShortBandIsRefused() {
        DummyMethod method = DummyMethod.OPEN_SHORT;
        Table outer = network(f -> mounted(method, device(method, f), f));
        Dummies dense = dummies(
                method,
                IntStream.range(0, 30).mapToDouble(k -> 0.3e9 + 0.45e9 * k).toArray());
        assertClose(network(f -> device(method, f)), dense.move(outer, Direction.INWARD, warnings::add), 1e-5);
        assertEquals(2, warnings.size());
        assertMentions(warnings, "The open dummy is on another", "The short dummy is on another");
        assertRefused(
                () -> dummies(method, new double[] {1e9, 10e9}).move(outer, Direction.INWARD, Monitor.SILENT),
                "1 GHz to 10 GHz",
                "12 GHz");
    }

    @Test
    void aLongDummyDrawsAWarning() {
        DoubleFunction<Complex> turn = f -> jw(f, -30e-12).exp();
        Table open = network(f -> ONE.times(turn.apply(f)));
        Table thru = network(f -> IDEAL.get(Dummy.THRU).times(turn.apply(f)));
        new Dummies(
                        DummyMethod.OPEN_SHORT,
                        Map.of(
                                Dummy.OPEN,
                                open,
                                Dummy.SHORT,
                                network(f -> ONE.times(turn.apply(f).negate()))))
                .move(thru, Direction.INWARD, warnings::add);
        new Dummies(DummyMethod.SPLIT_PI, Map.of(Dummy.THRU, thru)).move(thru, Direction.INWARD, warnings::add);
        assertMentions(
                warnings,
                "short dummy is electrically longer than a tenth of a wavelength at 8 GHz",
                "thru dummy is electrically longer than a tenth of a wavelength at 5 GHz");
    }

    @Test
    void wrongDummiesAreRefused() {
        Table open = network(f -> fromY(padY(f)));
        Table shorted = network(f -> fromZ(leadZ(f)));
        assertRefused(
                () -> new Dummies(DummyMethod.OPEN_SHORT, Map.of(Dummy.OPEN, shorted, Dummy.SHORT, open))
                        .move(open, Direction.INWARD, Monitor.SILENT),
                "Swap");
        assertRefused(
                () -> new Dummies(DummyMethod.OPEN, Map.of(Dummy.OPEN, network(f -> ONE.times(f == 5e9 ? -1 : 1))))
                        .move(open, Direction.INWARD, Monitor.SILENT),
                "singular at 5 GHz");
        Table sweep = open.with(new RealColumn("freq_hz", 1e9, 2e9, 3e9, 1e9, 2e9, 3e9));
        assertRefused(() -> new Dummies(DummyMethod.OPEN, Map.of(Dummy.OPEN, sweep)), "not a sweep");
        assertRefused(() -> new Dummies(DummyMethod.SPLIT_PI, Map.of(Dummy.OPEN, open)), "takes the thru");
    }

    @Test
    void aOnePortTakesOnePortDummies() {
        Function<DoubleFunction<Complex>, Table> onePort = y ->
                network(f -> ComplexMatrix.square(fromY(ONE.times(y.apply(f))).get(0, 0)));
        Dummies open = new Dummies(DummyMethod.OPEN, Map.of(Dummy.OPEN, onePort.apply(f -> jw(f, 3e-14))));
        assertClose(
                onePort.apply(f -> jw(f, 7e-14)),
                open.move(onePort.apply(f -> jw(f, 1e-13)), Direction.INWARD, warnings::add),
                1e-13);
        assertRefused(() -> open.move(network(f -> ONE), Direction.INWARD, warnings::add), "two-port");
    }
}
