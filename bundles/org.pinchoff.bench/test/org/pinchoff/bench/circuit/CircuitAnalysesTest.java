package org.pinchoff.bench.circuit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.PowerWaves;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.math.Interval;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.model.documents.CircuitForm;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.LayerKind;
import org.pinchoff.shell.Shells;

/** The analyses on circuits that have closed forms. */
class CircuitAnalysesTest {
    private static final double GM = 0.1;
    private static final double CUBIC = -0.02;
    private static final double SQUARE = 0.03;
    private static final Circuit.Node GATE = new Circuit.Node("vg", "", false);
    private static final Circuit.Node DRAIN = new Circuit.Node("vd", "", false);
    private static final Circuit.Node HEAT = new Circuit.Node("heat", "", true);
    private static final CircuitRange RANGE =
            new CircuitRange(new Interval(-1, 1), new Interval(0, 60), new Interval(1e9, 2e10), new Interval(25, 25));

    private final List<String> warnings = new ArrayList<>();

    private static CircuitModel model(Optional<Shell> shell, Circuit.Equation... equations) {
        Circuit stored =
                Circuit.of(Circuit.of(List.of(equations), List.of(), RANGE).toForm());
        return new CircuitModel(stored, Optional.of(Size.parse("2x100")), shell);
    }

    /** An open gate, and a drain current of {@code 0.2 + GM·v + SQUARE·v² + CUBIC·v³}. */
    private static CircuitModel polynomial() {
        Expr v = GATE.value();
        Expr current = v.times(CUBIC).plus(SQUARE).times(v).plus(GM).times(v).plus(0.2);
        return model(
                Optional.empty(),
                new Circuit.Equation(GATE, Expr.ZERO, Expr.ZERO),
                new Circuit.Equation(DRAIN, current, Expr.ZERO));
    }

    /** {@code id = (0.2 + GM·vg)·(1 − 0.05·P)}, where P follows the power with a time constant of 1 ms. */
    private static CircuitModel heating() {
        Expr current = GATE.value()
                .times(GM)
                .plus(0.2)
                .times(Expr.ONE.minus(HEAT.value().times(0.05)));
        return model(
                Optional.empty(),
                new Circuit.Equation(GATE, Expr.ZERO, Expr.ZERO),
                new Circuit.Equation(DRAIN, current, Expr.ZERO),
                new Circuit.Equation(
                        HEAT,
                        HEAT.value().minus(current.times(DRAIN.value())),
                        HEAT.value().times(1e-3)));
    }

    /** Saturating currents and charges inside leads and pads. */
    private static CircuitModel transistor() {
        Expr vg = GATE.value();
        Expr vd = DRAIN.value();
        Expr feedback = vg.minus(vd)
                .times(0.3)
                .softplus()
                .times(0.3e-12)
                .plus(vg.minus(vd).times(0.02e-12));
        Expr current =
                vg.times(1.5).tanh().plus(1).times(0.2).times(vd.times(0.5).tanh());
        Layer pads = LayerKind.SHUNT_PI.create();
        Layer leads = LayerKind.SERIES_TEE.create();
        pads.getElements().forEach(each -> each.getValues().get(0).setValue(20e-15));
        leads.getElements()
                .forEach(each -> each.getValues().get(0).setValue(each.getName().startsWith("R") ? 1.5 : 20e-12));
        return model(
                Optional.of(Shells.of(pads, leads)),
                new Circuit.Equation(
                        GATE,
                        Expr.ZERO,
                        vg.times(2).softplus().plus(vg).times(0.2e-12).plus(feedback)),
                new Circuit.Equation(DRAIN, current, vd.times(0.1e-12).minus(feedback)));
    }

