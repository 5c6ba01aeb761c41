package org.pinchoff.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.shell.extraction.ColdMeasurement;
import org.pinchoff.testing.TestFiles;

class ColdFolderTest {
    @TempDir
    Path folder;

    @Test
    void anIndexGivesTheSizesAndBiases() {
        ColdFolder cold = ColdFolder.read(TestFiles.example("gan-wafer/cold"), Monitor.SILENT);
        assertTrue(cold.isIndexed());
        assertEquals(42, cold.measurements().size());
        ColdMeasurement first = cold.measurements().get(0);
        assertEquals(
                List.of(new Size(2, 80), -8.0, 0.0, -5.12e-7),
                List.of(first.size(), first.gateV(), first.drainV(), first.gateA()));
    }

    @Test
    void withNoIndexNamesAndCommentsDoAndCanBeCorrected() throws IOException {
        String data = "# GHz S RI R 50\n1 0.9 -0.1 0 0.1 0 0.1 0.9 -0.1\n";
        Files.writeString(folder.resolve("a_4x100_Vgs-6.5V.s2p"), "! Ig = 12.5 mA, Vds: 0 V\n" + data);
        Files.writeString(folder.resolve("b.s2p"), data);
        Files.writeString(folder.resolve("c.s2p"), "# GHz S RI R 50\n1 0.9 oops\n");
        List<String> warnings = new ArrayList<>();
        ColdFolder cold = ColdFolder.read(folder, warnings::add);
        assertTrue(warnings.toString().contains("c.s2p"), warnings::toString);
        assertEquals(
                "b.s2p has no size. Give one, such as 2x80.",
                assertThrows(InputException.class, cold::measurements).getMessage());

        cold.entries().get(1).setSize(Size.parseOptional("2x50"));
        cold.entries().get(1).setBias(ColdFolder.Bias.GATE_VOLTAGE, "-500m");
        ColdMeasurement named = cold.measurements().get(0);
        assertEquals(
                List.of(new Size(4, 100), -6.5, 0.0, 0.0125),
                List.of(named.size(), named.gateV(), named.drainV(), named.gateA()));
        assertEquals(-0.5, cold.measurements().get(1).gateV());
        assertEquals(Double.NaN, cold.measurements().get(1).gateA());
    }
}
