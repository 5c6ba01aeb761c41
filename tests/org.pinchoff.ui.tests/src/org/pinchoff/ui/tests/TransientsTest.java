package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Waves;
import org.pinchoff.ui.internal.traces.ExtractWavesWizard;
import org.pinchoff.workflow.DataFiles;

class TransientsTest extends WorkbenchCase {
    @Test
    void aCampaignAsksBeforeItStartsAnything() throws IOException {
        Path file = copyExample("cider").resolve("npn.device");
        Control root = Ui.open(file).control();
        assertEquals("npn.sub", Ui.value(root, "Netlist"));
        Ui.enter(root, "Harmonics", "many");
        Ui.click(root, "Build");
        Ui.see(root, "Harmonics: ");
        Ui.enter(root, "Harmonics", "");
        Ui.enter(root, "Drives, dBm", "-16, -13");
        AtomicReference<String> asked = new AtomicReference<>();
        // The question blocks, so it is answered from inside its own event loop.
        root.getDisplay().asyncExec(new Runnable() {
            @Override
            public void run() {
                Arrays.stream(root.getDisplay().getShells())
                        .filter(shell -> shell.getText().equals("Run ngspice?") && shell.isVisible())
                        .findFirst()
                        .ifPresentOrElse(
                                shell -> {
                                    asked.set(Ui.texts(shell));
                                    Ui.click(shell, "Cancel");
                                },
                                () -> root.getDisplay().timerExec(100, this));
            }
        });
        Ui.click(root, "Build");
        Ui.waitUntil("the question", () -> asked.get() != null);
        // Two drives at 13 loads and with 10 tones, and 12 checks.
        assertTrue(asked.get().contains("npn.sub in 58 runs"), asked.get());
        assertFalse(Files.exists(file.resolveSibling("npn-out")));
    }

    @Test
    void theWizardExtractsWaves() throws IOException {
        Path trace = Files.writeString(
                folder.resolve("run.csv"),
                IntStream.rangeClosed(0, 200)
                        .mapToObj(n -> {
                            double x = Math.cos(2 * Math.PI * n / 50);
                            return n * 1e-11 + "," + x + "," + x / 50 + "," + (10 - 5 * x) + "," + (0.2 + x / 10);
                        })
                        .collect(Collectors.joining("\n", "time,v1,i1,v2,i2\n", "\n")));
        new ExtractWavesWizard(List.of(trace)).open();
        Shell wizard = Ui.dialog("Extract Waves");
        Ui.enter(wizard, "Frequency", "2GHz");
        Ui.enter(wizard, "Harmonics", "many");
        Ui.click(wizard, "Finish");
        Ui.see(wizard, "Harmonics: ");
        Ui.settle();
        assertFalse(Files.exists(folder.resolve("waves.csv")), "A refused value must not count as the default");
        Ui.enter(wizard, "Harmonics", "");
        Ui.click(wizard, "Finish");
        Shell figures = Ui.dialog("Waves Extracted");
        Ui.see(figures, "1 run settled");
        Ui.click(figures, "OK");
        assertEquals(
                0.25,
                Waves.of(DataFiles.read(folder.resolve("waves.csv"), Monitor.SILENT))
                        .point(0)
                        .outputWatts(),
                1e-9);
    }
}