    /** Takes names and values in turn. */
    private Table run(CircuitModel model, Object... cells) {
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < cells.length; i += 2) {
            String name = (String) cells[i];
            Object value = cells[i + 1];
            columns.add(
                    value instanceof Complex z
                            ? ComplexColumn.of(name, 1, row -> z)
                            : new RealColumn(name, ((Number) value).doubleValue()));
        }
        return model.simulate(Table.of(columns), Optional.empty(), warnings::add);
    }

    private static double first(Table table, String name) {
        return table.real(name).get(0);
    }

    private static void assertNear(Complex expected, Complex actual, double tolerance) {
        assertEquals(0, expected.subtract(actual).abs(), tolerance, () -> expected + " against " + actual);
    }

    /** The peak voltage that a 50 Ω source of this power gives an open gate. */
    private static double openVolts(double dbm) {
        return Math.sqrt(8 * 50 * PowerWaves.watts(dbm));
    }

    @Test
    void heatFollowsDcButNeitherAPulseNorRf() {
        double dc = 0.2 / (1 + 0.05 * 0.2 * 20);
        assertEquals(dc, first(run(heating(), "vgs", 0, "vds", 20), "id"), 1e-10);
        assertEquals(0.25 * dc / 0.2, first(run(heating(), "vgs", 0.5, "vds", 5, "vgq", 0, "vdq", 20), "id"), 1e-10);
        assertNear(
                new Complex(-100 * GM * dc / 0.2),
                run(heating(), "vgs", 0, "vds", 20, "freq_hz", 1e10)
                        .complex("s21")
                        .get(0),
                1e-5);
        double gm = GM / (1.2 * 1.2);
        double gds = -0.05 * dc * dc;
        assertNear(
                new Complex(-100 * gm / (1 + 50 * gds)),
                run(heating(), "vgs", 0, "vds", 20, "freq_hz", 0).complex("s21").get(0),
                1e-8);
        assertEquals(List.of(), warnings);
    }

    @Test
    void powerThatReachesTheLoadDoesNotHeat() {
        Table row = run(heating(), "freq_hz", 2e9, "v1_0", 0, "v2_0", 20, "pavs_dbm", 3);
        double dissipated = 20 * first(row, "i2_0") - PowerWaves.watts(first(row, "pout_dbm"));
        assertEquals(0.2 * (1 - 0.05 * dissipated), first(row, "i2_0"), 1e-9);
        run(heating(), "freq_hz", 2e3, "v1_0", 0, "v2_0", 20, "pavs_dbm", 3);
        assertTrue(warnings.toString().contains("Heat or traps would follow"), warnings::toString);
    }

    @Test
    void harmonicsMeetTheirOwnTerminations() {
        Complex second = new Complex(0.3, 0.6);
        Table row = run(
                polynomial(),
                "freq_hz",
                2e9,
                "v1_0",
                0,
                "v2_0",
                20,
                "pavs_dbm",
                0,
                "gamma2_2",
                second,
                "gamma2_3",
                new Complex(-1));
        double v = openVolts(0);
        assertEquals(0.2 + SQUARE * v * v / 2, first(row, "i2_0"), 1e-10);
        assertNear(
                new Complex(GM * v + 0.75 * CUBIC * v * v * v),
                row.complex("i2_1").get(0),
                1e-10);
        assertNear(
                PowerWaves.impedance(second).multiply(-SQUARE * v * v / 2),
                row.complex("v2_2").get(0),
                1e-8);
        assertNear(new Complex(CUBIC * v * v * v / 4), row.complex("i2_3").get(0), 1e-10);
        assertNear(Complex.ZERO, row.complex("v2_3").get(0), 1e-10);
    }

    @Test
    void compressionAndQuiescentCurrentAreMet() {
        Table row = run(polynomial(), "freq_hz", 2e9, "idq", 0.2, "v2_0", 20, "compression_db", 1);
        assertEquals(0, first(row, "v1_0"), 1e-7);
        assertEquals(
                Math.sqrt((Math.pow(10, -0.05) - 1) * GM / (0.75 * CUBIC)), openVolts(first(row, "pavs_dbm")), 1e-5);
        assertTrue(Double.isNaN(
                first(run(polynomial(), "freq_hz", 2e9, "idq", 200, "v2_0", 20, "pavs_dbm", 0), "pout_dbm")));
        assertTrue(warnings.toString().contains("idq is in amperes"), warnings::toString);
    }

    @Test
    void twoTonesMixAsThePolynomialSays() {
        Table row = run(polynomial(), "freq_hz", 2e9, "v1_0", 0, "v2_0", 20, "pavs_dbm", -10, "tone_spacing_hz", 1e7);
        double v = openVolts(-10);
        DoubleUnaryOperator dbm = amperes -> PowerWaves.dbm(25 * amperes * amperes);
        for (String side : List.of("lo", "hi")) {
            assertEquals(
                    dbm.applyAsDouble(GM * v + 2.25 * CUBIC * v * v * v), first(row, "pout_" + side + "_dbm"), 1e-7);
            assertEquals(dbm.applyAsDouble(0.75 * CUBIC * v * v * v), first(row, "im3_" + side + "_dbm"), 1e-5);
            assertTrue(first(row, "im5_" + side + "_dbm") < -150);
        }
        assertThrows(
                InputException.class,
                () -> run(
                        polynomial(), "freq_hz", 2e9, "v1_0", 0, "v2_0", 20, "pavs_dbm", -10, "tone_spacing_hz", 1e9));
    }

    @Test
    void theJacobianIsTheSlopeOfTheResiduals() {
        Random random = new Random(1);
        for (CircuitModel model : List.of(transistor(), heating())) {
            Transistor transistor = model.at(Optional.of(Size.parse("2x150")), Monitor.SILENT);
            Spectrum spectrum = Spectrum.twoTones(2, 32);
            double[] hertz = spectrum.lines().stream()
                    .mapToDouble(line -> line.index() * 1e3 + line.zone() * 5e9)
                    .toArray();
            List<Termination> terminations = Arrays.stream(hertz)
                    .mapToObj(each ->
                            new Termination(transistor.outward(each), new Complex(0.2, -0.4), new Complex(-0.5, 0.3)))
                    .toList();
            Balance balance = transistor.balance(25, spectrum, hertz, terminations);
            int size = balance.size();
            double[] x = random.doubles(size, -0.5, 0.5).toArray();
            double[][] jacobian = new double[size][size];
            balance.linearise(x, new double[size], new double[size], jacobian);
            for (int column = 0; column < size; column++) {
                double[][] residuals = new double[2][size];
                for (int side = 0; side < 2; side++) {
                    double[] moved = x.clone();
                    moved[column] += side == 0 ? 1e-6 : -1e-6;
                    balance.evaluate(moved, new double[size], residuals[side]);
                }
                for (int row = 0; row < size; row++) {
                    assertEquals((residuals[0][row] - residuals[1][row]) / 2e-6, jacobian[row][column], 1e-6);
                }
            }
        }
    }

    @Test
    void aWeakDriveGivesTheSParameters() {
        Table small = run(transistor(), "vgs", -0.5, "vds", 20, "freq_hz", 8e9);
        WavePoint weak = Waves.of(run(transistor(), "freq_hz", 8e9, "v1_0", -0.5, "v2_0", 20, "pavs_dbm", -60))
                .point(0);
        assertNear(small.complex("s21").get(0), weak.reflected(2, 1).divide(weak.incident(1, 1)), 1e-5);
        assertNear(small.complex("s11").get(0), weak.reflected(1, 1).divide(weak.incident(1, 1)), 1e-6);
    }

    @Test
    void deepCompressionConvergesAtAnyTerminations() {
        TunerBench bench =
                transistor().onTuners(Optional.empty(), Monitor.SILENT).orElseThrow();
        Random random = new Random(2);
        for (int i = 0; i < 40; i++) {
            Complex load = ComplexUtils.polar2Complex(0.9 * Math.sqrt(random.nextDouble()), 7 * random.nextDouble());
            Complex second = ComplexUtils.polar2Complex(1, 7 * random.nextDouble());
            Stimulus stimulus = new Stimulus(new Conditions(3e9, 25, -0.8, 20), Drive.compression(5), load)
                    .terminated(new Wave(2, 2), second);
            Solution solution = bench.solve(stimulus);
            WavePoint point = solution.point().orElseThrow();
            assertNear(load, point.load(), 1e-7);
            assertNear(second.multiply(point.reflected(2, 2)), point.incident(2, 2), 1e-7);
            assertEquals(
                    5,
                    bench.solve(stimulus.with(Drive.SMALL_SIGNAL)).get(Metric.GAIN) - solution.get(Metric.GAIN),
                    1e-4);
        }
    }

    @Test
    void theDrivesOnShowReachAnOpenChannel() {
        Circuit.Equation linear = new Circuit.Equation(DRAIN, GATE.value().times(GM), Expr.ZERO);
        TunerBench bench = model(Optional.empty(), new Circuit.Equation(GATE, Expr.ZERO, Expr.ZERO), linear)
                .onTuners(Optional.empty(), Monitor.SILENT)
                .orElseThrow();
        assertEquals(
                2, openVolts(bench.drivesDbm(new Conditions(2e9, 25, -1, 20)).max()), 0.12);
    }

    @Test
    void currentsScaleWithWidth() {
        Table bias = Table.of(new RealColumn("vgs", 0), new RealColumn("vds", 20));
        assertEquals(
                3 * first(heating().simulate(bias, Optional.empty(), Monitor.SILENT), "id"),
                first(heating().simulate(bias, Optional.of(Size.parse("4x150")), Monitor.SILENT), "id"),
                1e-10);
    }

    @Test
    void aWidthBeyondTwiceTheFittedOneWarnsOfItsHeat() {
        heating().at(Optional.of(Size.parse("2x200")), warnings::add);
        assertTrue(warnings.stream().noneMatch(warning -> warning.contains("runs hotter")), warnings::toString);
        heating().at(Optional.of(Size.parse("4x150")), warnings::add);
        assertTrue(warnings.toString().contains("runs hotter"), warnings::toString);
    }

    @Test
    void rowsOutsideTheRangeAreFlaggedAndIncompleteOnesLeftEmpty() {
        Table rows = heating()
                .simulate(
                        Table.of(new RealColumn("vgs", 0, Double.NaN, 3), new RealColumn("vds", 20, 20, 20)),
                        Optional.empty(),
                        warnings::add);
        assertTrue(Double.isNaN(rows.real("id").get(1)) && rows.real("id").get(2) > 0);
        assertEquals(2, warnings.size());
        assertTrue(
                warnings.get(0).contains("setting is missing")
                        && warnings.get(1).contains("gate bias is outside"),
                warnings::toString);
    }

    @Test
    void aDamagedFormIsRefused() {
        CircuitForm form = heating().circuit().toForm();
        form.getNodes().remove(2);
        assertTrue(assertThrows(InputException.class, () -> Circuit.of(form))
                .getMessage()
                .contains("damaged"));
    }
}
