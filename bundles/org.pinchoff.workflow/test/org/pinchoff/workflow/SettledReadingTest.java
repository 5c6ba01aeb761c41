package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Shells;
import org.pinchoff.shell.extraction.ShellOptimiser;
import org.pinchoff.testing.TestFiles;

/** What the user has settled, in a wizard or in a shell, holds wherever the file is used. */
class SettledReadingTest {
    private static final String TWO_PORT = "# GHz S RI R 50\n1 0.9 0 0.1 0 0.1 0 0.3 0\n";
    private static final Map<String, String> SWAPPED = Map.of("port-order", "2,1");

    @TempDir
    Path folder;

    @Test
    void theFilesOfAColdIndexTakeOptions() throws IOException {
        Files.writeString(folder.resolve("a.s2p"), TWO_PORT);
        Files.writeString(folder.resolve("index.csv"), "file,fingers,unit_width_um,vgs\na.s2p,2,80,-6\n");
        ColdFolder cold = ColdFolder.read(folder, SWAPPED, Monitor.SILENT);
        assertTrue(cold.isIndexed());
        assertEquals(
                0.3, cold.measurements().get(0).network().complex("s11").get(0).getReal());
    }

    @Test
    void aDeviceKeepsTheOptionsOfItsSurvey() throws IOException {
        Path file = Files.writeString(folder.resolve("a.s2p"), TWO_PORT);
        FolderSurvey survey = FolderSurvey.of(
                folder, Map.of(file, Map.of("port-order", "2,1", "add-columns", "temp_c=85")), Monitor.SILENT);
        survey.files().get(0).setBias(SurveyedFile.Bias.DRAIN, "28");
        Path device = folder.resolve("a.device");
        Table read = DataSource.of(
                        survey.toDevice(device, Optional.empty(), "cardiff")
                                .getMeasurements()
                                .get(0),
                        device)
                .read(Monitor.SILENT);
        assertEquals(
                List.of(0.3, 85.0, 28.0),
                List.of(
                        read.complex("s11").get(0).getReal(),
                        read.real("temp_c").get(0),
                        read.real("vds").get(0)));
    }

    @Test
    void aShellKeepsTheOptionsOfItsMeasurements() {
        Path file = folder.resolve("a.shell");
        DataSource source = new DataSource(folder.resolve("a.csv"), Map.of("columns", "Vd=vds, I drain=id[mA]"));
        Shell shell = Shells.of();
        shell.getPreviews().add(Previews.of(file, source, Optional.empty()));
        Documents.save(shell, file);
        assertEquals(
                source,
                Previews.source(Documents.open(file, Shell.class).getPreviews().get(0), file));
    }

    @Test
    void theOptimiserLeavesWhatTheShellHasLocked() {
        Shell shell = ShellFiles.read(TestFiles.example("gan-wafer/wafer.shell"), Monitor.SILENT);
        ShellOptimiser.elements(shell)
                .forEach(element -> element.setLocked(!element.getName().startsWith("L")));
        Path file = folder.resolve("locked.shell");
        Documents.save(shell, file);
        Extraction.Request request = new Extraction.Request(
                TestFiles.example("gan-wafer/hot/2x80.s2p"), Map.of(), Optional.of(file), Size.parseOptional("2x80"));
        assertEquals(Set.of("Lg", "Ld"), changed(request, List.of("Ls"), true));
        assertEquals(Set.of("Rg"), changed(request, List.of("Rg"), false));
    }

    private static Set<String> changed(Extraction.Request request, List<String> names, boolean locked) {
        return Extraction.optimise(request, names, locked, Optional.empty(), Monitor.SILENT).changes().stream()
                .map(change -> change.element().getName())
                .collect(Collectors.toSet());
    }
}
