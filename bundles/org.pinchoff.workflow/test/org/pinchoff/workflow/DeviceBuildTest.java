package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.emf.common.util.ECollections;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.model.Choices;
import org.pinchoff.model.DocumentXml;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.FitRecipe;
import org.pinchoff.testing.TestFiles;

class DeviceBuildTest {
    @TempDir
    Path folder;

    private Path file;
    private Device device;
    private FitRecipe recipe;
    private BuildFolder out;

    /** A small version of the example, which fits the 2x80 check file. */
    @BeforeEach
    void copyTheExample() throws IOException {
        Files.createDirectory(folder.resolve("loadpull"));
        for (String name :
                List.of("wafer.device", "shell.csv", "loadpull/2x80_check.mdf", "loadpull/4x100_check.mdf")) {
            Files.copy(TestFiles.example("gan-wafer/" + name), folder.resolve(name));
        }
        file = folder.resolve("wafer.device");
        device = Documents.open(file, Device.class);
        recipe = (FitRecipe) device.getRecipes().get(0);
        device.getRecipes().retainAll(List.of(recipe));
        device.getMeasurements().removeIf(each -> !Files.exists(folder.resolve(each.getPath())));
        ECollections.setEList(recipe.getData(), List.of(device.getMeasurements().get(0)));
        ECollections.setEList(
                recipe.getChecks(), List.of(device.getMeasurements().get(1)));
        recipe.getExports().removeIf(export -> export.getSize() != null);
        out = BuildFolder.beside(file);
    }

    private Optional<String> staleness() {
        return out.staleness(device, file, recipe);
    }

    @Test
    void theExampleIsSoundAndSavesAsItIs() throws IOException {
        Path example = TestFiles.example("gan-wafer/wafer.device");
        Device shipped = Documents.open(example, Device.class);
        assertEquals(List.of(), DeviceProblems.of(shipped, example));
        assertEquals(Files.readString(example), new String(DocumentXml.write(shipped), StandardCharsets.UTF_8));
    }

    @Test
    void writesAReportThatNeedsNoOtherFileAndKeepsNamesAsText() throws IOException {
        device.setName("<script>alert(1)</script>");
        device.getMeasurements().get(1).setName("\"><img src=x>");
        DeviceBuild build = DeviceBuild.run(device, file, out, Monitor.SILENT);
        assertEquals(
                List.of("hemt.rfmodel", "hemt.va", "hemt.va.bench.cir", "report.html"),
                build.files().stream()
                        .map(path -> path.getFileName().toString())
                        .toList());
        String report = Files.readString(out.report());
        assertFalse(Pattern.compile("<script|<img|<link|href=|url\\(|NaN")
                .matcher(report)
                .find());
        assertFalse(report.contains(folder.toString()));
        assertTrue(report.contains("&lt;script&gt;alert(1)"));
        assertEquals(11, Pattern.compile("<svg").matcher(report).results().count());
        assertTrue(report.contains(build.recipes()
                .get(0)
                .checks()
                .get(0)
                .comparison()
                .figures()
                .get(3)
                .text()));
    }

    @Test
    void knowsWhatIsOutOfDate() throws IOException {
        assertEquals(Optional.of("It has not been built."), staleness());
        DeviceBuild.run(device, file, out, Monitor.SILENT);
        assertEquals(Optional.empty(), staleness());
        Path shell = folder.resolve("shell.csv");
        Files.writeString(shell, Files.readString(shell).replace("3.3e-14", "3.4e-14"));
        assertEquals(Optional.of("The shell has changed."), staleness());
        Files.writeString(folder.resolve("loadpull/2x80_check.mdf"), "! more\n", StandardOpenOption.APPEND);
        assertEquals(Optional.of("Its data has changed."), staleness());
        recipe.getSettings().add(Choices.of("terms", "6"));
        assertEquals(Optional.of("Its settings have changed."), staleness());
    }

    @Test
    void aLateFailureWritesNothing() throws IOException {
        Files.writeString(folder.resolve("loadpull/4x100_check.mdf"), "freq_hz,v1_0\n1,2\n");
        InputException failure =
                assertThrows(InputException.class, () -> DeviceBuild.run(device, file, out, Monitor.SILENT));
        assertEquals(folder.resolve("loadpull/4x100_check.mdf"), failure.file().orElseThrow());
        assertFalse(Files.exists(out.path()));
    }

    @Test
    void problemsPointAtTheirFields() {
        recipe.setName("../outside");
        recipe.setGenerator("swansea");
        recipe.getChecks().addAll(recipe.getData());
        recipe.getExports().get(0).setFormat("pdf");
        device.getMeasurements().get(1).setSize("big");
        device.setShell("lost.csv");
        assertEquals(
                List.of("shell", "size", "name", "generator", "checks", "format"),
                DeviceProblems.of(device, file).stream()
                        .map(problem -> problem.field().getName())
                        .toList());
        assertThrows(InputException.class, () -> DeviceBuild.run(device, file, out, Monitor.SILENT));
    }
}
