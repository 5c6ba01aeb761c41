package org.pinchoff.compact.internal.spacemap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.bench.Generator;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.bench.circuit.Circuit;
import org.pinchoff.bench.circuit.CircuitModel;
import org.pinchoff.bench.circuit.Transistor;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Table;
import org.pinchoff.model.documents.CircuitForm;
import org.pinchoff.shell.Fixture;

class SpaceMapGeneratorTest {
    private static final Table COLD = KnownDevice.pulses(25, 0, 0);
    private static final Table HOT = KnownDevice.pulses(125, 0, 0);
    private static final Table DC = KnownDevice.dcCurves();
    private static final Table[] ALL = {
        COLD,
        HOT,
        DC,
        KnownDevice.pulses(25, -3.5, 0),
        KnownDevice.pulses(25, -3.5, 20),
        KnownDevice.pulses(25, -1.8, 40),
        KnownDevice.networks(30, 1e9, 4e9, 8e9, 12e9)
    };

    private final List<String> warnings = new ArrayList<>();

    /** The settings are names and values between spaces. */
    private static Generator.Result fit(Monitor monitor, String settings, Table... tables) {
        Map<String, String> given = new HashMap<>(Map.of("neurons", "4", "steps", "25"));
        String[] words = settings.split(" ", -1);
        for (int i = 0; i + 1 < words.length; i += 2) {
            given.put(words[i], words[i + 1]);
        }
        Generator generator = new SpaceMapGenerator();
        return generator.fit(
                new Generator.Input(
                        List.of(tables), Optional.empty(), Optional.empty(), new Settings(generator.settings(), given)),
                monitor);
    }

    private Generator.Result fit(String settings, Table... tables) {
        return fit(warnings::add, settings, tables);
    }

    private static Circuit circuit(Generator.Result result) {
        return Circuit.of((CircuitForm) result.form());
    }

    private static double error(Generator.Result result, Table data) {
        return new CircuitModel(circuit(result), Optional.empty(), Optional.empty())
                .compare(data, Optional.empty(), Monitor.SILENT)
                .value(data.has("id") ? "id_range_error_pct" : "s_range_error_pct");
    }

    private static double score(Generator.Result result, String name) {
        return result.scores().stream()
                .filter(each -> each.name().equals(name + "_error_pct"))
                .findFirst()
                .orElseThrow()
                .value();
    }

    private void assertWarned(String text) {
        assertTrue(warnings.stream().anyMatch(each -> each.contains(text)), warnings::toString);
    }

    @Test
    void theStepsFindHeatTrapsAndChargesAndBeatTheStaticMapping() {
        Generator.Result result = fit("", ALL);
        assertEquals(KnownDevice.RTH, circuit(result).parameters().get(0).value(), 0.05 * KnownDevice.RTH);
        Table unseen = KnownDevice.pulses(60, -1.8, 25);
        assertEquals(0, error(result, unseen), 0.5);
        assertEquals(0, error(result, KnownDevice.networks(30, 2e9, 10e9)), 1.5);
        assertTrue(score(result, "step1_current") < score(result, "coarse_current") / 2, result.scores()::toString);
        assertTrue(score(result, "step2_lag") < score(result, "step1_lag") / 4, result.scores()::toString);
        assertFalse(warnings.toString().contains("skip"), warnings::toString);
        assertTrue(error(fit("mapping static steps 12", ALL), unseen) > 4 * error(result, unseen));
    }

    @ParameterizedTest
    @ValueSource(strings = {"published", "angelov", "curtice"})
    void everyCoarseModelIsRepairedAndStaysOffFarBelowPinchOff(String coarse) {
        Generator.Result result = fit("coarse " + coarse, COLD, HOT);
        assertEquals(0, error(result, KnownDevice.pulses(75, 0, 0)), 0.5);
        Transistor transistor = new Transistor(circuit(result), Fixture.NONE);
        assertEquals(0, transistor.operate(new Bias(-15, 100, 25)).orElseThrow().currentA(2), 1e-6);
        assertEquals(0, transistor.operate(new Bias(0, 0, 25)).orElseThrow().currentA(2), 1e-12);
    }

