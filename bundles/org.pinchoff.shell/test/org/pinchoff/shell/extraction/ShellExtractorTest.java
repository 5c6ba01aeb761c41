package org.pinchoff.shell.extraction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.math.Sloped;
import org.pinchoff.math.Vectors;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.Shells;
import org.pinchoff.shell.SizeTable;

class ShellExtractorTest {
    private static final Set<ColdState> ALL = EnumSet.allOf(ColdState.class);

    /** Pads within 1 fF, inductances within 1.5 pH, Rs + Rd within 5 %. */
    private static void assertOnTarget(SyntheticProcess process, Size size, ToDoubleFunction<ElementKind> found) {
        for (Parasitic element : Parasitic.values()) {
            ElementKind kind = element.kind();
            if (!kind.unit().equals("Ω")) {
                assertEquals(
                        process.truth(size, kind),
                        found.applyAsDouble(kind),
                        kind.unit().equals("F") ? 1e-15 : 1.5e-12,
                        size + " " + kind);
            }
        }
        double leads = process.truth(size, ElementKind.RS) + process.truth(size, ElementKind.RD);
        assertEquals(leads, found.applyAsDouble(ElementKind.RS) + found.applyAsDouble(ElementKind.RD), 0.05 * leads);
    }

    private static ExtractedShell extractOnTarget(SyntheticProcess process, List<ColdMeasurement> measurements) {
        ExtractedShell result = ShellExtractor.extract(measurements, Monitor.SILENT);
        result.estimates()
                .keySet()
                .forEach(size -> assertOnTarget(
                        process, size, kind -> result.estimate(size, kind).value()));
        return result;
    }

    private static void assertSays(List<String> sentences, String words) {
        assertTrue(
                sentences.stream().anyMatch(sentence -> sentence.contains(words)),
                () -> words + " is not in " + sentences);
    }

    @ParameterizedTest
    @ValueSource(longs = {11, 12, 13, 14})
    void meetsTheTargetsOnOtherProcesses(long seed) {
        SyntheticProcess process = new SyntheticProcess(seed);
        process.sections = seed % 2 == 0 ? 4 : 1;
        ExtractedShell result = extractOnTarget(process, process.cold(process.sizes, ALL));
        assertTrue(result.rmsError() < 0.001);
        assertEquals(List.of(), result.doubts());
        assertEquals(
                27,
                result.refits().stream()
                        .filter(refit -> refit.state() == ColdState.FORWARD_GATE)
                        .count());

        Size unmeasured = new Size(
                process.sizes.get(3).fingers() + 2, 2 * process.sizes.get(0).unitWidthUm());
        Table row = SizeTable.toTable(Shells.atSize(result.shell(), Optional.of(unmeasured), Monitor.SILENT));
        assertOnTarget(process, unmeasured, kind -> row.real(kind.symbol()).get(0));
        for (Size size : List.of(process.sizes.get(0), process.sizes.get(8), unmeasured)) {
            Table inner = Shells.fixture(result.shell(), Optional.of(size), Monitor.SILENT)
                    .deembed(process.hot(size, true), Monitor.SILENT);
            Table found = Intrinsics.byBias(Intrinsics.of(inner, Assertions::fail));
            double mm = size.totalWidthUm() / 1000;
            assertEquals(1, found.real("Cgs").get(0) / mm / process.hotCgsPerMm, 0.02);
            assertEquals(1, found.real("gm").get(0) / mm / process.hotGmPerMm, 0.02);
        }
    }

    @Test
    void copesWithABandThatStartsAtResonanceOrInTheNoise() {
        SyntheticProcess high = new SyntheticProcess(62);
        high.frequencies = Vectors.evenly(10e9, 40e9, 30);
        extractOnTarget(high, high.cold(high.sizes.subList(6, 9), ALL));
        SyntheticProcess low = new SyntheticProcess(66);
        low.noise = 3e-3;
        low.frequencies = Arrays.stream(Vectors.evenly(6, 10.6, 50))
                .map(power -> Math.pow(10, power))
                .toArray();
        extractOnTarget(low, low.cold(low.sizes.subList(0, 3), ALL));
    }

    @Test
    void worksWithOneSizeOrOneFingerCount() {
        SyntheticProcess process = new SyntheticProcess(21);
        assertSays(
                extractOnTarget(process, process.cold(process.sizes.subList(4, 5), ALL))
                        .assumptions(),
                "With one size");
        assertSays(
                extractOnTarget(process, process.cold(process.sizes.subList(3, 6), ALL))
                        .assumptions(),
                "With one finger count");
    }

    @ParameterizedTest
    @CsvSource({"OPEN_CHANNEL, With no forward-bias data", "FORWARD_GATE, With no open-channel data"})
    void worksWithoutOneState(ColdState present, String words) {
        SyntheticProcess process = new SyntheticProcess(22);
        ExtractedShell result = extractOnTarget(
                process, process.cold(process.sizes.subList(0, 6), Set.of(ColdState.PINCHED_OFF, present)));
        assertSays(result.assumptions(), words);
        assertTrue(result.shell().getDescription().contains(words));
    }

    @Test
    void saysWhatPinchOffAloneCannotFix() {
        SyntheticProcess process = new SyntheticProcess(23);
        process.noise = 2e-3;
        List<String> warnings = new ArrayList<>();
        ExtractedShell result = ShellExtractor.extract(
                process.cold(process.sizes.subList(0, 1), Set.of(ColdState.PINCHED_OFF)), warnings::add);
        assertFalse(result.estimate(process.sizes.get(0), ElementKind.RG).isFixed());
        assertSays(warnings, "The data cannot fix Rg");
        assertTrue(result.shell().getDescription().contains("The data cannot fix Rg"));
    }

