package org.pinchoff.compact.internal.waveform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.bench.circuit.HarmonicBalance;
import org.pinchoff.bench.circuit.OperatingPoint;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Names;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.math.ComplexMatrix;
import org.pinchoff.model.documents.CircuitForm;
import org.pinchoff.model.shells.ShellsFactory;
import org.pinchoff.shell.Fixture;

class WaveformGeneratorTest {
    private static final List<Conditions> GRID = Conditions.combinations(axis -> switch (axis) {
        case FREQUENCY -> new double[] {2e9, 6e9};
        case TEMPERATURE -> new double[] {20, 80};
        case GATE_BIAS -> new double[] {-0.8, -0.4};
        case DRAIN_BIAS -> new double[] {4, 8};
    });
    private static final List<Conditions> ONE = List.of(new Conditions(4e9, 25, -0.6, 6));
    private static final Map<String, String> TINY = Map.of("neurons", "2", "steps", "1");
    private static final Table FEW = OtherDevice.loadLines(ONE, 24, 9, 3);

    private static final List<String> WARNINGS = new ArrayList<>();
    private static final Generator.Result RESULT =
            fit(OtherDevice.loadLines(GRID, 112, 5, 1), Map.of("neurons", "5", "steps", "30"), WARNINGS::add);
    private static final CircuitModel MODEL = model(RESULT);

    /** The device is intrinsic, which an empty shell says. */
    private static Generator.Result fit(Table data, Map<String, String> settings, Monitor monitor) {
        Generator generator = new WaveformGenerator();
        return generator.fit(
                new Generator.Input(
                        List.of(data),
                        Optional.of(ShellsFactory.eINSTANCE.createShell()),
                        Optional.empty(),
                        new Settings(generator.settings(), settings)),
                monitor);
    }

    private static CircuitModel model(Generator.Result result) {
        return new CircuitModel(Circuit.of((CircuitForm) result.form()), Optional.empty(), Optional.empty());
    }

    private static Table simulate(Model model, String names, double... values) {
        List<String> columns = List.of(names.split(" "));
        return model.simulate(
                Table.of(IntStream.range(0, values.length)
                        .mapToObj(k -> columns.get(k).startsWith("gamma")
                                ? (Column) ComplexColumn.of(columns.get(k), 1, row -> new Complex(values[k]))
                                : new RealColumn(columns.get(k), values[k]))
                        .toList()),
                Optional.empty(),
                Monitor.SILENT);
    }

    private static String flags(String names, double... values) {
        return ((TextColumn) simulate(MODEL, names, values).column(Names.FLAGS))
                .values()
                .get(0);
    }

    private static double rth(CircuitModel model) {
        return model.circuit().parameters().get(0).value();
    }

    @Test
    void anotherDeviceIsPredictedAtABiasTemperatureAndFrequencyThatItNeverSaw() {
        Table unseen = OtherDevice.loadLines(List.of(new Conditions(4e9, 50, -0.6, 6)), 30, 3, 2);
        Comparison errors = MODEL.compare(unseen, Optional.empty(), Monitor.SILENT);
        assertEquals(0, errors.value("rows_unsolved"));
        assertEquals(0, errors.value("pout_mae_db"), 0.05);
        assertEquals(0, errors.value("de_mae_points"), 0.5);
        assertEquals(OtherDevice.RTH, rth(MODEL), 0.15 * OtherDevice.RTH);
        assertFalse(String.join(" ", WARNINGS).contains("The data has one"), WARNINGS::toString);
    }

    @Test
    void pulsesAndHeldStatesCollapseAsTheDevicesDo() {
        for (String names : List.of("vgq vdq temp_c vgs vds", "trap_g trap_d tj_c vgs vds")) {
            double[] collapse = Stream.of(OtherDevice.MODEL, MODEL)
                    .mapToDouble(model -> simulate(model, names, -0.8, 4, 60, -0.2, 3)
                                    .real("id")
                                    .get(0)
                            - simulate(model, names, -1.6, 11, 60, -0.2, 3)
                                    .real("id")
                                    .get(0))
                    .toArray();
            assertTrue(collapse[0] > 5e-3);
            assertEquals(collapse[0], collapse[1], 0.1 * collapse[0], names);
        }
    }