    @Test
    void aStepThatIsGoodEnoughAddsNothingAndTheSameInputGivesTheSameGraph() {
        Generator.Result result = fit("good-enough 10", COLD, HOT, KnownDevice.pulses(25, -3.5, 20));
        assertTrue(result.notes().toString().contains("with no network"), result.notes()::toString);
        assertEquals(score(result, "step1_lag"), score(result, "step2_lag"));
        assertEquals(
                circuit(fit("steps 4", COLD)).graph().text(),
                circuit(fit("steps 4", COLD)).graph().text());
    }

    @Test
    void dataThatCannotFixAStepSkipsItAndNamesTheMeasurement() {
        Generator.Result result = fit("steps 8", COLD, KnownDevice.networks(12, 4e9));
        Stream.of(
                        "at a second temperature",
                        "from other quiescent points",
                        "S-parameters over frequency",
                        "no self-heating")
                .forEach(text -> {
                    assertWarned(text);
                    assertTrue(result.notes().toString().contains(text));
                });
        assertEquals(0, circuit(result).parameters().get(0).value());
        assertTrue(result.notes().toString().contains("the charges have not been judged"));
        assertFalse(result.notes().toString().contains("and S-parameter biases"));
        fit("steps 2 rth 30", COLD, KnownDevice.pulses(25, -3.5, 0), KnownDevice.networks(1, 1e9, 2e9, 3e9));
        assertWarned("from another vdq");
        assertWarned("1 bias, so step 3 is skipped");
        fit("steps 2", DC);
        assertWarned("not pulsed");
        assertWarned("no S-parameters");
    }

    @Test
    void curvesAtOneAmbientStillGiveASoundModelAtAnother() {
        Generator.Result both = fit("", COLD, DC);
        assertEquals(0, error(both, DC), 0.3);
        assertEquals(0, error(both, KnownDevice.pulses(75, 0, 0)), 1.5);
        assertFalse(warnings.toString().contains("rough guess"), warnings::toString);
        Generator.Result alone = fit("", DC);
        assertTrue(score(alone, "step1_current") < score(alone, "coarse_current") / 2, alone.scores()::toString);
        assertWarned("a rough guess from the droop");
    }

    @Test
    void withNoDcCurvesAWarmQuiescentPointGivesTheThermalResistance() {
        Generator.Result result = fit(
                "",
                COLD,
                HOT,
                KnownDevice.pulses(25, -3.5, 20),
                KnownDevice.pulses(25, -1.5, 0),
                KnownDevice.pulses(25, -1.5, 20));
        assertEquals(KnownDevice.RTH, circuit(result).parameters().get(0).value(), 0.2 * KnownDevice.RTH);
        assertWarned("quiescent points alone");
    }

    @ParameterizedTest
    @CsvSource({
        "rth 0, rth must be above zero",
        "delays 9, from 0 to 8",
        "neurons 0, from 2 to 20",
        "good-enough -1, zero or more"
    })
    void wrongSettingsAreRefused(String settings, String cause) {
        assertTrue(assertThrows(InputException.class, () -> fit(settings, COLD))
                .getMessage()
                .contains(cause));
    }

    @Test
    void unsuitableCurvesAreRefused() {
        Map.of(
                        "too few", KnownDevice.networks(3, 1e9),
                        "Sweep both voltages",
                                COLD.select(IntStream.range(0, 27).toArray()),
                        "n-channel",
                                COLD.with(RealColumn.of(
                                        "id",
                                        COLD.rows(),
                                        row -> -COLD.real("id").get(row))))
                .forEach((cause, table) -> assertTrue(
                        assertThrows(InputException.class, () -> fit("", table))
                                .getMessage()
                                .contains(cause),
                        cause));
    }

    @Test
    void itNamesItsStepsAndStopsInsideOne() {
        List<String> steps = new ArrayList<>();
        Monitor cancelling = new Monitor() {
            @Override
            public void warn(String warning) {}

            @Override
            public void step(String description) {
                steps.add(description);
            }

            @Override
            public boolean isCancelled() {
                return steps.size() == 2;
            }
        };
        assertThrows(CancellationException.class, () -> fit(cancelling, "", ALL));
        assertEquals(List.of("Fitting Angelov's model", "Step 1: mapping the current"), steps);
    }
}
