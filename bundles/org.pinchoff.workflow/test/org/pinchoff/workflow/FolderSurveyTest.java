package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.model.documents.Measurement;
import org.pinchoff.testing.TestFiles;

class FolderSurveyTest {
    private static final String TWO_PORT = "# Hz S RI R 50\n1e9 0.5 0 2 0 0.01 0 0.4 0\n";

    @TempDir
    Path folder;

    @Test
    void proposesTheExamplesOwnRecipe() {
        Path wafer = TestFiles.example("gan-wafer");
        Path file = folder.resolve("new.device");
        Device device = FolderSurvey.of(wafer, Monitor.SILENT).toDevice(file, Optional.empty(), "cardiff");

        FitRecipe recipe = (FitRecipe) device.getRecipes().get(0);
        assertTrue(recipe.getData().stream()
                .allMatch(
                        data -> data.getSize().equals("2x80") && !data.getName().contains("check")));
        assertTrue(
                recipe.getChecks().stream().map(Measurement::getSize).toList().containsAll(List.of("2x80", "8x200")));
        assertEquals(List.of(), DeviceProblems.of(device, file));
    }

    private List<String> uses(Path surveyed) {
        return FolderSurvey.of(surveyed, Monitor.SILENT).files().stream()
                .map(file -> file.file().getFileName() + " " + file.use())
                .toList();
    }

    @Test
    void proposesToFitASweepOverGeometryButNoneOverBias() throws IOException {
        assertEquals(List.of("check.mdf CHECK", "mask.csv KEEP", "sweep.mdf FIT"), uses(TestFiles.example("filter")));
        assertTrue(FolderSurvey.of(TestFiles.example("filter"), Monitor.SILENT).fitsPart());

        String line = "# Hz S RI R 50\n1e9 0 0 1 0 1 0 0 0\n2e9 0 0 0 1 0 1 0 0\n";
        Files.writeString(folder.resolve("a.s2p"), line);
        Files.writeString(folder.resolve("b.s2p"), line);
        Files.writeString(folder.resolve("index.csv"), "file,w_um\na.s2p,1\nb.s2p,2\n");
        assertEquals(List.of("index.csv FIT"), uses(folder));
        Files.writeString(folder.resolve("index.csv"), "file,run,vgs\na.s2p,1,-8\nb.s2p,2,0\n");
        assertEquals(List.of("a.s2p KEEP", "b.s2p KEEP"), uses(folder));
    }

    @Test
    void sizesAndBiasesComeFromAnIndexANameOrAComment() throws IOException {
        Files.writeString(folder.resolve("index.csv"), "file,fingers,unit_width_um,vgs,vds\na.s2p,4,75,-8,0\n");
        Files.writeString(folder.resolve("a.s2p"), TWO_PORT);
        Files.writeString(folder.resolve("b_6x12p5.s2p"), "! Vgs=-2.5 V, Vds = 28 V\n" + TWO_PORT);
        Files.writeString(folder.resolve("c.s2p"), "# Hz S RI R 50\n1e9 0.5 oops\n");
        Files.copy(TestFiles.example("gan-wafer/shell.csv"), folder.resolve("pads.csv"));

        FolderSurvey survey = FolderSurvey.of(folder, Monitor.SILENT);
        assertEquals(List.of(folder.resolve("pads.csv")), survey.shells());
        assertEquals(
                List.of("4x75 -8 V 0 V KEEP", "6x12.5 -2.5 V 28 V KEEP", "none   LEAVE_OUT"),
                survey.files().stream()
                        .map(file ->
                                file.size().map(Size::toString).orElse("none") + " " + file.bias(SurveyedFile.Bias.GATE)
                                        + " " + file.bias(SurveyedFile.Bias.DRAIN) + " " + file.use())
                        .toList());

        survey.files().get(1).setBias(SurveyedFile.Bias.GATE, "-2600m");
        Path file = folder.resolve("x.device");
        Measurement corrected = survey.toDevice(file, Optional.empty(), "cardiff")
                .getMeasurements()
                .get(1);
        assertEquals(
                -2.6,
                DataSource.of(corrected, file).read(Monitor.SILENT).real("vgs").get(0));
    }

    @Test
    void aDeviceThatMovesNamesTheSameFiles() {
        Path from = TestFiles.example("gan-wafer/wafer.device");
        Device device = Documents.open(from, Device.class);
        Path to = folder.resolve("moved.device");

        Devices.relocate(device, from, to);
        assertEquals(List.of(), DeviceProblems.of(device, to));
    }
}