    @Test
    void heldStatesEqualAPulseFromWhereNoCurrentFlows() {
        assertEquals(
                simulate(MODEL, "vgq vdq temp_c vgs vds", -6, 0, 70, -0.2, 3)
                        .real("id")
                        .get(0),
                simulate(MODEL, "trap_g trap_d tj_c vgs vds", -6, 0, 70, -0.2, 3)
                        .real("id")
                        .get(0),
                1e-6);
        assertTrue(assertThrows(InputException.class, () -> simulate(MODEL, "tj_c vgs vds", 70, 0, 3))
                .getMessage()
                .contains("trap_g"));
        assertTrue(assertThrows(
                        InputException.class,
                        () -> simulate(MODEL, "trap_g trap_d tj_c temp_c vgs vds", -2, 9, 70, 25, 0, 3))
                .getMessage()
                .contains("temp_c would have no effect"));
    }

    @Test
    void whatLiesOutsideTheLoadLinesIsFlagged() {
        String rf = "freq_hz v1_0 v2_0 pavs_dbm gamma2_1";
        assertEquals("", flags(rf, 4e9, -0.6, 6, 0, 0.2));
        assertTrue(flags(rf, 4e9, -0.6, 10, 0, 0.2).contains("quiescent point is outside"));
        assertTrue(flags(rf, 1e9, -0.6, 6, 0, 0.2).contains("frequency is below"));
        assertTrue(flags(rf, 4e9, -0.6, 6, -5, -0.9).contains("load is outside"));
        assertTrue(flags(rf, 4e9, -0.6, 6, 15, 0.2).contains("part of the plane"));
        assertEquals("", flags("vgq vdq vgs vds", -0.6, 6, 0, 2));
        assertTrue(flags("vgq vdq vgs vds", -0.6, 6, 0.6, 15).contains("part of the plane"));
        assertEquals("", flags("trap_g trap_d tj_c vgs vds", -1.2, 9, 100, 0, 2));
        assertTrue(flags("trap_g trap_d tj_c vgs vds", -1.2, 40, 400, 0, 2).matches(".*junction.*trap states.*"));
    }