    /** A normal error lies within two deviations 95 times in 100, and within a tenth of one 8 times. */
    @Test
    void uncertaintiesCoverTheTruthWithoutBeingIdle() {
        List<Set<ColdState>> plans = List.of(
                ALL,
                Set.of(ColdState.PINCHED_OFF, ColdState.OPEN_CHANNEL),
                Set.of(ColdState.PINCHED_OFF, ColdState.FORWARD_GATE),
                Set.of(ColdState.PINCHED_OFF));
        List<Double> deviations = new ArrayList<>();
        for (int seed = 0; seed < 24; seed++) {
            SyntheticProcess process = new SyntheticProcess(100 + seed);
            process.noise = seed % 5 < 2 ? 2e-4 : 1.5e-3;
            process.scatter = 0.01;
            process.sections = seed < 12 ? 1 : 4;
            List<Size> sizes = process.sizes.subList(0, 1 + seed % 3);
            ShellExtractor.extract(process.cold(sizes, plans.get(seed % 4)), Monitor.SILENT)
                    .estimates()
                    .forEach((size, estimates) -> estimates.forEach(e ->
                            deviations.add(Math.abs(e.value() - process.truth(size, e.kind())) / e.uncertainty())));
        }
        DoubleUnaryOperator within =
                limit -> deviations.stream().filter(z -> z < limit).count() / (double) deviations.size();
        assertTrue(within.applyAsDouble(2) > 0.9, "within two deviations: " + within.applyAsDouble(2));
        assertTrue(within.applyAsDouble(4) > 0.99, "within four deviations: " + within.applyAsDouble(4));
        assertTrue(within.applyAsDouble(0.1) < 0.2, "within a tenth: " + within.applyAsDouble(0.1));
    }

    @Test
    void tellsTheStatesApartWithoutGateCurrents() {
        SyntheticProcess process = new SyntheticProcess(24);
        ExtractedShell result = extractOnTarget(
                process,
                process.cold(process.sizes.subList(0, 3), ALL).stream()
                        .map(m ->
                                new ColdMeasurement(m.name(), m.size(), m.gateV(), Double.NaN, Double.NaN, m.network()))
                        .toList());
        assertEquals(
                9,
                result.refits().stream()
                        .filter(refit -> refit.state() == ColdState.FORWARD_GATE)
                        .count());
        assertSays(result.assumptions(), "no gate current");
    }

    @Test
    void namesAndSurvivesMeasurementsThatDoNotBelong() {
        SyntheticProcess process = new SyntheticProcess(25);
        Size size = process.sizes.get(0);
        List<ColdMeasurement> measurements = new ArrayList<>(process.cold(process.sizes.subList(0, 3), ALL));
        measurements.add(new ColdMeasurement("hot", size, -1, 0, 0, process.hot(size, true)));
        measurements.add(new ColdMeasurement("biased", size, -1, 28, 0, process.hot(size, true)));
        measurements.add(new ColdMeasurement("threshold", size, -1, 0, 0, process.coldNetwork(size, 0.03, 0)));
        measurements.add(
                new ColdMeasurement("mislabelled", size, 0, 0, 0, process.coldNetwork(process.sizes.get(8), 1.5, 0)));
        List<String> doubts = extractOnTarget(process, measurements).doubts();
        for (String words :
                List.of("hot is left out", "biased is left out", "threshold is left out", "mislabelled fits to")) {
            assertSays(doubts, words);
        }
        assertThrows(InputException.class, () -> ShellExtractor.extract(measurements.subList(21, 23), Monitor.SILENT));
    }

    @Test
    void theDirectStepsComeNearTheTruth() {
        SyntheticProcess process = new SyntheticProcess(26);
        Size size = process.sizes.get(0);
        Map<String, Regression> lines = new DirectSteps(
                        ColdSweep.classify(process.cold(process.sizes.subList(0, 3), ALL), Assertions::fail))
                .regressions().stream().collect(Collectors.toMap(Regression::title, line -> line));
        Regression pad = lines.get("Cgsp, " + size.fingers() + " fingers");
        assertEquals(3, pad.x().values().size());
        assertEquals(process.truth(size, ElementKind.CGSP), pad.intercept(), 2e-15);
        assertEquals(
                process.truth(size, ElementKind.LG), lines.get("Lg, " + size).intercept(), 20e-12);
        double leads = process.truth(size, ElementKind.RS) + process.truth(size, ElementKind.RD);
        assertEquals(leads, lines.get("Rs + Rd, " + size).intercept(), 0.1 * leads);
    }

    @Test
    void theCircuitsSlopesAreItsDifferences() {
        double[] values = {0.03, 0.006, 0.02, 100, 90, 6, 1.3, 6, 3, 0.2, 4, 0.05, 0.1, 2, 0.04, 0.05, 0.2, 0, 0, 0.7};
        Function<double[], FetCircuit> circuit =
                at -> FetCircuit.of(Arrays.stream(at).mapToObj(Sloped::constant).toList());
        List<TwoPort> slopes = circuit.apply(values).coldSlopes(0.12);
        for (int k = 0; k < values.length; k++) {
            double[] nudged = values.clone();
            nudged[k] += 1e-7;
            TwoPort difference = circuit.apply(nudged)
                    .scattering(0.12)
                    .minus(circuit.apply(values).scattering(0.12))
                    .times(1e7);
            assertTrue(difference.minus(slopes.get(k)).norm() <= 1e-8 * difference.norm(), "value " + k);
        }
    }
}
