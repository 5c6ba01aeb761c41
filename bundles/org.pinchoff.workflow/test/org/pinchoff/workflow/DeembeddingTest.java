package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.ComplexColumn;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.Direction;
import org.pinchoff.shell.Shells;
import org.pinchoff.testing.TestFiles;

class DeembeddingTest {
    @Test
    void eachFileGoesThroughTheShellOfItsOwnSize(@TempDir Path folder) {
        Shell shell = ShellFiles.read(TestFiles.example("gan-wafer/shell.csv"), Monitor.SILENT);
        List<Path> files =
                List.of(TestFiles.example("gan-wafer/hot/2x80.s2p"), TestFiles.example("gan-wafer/hot/8x200.s2p"));
        Map<Path, Size> sizes = files.stream()
                .collect(Collectors.toMap(
                        file -> file,
                        file -> Previews.sizeOf(new DataSource(file)).orElseThrow()));
        Map<Path, Path> outputs = Deembedding.inFolder(files, folder, Optional.empty());
        Deembedding.atSizes(shell, sizes, List.of())
                .run(outputs, Direction.INWARD, Map.of(), Optional.empty(), Monitor.SILENT);

        assertEquals(
                List.of(new Size(2, 80), new Size(8, 200)),
                files.stream().map(sizes::get).toList());
        for (Path file : files) {
            ComplexColumn expected = Shells.fixture(shell, Optional.of(sizes.get(file)), Monitor.SILENT)
                    .deembed(DataFiles.read(file, Monitor.SILENT), Monitor.SILENT)
                    .complex("s21");
            ComplexColumn written =
                    DataFiles.read(outputs.get(file), Monitor.SILENT).complex("s21");
            for (int row = 0; row < expected.size(); row++) {
                assertEquals(0, expected.get(row).subtract(written.get(row)).abs(), 1e-9);
            }
        }
    }
}