    @Test
    void farOutsideItsLoadLinesItIsStillATransistor() {
        Transistor transistor = MODEL.at(Optional.empty(), Monitor.SILENT);
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            double gate = -8 + 11 * random.nextDouble();
            double drain = -5 + 45 * random.nextDouble();
            OperatingPoint point = transistor
                    .operate(new Bias(gate, drain, -60 + 260 * random.nextDouble()))
                    .orElseThrow();
            double channel = point.currentA(2) + point.currentA(1);
            assertTrue(channel * drain > -1e-6 && Math.abs(channel) < 1, () -> channel + " A at " + point.bias());
            assertTrue(
                    gate - Math.min(drain, 0) > -3 || Math.abs(channel) < 1e-4,
                    () -> channel + " A at " + point.bias());
            ComplexMatrix y = point.intrinsicY(1e9).orElseThrow();
            assertTrue(y.get(0, 0).getImaginary() > 0 && y.get(1, 1).getImaginary() > 0, point.bias()::toString);
        }
        TunerBench bench = new HarmonicBalance(transistor);
        for (int trial = 0; trial < 30; trial++) {
            Stimulus wild = new Stimulus(
                    new Conditions(
                            1e9 + 15e9 * random.nextDouble(),
                            25,
                            -2 + 2 * random.nextDouble(),
                            1 + 12 * random.nextDouble()),
                    Drive.available(10 + 8 * random.nextDouble()),
                    ComplexUtils.polar2Complex(0.95, 7 * random.nextDouble()));
            assertTrue(bench.solve(wild).point().isPresent(), wild::toString);
        }
    }

    @Test
    void eachMissingMeasurementIsNamedAndTheSameInputGivesTheSameCircuit() {
        List<String> warnings = new ArrayList<>();
        Generator.Result result = fit(FEW, TINY, warnings::add);
        for (String missing : List.of("second chuck temperature", "second quiescent point", "second frequency")) {
            assertTrue(warnings.stream().anyMatch(each -> each.contains(missing)), missing);
            assertTrue(result.notes().stream().anyMatch(each -> each.contains(missing)), missing);
        }
        Table pulse = simulate(model(result), "vgq vdq vgs vds", -0.6, 6, -0.4, 4);
        assertTrue(((TextColumn) pulse.column(Names.FLAGS)).values().get(0).contains("one gate bias"));
        assertEquals(
                model(result).circuit().graph().text(),
                model(fit(FEW, TINY, Monitor.SILENT)).circuit().graph().text());
        assertEquals(77, rth(model(fit(FEW, Map.of("neurons", "2", "steps", "1", "rth", "77"), Monitor.SILENT))));
    }

    @Test
    void aGateThatConductsOnEveryLoadLineIsSeenToConduct() {
        for (double amperes : new double[] {1e-6, 2e-3}) {
            Table data = FEW.with(RealColumn.of("i1_0", FEW.rows(), row -> amperes * (1 + 0.01 * row)));
            List<LoadLine> lines = Sweeps.points(data, Monitor.SILENT).stream()
                    .map(point -> LoadLine.of(point, Fixture.NONE))
                    .toList();
            assertEquals(amperes > 1e-3, new Guess(lines).gateConducts());
        }
    }

    @Test
    void aSizeThatCannotScaleTheModelDrawsAWarning() {
        Generator generator = new WaveformGenerator();
        List<String> warnings = new ArrayList<>();
        Generator.Input input = new Generator.Input(
                List.of(),
                Optional.empty(),
                Size.parseOptional("8x100"),
                new Settings(generator.settings(), Map.of("neurons", "2", "steps", "1", "rows", "24")),
                new Generator.Attachments() {},
                Optional.of(MODEL));
        generator.fit(input, warnings::add);
        assertTrue(warnings.get(0).contains("not scaled, but taken to be a 8x100"), warnings::toString);
    }

    @Test
    void itReportsItsStepsAndStopsWhenCancelled() {
        List<String> steps = new ArrayList<>();
        Monitor impatient = new Monitor() {
            @Override
            public void warn(String warning) {}

            @Override
            public void step(String description) {
                steps.add(description);
            }

            @Override
            public boolean isCancelled() {
                return steps.size() > 1;
            }
        };
        assertThrows(CancellationException.class, () -> fit(FEW, TINY, impatient));
        assertEquals(2, steps.size());
        assertTrue(steps.get(1).contains("stage 1 of"), steps::toString);
    }

    @Test
    void wrongDataIsRefusedWithItsCause() {
        Map<String, Runnable> cases = Map.of(
                "holds no load lines", () -> fit(Table.of(new RealColumn("vgs", 1, 2)), TINY, Monitor.SILENT),
                "only 3 usable load lines", () -> fit(FEW.select(new int[] {0, 1, 2}), TINY, Monitor.SILENT),
                "positive drain supply",
                        () -> fit(FEW.with(RealColumn.of("v2_0", 24, row -> -6)), TINY, Monitor.SILENT),
                "neurons must be from", () -> fit(FEW, Map.of("neurons", "0"), Monitor.SILENT),
                "rth must not", () -> fit(FEW, Map.of("rth", "-1"), Monitor.SILENT));
        cases.forEach((cause, attempt) -> {
            String message = assertThrows(InputException.class, attempt::run).getMessage();
            assertTrue(message.contains(cause), message);
        });
    }
}
