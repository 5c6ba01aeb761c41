package org.pinchoff.compact.internal.electrothermal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.bench.circuit.CircuitRange;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Networks;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.learn.NetworkLearner;
import org.pinchoff.learn.Progress;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.math.graph.Expr;
import org.pinchoff.math.graph.Program;
import org.pinchoff.model.documents.CircuitForm;

/** Fits a device that is given in closed form, with a heating, capacitances and a delay that the fit must find. */
class ElectrothermalGeneratorTest {
    private static final double RTH = 25;
    private static final double ROOM_K = 298.15;
    private static final double CGD = 0.03e-12;
    private static final double CDS = 0.1e-12;
    private static final Map<String, String> QUICK = Map.of("layers", "4,4", "steps", "100");
    private static final Table DC = curves(25);
    private static final Table SPARAMS = networks();

    private final List<String> warnings = new ArrayList<>();

    private static double isothermal(double gate, double drain) {
        return 0.15 * (1 + Math.tanh(1.5 * (gate + 1.5))) * Math.tanh(0.6 * drain) * (1 + 0.004 * drain);
    }

    private static double cgs(double gate) {
        return 0.4e-12 + 0.15e-12 * Math.tanh(2 * (gate + 2));
    }

    /** Solves {@code I = isothermal·T0/(T + Rth·V·I)}. */
    private static double dc(double gate, double drain, double celsius) {
        double kelvin = celsius + 273.15;
        double product = isothermal(gate, drain) * ROOM_K;
        return 2 * product / (kelvin + Math.sqrt(kelvin * kelvin + 4 * RTH * drain * product));
    }

    private static Table curves(double celsius) {
        IntToDoubleFunction gate = row -> -5 + 0.4 * (row / 12);
        IntToDoubleFunction drain = row -> 0.25 * (row % 12) * (row % 12);
        return Table.of(
                RealColumn.of("temp_c", 180, row -> celsius),
                RealColumn.of("vgs", 180, gate),
                RealColumn.of("vds", 180, drain),
                RealColumn.of("id", 180, row -> dc(gate.applyAsDouble(row), drain.applyAsDouble(row), celsius)));
    }

    /** Continuous bias, so the channel keeps its DC temperature. */
    private static Table networks() {
        IntToDoubleFunction gate = row -> -4 + 0.5 * (row / 12);
        IntToDoubleFunction drain = row -> 3 + 8 * (row / 3 % 4);
        IntToDoubleFunction hertz = row -> 1e9 + 3e9 * (row % 3);
        IntFunction<Optional<ComplexMatrix>> s = row -> {
            double vg = gate.applyAsDouble(row);
            double vd = drain.applyAsDouble(row);
            double heated = dc(vg, vd, 25) / isothermal(vg, vd) / 2e-5;
            Complex jw = new Complex(0, 2 * Math.PI * hertz.applyAsDouble(row));
            Complex gm = jw.multiply(-2e-12)
                    .exp()
                    .multiply(heated * (isothermal(vg + 1e-5, vd) - isothermal(vg - 1e-5, vd)));
            double gds = heated * (isothermal(vg, vd + 1e-5) - isothermal(vg, vd - 1e-5));
            ComplexMatrix y = ComplexMatrix.square(
                            jw.multiply(cgs(vg) + CGD),
                            jw.multiply(-CGD),
                            gm.subtract(jw.multiply(CGD)),
                            jw.multiply(CDS + CGD).add(gds))
                    .times(50);
            return ComplexMatrix.identity(2)
                    .plus(y)
                    .inverse()
                    .map(ComplexMatrix.identity(2).minus(y)::times);
        };
        return Table.of(
                        RealColumn.of("vgs", 108, gate),
                        RealColumn.of("vds", 108, drain),
                        RealColumn.of("freq_hz", 108, hertz))
                .with(Networks.columns(108, 2, s));
    }

    private static Generator.Input input(Map<String, String> settings, Table... tables) {
        return new Generator.Input(
                List.of(tables),
                Optional.empty(),
                Optional.empty(),
                new Settings(new ElectrothermalGenerator().settings(), settings));
    }

    private CircuitModel fit(Map<String, String> settings, Table... tables) {
        Generator.Result result = new ElectrothermalGenerator().fit(input(settings, tables), warnings::add);
        return new CircuitModel(Circuit.of((CircuitForm) result.form()), Optional.empty(), Optional.empty());
    }

