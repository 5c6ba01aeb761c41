package org.pinchoff.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.Test;
import org.pinchoff.bench.Sweeps;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.WavePoint;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.editor.FileEditor;
import org.pinchoff.workflow.DataFiles;

/** From a folder with a load-pull file to a model exported at another size. */
class LoadPullWalkTest extends WorkbenchCase {
    @Test
    void theExportEqualsTheCommandLines() throws Exception {
        Path data = copyExample("gan-wafer/loadpull/2x80.mdf");
        Path check = copyExample("gan-wafer/loadpull/4x200_check.mdf");
        Path shell = copyExample("gan-wafer/shell.csv");

        Control device = makeDevice().control();
        Ui.see(device, "It has not been built.");
        assertEquals(
                List.of("4x200_check", "4x200_check.mdf", "4x200", "Check"), Ui.cells(Ui.row(device, "4x200_check")));
        Ui.click(device, "Build");
        Ui.click(device, "Open Model cardiff");
        Path built = folder.resolve("mine-out/cardiff.rfmodel");
        Control model = Ui.editorOf(built).control();
        Ui.waitUntil("the title", () -> Widgets.window().getText().equals("cardiff.rfmodel - Pinchoff"));

        assertEquals(mostMeasuredDbm(data), bestPowerDbm(model, "the fitted data"), 0.2);
        Ui.enter(model, "Size", "4x200");
        assertEquals(mostMeasuredDbm(check), bestPowerDbm(model, "4x200_check.mdf"), 0.5);

        Ui.click(model, "Export…");
        Shell wizard = Ui.dialog("Export Model");
        assertEquals("4x200", Ui.value(wizard, "Size"));
        Ui.click(wizard, "Finish");
        Ui.see(model, "Wrote cardiff_4x200.va");

        Path cli = folder.resolve("cli");
        CommandLine.run(
                "fit", "cardiff", data, "--shell", shell, "--size", "2x80", "-o", cli.resolve("cardiff.rfmodel"));
        CommandLine.run(
                "export",
                cli.resolve("cardiff.rfmodel"),
                "--format",
                "verilog-a",
                "--size",
                "4x200",
                "-o",
                cli.resolve("cardiff_4x200.va"));
        for (String name : List.of("cardiff.rfmodel", "cardiff_4x200.va")) {
            assertEquals(-1, Files.mismatch(cli.resolve(name), built.resolveSibling(name)), name);
        }
    }

    private FileEditor<?> makeDevice() {
        Ui.command("org.pinchoff.ui.newDevice");
        Shell wizard = Ui.dialog("New Device");
        Ui.enter(wizard, "Folder", folder.toString());
        assertEquals(
                List.of("2x80", "-2.85 V", "28 V", "Fit"),
                Ui.cells(Ui.row(wizard, "2x80.mdf")).subList(2, 6));
        Ui.click(wizard, "Next >");
        assertEquals(folder.resolve("shell.csv").toString(), Ui.value(wizard, "Shell"));
        Ui.enter(wizard, "Device file", folder.resolve("mine").toString());
        Ui.click(wizard, "Finish");
        return Ui.editorOf(folder.resolve("mine.device"));
    }

    private static double mostMeasuredDbm(Path file) {
        return Sweeps.points(DataFiles.read(file, Monitor.SILENT), Monitor.SILENT).stream()
                .mapToDouble(WavePoint::outputDbm)
                .max()
                .orElseThrow();
    }

    private static double bestPowerDbm(Control model, String data) {
        Ui.see(model, "Drawn over " + data);
        assertTrue(Ui.traces(model, "Output power").containsAll(List.of("Model", "Measured")));
        return Quantities.parse(Ui.row(model, "Best power").getText(2).replace("*", ""), "dBm");
    }
}
