package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Metric;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.Solution;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Settings;
import org.pinchoff.data.WavePoint;
import org.pinchoff.export.Exporter;
import org.pinchoff.math.Interval;
import org.pinchoff.math.Phasors;

/** The {@code xnp} and {@code ads} exports against the model, through readers and evaluators of the tests' own. */
class HarmonicBalanceExportTest {
    private static final Pattern SMALL_TERM = Pattern.compile("([ST])_(\\d)_(\\d)_(\\d)_(\\d)");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Path export(Model model, String size, String name) throws IOException {
        Path file = folder.resolve(name);
        Exporter exporter = Exporting.exporterFor(file).orElseThrow();
        Exporter.Job job = new Exporter.Job(
                model,
                ExampleModel.size(size),
                file,
                new Settings(exporter.settings(), Map.of()),
                List.of("a\nEND \\"));
        for (Map.Entry<Path, byte[]> written :
                exporter.export(job, warnings::add).entrySet()) {
            Files.write(written.getKey(), written.getValue());
        }
        return file;
    }

    private static TunerBench bench(Model model, String size) {
        return model.onTuners(ExampleModel.size(size), Monitor.SILENT).orElseThrow();
    }

    /** Random valid settings, with a reflective second harmonic. */
    private static List<Stimulus> stimuli(TunerBench bench) {
        Random random = new Random(7);
        return IntStream.range(0, 40)
                .mapToObj(k -> {
                    Conditions conditions =
                            bench.conditions().get(k % bench.conditions().size());
                    Interval drives = bench.drivesDbm(conditions);
                    double dbm = drives.min() + random.nextDouble() * drives.width();
                    Complex load = bench.loads(conditions, dbm)
                            .fromDisc()
                            .apply(ComplexUtils.polar2Complex(0.95 * Math.sqrt(random.nextDouble()), k));
                    return new Stimulus(conditions, Drive.available(dbm), load)
                            .terminated(TonedDevice.TONE, ComplexUtils.polar2Complex(0.9, 2 * k));
                })
                .toList();
    }

    /** The model's solutions, each with a time origin of its own. */
    private static List<WavePoint> points(TunerBench bench) {
        return stimuli(bench).stream()
                .map(stimulus -> bench.solve(stimulus)
                        .point()
                        .orElseThrow()
                        .referredTo(Phasors.power(Phasors.unit(stimulus.load()), 9)))
                .toList();
    }

    /** Takes the DC current for harmonic 0 and the reflected wave for the others. 0.5 % of b21 is 0.043 dB. */
    private static void assertGives(WavePoint point, BiFunction<Integer, Integer, Complex> output) {
        assertEquals(1, output.apply(2, 0).getReal() / point.current(2, 0).getReal(), 0.01);
        for (int harmonic = 1; harmonic <= point.harmonics(); harmonic++) {
            for (int port = 1; port <= 2; port++) {
                double error = output.apply(port, harmonic)
                        .subtract(point.reflected(port, harmonic))
                        .abs();
                assertEquals(0, error / point.reflected(port, 1).abs(), 0.005, "b" + port + harmonic);
            }
        }
    }

    private static Complex xParameters(PlainMdif table, WavePoint point, int port, int harmonic) {
        Complex second = point.incident(2, 2).divide(point.reflected(2, 2));
        Map<String, Double> place = new HashMap<>(Map.of(
                "fund_1", point.frequencyHz(),
                "VDC_1", point.conditions().gateV(),
                "VDC_2", point.conditions().drainV(),
                "AN_1_1", point.incident(1, 1).abs(),
                "GX_2_1", point.load().getReal(),
                "GY_2_1", point.load().getImaginary(),
                "GM_2_2", second.abs(),
                "GP_2_2", Math.toDegrees(second.getArgument())));
        place.keySet().retainAll(table.axes);
        Function<String, Complex> row = table.at(place);
        Complex phase = Phasors.unit(point.incident(1, 1));
        Complex sum = harmonic == 0
                ? row.apply("FI_" + port)
                : row.apply("FB_" + port + "_" + harmonic).multiply(Phasors.power(phase, harmonic));
        for (String name : table.rows.get(0).keySet()) {
            Matcher term = SMALL_TERM.matcher(name.replaceFirst("XY_(\\d)", "S_$1_0"));
            if (term.matches() && (term.group(2) + term.group(3)).equals("" + port + harmonic)) {
                int n = Integer.parseInt(term.group(5));
                Complex wave = point.incident(Integer.parseInt(term.group(4)), n);
                boolean direct = term.group(1).equals("S");
                sum = sum.add(row.apply(name)
                        .multiply(phase.pow(direct ? harmonic - n : harmonic + n))
                        .multiply(direct ? wave : wave.conjugate()));
            }
        }
        return sum;
    }

