package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pinchoff.data.Column;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.Choices;
import org.pinchoff.model.DocumentXml;
import org.pinchoff.model.documents.CampaignRecipe;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.DocumentsPackage;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.ShellsPackage;
import org.pinchoff.testing.TestFiles;
import org.pinchoff.workflow.internal.campaign.SweepPlan;

/**
 * Documents as an earlier Pinchoff wrote them open, and give the numbers that they gave then. Once a format version is
 * released, its files in {@code tests/samples} never change.
 */
class StoredDocumentsTest {
    /** Of a column's largest value. It leaves room for another solver, and none for another meaning. */
    private static final double TOLERANCE = 1e-6;

    @ParameterizedTest
    @MethodSource("org.pinchoff.workflow.SampleFiles#models")
    void aModelGivesItsNumbers(String sample) {
        Table expected = SampleFiles.expected(sample);
        assertSameNumbers(expected, SampleFiles.simulate(TestFiles.sample(sample), SampleFiles.conditions(expected)));
    }

    @Test
    void aModelOfPowerLimitedCurvesKeepsItsOpenCorner() {
        List<String> warnings = new ArrayList<>();
        ModelFile.open(TestFiles.sample("version-1/power-limited.rfmodel"), Monitor.SILENT)
                .model()
                .simulate(
                        Table.of(new RealColumn("vgs", 0, 0, -3), new RealColumn("vds", 4, 40, 40)),
                        Optional.empty(),
                        warnings::add);
        assertTrue(
                warnings.toString().contains("corner that the DC curves leave out, in 1 of 3 rows"),
                warnings::toString);
    }

    @Test
    void aShellGivesItsNumbers() {
        String sample = "version-1/layers.shell";
        assertSameNumbers(
                SampleFiles.expected(sample),
                SampleFiles.network(ShellFiles.read(TestFiles.sample(sample), Monitor.SILENT)));
    }

    @Test
    void aDeviceAsksForTheSameWork() {
        Path file = TestFiles.sample("version-1/wafer.device");
        Device device = Documents.open(file, Device.class);
        assertEquals(List.of(), DeviceProblems.of(device, file));
        FitRecipe fit = (FitRecipe) device.getRecipes().get(0);
        assertEquals(
                new Fitting(
                        "cardiff",
                        List.of(new DataSource(file.resolveSibling("../loadpull.csv"), Map.of("amplitude", "peak"))),
                        Optional.of(file.resolveSibling("../sizes.csv")),
                        Optional.of(new Size(2, 80)),
                        Map.of("terms", "3")),
                Fitting.of(device, file, fit));
        assertEquals(
                new Exporting("verilog-a", Optional.of(new Size(4, 100)), Map.of()),
                Exporting.of(fit.getExports().get(0)));
        // Three drives, each alone and with five small tones at two phases.
        assertEquals(
                33,
                new SweepPlan(Choices.toMap(
                                ((CampaignRecipe) device.getRecipes().get(1)).getPlan()))
                        .runs());
    }

    @Test
    void everyFormLayerAndRecipeHasASample() {
        assertEquals(1, DocumentXml.FORMAT_VERSION, "Store samples of the new version, and keep these.");
        List<EObject> documents = new ArrayList<>();
        documents.add(Documents.open(TestFiles.sample("version-1/layers.shell"), Shell.class));
        documents.add(Documents.open(TestFiles.sample("version-1/wafer.device"), Device.class));
        SampleFiles.models()
                .forEach(sample -> documents.add(Documents.open(TestFiles.sample(sample), FittedModel.class)));
        Set<EClass> stored = new HashSet<>();
        EcoreUtil.<EObject>getAllContents(documents).forEachRemaining(part -> stored.add(part.eClass()));
        List<EClass> families =
                List.of(DocumentsPackage.Literals.FORM, DocumentsPackage.Literals.RECIPE, ShellsPackage.Literals.LAYER);
        assertEquals(
                List.of(),
                families.stream()
                        .flatMap(family -> family.getEPackage().getEClassifiers().stream()
                                .filter(type -> type instanceof EClass kind
                                        && !kind.isAbstract()
                                        && family.isSuperTypeOf(kind)
                                        && !stored.contains(kind)))
                        .map(type -> type.getName())
                        .toList());
    }

    private static void assertSameNumbers(Table expected, Table actual) {
        assertEquals(expected.rows(), actual.rows());
        for (Column column : expected.columns()) {
            List<Complex> wanted = numbers(column);
            List<Complex> found = numbers(actual.column(column.name()));
            double largest = wanted.stream().mapToDouble(Complex::abs).max().orElseThrow();
            for (int row = 0; row < wanted.size(); row++) {
                assertTrue(
                        wanted.get(row).subtract(found.get(row)).abs() <= TOLERANCE * largest + 1e-12,
                        column.name() + " is " + found.get(row) + ", not " + wanted.get(row));
            }
        }
    }

    private static List<Complex> numbers(Column column) {
        return IntStream.range(0, column.size())
                .mapToObj(row -> column instanceof RealColumn real
                        ? new Complex(real.get(row))
                        : ((ComplexColumn) column).get(row))
                .toList();
    }
}
