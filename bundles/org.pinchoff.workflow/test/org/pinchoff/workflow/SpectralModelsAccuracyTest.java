package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pinchoff.bench.Comparison;
import org.pinchoff.bench.Drive;
import org.pinchoff.bench.Model;
import org.pinchoff.bench.Stimulus;
import org.pinchoff.bench.TunerBench;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.WavePoint;
import org.pinchoff.data.Waves;
import org.pinchoff.math.DiscMesh;
import org.pinchoff.model.DocumentXml;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.testing.TestFiles;

/** Each family on simulated data that it never saw. Most of that data lies beside the checkout. */
class SpectralModelsAccuracyTest {
    private final List<String> warnings = new ArrayList<>();

    private static Path wafer(String name) {
        Path file = TestFiles.root().resolveSibling("shared/data/wafer-a").resolve(name);
        TestFiles.require(Files.exists(file), "The simulated data file " + file + " is absent.");
        return file;
    }

    private ModelFile fit(String generator, String size, Map<String, String> settings, String... files) {
        List<DataSource> data = Arrays.stream(files)
                .map(name -> new DataSource(wafer(name + ".mdf")))
                .toList();
        FittedModel fitted = new Fitting(
                        generator, data, Optional.of(wafer("shell.csv")), ExampleModel.size(size), settings)
                .run(warnings::add);
        assertEquals(List.of(), warnings);
        Path name = Path.of("a.rfmodel");
        return ModelFile.of(name, DocumentXml.read(name, DocumentXml.write(fitted), FittedModel.class));
    }

    private static void assertWithin(double decibels, double points, ModelFile model, String check) {
        Optional<Size> size = ExampleModel.size(check.replaceAll(".*/|_.*", ""));
        Comparison comparison = model.compare(new DataSource(wafer(check + "_check.mdf")), size, Monitor.SILENT);
        assertEquals(0, comparison.value("rows_unsolved"));
        assertTrue(
                comparison.value("pout_mae_db") <= decibels && comparison.value("de_mae_points") <= points,
                check + comparison.figures());
    }

    @Test
    void heatingCorrectsLargerSizes() {
        ModelFile model = fit(
                "cardiff",
                "2x80",
                Map.of(
                        "dc",
                        wafer("dc/index.csv").toString(),
                        "sparams",
                        wafer("hot/2x80.s2p").toString()),
                "loadpull/2x80",
                "loadpull/2x80_70C");
        Stream.of("4x100", "4x200", "8x200").forEach(size -> assertWithin(0.1, 0.5, model, "loadpull/" + size));
        assertTrue(new Comparison(model.scores(), Table.of()).value("small_signal_max_pct") < 5);
        assertFalse(new String(DocumentXml.write(model.document().orElseThrow()), StandardCharsets.UTF_8)
                .contains("wafer-a"));
        model.model().onTuners(ExampleModel.size("6x150"), warnings::add);
        assertTrue(
                warnings.stream().anyMatch(warning -> warning.startsWith("6x150 has no DC data")), warnings::toString);
        EdgesTest.assertTame(model.model(), "8x200");
    }

    @Test
    void anAdmittanceModelHoldsAtOtherFrequenciesAndExportsThere(@TempDir Path folder) throws IOException {
        ModelFile model = fit(
                "admittance",
                "2x200",
                Map.of(),
                "broadband/2x200_2GHz",
                "broadband/2x200_4GHz",
                "broadband/2x200_8GHz");
        Stream.of(5, 6, 10)
                .forEach(gigahertz -> assertWithin(0.04, 0.3, model, "broadband/2x200_" + gigahertz + "GHz"));
        assertEquals(2, model.plots().size());
        Path table = folder.resolve("a.mdf");
        new Exporting("mdif", Optional.empty(), Map.of("freq", "6GHz")).saveTo(model, table, Monitor.SILENT);
        assertWithin(0.04, 0.3, ModelFile.open(table, Monitor.SILENT), "broadband/2x200_6GHz");
        String resampledDb =
                Files.readString(table).split("output power is within ", 2)[1].split(" ", 2)[0];
        assertTrue(Double.parseDouble(resampledDb) < 0.1, resampledDb);
        EdgesTest.assertTame(model.model(), "4x200");
    }

    @Test
    void cardiffFollowsASecondHarmonicPullAndItsTableDoesToo(@TempDir Path folder) {
        ModelFile model = fit("cardiff", "4x200", Map.of(), "harmonic/4x200_second");
        assertWithin(0.06, 0.3, model, "harmonic/4x200_second");
        Path table = folder.resolve("a.mdf");
        new Exporting("mdif", Optional.empty(), Map.of()).saveTo(model, table, Monitor.SILENT);
        assertWithin(0.06, 0.3, ModelFile.open(table, Monitor.SILENT), "harmonic/4x200_second");
        EdgesTest.assertTame(model.model(), "4x200");
    }

    @Test
    void smallTonesPredictHarmonicTuning() {
        ModelFile model = fit("xparam", "4x200", Map.of(), "harmonic/4x200_tickle");
        assertWithin(0.2, 1, model, "harmonic/4x200_tuned");
        EdgesTest.assertTame(model.model(), "4x200");
    }

    @ParameterizedTest
    @EnumSource(names = {"HARMONIC", "XPARAM", "NEURAL"})
    void aModelWithTonesScalesAsItsClosedFormDoes(Family family, @TempDir Path folder) {
        Optional<Size> size = ExampleModel.size("4x200");
        Model model = family.file(folder).model();
        TunerBench bench = model.onTuners(size, Monitor.SILENT).orElseThrow();
        Conditions conditions = bench.typicalConditions();
        double dbm = bench.drivesDbm(conditions).middle() + 0.4;
        TunerBench truth =
                family.device().model().onTuners(size, Monitor.SILENT).orElseThrow();
        List<WavePoint> points = DiscMesh.of(2).map(bench.loads(conditions, dbm).fromDisc()).points().stream()
                .map(load -> new Stimulus(conditions, Drive.available(dbm), load)
                        .terminated(TonedDevice.TONE, new Complex(0, 0.7)))
                .map(stimulus -> truth.solve(stimulus).point().orElseThrow())
                .toList();
        assertEquals(
                0, model.compare(Waves.tableOf(points), size, Monitor.SILENT).value("pout_max_db"), 0.05);
    }

    @Test
    void aLookupTableInterpolates() {
        ModelFile model = fit("lookup", "2x80", Map.of(), "loadpull/2x80");
        assertWithin(0.04, 0.25, model, "loadpull/2x80");
        EdgesTest.assertTame(model.model(), "4x100");
    }
}