    private PlainMdif checkXnp(Model model, String size) throws IOException {
        Path file = export(model, size, "hemt.xnp");
        TunerBench bench = bench(model, size);
        PlainMdif table = new PlainMdif(file, "XParamData");
        points(bench)
                .forEach(point -> assertGives(point, (port, harmonic) -> xParameters(table, point, port, harmonic)));
        TunerBench back = bench(ModelFile.open(file, warnings::add).model(), size);
        for (Stimulus stimulus : stimuli(bench)) {
            Solution expected = bench.solve(stimulus);
            Solution actual = back.solve(stimulus);
            assertEquals(expected.get(Metric.OUTPUT_POWER), actual.get(Metric.OUTPUT_POWER), 0.05);
            assertEquals(expected.get(Metric.DRAIN_EFFICIENCY), actual.get(Metric.DRAIN_EFFICIENCY), 0.5);
            assertGives(
                    expected.point().orElseThrow(),
                    (port, harmonic) -> harmonic == 0
                            ? actual.point().orElseThrow().current(port, 0)
                            : actual.point().orElseThrow().reflected(port, harmonic));
            assertEquals(List.of(), actual.flags());
        }
        Stimulus first = stimuli(bench).get(0);
        assertFalse(back.solve(first.with(
                        Drive.available(bench.drivesDbm(first.conditions()).max() + 1)))
                .isValid());
        return table;
    }