    private static double current(Transistor transistor, Bias bias) {
        return transistor.operate(bias).orElseThrow().currentA(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann", "svr", "gpr"})
    void eachLearnerFindsTheHeatingAndStaysTame(String learner) {
        CircuitModel model = fit(learner.equals("ann") ? QUICK : Map.of("learner", learner), DC, SPARAMS);
        Transistor transistor = model.at(Optional.empty(), Monitor.SILENT);
        assertEquals(RTH, model.circuit().parameters().get(0).value(), 0.1 * RTH);
        assertEquals(dc(-1.1, 13, 25), current(transistor, new Bias(-1.1, 13, 25)), 1e-3);
        assertEquals(isothermal(-1.1, 13), current(transistor, new Bias(-1.1, 13, 25, 0, 0)), 6e-3);
        assertTrue(model.compare(SPARAMS, Optional.empty(), Monitor.SILENT).value("s_range_error_pct") < 1);
        assertEquals(0, current(transistor, new Bias(0, 0, 25)), 1e-12);
        assertEquals(0, current(transistor, new Bias(-7, 25, 25)), 1e-9);
        for (double gate = -20; gate <= 5; gate += 2.5) {
            for (double drain : new double[] {-10, -1, 1, 60, 150}) {
                double along = Math.signum(drain) * current(transistor, new Bias(gate, drain, 25));
                assertTrue(along > -1e-3 && along < 0.5, gate + " V, " + drain + " V: " + along);
            }
        }
    }

    @Test
    void aSecondTemperatureFixesTheAmbientsEffect() {
        Transistor transistor = fit(QUICK, DC, curves(85), SPARAMS).at(Optional.empty(), Monitor.SILENT);
        assertEquals(dc(-0.5, 10, 55), current(transistor, new Bias(-0.5, 10, 55)), 1e-3);
        assertFalse(warnings.toString().contains("misses"), warnings::toString);
    }

    @Test
    void aThresholdThatMovesWithTemperatureGetsAWarning() {
        Table shifted =
                curves(85).with(RealColumn.of("vgs", 180, row -> DC.real("vgs").get(row) - 0.4));
        fit(Map.of("learner", "gpr"), DC, shifted, SPARAMS);
        assertTrue(warnings.toString().contains("cannot shift the threshold"), warnings::toString);
    }

    @Test
    void repeatedRowsEmptyCellsAndOneBiasStillGiveAModel() {
        Table repeated = DC.select(IntStream.range(0, 360).map(row -> row / 2).toArray());
        Table holed = repeated.with(
                RealColumn.of(
                        "id",
                        360,
                        row -> row % 50 == 0 ? Double.NaN : repeated.real("id").get(row)),
                RealColumn.of("ig", 360, row -> 0));
        Transistor transistor =
                fit(QUICK, holed, SPARAMS.select(new int[] {63, 64, 65})).at(Optional.empty(), Monitor.SILENT);
        assertEquals(dc(-1.1, 13, 25), current(transistor, new Bias(-1.1, 13, 25)), 1e-3);
        Stream.of(
                        "8 rows with an empty cell",
                        "capacitances are constant",
                        "cover only vgs -1.5 V and vds 11 V",
                        "no gate current")
                .forEach(words -> assertTrue(warnings.toString().contains(words), warnings::toString));
    }

    @Test
    void whatTheCurvesLeaveOpenAndWhatHasNoEffectIsNamed() {
        Table limited = DC.select(IntStream.range(0, 180)
                .filter(row ->
                        row % 12 < 10 && DC.real("id").get(row) * DC.real("vds").get(row) < 1.5)
                .toArray());
        CircuitModel model = fit(Map.of("learner", "gpr", "layers", "3", "rth", "1"), limited, SPARAMS);
        assertEquals(20.25, model.circuit().range().drainV().max());
        Stream.of("layers has no effect on the learner gpr", "the corner of high vgs", "that rth is in K/W")
                .forEach(words -> assertTrue(warnings.toString().contains(words), warnings::toString));
        CircuitRange range = model.circuit().range();
        assertEquals(
                List.of("the bias lies in a corner that the DC curves leave out"),
                range.flags(new Conditions(0, 25, 0, 18)));
        TunerBench bench = model.onTuners(Optional.empty(), Monitor.SILENT).orElseThrow();
        DoubleFunction<List<String>> flagsAt = dbm -> bench.solve(
                        new Stimulus(new Conditions(1e9, 25, -2.6, 18), Drive.available(dbm), new Complex(-0.8)))
                .flags();
        assertEquals(List.of(), flagsAt.apply(-20));
        assertEquals(List.of("the voltages reach a corner that the DC curves leave out"), flagsAt.apply(6));
        for (int row = 0; row < limited.rows(); row++) {
            assertEquals(
                    List.of(),
                    range.flags(new Conditions(
                            0,
                            25,
                            limited.real("vgs").get(row),
                            limited.real("vds").get(row))));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 2})
    void aGateDiodeThatTheCurvesEndInKeepsSomeResistance(double ideality) {
        DoubleUnaryOperator diode = volts -> 1e-3 * Math.exp((volts - 1) / (0.02585 * ideality)) + 1e-7 * volts;
        List<double[]> rows = IntStream.range(0, 303)
                .mapToObj(row -> new double[] {1 - 0.02 * (row / 3), 5 * (row % 3), 0})
                .toList();
        rows.forEach(row -> row[2] = diode.applyAsDouble(row[0]) + diode.applyAsDouble(row[0] - row[1]));
        Program currents = GateCurrent.fit(
                        rows, samples -> NetworkLearner.DEFAULT.learn(samples, 1, Progress.NONE), Monitor.SILENT)
                .program();
        assertEquals(
                diode.applyAsDouble(0.99), Arrays.stream(currents.at(0.99, 5)).sum(), 1e-4);
        // e⁷ times the highest current of 2 mA, over the least slope of 13 mV, is 170 S.
        assertTrue(currents.at(5, 5)[0] - currents.at(4, 5)[0] < 175);
    }

    @Test
    void aTrialSweepNamesACircuitThatHasNoSteadyState() {
        Circuit sound = fit(QUICK, DC, SPARAMS).circuit();
        assertFalse(warnings.toString().matches(".*(trial power sweep|cover only).*"), warnings::toString);
        Expr gate = Expr.variable("vg");
        Expr drain = Expr.variable("vd");
        Circuit drowned = Circuit.of(
                List.of(
                        new Circuit.Equation(
                                new Circuit.Node("vg", "", false),
                                gate.times(1e-6),
                                gate.plus(1e12).times(1e-12)),
                        new Circuit.Equation(
                                new Circuit.Node("vd", "", false),
                                gate.plus(2).tanh().plus(1).times(drain.tanh()).times(0.1),
                                Expr.ZERO)),
                List.of(),
                sound.range());
        TrialSweep.warnIfUnsolved(drowned, input(Map.of()), warnings::add);
        assertTrue(warnings.toString().contains("finds no steady state at 4 of 4 drives"), warnings::toString);
    }

    @Test
    void repeatedSParametersAreAveragedAndOneTableMayHoldEverything() {
        BiasData once = BiasData.of(List.of(DC, SPARAMS), warnings::add);
        assertEquals(
                once.readings(),
                BiasData.of(List.of(once.toTable(), SPARAMS), warnings::add).readings());
        assertEquals(List.of(), warnings);
        ComplexColumn s21 = SPARAMS.complex("s21");
        Table other =
                SPARAMS.with(ComplexColumn.of("s21", 108, row -> s21.get(row).multiply(2)));
        BiasData twice = BiasData.of(List.of(SPARAMS, other), warnings::add);
        assertEquals(
                1.5 * s21.get(63).getReal(),
                twice.sweeps().get(21).s().firstEntry().getValue().get(1, 0).getReal(),
                1e-12);
        assertTrue(warnings.toString().contains("are repeated, and differ"), warnings::toString);
    }

    @Test
    void dataThatCannotMakeAModelIsRefusedWithTheCause() {
        Map<String, Table[]> cases = Map.of(
                "no S-parameters", new Table[] {DC},
                "0 complete rows of DC", new Table[] {SPARAMS},
                "5 complete rows", new Table[] {DC.select(new int[] {0, 1, 2, 3, 4}), SPARAMS},
                "vgs has 1 value", new Table[] {DC.with(RealColumn.of("vgs", 180, row -> 0)), SPARAMS},
                "id has 1 value", new Table[] {DC.with(RealColumn.of("id", 180, row -> 0.1)), SPARAMS},
                "n-channel",
                        new Table[] {
                            DC.with(RealColumn.of(
                                    "id", 180, row -> -DC.real("id").get(row))),
                            SPARAMS
                        },
                "neither I-V curves", new Table[] {DC.without(List.of("id")), SPARAMS});
        cases.forEach((cause, tables) -> {
            String message =
                    assertThrows(InputException.class, () -> fit(QUICK, tables)).getMessage();
            assertTrue(message.contains(cause), message);
        });
    }
}