    private void checkAds(Model model, String size) throws IOException {
        PlainFdd device = new PlainFdd(export(model, size, "hemt.net"), "hemt");
        List<WavePoint> points = points(bench(model, size));
        for (WavePoint point : points) {
            BiFunction<Integer, Integer, Complex> current = device.currents(point, Map.of());
            assertGives(
                    point,
                    (port, harmonic) -> harmonic == 0
                            ? current.apply(port, 0)
                            : point.voltage(port, harmonic)
                                    .subtract(current.apply(port, harmonic).multiply(50))
                                    .divide(20));
        }
        WavePoint first = points.get(0);
        WavePoint silent = new WavePoint(
                first.frequencyHz(),
                25,
                first.harmonics(),
                harmonic -> harmonic == 0
                        ? first.phasors(0)
                        : new Complex[] {Complex.ZERO, Complex.ZERO, Complex.ZERO, Complex.ZERO});
        assertEquals(0, device.currents(silent, Map.of()).apply(2, 1).abs(), 1e-20);
        assertTrue(device.currents(silent, Map.of()).apply(2, 0).getReal() > 0);
        assertTrue(Files.readString(folder.resolve("hemt.net.README.md")).contains("hemt_fdd.mdf"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2x80", "8x200"})
    void xnpOfALoadPullModelHasNoInventedTerms(String size) throws IOException {
        PlainMdif table = checkXnp(ExampleModel.FILE.model(), size);
        assertEquals(List.of("fund_1", "VDC_1", "VDC_2", "GX_2_1", "GY_2_1", "AN_1_1"), table.axes);
        assertEquals(Complex.ZERO, table.rows.get(0).get("S_2_1_2_1"));
        assertFalse(table.rows.get(0).containsKey("S_2_1_2_2"));
    }

    @Test
    void xnpOfALinearModelHoldsItsCoefficients() throws IOException {
        PlainMdif table = checkXnp(new TonedDevice(0).model(), "2x80");
        Map.of(
                        "S_2_1_2_1", TonedDevice.S_LOAD,
                        "T_2_1_2_1", Complex.ZERO,
                        "S_2_1_2_2", TonedDevice.S_TONE,
                        "T_2_1_2_2", TonedDevice.T_TONE,
                        "XY_2_2_2", TonedDevice.XY_TONE)
                .forEach((name, value) -> table.rows.forEach(
                        row -> assertEquals(0, row.get(name).subtract(value).abs(), 1e-5, name)));
        assertTrue(
                warnings.stream().anyMatch(warning -> warning.matches(".*gamma1_2 = 1.00 at -?180°.*")),
                warnings.toString());
    }

    @Test
    void xnpOfAnotherSizeKeepsTheTones() throws IOException {
        assertTrue(checkXnp(new TonedDevice(0.3).model(), "4x100").axes.contains("GX_2_1"));
    }

    @ParameterizedTest
    @EnumSource(names = {"HARMONIC", "XPARAM", "NEURAL", "LOOKUP"})
    void eachFamilyIsExportedAtAnotherSize(Family family) throws IOException {
        Model model = family.file(folder).model();
        assertEquals(family == Family.HARMONIC, checkXnp(model, "4x100").axes.contains("GM_2_2"));
        // At another size the netlist is linear in the harmonics, and this model is not.
        checkAds(model, family == Family.HARMONIC ? family.size() : "4x100");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2x80", "4x200"})
    void adsGivesTheModelsCurrents(String size) throws IOException {
        checkAds(ExampleModel.FILE.model(), size);
    }

    @Test
    void adsOfAnotherSizeKeepsTheTonesAndFollowsTheBias() throws IOException {
        checkAds(new TonedDevice(0.3).model(), "4x100");
    }

    /** Another writer's file over a polar grid, in which {@code b21 = 10·a11·(1 + 0.2·Γ)}. */
    private Path foreign(UnaryOperator<String> edit) throws IOException {
        StringBuilder text = new StringBuilder("""
                BEGIN XParamPortData
                % PortNumber(int) RefZ0(complex) PortName(string)
                1 50 0 "in"
                2 50 0 "out"
                END
                """);
        for (int k = 0; k < 4 * 12; k++) {
            int ring = k / 12;
            int degrees = 30 * (k % 12);
            Complex gain = ComplexUtils.polar2Complex(0.04 * ring, Math.toRadians(degrees))
                    .add(1)
                    .multiply(10);
            text.append("VAR fund_1(real) = 2e9\nVAR VDC_2(real) = 28\nVAR GM_2_1(real) = " + 0.2 * ring
                    + "\nVAR GP_2_1(real) = " + degrees
                    + "\nBEGIN XParamData\n% AN_1_1(real) FI_2(real) FB_1_1(complex) FB_2_1(complex)\n");
            for (double drive : new double[] {0.01, 0.1}) {
                text.append(drive + " 0.1 0 0 " + drive * gain.getReal() + " " + drive * gain.getImaginary() + "\n");
            }
            text.append("END\n");
        }
        return Files.writeString(folder.resolve("other.xnp"), edit.apply(text.toString()));
    }

    @Test
    void aPolarGridIsReadRoundTheCircle() throws IOException {
        TunerBench bench = ModelFile.open(foreign(text -> text), warnings::add)
                .model()
                .onTuners(Optional.empty(), Monitor.SILENT)
                .orElseThrow();
        for (int degrees = -170; degrees < 180; degrees += 31) {
            Complex load = ComplexUtils.polar2Complex(0.5, Math.toRadians(degrees));
            WavePoint point = bench.solve(new Stimulus(new Conditions(2e9, 25, 0, 28), Drive.available(0), load))
                    .point()
                    .orElseThrow();
            Complex gain = point.reflected(2, 1).divide(point.incident(1, 1));
            assertEquals(0, gain.subtract(load.multiply(2).add(10)).abs(), 0.003, degrees + "°");
        }
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains("VDC_1")), warnings.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "2 50 0, 2 75 0, RefZ0",
        "VDC_2, IDC_2, IDC_2",
        "'(?s)(.*)VAR fund_1.*', $1, cut short",
        "FB_1_1, FB_1_2, FB_1_1"
    })
    void aFileThatCannotBeRunIsRefused(String pattern, String replacement, String cause) throws IOException {
        Path file = foreign(text -> text.replaceAll(pattern, replacement));
        String message = assertThrows(InputException.class, () -> ModelFile.open(file, Monitor.SILENT))
                .getMessage();
        assertTrue(message.contains(cause) && message.contains("other.xnp"), message);
    }
}
